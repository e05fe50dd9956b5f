import { Bootstrap, Command, CommandFlag, encodeWords, Status } from '@framewire/gvcp/wire/index.js';
import { ipToNumber } from '@framewire/layout';
import { EVERYONE } from '../device/addressing.js';
import { count, oneOf, type Fault, type FaultContext, type Hooks } from './fault.js';
import { showBytes, showWord } from './tools.js';

const LINK_LOCAL = { address: '169.254.37.12', subnetMask: '255.255.0.0' };
const LEFTOVER_MEMORY = Buffer.from([0x29, 0x74, 0x0d, 0x02, 0xff, 0x9c, 0x1b, 0x41]);

function field(size: number, text: string, fill: Buffer | number = 0): Buffer {
  const bytes = Buffer.alloc(size, fill);
  bytes.write(`${text}\0`);
  return bytes;
}

function wrongSubnet({ device }: FaultContext): Hooks[] {
  const isLost = (): boolean => !device.firmware.addressing.isForced;
  const showAddress = (register: number, address: string): Hooks =>
    showWord(register, (value) => (isLost() ? ipToNumber(address) : value));
  const command: Hooks['command'] = (request, next) => {
    if (!isLost() || request.command === Command.FORCEIP) return next(request);
    if (request.command !== Command.DISCOVERY) return undefined;
    const reply = next(request);
    // Asked directly it still tells where it believes it is, so that the fault can be seen without broadcasts.
    if (!reply || request.via === 'unicast') return reply;
    const mayBroadcast = (request.flags & CommandFlag.BROADCAST_ACK) !== 0;
    return mayBroadcast ? { ...reply, to: { address: EVERYONE, port: request.from.port } } : undefined;
  };
  return [
    showAddress(Bootstrap.CURRENT_IP, LINK_LOCAL.address),
    showAddress(Bootstrap.CURRENT_SUBNET_MASK, LINK_LOCAL.subnetMask),
    { command },
  ];
}

export const DISCOVERY_FAULTS: readonly Fault[] = [
  {
    name: 'one-broadcast-form',
    description: "Hears only broadcasts to 255.255.255.255, or only those to the subnet's own address.",
    value: oneOf('global', 'subnet'),
    hooks: ({ choice }) => ({
      datagram: (incoming, next) => (['unicast', choice].includes(incoming.via) ? next(incoming) : undefined),
    }),
  },
  {
    name: 'no-broadcast',
    description: 'Hears no broadcast, as behind a router, but answers at its address.',
    hooks: () => ({ datagram: (incoming, next) => (incoming.via === 'unicast' ? next(incoming) : undefined) }),
  },
  {
    name: 'wrong-subnet',
    description: 'Has fallen back to a link-local address, and takes only discovery and FORCEIP until it gets another.',
    hooks: wrongSubnet,
  },
  {
    name: 'forceip-answer',
    description: 'Answers FORCEIP from its old address, or not at all. Without this it answers from the new one.',
    value: oneOf('old-address', 'none'),
    hooks: ({ choice, device }) => ({
      command(request, next) {
        if (request.command !== Command.FORCEIP) return next(request);
        const { control, identity, controller } = device.firmware;
        const isMeant = request.payload.toString('hex', 2, 8) === identity.mac.replaceAll(':', '');
        if (choice === 'old-address' && isMeant && !controller.isPresent) {
          control.answer(request, { status: Status.SUCCESS });
        }
        return next({ ...request, flags: request.flags & ~CommandFlag.ACK_WANTED });
      },
    }),
  },
  {
    name: 'dirty-strings',
    description: 'Leaves old memory after its vendor name, control characters in its model, and a blank user name.',
    hooks: ({ device }) => [
      showBytes(Bootstrap.MANUFACTURER_NAME, () => field(32, device.firmware.model.vendor, LEFTOVER_MEMORY)),
      showBytes(Bootstrap.MODEL_NAME, () => field(32, `\x02${device.firmware.model.model}\x1b\r`, LEFTOVER_MEMORY)),
      showBytes(Bootstrap.USER_NAME, () => field(16, ' ', LEFTOVER_MEMORY)),
    ],
  },
  {
    name: 'empty-serial',
    description: 'Announces no serial number.',
    hooks: () => showBytes(Bootstrap.SERIAL_NUMBER, () => field(16, '')),
  },
  {
    name: 'shared-serial',
    description: 'Is port N of a camera whose ports all announce one serial number, and differ by a model suffix.',
    value: { name: 'N', default: 0, min: 0, max: 9 },
    hooks: ({ value, device }) => [
      showBytes(Bootstrap.SERIAL_NUMBER, () => field(16, 'TWIN0001')),
      showBytes(Bootstrap.MODEL_NAME, () => field(32, `${device.firmware.model.model}_#${value}`)),
    ],
  },
  {
    name: 'discovery-burst',
    description:
      'Answers discovery as this many cameras at once, each with a MAC address and serial number of its own.',
    value: count(32, 4096),
    hooks: ({ value, device }) => ({
      command(request, next) {
        const reply = next(request);
        if (request.command !== Command.DISCOVERY || !reply?.payload) return reply;
        for (let i = 1; i < value; i++) {
          const payload = Buffer.from(reply.payload);
          payload.set(encodeWords([payload.readUInt32BE(Bootstrap.MAC_LOW) + i]), Bootstrap.MAC_LOW);
          payload.set(field(16, `BURST${i}`), Bootstrap.SERIAL_NUMBER);
          device.firmware.control.answer(request, { ...reply, payload });
        }
        return reply;
      },
    }),
  },
];
