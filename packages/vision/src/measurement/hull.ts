import { placed } from '../geometry/curves.js';
import { angleOf, cross, direction, dot, ORIGIN, type Point, subtract, wrapAngle } from '../geometry/point.js';
import type { RotatedRect } from '../geometry/shapes/shape.js';

/** Andrew's monotone chain. The result runs clockwise on screen. */
export function convexHull(points: readonly Point[]): Point[] {
  const chain = (ordered: Point[]): Point[] => {
    const kept: Point[] = [];
    const turnsClockwise = (next: Point): boolean => {
      const [before, last] = kept.slice(-2);
      return cross(subtract(last, before), subtract(next, last)) > 0;
    };
    for (const point of ordered) {
      while (kept.length >= 2 && !turnsClockwise(point)) kept.pop();
      kept.push(point);
    }
    return kept.slice(0, -1);
  };
  const sorted = points.toSorted((a, b) => a.x - b.x || a.y - b.y);
  return [...chain(sorted), ...chain(sorted.toReversed())];
}

/** By rotating calipers: the smallest box has a side along an edge of the hull. */
export function smallestBox(hull: readonly Point[]): RotatedRect {
  const at = (i: number): Point => hull[i % hull.length];
  // The vertices that lie furthest forward, inward and backward of the current edge. They only ever advance.
  const touching = [0, 0, 0];
  const boxes = hull.map((vertex, i) => {
    const angle = angleOf(subtract(at(i + 1), vertex));
    const [right, bottom, back] = [0, 1, 2].map((side) => {
      const axis = direction(angle + 90 * side);
      let j = Math.max(touching[side], touching[side - 1] ?? i);
      while (dot(at(j + 1), axis) > dot(at(j), axis)) j++;
      touching[side] = j;
      return dot(at(j), axis);
    });
    const top = dot(vertex, direction(angle + 90));
    return {
      center: placed(ORIGIN, angle, (right - back) / 2, (top + bottom) / 2),
      width: right + back,
      height: bottom - top,
      angle,
    };
  });
  const box = boxes.reduce((a, b) => (b.width * b.height < a.width * a.height ? b : a));
  const long = box.width >= box.height ? box : { ...box, width: box.height, height: box.width, angle: box.angle + 90 };
  return { ...long, angle: wrapAngle(2 * long.angle) / 2 };
}
