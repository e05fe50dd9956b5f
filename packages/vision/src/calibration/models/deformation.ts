// A smooth field of displacements: a cubic B-spline over a grid of control points.
import { checkedPoint, finite, integerBetween, invalid, positive } from '../../geometry/checks.js';
import type { Point } from '../../geometry/point.js';
import type { Extent } from '../../geometry/rect.js';
import { PlanarFit } from '../cholesky.js';
import type { Lens } from './lens.js';

interface Grid {
  /** The top left of the first cell, in pixels. */
  readonly start: Point;
  readonly spacing: number;
  /** Cells. There are three more control points each way. */
  readonly columns: number;
  readonly rows: number;
}

export interface Deformation extends Grid {
  /** The displacement at each control point, row by row. */
  readonly dx: readonly number[];
  readonly dy: readonly number[];
}

export const MAX_CELLS = 32;

export function checkedDeformation(field: Deformation): Deformation {
  const columns = integerBetween(field.columns, 'deformation.columns', 1, MAX_CELLS);
  const rows = integerBetween(field.rows, 'deformation.rows', 1, MAX_CELLS);
  const count = (columns + 3) * (rows + 3);
  const [dx, dy] = (['dx', 'dy'] as const).map((name) => {
    if (field[name]?.length !== count) throw invalid(`deformation.${name} must hold ${count} numbers.`);
    return field[name].map((value) => finite(value, `deformation.${name}`));
  });
  const start = checkedPoint(field.start, 'deformation.start');
  return { start, spacing: positive(field.spacing, 'deformation.spacing'), columns, rows, dx, dy };
}

/** The first of the four control points that bear on a position, and their weights. Beyond the grid nothing changes. */
function basis(position: number, cells: number): [first: number, weights: number[]] {
  const held = Math.min(Math.max(position, 0), cells);
  const first = Math.min(Math.floor(held), cells - 1);
  const [t, s] = [held - first, 1 - held + first];
  return [first, [(s * s * s) / 6, 2 / 3 - t * t * (1 - t / 2), 2 / 3 - s * s * (1 - s / 2), (t * t * t) / 6]];
}

function support({ start, spacing, columns, rows }: Grid, { x, y }: Point): [indices: number[], weights: number[]] {
  const [left, across] = basis((x - start.x) / spacing, columns);
  const [top, down] = basis((y - start.y) / spacing, rows);
  const indices: number[] = [];
  const weights: number[] = [];
  for (let i = 0; i < 16; i++) {
    indices.push((top + (i >> 2)) * (columns + 3) + left + (i & 3));
    weights.push(down[i >> 2] * across[i & 3]);
  }
  return [indices, weights];
}

export function deformationLens(field: Deformation): Lens {
  return (ideal) => {
    const [indices, weights] = support(field, ideal);
    let { x, y } = ideal;
    for (let i = 0; i < indices.length; i++) {
      x += weights[i] * field.dx[indices[i]];
      y += weights[i] * field.dy[indices[i]];
    }
    return { x, y };
  };
}

/** The field over `extent`, with cells of about `spacing`, that takes `from` to `to`. */
export function fitDeformation(
  from: readonly Point[],
  to: readonly Point[],
  extent: Extent,
  spacing: number,
  smoothing: number,
): Deformation {
  const sides = [extent.right - extent.left, extent.bottom - extent.top];
  spacing = Math.max(spacing, Math.max(...sides) / MAX_CELLS);
  const [columns, rows] = sides.map((side) => Math.min(Math.ceil(side / spacing), MAX_CELLS));
  const grid = { start: { x: extent.left, y: extent.top }, spacing, columns, rows };
  const fit = new PlanarFit((columns + 3) * (rows + 3));
  from.forEach((point, i) => fit.add(...support(grid, point), to[i].x - point.x, to[i].y - point.y));
  addStiffness(fit, columns + 3, rows + 3, smoothing);
  const { x: dx, y: dy } = fit.solve();
  return { ...grid, dx, dy };
}

/** Each is [column, row, weight] of control points whose sum should be 0: the third differences, and the second ones. */
const STENCILS = [
  {
    strength: 1,
    terms: [
      [0, 0, 1],
      [1, 0, -3],
      [2, 0, 3],
      [3, 0, -1],
    ],
  },
  {
    strength: 1.7,
    terms: [
      [0, 0, 1],
      [1, 0, -2],
      [2, 0, 1],
      [0, 1, -1],
      [1, 1, 2],
      [2, 1, -1],
    ],
  },
  {
    strength: 0.1,
    terms: [
      [0, 0, 1],
      [1, 0, -2],
      [2, 0, 1],
    ],
  },
];

/** A lens bends lines evenly, so it is mostly a change of curvature that costs. That also fills gaps between points. */
function addStiffness(fit: PlanarFit, columns: number, rows: number, smoothing: number): void {
  const transposed = STENCILS.map(({ strength, terms }) => ({
    strength,
    terms: terms.map(([x, y, weight]) => [y, x, weight]).sort((a, b) => a[1] - b[1] || a[0] - b[0]),
  }));
  for (const { strength, terms } of [...STENCILS, ...transposed]) {
    const weights = terms.map(([, , weight]) => weight * strength * smoothing);
    const [width, height] = terms[terms.length - 1];
    for (let y = 0; y + height < rows; y++) {
      for (let x = 0; x + width < columns; x++) {
        fit.add(
          terms.map(([dx, dy]) => (y + dy) * columns + x + dx),
          weights,
          0,
          0,
        );
      }
    }
  }
}
