import { FramewireError } from '@framewire/base';
import { type Numeric, parseInteger, roundHalfAway, toInteger } from '../numbers.js';

type Table<Operation> = Readonly<Record<string, Operation | undefined>>;

/** The meaning of a formula's operators and functions. A formula is computed wholly in integers or wholly in floats. */
export interface Arithmetic<T extends Numeric> {
  readonly zero: T;
  readonly one: T;
  literal(text: string): T;
  from(value: Numeric): T;
  readonly unary: Table<(a: T) => T>;
  readonly binary: Table<(a: T, b: T) => T>;
}

const wrap = (value: bigint): bigint => BigInt.asIntN(64, value);

function divisor<T extends Numeric>(value: T): T {
  if (value === 0n || value === 0)
    throw new FramewireError('INVALID_VALUE', 'A formula of the camera description divides by zero.');
  return value;
}

/** By squaring, so that a huge exponent costs 64 steps and no memory. */
function power(base: bigint, exponent: bigint): bigint {
  if (exponent < 0n) return base === 1n || base === -1n ? base ** (-exponent % 2n) : 0n;
  let result = 1n;
  for (; exponent > 0n; exponent >>= 1n, base = wrap(base * base)) if (exponent & 1n) result = wrap(result * base);
  return result;
}

function comparisons<T extends Numeric>(no: T, yes: T): Table<(a: T, b: T) => T> {
  return {
    '=': (a, b) => (a === b ? yes : no),
    '<>': (a, b) => (a !== b ? yes : no),
    '<': (a, b) => (a < b ? yes : no),
    '>': (a, b) => (a > b ? yes : no),
    '<=': (a, b) => (a <= b ? yes : no),
    '>=': (a, b) => (a >= b ? yes : no),
  };
}

function mapTable<A, B>(table: Readonly<Record<string, A>>, convert: (operation: A) => B): Table<B> {
  return Object.fromEntries(Object.entries(table).map(([name, operation]) => [name, convert(operation)]));
}

const BITWISE: Readonly<Record<string, (a: bigint, b: bigint) => bigint>> = {
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  // A processor takes the count modulo 64, and so does GenApi.
  '<<': (a, b) => wrap(a << (b & 63n)),
  '>>': (a, b) => a >> (b & 63n),
};

const REAL_FUNCTIONS: Readonly<Record<string, (a: number) => number>> = {
  SIN: Math.sin,
  COS: Math.cos,
  TAN: Math.tan,
  ASIN: Math.asin,
  ACOS: Math.acos,
  ATAN: Math.atan,
  EXP: Math.exp,
  LN: Math.log,
  LG: Math.log10,
  SQRT: Math.sqrt,
  FRAC: (a) => a % 1,
};

const ROUNDINGS: Readonly<Record<string, (a: number) => number>> = {
  TRUNC: Math.trunc,
  FLOOR: Math.floor,
  CEIL: Math.ceil,
  ROUND: roundHalfAway,
};

const truncate = (value: number): bigint => wrap(toInteger(Math.trunc(value)));

const isInt32 = (value: number): boolean => value >= -(2 ** 31) && value < 2 ** 31;

export const INTEGER_ARITHMETIC: Arithmetic<bigint> = {
  zero: 0n,
  one: 1n,
  literal: (text) => wrap(parseInteger(text) ?? truncate(Number(text))),
  from: (value) => (typeof value === 'bigint' ? value : wrap(toInteger(value))),
  unary: {
    ...mapTable(REAL_FUNCTIONS, (real) => (a: bigint) => truncate(real(Number(a)))),
    ...mapTable(ROUNDINGS, () => (a: bigint) => a),
    '+': (a) => a,
    '-': (a) => wrap(-a),
    '~': (a) => ~a,
    '!': (a) => (a === 0n ? 1n : 0n),
    NEG: (a) => wrap(-a),
    ABS: (a) => (a < 0n ? wrap(-a) : a),
    SGN: (a) => (a < 0n ? -1n : a > 0n ? 1n : 0n),
  },
  binary: {
    ...comparisons<bigint>(0n, 1n),
    ...BITWISE,
    '+': (a, b) => wrap(a + b),
    '-': (a, b) => wrap(a - b),
    '*': (a, b) => wrap(a * b),
    '/': (a, b) => wrap(a / divisor(b)),
    '%': (a, b) => a % divisor(b),
    '**': power,
    ROUND: (a) => a,
  },
};

export const FLOAT_ARITHMETIC: Arithmetic<number> = {
  zero: 0,
  one: 1,
  literal: Number,
  from: Number,
  unary: {
    ...REAL_FUNCTIONS,
    ...ROUNDINGS,
    '+': (a) => a,
    '-': (a) => -a,
    '~': (a) => Number(~truncate(a)),
    '!': (a) => Number(a === 0),
    NEG: (a) => -a,
    ABS: Math.abs,
    SGN: Math.sign,
  },
  binary: {
    ...comparisons<number>(0, 1),
    ...mapTable(BITWISE, (operation) => (a: number, b: number) => Number(operation(truncate(a), truncate(b)))),
    // In a float formula GenApi shifts 32 bits, and vendors use that to extend a sign.
    '<<': (a, b) => (isInt32(a) ? a << b : a * 2 ** Math.trunc(b)),
    '+': (a, b) => a + b,
    '-': (a, b) => a - b,
    '*': (a, b) => a * b,
    '/': (a, b) => a / divisor(b),
    '%': (a, b) => a % divisor(b),
    '**': Math.pow,
    ROUND: (a, digits) => roundHalfAway(a * 10 ** digits) / 10 ** digits,
  },
};
