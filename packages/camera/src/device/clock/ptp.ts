import { Bootstrap, Capability, GvcpConfiguration } from '@framewire/gvcp';
import { optionally } from '../../optional-features.js';
import type { BootstrapSettings } from '../bootstrap-settings.js';
import { notSupported, type Edit } from '../edit.js';

export interface PtpStatus {
  enabled: boolean;
  /** The port's state in IEEE 1588, such as `Listening`, `Master` or `Slave`. */
  state: string;
  /** It is the master, or follows one. */
  locked: boolean;
  /** From the master's clock, on cameras that tell. */
  offsetNanoseconds?: number;
}

const SWITCHES = ['PtpEnable', 'GevIEEE1588'];
const LATCHES = ['PtpDataSetLatch', 'GevIEEE1588DataSetLatch'];
const STATUSES = ['PtpStatus', 'GevIEEE1588Status', 'GevIEEE1588StatusLatched'];
const OFFSETS = ['PtpOffsetFromMaster', 'GevIEEE1588OffsetFromMaster', 'GevIEEE1588OffsetFromMasterLatched'];
/** By their value in the bootstrap register. */
const STATES = 'Initializing Faulty Disabled Listening PreMaster Master Passive Uncalibrated Slave'.split(' ');

function checkCapability({ channel }: BootstrapSettings): void {
  if (!(channel.capabilities & Capability.PTP)) throw notSupported('PTP clock');
}

/** False if the description has no switch. */
export async function writePtpFeature(edit: Edit, enabled: boolean): Promise<boolean> {
  if (await edit.setSwitch(SWITCHES, enabled)) return true;
  if (!(await edit.find('PtpMode'))) return false;
  // A role that the user has chosen stays.
  if ((await edit.readSwitch('PtpMode')) === enabled) return true;
  return (await edit.setIfOffered('PtpMode', ...(enabled ? ['Auto', 'Slave'] : ['Off']))) !== undefined;
}

export async function writePtp(edit: Edit, bootstrap: BootstrapSettings, enabled: boolean): Promise<void> {
  if (await writePtpFeature(edit, enabled)) return;
  checkCapability(bootstrap);
  await bootstrap.keep(Bootstrap.GVCP_CONFIGURATION, enabled ? GvcpConfiguration.PTP : 0, GvcpConfiguration.PTP);
}

async function readRegisters(bootstrap: BootstrapSettings): Promise<{ enabled: boolean; state: string }> {
  checkCapability(bootstrap);
  const [configuration, status] = await bootstrap.channel.readRegisters([
    Bootstrap.GVCP_CONFIGURATION,
    Bootstrap.PTP_STATUS,
  ]);
  return { enabled: (configuration & GvcpConfiguration.PTP) !== 0, state: STATES[status & 0xf] ?? 'Unknown' };
}

export async function readPtp(edit: Edit, bootstrap: BootstrapSettings): Promise<PtpStatus> {
  const latch = await edit.find(...LATCHES);
  // A read-only program is refused, and sees what was latched last.
  if (latch) await optionally(edit.features.execute(latch.name));
  const enabled = (await edit.readSwitch(...SWITCHES, 'PtpMode')) ?? (await readRegisters(bootstrap)).enabled;
  const state = (await edit.readText(...STATUSES)) ?? (enabled ? (await readRegisters(bootstrap)).state : 'Disabled');
  const isSettled = ['Locked', undefined].includes(await edit.readText('PtpServoStatus'));
  const locked = enabled && (state === 'Master' || (state === 'Slave' && isSettled));
  return { enabled, state, locked, offsetNanoseconds: await edit.readNumber(...OFFSETS) };
}
