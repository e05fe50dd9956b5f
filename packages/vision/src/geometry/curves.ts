import { add, advance, centroid, direction, distance, type Point, toDegrees } from './point.js';
import { extentOfPoints } from './rect.js';

/** The furthest that a chord may lie from the curve that it stands for, in pixels. */
export const CURVE_TOLERANCE = 0.005;
const MAX_CHORDS = 8192;

/** Points along an arc, both ends included. */
export function arcPoints(
  center: Point,
  radius: number,
  start: number,
  sweep: number,
  tolerance = CURVE_TOLERANCE,
): Point[] {
  const step = Math.min(toDegrees(Math.sqrt((8 * tolerance) / radius)), 15);
  const chords = Math.min(Math.max(Math.ceil(sweep / step), 1), MAX_CHORDS);
  return Array.from({ length: chords + 1 }, (_, i) => advance(center, direction(start + (sweep * i) / chords), radius));
}

export function circlePoints(center: Point, radius: number, tolerance = CURVE_TOLERANCE): Point[] {
  return arcPoints(center, radius, 0, 360, tolerance).slice(1);
}

/** The point at (x, y) in axes that stand at `center`, turned by `angle`. */
export function placed(center: Point, angle: number, x: number, y: number): Point {
  const { x: cos, y: sin } = direction(angle);
  return add(center, { x: x * cos - y * sin, y: x * sin + y * cos });
}

export function edgesOf(points: readonly Point[], closed: boolean): [Point, Point][] {
  return points.slice(0, closed ? undefined : -1).map((point, i) => [point, points[(i + 1) % points.length]]);
}

export function pathLength(points: readonly Point[], closed: boolean): number {
  return edgesOf(points, closed).reduce((sum, [a, b]) => sum + distance(a, b), 0);
}

/** The signed area of a ring, positive for clockwise on screen, and its center of mass, which needs an area. */
export function ringMoments(points: readonly Point[]): { area: number; center: Point } {
  const [{ x: x0, y: y0 }] = points;
  let [twiceArea, x, y] = [0, 0, 0];
  for (const [a, b] of edgesOf(points, true)) {
    const weight = (a.x - x0) * (b.y - y0) - (b.x - x0) * (a.y - y0);
    twiceArea += weight;
    x += (a.x + b.x - 2 * x0) * weight;
    y += (a.y + b.y - 2 * y0) * weight;
  }
  return { area: twiceArea / 2, center: { x: x0 + x / (3 * twiceArea), y: y0 + y / (3 * twiceArea) } };
}

/** A ring's center of mass, or the mean of its points where it crosses itself so that its area cancels out. */
export function ringCenter(points: readonly Point[]): Point {
  const { center } = ringMoments(points);
  const { left, top, right, bottom } = extentOfPoints(points);
  return center.x >= left && center.x <= right && center.y >= top && center.y <= bottom ? center : centroid(points);
}
