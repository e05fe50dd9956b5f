import { FramewireError } from '@framewire/base';
import { normalizeMac } from '@framewire/layout';
import { checkIpSettings, type IpSettings } from '../ip-settings.js';
import { statusError } from '../status-error.js';
import { Command, CommandFlag, forceIpPayload, isErrorStatus } from '../wire/index.js';
import { discoverUntil } from './discover.js';
import { runSurvey, type Answer, type SurveyOptions } from './survey.js';

export interface ForceIpOptions extends IpSettings, Pick<SurveyOptions, 'interface' | 'signal'> {
  /** Sends the command to this address, where no broadcast reaches the device. Default: broadcast. */
  currentAddress?: string;
  /** Milliseconds to wait for the answer. Default: 3000. */
  timeout?: number;
}

/** Gives a device an address until its next restart, whichever subnet it is on. Nobody may have control of it. */
export async function forceIp(device: string | { mac: string }, options: ForceIpOptions): Promise<void> {
  const given = typeof device === 'string' ? device : device.mac;
  const mac = normalizeMac(given);
  if (!mac) throw new FramewireError('INVALID_ARGUMENT', `"${given}" is not a MAC address, such as 00:11:22:aa:bb:cc.`);
  checkIpSettings(options);

  const { address, currentAddress, timeout = 3000, signal } = options;
  const where = { interface: options.interface, signal };
  let status: number | undefined;
  // The answer comes from the new address, so only its id tells it.
  const onAnswer = ({ ack }: Answer): number => {
    status ??= ack.status;
    return 0;
  };
  const flags = { flags: CommandFlag.ACK_WANTED, broadcastFlags: CommandFlag.BROADCAST_ACK };
  const payload = forceIpPayload.encode({ ...options, mac });
  await runSurvey(
    { command: Command.FORCEIP, ...flags, payload, onAnswer },
    { ...where, address: currentAddress, timeout },
  );
  if (status !== undefined) {
    if (isErrorStatus(status)) throw statusError(status, `take the address ${address}`);
    return;
  }

  // A device that restarts its network to change the address may never answer.
  const hasMoved = (found: { mac: string; address: string }) => found.mac === mac && found.address === address;
  if ((await discoverUntil({ ...where, address: currentAddress && address }, hasMoved)).some(hasMoved)) return;
  throw new FramewireError(
    'TIMEOUT',
    `The camera ${mac} did not take the address ${address}. Check the MAC address, and close any program that has it open.`,
  );
}
