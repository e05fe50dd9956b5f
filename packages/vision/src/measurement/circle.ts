import { checkedPoint, finite, integerBetween, invalid, positive } from '../geometry/checks.js';
import { placed } from '../geometry/curves.js';
import type { Drawing } from '../geometry/drawing/drawing.js';
import type { DrawStyle } from '../geometry/drawing/style.js';
import { angleOf, distance, type Point, subtract } from '../geometry/point.js';
import { Region } from '../geometry/region.js';
import { mapAxes } from '../geometry/shapes/mapping.js';
import { restore, type Stored, storedHead } from '../geometry/stored.js';
import { Transform } from '../geometry/transform.js';
import { CIRCLE_ESTIMATOR } from './estimators.js';
import { type Intersection, meetCircles } from './intersection.js';
import type { Line } from './line.js';
import { MAX_RESAMPLED_POINTS, Polygon } from './polygon.js';
import { type FitOptions, type FitQuality, fitRobustly } from './robust-fit.js';

export interface CircleFit extends FitQuality {
  circle: Circle;
}

/** An immutable circle. */
export class Circle {
  readonly center: Point;
  readonly radius: number;

  constructor(center: Point, radius: number) {
    this.center = checkedPoint(center, 'center');
    this.radius = positive(radius, 'radius');
  }

  /** The circle nearest to three or more points, outliers aside. Throws `DEGENERATE_POINTS` where they fix none. */
  static fit(points: readonly Point[], options: FitOptions = {}): CircleFit {
    const { model, ...quality } = fitRobustly(points, CIRCLE_ESTIMATOR, options);
    return { circle: new Circle(model.center, model.radius), ...quality };
  }

  /** Opens what `JSON.stringify` made of a circle, as text or parsed. */
  static fromJSON(json: unknown): Circle {
    return restore(json, 'circle', ({ center, radius }: Circle) => new Circle(center, radius));
  }

  get diameter(): number {
    return 2 * this.radius;
  }

  get circumference(): number {
    return 2 * Math.PI * this.radius;
  }

  get area(): number {
    return Math.PI * this.radius ** 2;
  }

  /** The point at an angle clockwise from the x axis. */
  pointAt(angle: number): Point {
    return placed(this.center, finite(angle, 'angle'), this.radius, 0);
  }

  contains(point: Point): boolean {
    return distance(point, this.center) <= this.radius;
  }

  /** To the rim, from inside or outside. */
  distanceTo(point: Point): number {
    return CIRCLE_ESTIMATOR.distance(this, point);
  }

  /** The nearest point on the rim. */
  project(point: Point): Point {
    return this.pointAt(angleOf(subtract(point, this.center)));
  }

  intersect(other: Line | Circle): Intersection {
    return other instanceof Circle ? meetCircles(this, other) : other.intersect(this);
  }

  /** A closed polygon of `count` points, clockwise from the x axis. */
  resample(count: number): Polygon {
    const length = integerBetween(count, 'count', 3, MAX_RESAMPLED_POINTS);
    return new Polygon(Array.from({ length }, (_, i) => this.pointAt((360 * i) / count)));
  }

  /** The disk or, given a margin, the annulus that reaches that far to each side of the rim. */
  toRegion(margin?: number): Region {
    const { center, radius } = this;
    if (margin === undefined) return Region.circle(this);
    const innerRadius = Math.max(radius - positive(margin, 'margin'), 0);
    return Region.annulus({ center, innerRadius, outerRadius: radius + margin });
  }

  translate(dx: number, dy: number): Circle {
    return this.transform(Transform.translation(dx, dy));
  }

  /** Takes only transforms under which a circle stays one. */
  transform(transform: Transform): Circle {
    const axes = mapAxes(transform);
    if (axes?.similar) return new Circle(transform.apply(this.center), this.radius * axes.scaleX);
    throw invalid(
      'This transform does not keep a circle round. Map its points and fit again, or transform circle.toRegion().',
    );
  }

  draw(drawing: Drawing, style?: DrawStyle): void {
    drawing.circle(this.center, this.radius, style);
  }

  toJSON(): Stored<'circle'> & { center: Point; radius: number } {
    return { ...storedHead('circle'), center: this.center, radius: this.radius };
  }
}
