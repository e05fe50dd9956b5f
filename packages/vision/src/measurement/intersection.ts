import { advance, between, cross, distance, dot, type Point, subtract } from '../geometry/point.js';
import type { CircleModel } from './estimators.js';

/**
 * Where shapes meet when a line is extended without end. `bounded`: all of it happens within the line's segment (for
 * two lines, within both). `partial`: some of it. `unbounded`: none of it. `collinear`: two lines are the same one.
 */
export type IntersectionType = 'none' | 'bounded' | 'partial' | 'unbounded' | 'collinear';

export interface Intersection {
  type: IntersectionType;
  /** In order along the line. */
  points: Point[];
}

interface Segment {
  start: Point;
  end: Point;
}

/** As a share of a length. */
const ROUNDING = 1e-10;

const onSegment = (fraction: number): boolean => fraction >= -ROUNDING && fraction <= 1 + ROUNDING;

function typeOf(fractions: number[]): IntersectionType {
  if (fractions.length === 0) return 'none';
  if (fractions.every(onSegment)) return 'bounded';
  return fractions.some(onSegment) ? 'partial' : 'unbounded';
}

function meetingAt({ start, end }: Segment, fractions: number[]): Intersection {
  return { type: typeOf(fractions), points: fractions.map((fraction) => between(start, end, fraction)) };
}

/** How far along a segment the foot of a point lies: 0 at its start and 1 at its end. */
export function fractionAlong({ start, end }: Segment, point: Point): number {
  const step = subtract(end, start);
  return dot(subtract(point, start), step) / (dot(step, step) || 1);
}

/** Positive to the right of someone who walks the segment on screen. */
export function sideDistance({ start, end }: Segment, point: Point): number {
  return cross(subtract(end, start), subtract(point, start)) / distance(start, end);
}

export function nearestOnSegment(segment: Segment, point: Point): Point {
  return between(segment.start, segment.end, Math.min(Math.max(fractionAlong(segment, point), 0), 1));
}

export function meetLines(a: Segment, b: Segment): Intersection {
  const [p, q, gap] = [subtract(a.end, a.start), subtract(b.end, b.start), subtract(b.start, a.start)];
  const [lengthA, lengthB] = [distance(a.start, a.end), distance(b.start, b.end)];
  if (Math.abs(cross(p, q)) <= ROUNDING * lengthA * lengthB) {
    return {
      type: Math.abs(sideDistance(a, b.start)) <= ROUNDING * (lengthA + lengthB) ? 'collinear' : 'none',
      points: [],
    };
  }
  const fractions = [cross(gap, q) / cross(p, q), cross(gap, p) / cross(p, q)];
  return { type: typeOf(fractions), points: [between(a.start, a.end, fractions[0])] };
}

/** Offsets along a chord that passes `away` from a circle's center: none, one where it touches, or two. */
function chordEnds(radius: number, away: number): number[] {
  const depth = radius - Math.abs(away);
  if (Math.abs(depth) <= ROUNDING * radius) return [0];
  const half = Math.sqrt(depth * (radius + Math.abs(away)));
  return depth < 0 ? [] : [-half, half];
}

export function meetCircle(line: Segment, { center, radius }: CircleModel): Intersection {
  const [foot, length] = [fractionAlong(line, center), distance(line.start, line.end)];
  return meetingAt(
    line,
    chordEnds(radius, sideDistance(line, center)).map((offset) => foot + offset / length),
  );
}

/** A vertex on the line counts once; an edge along it gives its two ends. */
export function meetPath(line: Segment, points: readonly Point[], closed: boolean): Intersection {
  const slack = ROUNDING * distance(line.start, line.end);
  const sides = points.map((point) => sideDistance(line, point)).map((side) => (Math.abs(side) <= slack ? 0 : side));
  const crossings = points.flatMap((point, i) => {
    if (sides[i] === 0) return [point];
    const next = (i + 1) % points.length;
    if ((next === 0 && !closed) || sides[i] * sides[next] >= 0) return [];
    return [between(point, points[next], sides[i] / (sides[i] - sides[next]))];
  });
  const fractions = crossings.map((point) => fractionAlong(line, point)).sort((a, b) => a - b);
  return meetingAt(
    line,
    fractions.filter((fraction, i) => i === 0 || fraction - fractions[i - 1] > ROUNDING),
  );
}

export function meetCircles(a: CircleModel, b: CircleModel): Intersection {
  const apart = distance(a.center, b.center);
  if (apart === 0) return { type: 'none', points: [] };
  const along = (apart ** 2 + a.radius ** 2 - b.radius ** 2) / (2 * apart);
  const foot = between(a.center, b.center, along / apart);
  const across = { x: (a.center.y - b.center.y) / apart, y: (b.center.x - a.center.x) / apart };
  const points = chordEnds(a.radius, along).map((offset) => advance(foot, across, offset));
  return { type: points.length > 0 ? 'bounded' : 'none', points };
}
