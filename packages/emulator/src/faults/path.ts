// Packet sizes, test packets, and the stream's way to the host.
import { PacketSizeField, streamRegister } from '@framewire/gvcp/wire/index.js';
import { IP_UDP_OVERHEAD } from '@framewire/gvsp/wire/index.js';
import type { Device } from '../device/device.js';
import { wordBytes } from '../device/memory.js';
import type { Endpoint } from '../device/shell.js';
import { bytes, milliseconds, type Fault, type FaultContext, type Hooks } from './fault.js';
import { showWord } from './tools.js';
import { describedAs, remove } from './xml-edits.js';

const channelRegisters = (device: Device, name: Parameters<typeof streamRegister>[1]): number[] =>
  device.firmware.channels.map(({ index }) => streamRegister(index, name));

function firewall(): Hooks {
  const opened = new Set<string>();
  const key = ({ address, port }: Endpoint): string => `${address}:${port}`;
  return {
    streamDatagram(arrival, next) {
      opened.add(key(arrival.from));
      next(arrival);
    },
    path: (packet, next) => (opened.has(key(packet.to)) ? next(packet) : undefined),
  };
}

function adjustingSize(device: Device, adjust: (size: number) => number): Hooks {
  return {
    write(request, next) {
      if (!channelRegisters(device, 'PACKET_SIZE').includes(request.address)) return next(request);
      const value = request.data.readUInt32BE(0);
      next({ ...request, data: wordBytes((value & ~PacketSizeField.SIZE) | adjust(value & PacketSizeField.SIZE)) });
    },
  };
}

export const PATH_FAULTS: readonly Fault[] = [
  {
    name: 'path-mtu',
    description: 'Accepts any packet size, but the path drops packets larger than this.',
    value: bytes(1200, 68),
    hooks: ({ value }) => ({
      path: (packet, next) => (packet.bytes.length + IP_UDP_OVERHEAD > value ? undefined : next(packet)),
    }),
  },
  {
    name: 'packet-size-step',
    description: 'Accepts any packet size, but rounds it down to a multiple of this.',
    value: bytes(300, 4),
    hooks: ({ value, device }) => adjustingSize(device, (size) => size - (size % value)),
  },
  {
    name: 'packet-size-limit',
    description: 'Accepts any packet size, but keeps no more than this.',
    value: bytes(9000, 220),
    hooks: ({ value, device }) => adjustingSize(device, (size) => Math.min(size, value)),
  },
  {
    name: 'slow-test-packets',
    description: 'Takes this long to send a test packet and to answer the command.',
    value: milliseconds(300),
    hooks({ value, device }: FaultContext): Hooks {
      let fired = 0;
      return {
        testPacket(packet, next) {
          fired++;
          device.scheduler.after(value, () => next(packet));
        },
        command(request, next) {
          const before = fired;
          const reply = next(request);
          return reply && fired > before ? { ...reply, delay: value } : reply;
        },
      };
    },
  },
  {
    name: 'no-test-packets',
    description: 'Never sends a test packet.',
    hooks: () => ({ testPacket: () => undefined }),
  },
  {
    name: 'no-test-packet-node',
    description: 'Sends test packets, but describes no feature for that.',
    hooks: () => describedAs(remove('GevSCPSFireTestPacket')),
  },
  {
    name: 'firewall',
    description: "Gets no stream packet through to a port until that has sent something to the stream's source port.",
    hooks: firewall,
  },
  {
    name: 'zero-source-port',
    description: "Gives 0 as the stream's source port.",
    hooks: ({ device }) => channelRegisters(device, 'SOURCE_PORT').map((address) => showWord(address, () => 0)),
  },
  {
    name: 'blocked-stream',
    description: 'Gets no stream or test packet through, as to an address behind NAT, while control works.',
    hooks: () => ({ path: () => undefined }),
  },
];
