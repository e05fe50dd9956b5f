// The kinds of value that several sections of the configuration share.
import { resolve } from 'node:path';
import { z } from 'zod';

const MILLISECONDS = { ms: 1, s: 1000, min: 60_000, h: 3_600_000, d: 86_400_000 };
const BYTES = { B: 1, kB: 1e3, MB: 1e6, GB: 1e9, TB: 1e12, KiB: 2 ** 10, MiB: 2 ** 20, GiB: 2 ** 30, TiB: 2 ** 40 };

/** Node's timers fire at once when they are given more. */
export const LONGEST_TIMER = 2 ** 31 - 1;

export type Quantity = z.ZodType<number, number | string>;

function quantity(units: Record<string, number>, example: string, min: number, max: number): Quantity {
  const names = Object.keys(units);
  const expected = `must be a number and one of the units ${names.join(', ')}, such as ${example}`;
  return z.union([z.number(), z.string()], { error: expected }).transform((given, context) => {
    const [, digits, unit = ''] = /^(\d+(?:\.\d+)?) *([a-z]+)$/i.exec(String(given)) ?? [];
    const factor = units[names.find((name) => name.toLowerCase() === unit.toLowerCase()) ?? ''];
    const value = Math.round(typeof given === 'number' ? given : Number(digits) * factor);
    if (value >= min && value <= max) return value;
    const limit = `must be at ${value < min ? `least ${min}` : `most ${max}`} ${names[0]}`;
    const hint = typeof given === 'number' ? `. Write a unit, as in ${example}` : '';
    context.addIssue({ code: 'custom', message: Number.isNaN(value) ? expected : limit + hint });
    return z.NEVER;
  });
}

/** Milliseconds, as a number or as text such as `30s`. */
export function duration(min = 0, max = LONGEST_TIMER): Quantity {
  return quantity(MILLISECONDS, '30s', min, max);
}

/** Bytes, as a number or as text such as `20GB`. */
export function byteSize(min = 1, max = Number.MAX_SAFE_INTEGER): Quantity {
  return quantity(BYTES, '500MB', min, max);
}

let baseDirectory = '.';

/** A path, made absolute. */
export const filePath: z.ZodType<string, string> = z
  .string()
  .regex(/^[^\0]+$/, 'must be a path')
  .transform((path) => resolve(baseDirectory, path));

/** Runs a synchronous `parse` with relative paths starting at `directory`. Zod has no way to pass it to a schema. */
export function withPathsFrom<T>(directory: string, parse: () => T): T {
  baseDirectory = directory;
  try {
    return parse();
  } finally {
    baseDirectory = '.';
  }
}

/** Safe as it is in a file name, a URL, a metric's label and a NATS subject. */
export const safeName = z
  .string()
  .regex(/^[a-z0-9][\w-]{0,63}$/i, 'must be 1 to 64 letters, digits, - or _, and start with a letter or a digit');
