// The convex outline of a pattern, by which overlap and the boundary are judged.
import { cross, direction, type Point, subtract } from '../geometry/point.js';
import type { Image } from '../image/image.js';
import { middleOf } from './source.js';

/** Takes offsets from the pattern's middle to the scene: scale, then turn, then move. */
export interface Pose extends Point {
  /** Radians. */
  angle: number;
  scaleX: number;
  scaleY: number;
}

const DIRECTIONS = 16;

/** The mask's farthest corner in each of several directions, clockwise, as offsets from its middle. */
export function outlineOf(mask: Image): Point[] {
  const middle = middleOf(mask);
  const corners: Point[] = [];
  for (let y = 0; y < mask.height; y++) {
    const row = mask.row(y);
    if (!row.includes(255)) continue;
    for (const x of [row.indexOf(255) - 0.5, row.lastIndexOf(255) + 0.5]) {
      corners.push(subtract({ x, y: y - 0.5 }, middle), subtract({ x, y: y + 0.5 }, middle));
    }
  }
  if (corners.length === 0) return [];
  const farthest = Array.from({ length: DIRECTIONS }, (_, i) => {
    const { x, y } = direction(((i + 0.5) * 360) / DIRECTIONS);
    return corners.reduce((best, corner) => ((corner.x - best.x) * x + (corner.y - best.y) * y > 0 ? corner : best));
  });
  return [...new Set(farthest)];
}

export function placed(points: readonly Point[], { x, y, angle, scaleX, scaleY }: Pose): Point[] {
  const cos = Math.cos(angle);
  const sin = Math.sin(angle);
  return points.map((point) => ({
    x: x + cos * scaleX * point.x - sin * scaleY * point.y,
    y: y + sin * scaleX * point.x + cos * scaleY * point.y,
  }));
}

export function areaOf(polygon: readonly Point[]): number {
  let twice = 0;
  for (let i = 0, j = polygon.length - 1; i < polygon.length; j = i++) twice += cross(polygon[j], polygon[i]);
  return Math.abs(twice) / 2;
}

/** The part of a polygon on the right of the line from `from` to `to`. */
function clipped(polygon: readonly Point[], from: Point, to: Point): Point[] {
  const side = ({ x, y }: Point): number => (to.x - from.x) * (y - from.y) - (to.y - from.y) * (x - from.x);
  const kept: Point[] = [];
  for (let i = 0, j = polygon.length - 1; i < polygon.length; j = i++) {
    const a = polygon[j];
    const b = polygon[i];
    const sideA = side(a);
    const sideB = side(b);
    if (sideA >= 0 !== sideB >= 0) {
      const share = sideA / (sideA - sideB);
      kept.push({ x: a.x + share * (b.x - a.x), y: a.y + share * (b.y - a.y) });
    }
    if (sideB >= 0) kept.push(b);
  }
  return kept;
}

/** The share of the smaller of two convex, clockwise polygons that the other covers. */
export function overlapOf(a: readonly Point[], b: readonly Point[]): number {
  let common = a;
  for (let i = 0, j = b.length - 1; i < b.length && common.length > 0; j = i++) common = clipped(common, b[j], b[i]);
  return areaOf(common) / Math.min(areaOf(a), areaOf(b));
}
