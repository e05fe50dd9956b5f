import { inSameSubnet, ipToNumber } from '@framewire/layout';
import { decodeDeviceInfo, type DeviceInfo } from '../device-info.js';
import { Command, CommandFlag, GVCP_PORT, isErrorStatus } from '../wire/index.js';
import type { NetworkInterface } from './interfaces.js';
import { finishWhenAllAnswered, runSurvey, type Answer, type SurveyOptions } from './survey.js';

export interface DiscoveredDevice extends DeviceInfo {
  /** The interface that heard it. Absent when it was asked by address. */
  interface?: NetworkInterface;
  /** False for a device outside that interface's subnet. It cannot be opened until `forceIp` has moved it. */
  reachable: boolean;
}

export type DiscoverOptions = SurveyOptions;

function deviceIn({ ack, sender, via }: Answer): DiscoveredDevice | undefined {
  const info = isErrorStatus(ack.status) ? undefined : decodeDeviceInfo(ack.payload, GVCP_PORT);
  if (!info) return undefined;
  // Behind address translation, the address that answered is the one that works.
  if (!via) return { ...info, ...sender, reachable: true };
  return { ...info, interface: via, reachable: inSameSubnet(info.address, via.address, via.subnetMask) };
}

/** `isEnough` ends the search shortly after a device for which it is true. */
export async function discoverUntil(
  options: DiscoverOptions,
  isEnough: (device: DiscoveredDevice) => boolean,
): Promise<DiscoveredDevice[]> {
  const devices = new Map<string, DiscoveredDevice>();
  const onAnswer = (answer: Answer): number | undefined => {
    const device = deviceIn(answer);
    if (!device) return undefined;
    if (!devices.get(device.mac)?.reachable) devices.set(device.mac, device);
    // The wait shows a second device that fits as well.
    return finishWhenAllAnswered(options, devices.values()) ?? (isEnough(device) ? 100 : undefined);
  };
  const flags = { flags: CommandFlag.ACK_WANTED, broadcastFlags: CommandFlag.BROADCAST_ACK };
  await runSurvey({ command: Command.DISCOVERY, ...flags, onAnswer }, options);
  return [...devices.values()].sort((a, b) => ipToNumber(a.address) - ipToNumber(b.address) || a.port - b.port);
}

/** The devices that answer, each once, in order of address. */
export function discover(options: DiscoverOptions = {}): Promise<DiscoveredDevice[]> {
  return discoverUntil(options, () => false);
}
