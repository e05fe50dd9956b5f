import type { Point } from '../../geometry/point.js';
import type { Rect, Size } from '../../geometry/rect.js';
import { checkShape } from '../../image/image.js';
import { isInside } from '../view.js';

/**
 * Where the pixels of an area of the output come from, on a coarse grid that the kernel interpolates. Such a map is
 * quick to make and stays in the processor's cache, which one with an entry for every pixel does not.
 */
export interface WarpMap {
  area: Rect;
  /** Pixels between nodes. */
  step: number;
  /** Nodes in a row. */
  columns: number;
  xs: Float32Array;
  ys: Float32Array;
}

/** The kernels pad rows to a multiple of the coarsest step, and work on four pixels at once. */
export const COARSEST_STEP = 16;
const FINEST_STEP = 4;
/** In source pixels: how far the interpolated position may be from the true one. */
const TOLERANCE = 0.02;

export function buildWarpMap(area: Rect, source: Size, toSource: (point: Point) => Point): WarpMap {
  checkShape(area);
  const coarse = sampleGrid(area, COARSEST_STEP, toSource);
  let step = COARSEST_STEP;
  for (let error = interpolationError(coarse, source); error > TOLERANCE && step > FINEST_STEP; error /= 4) step /= 2;
  return step === COARSEST_STEP ? coarse : sampleGrid(area, step, toSource);
}

function sampleGrid(area: Rect, step: number, toSource: (point: Point) => Point): WarpMap {
  const [columns, rows] = [area.width, area.height].map((side) => Math.ceil(side / step) + 1);
  const [xs, ys] = [new Float32Array(columns * rows), new Float32Array(columns * rows)];
  for (let row = 0, i = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++, i++) {
      const { x, y } = toSource({ x: area.x + column * step, y: area.y + row * step });
      xs[i] = x;
      ys[i] = y;
    }
  }
  return { area, step, columns, xs, ys };
}

/** A chord misses its curve by an eighth of the second difference. */
function interpolationError({ columns, xs, ys }: WarpMap, source: Size): number {
  if (columns < 3 || xs.length < 3 * columns) return Infinity;
  const bend = (values: Float32Array, i: number): number =>
    Math.abs(values[i - 1] - 2 * values[i] + values[i + 1]) +
    Math.abs(values[i - columns] - 2 * values[i] + values[i + columns]);
  let worst = 0;
  for (let row = columns; row < xs.length - columns; row += columns) {
    for (let i = row + 1; i < row + columns - 1; i++) {
      if (isInside({ x: xs[i], y: ys[i] }, source, COARSEST_STEP)) worst = Math.max(worst, bend(xs, i), bend(ys, i));
    }
  }
  return Number.isNaN(worst) ? Infinity : worst / 8;
}
