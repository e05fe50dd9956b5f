import { FramewireError } from '@framewire/base';
import { Bootstrap, Capability, checkIpSettings, decodeDeviceInfo, discoveryPayload } from '@framewire/gvcp';
import { IP_MODE_BITS, IpMode, ipModeNames, unlessRefused, USER_NAME_SIZE } from '@framewire/gvcp';
import type { ControlChannel, IpModeName, IpSettings } from '@framewire/gvcp';
import { ipToNumber, numberToIp } from '@framewire/layout';
import type { BootstrapSettings } from '../bootstrap-settings.js';
import { checkChoice, invalidArgument } from '../quantities.js';

/** How a camera gets its address at power-on. If that way fails, it takes a link-local one. */
export type Addressing = ({ mode: 'persistent' } & IpSettings) | { mode: 'dhcp' | 'link-local' };

export interface NetworkConfiguration {
  mac: string;
  userName: string;
  /** In use now. */
  current: Required<IpSettings>;
  /** Stored in the camera, whether or not that mode is on. Undefined if none is. */
  persistent?: Required<IpSettings>;
  /** Those that are on, in the order in which the camera tries them. */
  modes: IpModeName[];
  supportedModes: IpModeName[];
  /** On cameras that tell. */
  linkMegabitsPerSecond?: number;
}

const CURRENT = [Bootstrap.CURRENT_IP, Bootstrap.CURRENT_SUBNET_MASK, Bootstrap.CURRENT_GATEWAY];
const PERSISTENT = [Bootstrap.PERSISTENT_IP, Bootstrap.PERSISTENT_SUBNET_MASK, Bootstrap.PERSISTENT_GATEWAY];
const MODE_BITS = IpMode.PERSISTENT | IpMode.DHCP | IpMode.LINK_LOCAL;

async function readSettings(channel: ControlChannel, registers: number[]): Promise<Required<IpSettings>> {
  const [address, subnetMask, gateway] = (await channel.readRegisters(registers)).map((word) => numberToIp(word));
  return { address, subnetMask, gateway };
}

export async function readLinkMegabits(channel: ControlChannel): Promise<number | undefined> {
  if (!(channel.capabilities & Capability.LINK_SPEED)) return undefined;
  return (await unlessRefused(channel.readRegister(Bootstrap.LINK_SPEED))) || undefined;
}

/** Brings `channel.info` up to date. */
export async function refreshUserName(channel: ControlChannel): Promise<void> {
  const bytes = await unlessRefused(channel.readMemory(Bootstrap.USER_NAME, USER_NAME_SIZE));
  if (!bytes) return;
  // Decoded as discovery does it, so that both give the same name.
  const identity = Buffer.alloc(discoveryPayload.size);
  identity.set(bytes, Bootstrap.USER_NAME);
  channel.info.userName = decodeDeviceInfo(identity, channel.info.port)?.userName ?? '';
}

export async function readConfiguration(channel: ControlChannel): Promise<NetworkConfiguration> {
  const [supported, enabled] = await channel.readRegisters([Bootstrap.IP_MODES_SUPPORTED, Bootstrap.IP_MODES_ENABLED]);
  const persistent = await unlessRefused(readSettings(channel, PERSISTENT));
  await refreshUserName(channel);
  channel.info.ipModes = ipModeNames(enabled);
  return {
    mac: channel.info.mac,
    userName: channel.info.userName,
    current: await readSettings(channel, CURRENT),
    persistent: persistent?.address === '0.0.0.0' ? undefined : persistent,
    modes: ipModeNames(enabled),
    supportedModes: ipModeNames(supported),
    linkMegabitsPerSecond: await readLinkMegabits(channel),
  };
}

export async function writeAddressing(bootstrap: BootstrapSettings, addressing: Addressing): Promise<void> {
  checkChoice('mode', addressing?.mode, Object.keys(IP_MODE_BITS));
  if (addressing.mode === 'persistent') checkIpSettings(addressing);
  const supported = await bootstrap.channel.readRegister(Bootstrap.IP_MODES_SUPPORTED);
  // Every camera has the other two modes.
  if (addressing.mode === 'persistent' && !(supported & IpMode.PERSISTENT)) {
    throw new FramewireError('NOT_SUPPORTED', 'The camera cannot store an address. Use DHCP, or `framewire ip force`.');
  }
  if (addressing.mode === 'persistent') {
    // The address goes first, so that a failure cannot leave the mode on with a wrong one.
    const { address, subnetMask, gateway = '0.0.0.0' } = addressing;
    for (const [i, text] of [address, subnetMask, gateway].entries())
      await bootstrap.write(PERSISTENT[i], ipToNumber(text));
  }
  await bootstrap.write(Bootstrap.IP_MODES_ENABLED, IP_MODE_BITS[addressing.mode] | IpMode.LINK_LOCAL, MODE_BITS);
}

export function checkUserName(name: string): void {
  if (typeof name !== 'string' || /\p{Cc}/u.test(name) || Buffer.byteLength(name) > USER_NAME_SIZE) {
    throw invalidArgument(`A user name is text of at most ${USER_NAME_SIZE} bytes, without control characters.`);
  }
}

export async function writeUserName(channel: ControlChannel, name: string): Promise<void> {
  checkUserName(name);
  const bytes = Buffer.concat([Buffer.from(name)], USER_NAME_SIZE);
  await channel.writeMemory(Bootstrap.USER_NAME, bytes).catch((error: unknown) => {
    if (channel.capabilities & Capability.USER_NAME) throw error;
    throw new FramewireError('NOT_SUPPORTED', 'The camera cannot store a user name.', { cause: error });
  });
  await refreshUserName(channel);
}
