import { FramewireError } from '@framewire/base';
import type { Point } from './point.js';

export function invalid(message: string): FramewireError {
  return new FramewireError('INVALID_ARGUMENT', message);
}

/** Products of two or three such numbers are still finite. */
const LARGEST = 1e100;

function checker(wanted: string, holds: (value: number) => boolean): (value: number, name: string) => number {
  return (value, name) => {
    if (Number.isFinite(value) && holds(value)) {
      if (Math.abs(value) <= LARGEST) return value;
      throw invalid(`${name} must be within ±${LARGEST}, not ${value}.`);
    }
    throw invalid(`${name} must be ${wanted}, not ${typeof value === 'string' ? `the text "${value}"` : value}.`);
  };
}

export const finite = checker('a finite number', () => true);
export const positive = checker('a number above 0', (value) => value > 0);
export const nonNegative = checker('0 or more', (value) => value >= 0);
export const integer = checker('a whole number', Number.isInteger);

export function integerBetween(value: number, name: string, min: number, max: number): number {
  return checker(`a whole number from ${min} to ${max}`, (n) => Number.isInteger(n) && n >= min && n <= max)(
    value,
    name,
  );
}

export function oneOf<T extends string>(value: T, name: string, choices: readonly T[]): T {
  if (choices.includes(value)) return value;
  throw invalid(`${name} must be one of ${choices.join(', ')}, not "${value}".`);
}

/** A frozen copy, so that later changes to the caller's object do not reach ours. */
export function checkedPoint(point: Point, name: string): Point {
  return Object.freeze({ x: finite(point?.x, `${name}.x`), y: finite(point?.y, `${name}.y`) });
}

export function checkedPoints(points: readonly Point[], name: string): readonly Point[] {
  if (!Array.isArray(points)) throw invalid(`${name} must be an array of { x, y } points.`);
  return Object.freeze(Array.from(points, (point, i) => checkedPoint(point, `${name}[${i}]`)));
}
