/** A position: x right, y down, and in an image (0, 0) is the center of the first pixel. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

export const ORIGIN: Point = Object.freeze({ x: 0, y: 0 });

export const add = (a: Point, b: Point): Point => ({ x: a.x + b.x, y: a.y + b.y });
export const subtract = (a: Point, b: Point): Point => ({ x: a.x - b.x, y: a.y - b.y });
export const dot = (a: Point, b: Point): number => a.x * b.x + a.y * b.y;

/** Positive where `b` points clockwise of `a` on screen. */
export const cross = (a: Point, b: Point): number => a.x * b.y - a.y * b.x;

export const distance = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);

/** `from` moved by `steps` times `step`. */
export const advance = (from: Point, step: Point, steps: number): Point => ({
  x: from.x + step.x * steps,
  y: from.y + step.y * steps,
});

/** The point that is `fraction` of the way from `a` to `b`. */
export const between = (a: Point, b: Point, fraction: number): Point => advance(a, subtract(b, a), fraction);

export function centroid(points: readonly Point[]): Point {
  const sum = points.reduce(add, ORIGIN);
  return { x: sum.x / points.length, y: sum.y / points.length };
}

export const toRadians = (degrees: number): number => (degrees * Math.PI) / 180;
export const toDegrees = (radians: number): number => (radians * 180) / Math.PI;

/** The same direction, above −180 and up to 180 degrees. */
export function wrapAngle(degrees: number): number {
  return degrees - 360 * Math.ceil((degrees - 180) / 360);
}

/** The same direction, from 0 up to 360 degrees. */
export const clockwiseAngle = (degrees: number): number => ((degrees % 360) + 360) % 360;

/** The direction of a vector, in degrees clockwise from the x axis. */
export const angleOf = ({ x, y }: Point): number => wrapAngle(toDegrees(Math.atan2(y, x)));

const AXES: readonly Point[] = [
  { x: 1, y: 0 },
  { x: 0, y: 1 },
  { x: -1, y: 0 },
  { x: 0, y: -1 },
];

/** The unit vector at an angle. Quarter turns are exact, so that they move no pixel across an edge. */
export function direction(degrees: number): Point {
  if (degrees % 90 === 0) return AXES[((degrees % 360) / 90 + 4) % 4];
  return { x: Math.cos(toRadians(degrees)), y: Math.sin(toRadians(degrees)) };
}

/** How points scatter: their mean, and their standard deviations along and across their longest axis. */
export interface Spread {
  center: Point;
  /** A unit vector. */
  axis: Point;
  along: number;
  across: number;
}

export function spreadOf(points: readonly Point[]): Spread {
  const center = centroid(points);
  const offsets = points.map((point) => subtract(point, center));
  const mean = (term: (offset: Point) => number): number =>
    offsets.reduce((sum, p) => sum + term(p), 0) / points.length;
  const angle =
    Math.atan2(
      2 * mean((p) => p.x * p.y),
      mean((p) => p.x * p.x - p.y * p.y),
    ) / 2;
  const axis = direction(toDegrees(angle));
  return {
    center,
    axis,
    along: Math.sqrt(mean((p) => dot(axis, p) ** 2)),
    across: Math.sqrt(mean((p) => cross(axis, p) ** 2)),
  };
}
