import { FramewireError } from '@framewire/base';
import { checkedPoints, integerBetween, invalid, nonNegative, positive } from '../geometry/checks.js';
import { edgesOf, pathLength, ringCenter, ringMoments } from '../geometry/curves.js';
import type { Drawing } from '../geometry/drawing/drawing.js';
import type { DrawStyle } from '../geometry/drawing/style.js';
import { between, centroid, distance, type Point } from '../geometry/point.js';
import { Region } from '../geometry/region.js';
import type { RotatedRect } from '../geometry/shapes/shape.js';
import { ringSpans, spansHold } from '../geometry/spans.js';
import { restore, type Stored, storedHead } from '../geometry/stored.js';
import { Transform } from '../geometry/transform.js';
import { convexHull, smallestBox } from './hull.js';
import { type Intersection, nearestOnSegment } from './intersection.js';
import type { Line } from './line.js';
import { indexOfExtreme } from './statistics.js';

export const MAX_RESAMPLED_POINTS = 1_000_000;

export interface PolygonOptions {
  /** Whether an edge leads from the last point back to the first. Default: true. */
  closed?: boolean;
}

/** An immutable chain of points, closed or open. */
export class Polygon {
  readonly points: readonly Point[];
  readonly closed: boolean;

  constructor(points: readonly Point[], { closed = true }: PolygonOptions = {}) {
    if (typeof closed !== 'boolean') throw invalid(`closed must be true or false, not ${JSON.stringify(closed)}.`);
    this.points = checkedPoints(points, 'points');
    this.closed = closed;
    if (points.length < (closed ? 3 : 2)) {
      throw invalid(`A closed polygon needs at least 3 points and an open one 2; there are ${points.length}.`);
    }
  }

  /** Opens what `JSON.stringify` made of a polygon, as text or parsed. */
  static fromJSON(json: unknown): Polygon {
    return restore(json, 'polygon', ({ points, closed }: Polygon) => new Polygon(points, { closed }));
  }

  /** Of all its edges: the perimeter, if it is closed. */
  get length(): number {
    return pathLength(this.points, this.closed);
  }

  /** 0 if it is open. It must not cross itself. */
  get area(): number {
    return this.closed ? Math.abs(ringMoments(this.points).area) : 0;
  }

  /** The center of its area or, if it is open, the mean of its points. */
  get centroid(): Point {
    return this.closed ? ringCenter(this.points) : centroid(this.points);
  }

  /** Whether a point is on an edge, or enclosed. */
  contains(point: Point): boolean {
    return (this.closed && spansHold(ringSpans([this.points], point.y), point.x)) || this.distanceTo(point) < 1e-9;
  }

  /** To the nearest edge, from inside or outside. */
  distanceTo(point: Point): number {
    return distance(point, this.project(point));
  }

  /** The nearest point on its edges. */
  project(point: Point): Point {
    const feet = edgesOf(this.points, this.closed).map(([start, end]) => nearestOnSegment({ start, end }, point));
    return feet.reduce((a, b) => (distance(b, point) < distance(a, point) ? b : a));
  }

  intersect(line: Line): Intersection {
    return line.intersect(this);
  }

  /** Open, with two points, if all its points are on one line. */
  convexHull(): Polygon {
    const hull = convexHull(this.points);
    return new Polygon(hull, { closed: hull.length > 2 });
  }

  /** The enclosing rectangle of least area. Its width is its longer side, at an angle above −90 and up to 90. */
  smallestRect(): RotatedRect {
    return smallestBox(convexHull(this.points));
  }

  /** `count` points, evenly spaced along the edges. It keeps the first point and, if open, the last. */
  resample(count: number): Polygon {
    integerBetween(count, 'count', this.closed ? 3 : 2, MAX_RESAMPLED_POINTS);
    const steps = this.closed ? count : count - 1;
    return this.walk(this.length / steps, steps);
  }

  /** A point every `step` along the edges. One that would be within `minRemainder` of the end is left out. */
  resampleByStep(step: number, minRemainder: number = step / 4): Polygon {
    const whole = Math.floor(this.length / positive(step, 'step'));
    if (whole >= MAX_RESAMPLED_POINTS) {
      throw new FramewireError(
        'LIMIT_EXCEEDED',
        `A step of ${step} makes more than ${MAX_RESAMPLED_POINTS} points. Raise it.`,
      );
    }
    const remainder = this.length - whole * step;
    const tooNear = remainder < Math.max(nonNegative(minRemainder, 'minRemainder'), 1e-9 * step);
    return this.walk(step, Math.max(tooNear ? whole : whole + 1, 1));
  }

  /** Drops points while staying within `tolerance` of every one, by Douglas and Peucker's method. */
  simplify(tolerance: number): Polygon {
    nonNegative(tolerance, 'tolerance');
    const chain = this.closed ? [...this.points, this.points[0]] : this.points;
    const kept = new Set([0, this.closed ? 0 : chain.length - 1]);
    const stretches = [[0, chain.length - 1]];
    // The loop also reaches the stretches that it adds.
    for (const [first, last] of stretches) {
      const chord = { start: chain[first], end: chain[last] };
      const gaps = chain.slice(first + 1, last).map((point) => distance(point, nearestOnSegment(chord, point)));
      const worst = indexOfExtreme(gaps, 1);
      if (worst < 0 || (gaps[worst] <= tolerance && !(this.closed && kept.size < 3))) continue;
      const split = first + 1 + worst;
      kept.add(split);
      stretches.push([first, split], [split, last]);
    }
    return new Polygon(
      this.points.filter((_, i) => kept.has(i)),
      this,
    );
  }

  /** What it encloses, as if it were closed. */
  toRegion(): Region {
    return Region.polygon(this.points);
  }

  translate(dx: number, dy: number): Polygon {
    return this.transform(Transform.translation(dx, dy));
  }

  transform(transform: Transform): Polygon {
    transform.checkMaps(this.points);
    return new Polygon(
      this.points.map((point) => transform.apply(point)),
      this,
    );
  }

  draw(drawing: Drawing, style?: DrawStyle): void {
    if (this.closed) drawing.polygon(this.points, style);
    else drawing.polyline(this.points, style);
  }

  toJSON(): Stored<'polygon'> & { closed: boolean; points: readonly Point[] } {
    return { ...storedHead('polygon'), closed: this.closed, points: this.points };
  }

  /** `count` points that are `step` apart and then, if it is open, its end. */
  private walk(step: number, count: number): Polygon {
    const points = [this.points[0]];
    let passed = 0;
    for (const [a, b] of edgesOf(this.points, this.closed)) {
      const length = distance(a, b);
      while (points.length < count && points.length * step <= passed + length) {
        points.push(between(a, b, (points.length * step - passed) / (length || 1)));
      }
      passed += length;
    }
    return new Polygon(this.closed ? points : [...points, ...this.points.slice(-1)], this);
  }
}
