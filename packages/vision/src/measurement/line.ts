import { checkedPoint, finite, invalid, positive } from '../geometry/checks.js';
import { placed } from '../geometry/curves.js';
import type { Drawing } from '../geometry/drawing/drawing.js';
import type { DrawStyle } from '../geometry/drawing/style.js';
import {
  advance,
  angleOf,
  between,
  clockwiseAngle,
  direction,
  distance,
  dot,
  type Point,
  subtract,
  wrapAngle,
} from '../geometry/point.js';
import { Region } from '../geometry/region.js';
import type { RotatedRect } from '../geometry/shapes/shape.js';
import { boxOfRect } from '../geometry/shapes/straight.js';
import { restore, type Stored, storedHead } from '../geometry/stored.js';
import { Transform } from '../geometry/transform.js';
import type { Circle } from './circle.js';
import { LINE_ESTIMATOR } from './estimators.js';
import { fractionAlong, type Intersection, meetCircle, meetLines, meetPath, sideDistance } from './intersection.js';
import { Polygon } from './polygon.js';
import { type FitOptions, type FitQuality, fitRobustly } from './robust-fit.js';
import { indexOfExtreme } from './statistics.js';

export interface LineFit extends FitQuality {
  /** Spans the inliers, and points the way that they run from first to last. */
  line: Line;
}

/** An immutable straight line from `start` to `end`. Distances and intersections treat it as having no end. */
export class Line {
  readonly start: Point;
  readonly end: Point;

  constructor(start: Point, end: Point) {
    this.start = checkedPoint(start, 'start');
    this.end = checkedPoint(end, 'end');
    if (this.length === 0) throw invalid(`A line needs two different points, but both are (${start.x}, ${start.y}).`);
  }

  static fromMidpoint(midpoint: Point, angle: number, length: number): Line {
    const [middle, half] = [checkedPoint(midpoint, 'midpoint'), positive(length, 'length') / 2];
    return new Line(placed(middle, finite(angle, 'angle'), -half, 0), placed(middle, angle, half, 0));
  }

  /** The middle line of a rectangle, along its width. */
  static fromRotatedRect(rect: Region | RotatedRect): Line {
    if (!(rect instanceof Region)) return Line.fromMidpoint(rect.center, rect.angle, rect.width);
    const box = rect.shape.kind === 'rect' ? boxOfRect(rect.shape) : rect.figure.box;
    if (!box) throw invalid(`A ${rect.shape.kind} region has no axis to take a line from. Use a rotated rectangle.`);
    return Line.fromRotatedRect(box);
  }

  /** The line nearest to the points, outliers aside. Throws `DEGENERATE_POINTS` where they fix none. */
  static fit(points: readonly Point[], options: FitOptions = {}): LineFit {
    const { model, ...quality } = fitRobustly(points, LINE_ESTIMATOR, options);
    const places = points.filter((_, i) => quality.inliers[i]).map((p) => dot(subtract(p, model.center), model.axis));
    const forward = places[places.length - 1] >= places[0] ? 1 : -1;
    const endAt = (sign: number): Point =>
      advance(model.center, model.axis, places[indexOfExtreme(places, sign > 0 ? 1 : -1)]);
    return { line: new Line(endAt(-forward), endAt(forward)), ...quality };
  }

  /** Opens what `JSON.stringify` made of a line, as text or parsed. */
  static fromJSON(json: unknown): Line {
    return restore(json, 'line', ({ start, end }: Line) => new Line(start, end));
  }

  get length(): number {
    return distance(this.start, this.end);
  }

  /** From `start` to `end`, clockwise from the x axis: above −180 and up to 180 degrees. */
  get angle(): number {
    return angleOf(subtract(this.end, this.start));
  }

  get midpoint(): Point {
    return between(this.start, this.end, 0.5);
  }

  /** The point at a distance from `start`, toward `end`. */
  pointAt(distance: number): Point {
    return between(this.start, this.end, distance / this.length);
  }

