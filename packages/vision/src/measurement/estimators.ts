import { minimize, solveLeastSquares } from '../geometry/least-squares.js';
import { advance, cross, distance, dot, ORIGIN, type Point, spreadOf, subtract } from '../geometry/point.js';
import { coincide } from '../geometry/transform-fit.js';
import type { Estimator } from './robust-fit.js';

/** A line without end. `axis` is a unit vector. */
export interface LineModel {
  center: Point;
  axis: Point;
}

export interface CircleModel {
  center: Point;
  radius: number;
}

/** Minimizes perpendicular distances, so that no direction is favored. */
function fitLine(points: readonly Point[]): LineModel | undefined {
  const spread = spreadOf(points);
  return points.length < 2 || coincide(spread) ? undefined : spread;
}

export const LINE_ESTIMATOR: Estimator<LineModel> = {
  name: 'line',
  sampleSize: 2,
  through: fitLine,
  fit: fitLine,
  distance: ({ center, axis }, point) => Math.abs(cross(axis, subtract(point, center))),
};

/** Points that bend less than this share of their length are straight. */
const LEAST_BEND = 1e-6;

function circleThrough([a, b, c]: readonly Point[]): CircleModel | undefined {
  const [p, q] = [subtract(b, a), subtract(c, a)];
  const [pp, qq, twiceArea] = [dot(p, p), dot(q, q), cross(p, q)];
  if (Math.abs(twiceArea) <= LEAST_BEND * Math.max(pp, qq)) return undefined;
  const center = advance(a, { x: q.y * pp - p.y * qq, y: p.x * qq - q.x * pp }, 0.5 / twiceArea);
  return { center, radius: distance(center, a) };
}

/** Starts from the algebraic fit, which shrinks short arcs, and then minimizes the distances themselves. */
function fitCircle(points: readonly Point[]): CircleModel | undefined {
  const { center, along, across } = spreadOf(points);
  if (!(across > LEAST_BEND * along)) return undefined;
  const unit = points.map((point) => advance(ORIGIN, subtract(point, center), 1 / along));
  const [x0, y0, offset] = solveLeastSquares({
    rows: unit.map(({ x, y }) => [2 * x, 2 * y, 1]),
    values: unit.map((point) => dot(point, point)),
  });
  const [x, y, radius] = minimize([x0, y0, Math.sqrt(offset + x0 * x0 + y0 * y0)], ([x, y, radius]) => {
    const distances = unit.map((point) => distance(point, { x, y }) || Number.EPSILON);
    return {
      rows: unit.map((point, i) => [(point.x - x) / distances[i], (point.y - y) / distances[i], 1]),
      values: distances.map((away) => away - radius),
    };
  });
  return { center: advance(center, { x, y }, along), radius: radius * along };
}

export const CIRCLE_ESTIMATOR: Estimator<CircleModel> = {
  name: 'circle',
  sampleSize: 3,
  through: circleThrough,
  fit: fitCircle,
  standsOut(points, rms) {
    // Scatter about a straight line gives some huge circle, which fits hardly better than the line does.
    const { along, across } = spreadOf(points);
    return across > 1.5 * rms || across > along / 4;
  },
  distance: ({ center, radius }, { x, y }) => Math.abs(Math.sqrt((x - center.x) ** 2 + (y - center.y) ** 2) - radius),
};
