// Byte order, transport nodes, and clocks.
import { Bootstrap, Command, Status } from '@framewire/gvcp/wire/index.js';
import { node, tag } from '../camera/builder.js';
import type { Device } from '../device/device.js';
import type { RegisterRead } from '../device/registers.js';
import { oneOf, type Fault, type Hooks } from './fault.js';
import { extraRegister, refuse, showWord, SPARE_REGISTERS } from './tools.js';
import { describedAs, remove, rename, replaceFeature } from './xml-edits.js';

const PACKET_SIZE_NODES = ['GevSCPSPacketSize', 'GevSCPSDoNotFragment', 'GevSCPSFireTestPacket'];

const swapped = (word: Buffer): Buffer => Buffer.from(word).swap32();

/** Whether a memory command touches one 32-bit number, rather than text, a table or the description. */
function isNumberByMemory({ firmware }: Device, { address, length, command }: RegisterRead): boolean {
  if (length !== 4 || (command !== Command.READMEM && command !== Command.WRITEMEM)) return false;
  const isNumber = (name: string): boolean => !['string', 'register'].includes(firmware.features.evaluator.type(name));
  return firmware.writes.namesAt(address, length).some(isNumber);
}

function littleEndianMemory(device: Device, write: (word: Buffer) => Buffer): Hooks {
  return {
    read: (request, next) => (isNumberByMemory(device, request) ? swapped(next(request)) : next(request)),
    write(request, next) {
      const isNumber = isNumberByMemory(device, { ...request, length: request.data.length });
      next(isNumber ? { ...request, data: write(request.data) } : request);
    },
  };
}

/** A node for one of a fault's own registers. */
export function spareRegisterNode(name: string, address: number): string {
  const place = [tag('Address', address), tag('Length', 4), tag('AccessMode', 'RW'), tag('pPort', 'Device')];
  return node('IntReg', name, ...place, tag('Cachable', 'NoCache'), tag('Endianess', 'BigEndian'));
}

function strayPacketSize(): Hooks[] {
  let size = 1500;
  const stray = spareRegisterNode('GevSCPSPacketSize', SPARE_REGISTERS);
  return [
    describedAs(replaceFeature('GevSCPSPacketSize', 'GevSCPSPacketSize', stray)),
    extraRegister(
      SPARE_REGISTERS,
      () => size,
      (value) => (size = value),
    ),
  ];
}

function tickFrequency(choice: string): Hooks {
  if (choice !== 'missing') return showWord(Bootstrap.TICK_FREQUENCY_LOW, () => (choice === 'zero' ? 0 : 125_000_000));
  const registers: number[] = [Bootstrap.TICK_FREQUENCY_HIGH, Bootstrap.TICK_FREQUENCY_LOW];
  return {
    read: (request, next) => (registers.includes(request.address) ? refuse(Status.INVALID_ADDRESS) : next(request)),
  };
}

export const REGISTER_FAULTS: readonly Fault[] = [
  {
    name: 'schema-1.0',
    description:
      'Has a description of schema 1.0, and 32-bit registers that memory commands see in the other byte order.',
    hooks: ({ device }) => [
      describedAs((xml) =>
        xml.replace('SchemaMinorVersion="1"', 'SchemaMinorVersion="0"').replaceAll('Version_1_1', 'Version_1_0'),
      ),
      littleEndianMemory(device, swapped),
    ],
  },
  {
    name: 'little-endian-memory',
    description:
      'Claims schema 1.1, yet READMEM gives 32-bit registers in the other byte order, and WRITEMEM fails on them.',
    hooks: ({ device }) => littleEndianMemory(device, () => refuse(Status.INVALID_PARAMETER)),
  },
  {
    name: 'bootstrap-needs-writereg',
    description: 'Refuses WRITEMEM on the numeric bootstrap registers.',
    hooks: () => ({
      write(request, next) {
        const isNumeric = request.address >= Bootstrap.INTERFACE_COUNT && request.address < Bootstrap.VENDOR_REGISTERS;
        return isNumeric && request.command === Command.WRITEMEM ? refuse(Status.WRITE_PROTECT) : next(request);
      },
    }),
  },
  {
    name: 'transport-nodes',
    description: 'Describes no packet size and another channel selector, or a packet size that is not the real one.',
    value: oneOf('absent', 'elsewhere'),
    hooks: ({ choice }) =>
      choice === 'absent'
        ? describedAs(remove(...PACKET_SIZE_NODES), rename('GevStreamChannelSelector', 'StreamSelector'))
        : strayPacketSize(),
  },
  {
    name: 'top-bit-set',
    description: 'Has timestamps above 2^63, and a stored address that is negative when read as signed.',
    hooks: ({ device }) => ({
      begin() {
        const { memory } = device.firmware;
        if (memory.word(Bootstrap.PERSISTENT_IP) === 0) memory.setWord(Bootstrap.PERSISTENT_IP, 0xc0a801a0);
      },
      timestamp: (ticks, next) => next(ticks) | (1n << 63n),
    }),
  },
  {
    name: 'tick-frequency',
    description: 'Refuses to tell its tick frequency, gives 0, or gives a wrong one.',
    value: oneOf('missing', 'zero', 'wrong'),
    hooks: ({ choice }) => tickFrequency(choice),
  },
  {
    name: 'microsecond-timestamps',
    description: 'Counts microseconds while it claims nanoseconds.',
    hooks: () => ({ timestamp: (ticks, next) => next(ticks) / 1000n }),
  },
  {
    name: 'wrong-first-timestamp',
    description: 'Stamps the first frame of each acquisition an hour ahead.',
    hooks(): Hooks {
      let error = 0n;
      return {
        start(frameCount, next) {
          error = 3_600_000_000_000n;
          next(frameCount);
        },
        block(block, next) {
          next({ ...block, leader: { ...block.leader, timestamp: block.leader.timestamp + error } });
          error = 0n;
        },
      };
    },
  },
];
