// The limit of a camera that paces its stream by itself.
import type { Edit } from '../edit.js';
import { BYTES_PER_SECOND, limitsOf, nearestStep, unitScale } from '../quantities.js';

export interface BandwidthLimit {
  /** Infinity while the limit is switched off. */
  bytesPerSecond: number;
  /** How the camera keeps to it: `DeviceLinkThroughputLimit`, `StreamBytesPerSecond` or `GevSCPD`. */
  feature: string;
}

const NAMES = ['DeviceLinkThroughputLimit', 'StreamBytesPerSecond'];
const SWITCH = 'DeviceLinkThroughputLimitMode';
/** Says whether StreamBytesPerSecond counts, the packet delay, or both. */
export const CONTROL_MODE = 'BandwidthControlMode';

/** Undefined for a camera without such a feature. */
export async function readThroughputLimit(edit: Edit): Promise<BandwidthLimit | undefined> {
  const info = await edit.find(...NAMES);
  if (!info) return undefined;
  const isOff = (await edit.readSwitch(SWITCH)) === false || (await edit.read(CONTROL_MODE)) === 'SCPD';
  const bytesPerSecond = isOff ? Infinity : (await edit.number(info.name)) * unitScale(info, BYTES_PER_SECOND);
  return { bytesPerSecond, feature: info.name };
}

/** False for a camera without such a feature. */
export async function writeThroughputLimit(edit: Edit, bytesPerSecond: number): Promise<boolean> {
  const name = (await edit.find(...NAMES))?.name;
  if (name === undefined) return false;
  if (bytesPerSecond === Infinity && (await edit.setIfOffered(SWITCH, 'Off'))) return true;
  await edit.setIfOffered(SWITCH, 'On');
  if ((await edit.read(CONTROL_MODE)) === 'SCPD') await edit.setIfOffered(CONTROL_MODE, 'Both');
  const info = await edit.features.inspect(name);
  const { min, max } = limitsOf(info);
  const wanted = Math.min(bytesPerSecond / unitScale(info, BYTES_PER_SECOND), max);
  // A limit is rounded down, never up.
  const nearest = nearestStep(info, wanted);
  await edit.set(name, nearest > wanted ? Math.max(nearest - Number(info.inc ?? 1), min) : nearest);
  return true;
}
