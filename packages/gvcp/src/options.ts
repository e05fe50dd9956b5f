import { FramewireError } from '@framewire/base';

/** Refuses an option that is given and is not a number in its range. With `whole`, fractions are refused too. */
export function checkNumbers<T extends object>(
  options: T,
  ranges: { [Name in keyof T]?: readonly [min: number, max: number, kind?: 'whole'] },
): void {
  for (const name of Object.keys(ranges) as (keyof T & string)[]) {
    const value: unknown = options[name];
    const [min, max, kind] = ranges[name] ?? [-Infinity, Infinity];
    if (value === undefined) continue;
    if (typeof value === 'number' && value >= min && value <= max && (!kind || Math.floor(value) === value)) continue;
    const range = max === Infinity ? `of at least ${min}` : `from ${min} to ${max}`;
    throw new FramewireError(
      'INVALID_ARGUMENT',
      `${name} is ${String(value)}; it must be a ${kind ? 'whole ' : ''}number ${range}.`,
    );
  }
}
