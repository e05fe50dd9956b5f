import { distance, type Point } from '../../geometry/point.js';
import type { Size } from '../../geometry/rect.js';
import type { CalibrationView } from '../view.js';

/** The largest distance between two mappings over some points. */
export function largestGap(points: readonly Point[], a: (p: Point) => Point, b: (p: Point) => Point): number {
  return Math.max(...points.map((point) => distance(a(point), b(point))));
}

/** Five by five points from corner to corner. */
export function pointsAcross({ width, height }: Size): Point[] {
  return Array.from({ length: 25 }, (_, i) => ({
    x: ((i % 5) * (width - 1)) / 4,
    y: (Math.floor(i / 5) * (height - 1)) / 4,
  }));
}

/** The largest distance between the image points of two views of one board. */
export function largestMiss(found: CalibrationView, truth: CalibrationView): number {
  return Math.max(...truth.pairs.map(({ image }, i) => distance(image, found.pairs[i].image)));
}
