import { checkedPoints, invalid } from '../geometry/checks.js';
import { angleOf, between, centroid, distance, type Point, subtract } from '../geometry/point.js';

/** Measures plain `{ x, y }` points. To move them, use a `Transform`. */
export const Points = Object.freeze({
  distance(a: Point, b: Point): number {
    return distance(a, b);
  },

  /** The direction from one point to another, above −180 and up to 180 degrees. */
  angle(from: Point, to: Point): number {
    return angleOf(subtract(to, from));
  },

  midpoint(a: Point, b: Point): Point {
    return between(a, b, 0.5);
  },

  /** Their mean. */
  centroid(points: readonly Point[]): Point {
    if (checkedPoints(points, 'points').length === 0) throw invalid('A centroid needs at least one point.');
    return centroid(points);
  },
});
