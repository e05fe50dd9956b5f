import { Bootstrap, IpMode, isRefusal, streamRegister, type Capability } from '@framewire/gvcp';
import { asBuffer, numberToIp, toHex } from '@framewire/layout';
import type { Bench } from '../bench/bench.js';
import { check, counted, everyOf, noneOf, quoted, skip, verdict, type Check, type Verdict } from '../check.js';

type Register = keyof typeof Bootstrap;

const REQUIRED: readonly Register[] = [
  'VERSION',
  'DEVICE_MODE',
  'MAC_HIGH',
  'MAC_LOW',
  'IP_MODES_SUPPORTED',
  'IP_MODES_ENABLED',
  'CURRENT_IP',
  'CURRENT_SUBNET_MASK',
  'CURRENT_GATEWAY',
  'INTERFACE_COUNT',
  'MESSAGE_CHANNEL_COUNT',
  'STREAM_CHANNEL_COUNT',
  'GVCP_CAPABILITY',
  'HEARTBEAT_TIMEOUT',
  'PRIVILEGE',
];

/** The registers that each capability brings. */
const CLAIMED: Partial<Record<keyof typeof Capability, readonly Register[]>> = {
  LINK_SPEED: ['LINK_SPEED'],
  CONTROLLER_ADDRESS: ['CONTROLLER_PORT', 'CONTROLLER_IP'],
  DISCOVERY_ACK_DELAY: ['DISCOVERY_ACK_DELAY'],
  HEARTBEAT_DISABLE: ['GVCP_CONFIGURATION'],
  PENDING_ACK: ['GVCP_CONFIGURATION'],
  PTP: ['PTP_STATUS'],
  ACTION: ['ACTION_SIGNAL_COUNT'],
  SCHEDULED_ACTION: ['ACTION_QUEUE_SIZE'],
};

const MOST = { interfaces: 4, streamChannels: 512, actionSignals: 128 };
const IP_MODES = IpMode.PERSISTENT | IpMode.DHCP | IpMode.LINK_LOCAL;

async function allReadable(bench: Bench, addresses: readonly number[]): Promise<Verdict> {
  const problems: string[] = [];
  for (const address of addresses) {
    await bench.read(address).catch((error) => {
      if (!isRefusal(error)) throw error;
      problems.push(`${toHex(address)} gives ${error.code}`);
    });
  }
  return noneOf(problems, `${counted(addresses.length, 'register')} read`);
}

/** Up to the first NUL, with nothing cleaned away. */
async function textAt(bench: Bench, address: number, size: number): Promise<string> {
  const bytes = asBuffer(await bench.memory.readMemory(address, size));
  return bytes.toString('utf8').split('\0')[0];
}

const isCleanText = (text: string): boolean => text.trim() !== '' && !/[\p{Cc}\uFFFD]/u.test(text);

export const BOOTSTRAP_CHECKS: readonly Check[] = [
  check('bootstrap.required', 'the registers that every device has can be read', (bench) =>
    allReadable(
      bench,
      REQUIRED.map((name) => Bootstrap[name]),
    ),
  ),
  check('bootstrap.version', 'the protocol version is 1.x or 2.x', async (bench) => {
    const version = await bench.read(Bootstrap.VERSION);
    return verdict([1, 2].includes(version >>> 16), `version ${version >>> 16}.${version & 0xffff}`);
  }),
  check('bootstrap.device-mode', 'the device class and the character set have defined values', async (bench) => {
    const mode = await bench.read(Bootstrap.DEVICE_MODE);
    const [deviceClass, characterSet] = [(mode >>> 28) & 7, mode & 0xff];
    // A recorded device leaves the character set at 0, and no source forbids that.
    const isDefined = deviceClass <= 3 && characterSet <= 2;
    return verdict(isDefined, `class ${deviceClass}, character set ${characterSet}`);
  }),
  check('bootstrap.names', 'the manufacturer and the model are printable text', async (bench) => {
    const names = [await textAt(bench, Bootstrap.MANUFACTURER_NAME, 32), await textAt(bench, Bootstrap.MODEL_NAME, 32)];
    return verdict(names.every(isCleanText), names.map(quoted).join(' and '));
  }),
  check('bootstrap.serial-number', 'a claimed serial number is printable text', async (bench) => {
    bench.needs('SERIAL_NUMBER');
    const serial = await textAt(bench, Bootstrap.SERIAL_NUMBER, 16);
    return verdict(isCleanText(serial), quoted(serial));
  }),
  check('bootstrap.ip-modes', 'only supported ways of getting an address are enabled', async (bench) => {
    const supported = (await bench.read(Bootstrap.IP_MODES_SUPPORTED)) & IP_MODES;
    const enabled = (await bench.read(Bootstrap.IP_MODES_ENABLED)) & IP_MODES;
    return verdict((enabled & ~supported) === 0, `supported ${toHex(supported, 1)}, enabled ${toHex(enabled, 1)}`);
  }),
  check('bootstrap.subnet-mask', 'the subnet mask is a run of ones, then zeros', async (bench) => {
    const mask = await bench.read(Bootstrap.CURRENT_SUBNET_MASK);
    return verdict(/^1+0*$/.test(mask.toString(2).padStart(32, '0')), numberToIp(mask));
  }),
  check('bootstrap.interface-count', 'there are 1 to 4 network interfaces', async (bench) => {
    const count = await bench.read(Bootstrap.INTERFACE_COUNT);
    return verdict(count >= 1 && count <= MOST.interfaces, counted(count, 'interface'));
  }),
  check('bootstrap.channel-counts', 'there are at most 512 stream channels and 128 action signals', async (bench) => {
    const channels = await bench.read(Bootstrap.STREAM_CHANNEL_COUNT);
    const signals = await bench.readOrZero(Bootstrap.ACTION_SIGNAL_COUNT);
    const seen = `${counted(channels, 'stream channel')}, ${counted(signals, 'action signal')}`;
    return verdict(channels <= MOST.streamChannels && signals <= MOST.actionSignals, seen);
  }),
  check('bootstrap.claimed-registers', 'the registers of each claimed capability can be read', (bench) => {
    const names = Object.entries(CLAIMED).flatMap(([capability, registers]) =>
      bench.claims(capability as keyof typeof Capability) ? registers : [],
    );
    if (names.length === 0) skip('the device claims no capability that has registers');
    return allReadable(bench, [...new Set(names.map((name) => Bootstrap[name]))]);
  }),
  check('bootstrap.claimed-channels', 'events come with a message channel, actions with a signal', async (bench) => {
    const counts: [noun: string, count: number][] = [];
    if (bench.claims('EVENT') || bench.claims('EVENTDATA')) {
      counts.push(['message channel', await bench.read(Bootstrap.MESSAGE_CHANNEL_COUNT)]);
    }
    if (bench.claims('ACTION')) counts.push(['action signal', await bench.read(Bootstrap.ACTION_SIGNAL_COUNT)]);
    if (counts.length === 0) skip('the device claims neither events nor actions');
    return everyOf(counts, ([noun, count]) => verdict(count > 0, counted(count, noun)));
  }),
  check('bootstrap.stream-registers', 'the registers of each stream channel can be read', async (bench) => {
    const count = Math.min(await bench.read(Bootstrap.STREAM_CHANNEL_COUNT), MOST.streamChannels);
    if (count === 0) skip('the device has no stream channel');
    const names = ['PORT', 'PACKET_SIZE', 'PACKET_DELAY', 'DESTINATION'] as const;
    const addresses = Array.from({ length: count }, (_, channel) => names.map((name) => streamRegister(channel, name)));
    return allReadable(bench, addresses.flat());
  }),
];
