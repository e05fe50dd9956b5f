import { FramewireError } from '@framewire/base';
import { expect } from 'chai';
import type { Point } from '../geometry/point.js';

export function expectPoint(actual: Point | undefined, expected: Point, tolerance = 1e-9): void {
  const miss = actual ? Math.hypot(actual.x - expected.x, actual.y - expected.y) : Infinity;
  expect(miss, `(${actual?.x}, ${actual?.y}) should be (${expected.x}, ${expected.y})`).to.be.at.most(tolerance);
}

export function expectNumbers(actual: Iterable<number>, expected: readonly number[], tolerance = 1e-9): void {
  const values = [...actual];
  expect(values).to.have.length(expected.length);
  values.forEach((value, i) => expect(value, `item ${i} of [${values}]`).to.be.closeTo(expected[i], tolerance));
}

export function rootMeanSquare(values: readonly number[]): number {
  return Math.sqrt(values.reduce((sum, value) => sum + value * value, 0) / values.length);
}

/** Points from x, y, x, y. */
export function pointsOf(...coordinates: number[]): Point[] {
  return coordinates.flatMap((x, i) => (i % 2 === 0 ? [{ x, y: coordinates[i + 1] }] : []));
}

/** Asserts that `work` throws our error with that code and a message that matches. */
export function expectRefusal(work: () => unknown, code: string, message: RegExp): void {
  expect(work).to.throw(FramewireError, message).with.property('code', code);
}
