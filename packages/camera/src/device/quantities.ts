// Numbers as cameras take them: in steps, and in the unit that the description names.
import { FramewireError } from '@framewire/base';
import type { FeatureInfo } from '@framewire/genicam';

/** How many base units each of these is. Any other unit, or none, is taken for the base unit. */
export type UnitTable = ReadonlyMap<string, number>;

export const MICROSECONDS: UnitTable = new Map(Object.entries({ ns: 1e-3, ms: 1e3, s: 1e6 }));
export const BYTES_PER_SECOND: UnitTable = new Map(Object.entries({ kBps: 1e3, MBps: 1e6, Mbps: 125e3, bps: 1 / 8 }));

export function unitScale(info: FeatureInfo, units?: UnitTable): number {
  return units?.get(info.unit ?? '') ?? 1;
}

export function limitsOf(info: FeatureInfo, units?: UnitTable): { min: number; max: number } {
  const scale = unitScale(info, units);
  return { min: Number(info.min ?? 0) * scale, max: Number(info.max ?? Infinity) * scale };
}

export function closest<T>(items: readonly T[], distance: (item: T) => number): T {
  return items.reduce((best, item) => (Math.abs(distance(item)) < Math.abs(distance(best)) ? item : best));
}

/** The allowed value that is nearest. One outside the limits stays outside, for the write to refuse. */
export function nearestStep(info: FeatureInfo, value: number): number {
  const { min, max } = limitsOf(info);
  const isInteger = info.type === 'integer';
  if (value < min || value > max) return isInteger ? (value < min ? Math.floor : Math.ceil)(value) : value;
  if (info.validValues?.length) return closest(info.validValues.map(Number), (valid) => valid - value);
  const step = Number(info.inc ?? 0) || Number(isInteger);
  if (step === 0) return value;
  // A limit near -2^63 has lost the digits that the steps count from.
  const origin = Number.isSafeInteger(Math.round(min)) ? min : 0;
  const nearest = origin + Math.round((value - origin) / step) * step;
  return nearest > max ? nearest - step : nearest;
}

export function invalidArgument(message: string): FramewireError {
  return new FramewireError('INVALID_ARGUMENT', message);
}

export function checkChoice(name: string, value: unknown, choices: readonly unknown[]): void {
  if (choices.includes(value)) return;
  throw invalidArgument(`${name} is ${String(value)}; it must be one of ${choices.join(', ')}.`);
}