  /** Undefined for a level line. */
  xAt(y: number): number | undefined {
    const { start, end } = this;
    return start.y === end.y ? undefined : between(start, end, (y - start.y) / (end.y - start.y)).x;
  }

  /** Undefined for an upright line. */
  yAt(x: number): number | undefined {
    const { start, end } = this;
    return start.x === end.x ? undefined : between(start, end, (x - start.x) / (end.x - start.x)).y;
  }

  /** How far this line must turn clockwise to point as `other` does: from 0 up to 360 degrees. */
  angleTo(other: Line): number {
    return clockwiseAngle(other.angle - this.angle);
  }

  /** From 0 to 90 degrees, whichever way each line points. */
  acuteAngleTo(other: Line): number {
    const angle = this.angleTo(other) % 180;
    return Math.min(angle, 180 - angle);
  }

  /** 1 for parallel lines, falling evenly with the angle to 0 for perpendicular ones. */
  parallelism(other: Line): number {
    return 1 - this.acuteAngleTo(other) / 90;
  }

  /** To a point, the perpendicular distance. To a line, the mean of that from each midpoint to the other line. */
  distanceTo(other: Point | Line): number {
    if (!(other instanceof Line)) return Math.abs(sideDistance(this, other));
    return (this.distanceTo(other.midpoint) + other.distanceTo(this.midpoint)) / 2;
  }

  /** The perpendicular distance, positive to the right of someone who walks the line on screen. */
  signedDistanceTo(point: Point): number {
    return sideDistance(this, point);
  }

  /** The foot of the perpendicular from a point, which may lie beyond the ends. */
  project(point: Point): Point {
    return between(this.start, this.end, fractionAlong(this, point));
  }

  /** The line that halves the acute angle between two lines, or runs midway between parallel ones. Its length is their mean. */
  bisector(other: Line): Line {
    const aligned = Math.abs(wrapAngle(other.angle - this.angle)) <= 90 ? other : other.reverse();
    const halfTurn = wrapAngle(aligned.angle - this.angle) / 2;
    // On the bisector the signed distances cancel. This needs no crossing point, which may be very far away.
    const near = between(this.midpoint, other.midpoint, 0.5);
    const offset = (sideDistance(this, near) + sideDistance(aligned, near)) / (2 * direction(halfTurn).x);
    const angle = this.angle + halfTurn;
    return Line.fromMidpoint(placed(near, angle, 0, -offset), angle, (this.length + other.length) / 2);
  }

  intersect(other: Line | Circle | Polygon): Intersection {
    if (other instanceof Line) return meetLines(this, other);
    return other instanceof Polygon ? meetPath(this, other.points, other.closed) : meetCircle(this, other);
  }

  /** An open polygon of `count` evenly spaced points, both ends included. */
  resample(count: number): Polygon {
    return new Polygon([this.start, this.end], { closed: false }).resample(count);
  }

  /** An open polygon with a point every `step`, and the end. A point within `minRemainder` of the end is left out. */
  resampleByStep(step: number, minRemainder: number = step / 4): Polygon {
    return new Polygon([this.start, this.end], { closed: false }).resampleByStep(step, minRemainder);
  }

  /** The rotated rectangle that reaches `margin` to each side of the line. */
  toRegion(margin: number): Region {
    const height = 2 * positive(margin, 'margin');
    return Region.rotatedRect({ center: this.midpoint, width: this.length, height, angle: this.angle });
  }

  reverse(): Line {
    return new Line(this.end, this.start);
  }

  translate(dx: number, dy: number): Line {
    return this.transform(Transform.translation(dx, dy));
  }

  transform(transform: Transform): Line {
    transform.checkMaps([this.start, this.end]);
    return new Line(transform.apply(this.start), transform.apply(this.end));
  }

  draw(drawing: Drawing, style?: DrawStyle): void {
    drawing.line(this.start, this.end, style);
  }

  toJSON(): Stored<'line'> & { start: Point; end: Point } {
    return { ...storedHead('line'), start: this.start, end: this.end };
  }
}
