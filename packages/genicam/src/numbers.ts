import { FramewireError } from '@framewire/base';

/** Inside the evaluator an integer is always a bigint and a float is always a number. */
export type Numeric = bigint | number;

export const INT64_MIN = -(2n ** 63n);
export const INT64_MAX = 2n ** 63n - 1n;

/** Rounds halves away from zero, as GenApi does. */
export function roundHalfAway(value: number): number {
  return value < 0 ? -Math.round(-value) : Math.round(value);
}

export function toInteger(value: Numeric): bigint {
  if (typeof value === 'bigint') return value;
  if (!Number.isFinite(value)) throw new FramewireError('OUT_OF_RANGE', `${value} is not an integer.`);
  return BigInt(roundHalfAway(value));
}

/** A limit as an integer: a float's limits may lie far outside 64 bits. */
export function toIntegerLimit(value: Numeric): bigint {
  return value >= INT64_MAX ? INT64_MAX : value <= INT64_MIN ? INT64_MIN : toInteger(value);
}

/** A number where that is exact, else the bigint. */
export function narrow(value: Numeric): Numeric {
  const number = Number(value);
  return Number.isSafeInteger(number) ? number : value;
}

/** Reads a decimal or `0x` integer with an optional sign. */
export function parseInteger(text: string): bigint | undefined {
  const match = /^([+-]?)(0x[\da-f]{1,32}|\d{1,40})$/i.exec(text);
  if (!match) return undefined;
  return match[1] === '-' ? -BigInt(match[2]) : BigInt(match[2]);
}

export function parseFloatingPoint(text: string): number | undefined {
  if (/^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text)) return Number(text);
  if (/^[+-]?inf(inity)?$/i.test(text)) return text.startsWith('-') ? -Infinity : Infinity;
  const integer = parseInteger(text);
  return integer === undefined ? undefined : Number(integer);
}

export function bytesToInteger(bytes: Uint8Array, littleEndian: boolean): bigint {
  let value = 0n;
  for (let i = 0; i < bytes.length; i++) value = (value << 8n) | BigInt(bytes[littleEndian ? bytes.length - 1 - i : i]);
  return value;
}

export function integerToBytes(value: bigint, length: number, littleEndian: boolean): Uint8Array {
  const bytes = Uint8Array.from({ length }, (_, i) => Number((value >> BigInt(8 * i)) & 0xffn));
  return littleEndian ? bytes : bytes.reverse();
}
