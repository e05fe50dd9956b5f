import { FramewireError } from '@framewire/base';
import type { FeatureInfo } from '@framewire/genicam';
import { checkNumbers } from '@framewire/gvcp';
import { notSupported, type Edit } from '../edit.js';
import { checkChoice, invalidArgument, limitsOf } from '../quantities.js';
import { readAuto, writeAuto, type AutoMode } from './automatic.js';

/** `raw` is any scale of the camera's own: steps of its amplifier, or a factor. */
export type GainUnit = 'dB' | 'raw';

export interface GainOptions {
  /** Rounded to the camera's steps. Default: as it is. */
  value?: number;
  /** What `value` is in. A camera without gain in this unit refuses. Default: the unit that `getGain` reports. */
  unit?: GainUnit;
  /** Default: `off` when a value is given. */
  auto?: AutoMode;
}

export interface Gain {
  value: number;
  unit: GainUnit;
  min: number;
  max: number;
  auto: AutoMode;
}

const NAMES = ['Gain', 'GainAbs', 'GainRaw'];
const ALL_CHANNELS = ['All', 'AnalogAll', 'DigitalAll'];

/** Decibels only where the description says so, in its unit or, lacking one, in its words. */
function unitOf({ name, unit, tooltip, description }: FeatureInfo): GainUnit {
  return name !== 'GainRaw' && /\bdB\b/i.test(unit || `${tooltip} ${description}`) ? 'dB' : 'raw';
}

async function findGain(edit: Edit, unit?: GainUnit): Promise<FeatureInfo> {
  const found: FeatureInfo[] = [];
  for (const name of NAMES) found.push(...[(await edit.find(name)) ?? []].flat());
  if (found.length === 0) throw notSupported('gain', NAMES);
  const inUnit = found.find((info) => unitOf(info) === (unit ?? 'dB'));
  if (inUnit || unit === undefined) return inUnit ?? found[0];
  const message = `The camera's ${found[0].name} is not known to be in the unit ${unit}. Give a value in the unit ${unitOf(found[0])}.`;
  throw new FramewireError('NOT_SUPPORTED', message);
}

async function forAllChannels<T>(edit: Edit, job: () => Promise<T>): Promise<T> {
  const entries = await edit.entries('GainSelector');
  const all = ALL_CHANNELS.find((entry) => entries.includes(entry));
  return edit.at('GainSelector', all, job);
}

export function readGain(edit: Edit, unit?: GainUnit): Promise<Gain> {
  return forAllChannels(edit, async () => {
    const info = await findGain(edit, unit);
    const value = await edit.number(info.name);
    return { value, unit: unitOf(info), ...limitsOf(info), auto: await readAuto(edit, 'GainAuto') };
  });
}

export async function writeGain(edit: Edit, options: GainOptions): Promise<void> {
  const { value, unit, auto } = options ?? {};
  checkNumbers({ value }, { value: [-1e12, 1e12] });
  if (unit !== undefined) checkChoice('unit', unit, ['dB', 'raw']);
  if (value === undefined && auto === undefined) {
    throw invalidArgument('Give the gain as { value: 6, unit: "dB" } or { auto: "continuous" }.');
  }
  await forAllChannels(edit, async () => {
    if (value !== undefined) {
      await writeAuto(edit, 'GainAuto', 'off');
      await edit.setNumber((await findGain(edit, unit)).name, value);
    }
    if (auto !== undefined) await writeAuto(edit, 'GainAuto', auto);
  });
}
