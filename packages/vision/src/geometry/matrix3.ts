import type { Point } from './point.js';

/** Nine numbers, row by row. */
export type Matrix3 = readonly number[];

export function multiply(a: Matrix3, b: Matrix3): number[] {
  return Array.from({ length: 9 }, (_, i) => {
    const column = i % 3;
    const row = i - column;
    return a[row] * b[column] + a[row + 1] * b[column + 3] + a[row + 2] * b[column + 6];
  });
}

/** Undefined where the determinant is lost in the rounding of its own terms, a test that no change of unit affects. */
export function inverse([a, b, c, d, e, f, g, h, i]: Matrix3): number[] | undefined {
  const terms = [a * e * i, -a * f * h, b * f * g, -b * d * i, c * d * h, -c * e * g];
  const determinant = terms.reduce((sum, term) => sum + term);
  if (Math.abs(determinant) <= 1e-14 * Math.max(...terms.map(Math.abs))) return undefined;
  const adjugate = [
    [e * i - f * h, c * h - b * i, b * f - c * e],
    [f * g - d * i, a * i - c * g, c * d - a * f],
    [d * h - e * g, b * g - a * h, a * e - b * d],
  ];
  return adjugate.flat().map((value) => value / determinant);
}

export function project(m: Matrix3, { x, y }: Point): Point {
  const w = m[6] * x + m[7] * y + m[8];
  return { x: (m[0] * x + m[1] * y + m[2]) / w, y: (m[3] * x + m[4] * y + m[5]) / w };
}
