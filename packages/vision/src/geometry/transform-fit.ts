import { FramewireError } from '@framewire/base';
import { checkedPoints, invalid, oneOf } from './checks.js';
import { type Equations, minimize, nullVector, solveLeastSquares } from './least-squares.js';
import { type Matrix3, multiply, project } from './matrix3.js';
import { centroid, cross, distance, dot, type Point, type Spread, spreadOf, subtract } from './point.js';

/** `rigid` turns and moves; `similarity` also scales; `affine` also shears and mirrors; `homography` adds perspective. */
export type TransformKind = 'rigid' | 'similarity' | 'affine' | 'homography';

/** How far a fit misses its points, in their unit. */
export interface FitErrors {
  /** One distance for each point. */
  errors: number[];
  rms: number;
  meanError: number;
  maxError: number;
}

type Points = readonly Point[];

const KINDS = {
  rigid: { minimum: 2, fit: (from: Points, to: Points) => fitRotation(from, to, false) },
  similarity: { minimum: 2, fit: (from: Points, to: Points) => fitRotation(from, to, true) },
  affine: { minimum: 3, fit: fitAffine },
  homography: { minimum: 4, fit: fitHomography },
};

/** Points whose spread across is below this share of their spread along are on one line. */
const LINE_THICKNESS = 1e-3;
/** Below this share they are also taken for a line, if the fit's own error explains their spread across. */
const NOISY_LINE_THICKNESS = 0.02;
const MIN_HOMOGRAPHY_FIRMNESS = 1e-3;

export function degenerate(message: string): FramewireError {
  return new FramewireError('DEGENERATE_POINTS', message);
}

export function summarizeErrors(errors: number[]): FitErrors {
  return {
    errors,
    rms: Math.sqrt(errors.reduce((sum, error) => sum + error * error, 0) / errors.length),
    meanError: errors.reduce((sum, error) => sum + error, 0) / errors.length,
    maxError: errors.reduce((max, error) => Math.max(max, error), 0),
  };
}

export function fitMatrix(source: Points, target: Points, kind: TransformKind): FitErrors & { matrix: Matrix3 } {
  const { minimum, fit } = KINDS[oneOf(kind, 'kind', Object.keys(KINDS) as TransformKind[])];
  const from = checkedPoints(source, 'from');
  const to = checkedPoints(target, 'to');
  if (from.length !== to.length) {
    throw invalid(
      `The points must come in pairs, but there are ${from.length} to map from and ${to.length} to map to.`,
    );
  }
  if (from.length < minimum) {
    throw degenerate(`Too few points: the ${kind} fit needs at least ${minimum} pairs, and has ${from.length}.`);
  }
  checkLayout(from, 'source', kind);
  checkLayout(to, 'target', kind);

  const matrix = fit(from, to);
  const errors = summarizeErrors(from.map((point, i) => distance(project(matrix, point), to[i])));
  const { along, across } = spreadOf(to);
  if (minimum > 2 && across < NOISY_LINE_THICKNESS * along && across < 3 * errors.rms) throw collinear('target', kind);
  return { matrix, ...errors };
}

function collinear(side: string, kind: TransformKind): FramewireError {
  return degenerate(`The ${side} points are collinear, so they do not fix the ${kind} fit. Add points off that line.`);
}

export function coincide({ center, along }: Spread): boolean {
  return along <= 1e-12 * Math.hypot(center.x, center.y);
}

function checkLayout(points: Points, side: string, kind: TransformKind): void {
  const spread = spreadOf(points);
  if (coincide(spread)) throw degenerate(`The ${side} points all lie in one place. Use points that are well apart.`);
  if (KINDS[kind].minimum > 2 && spread.across < LINE_THICKNESS * spread.along) throw collinear(side, kind);
  if (kind !== 'homography') return;
  const even = whiten(points, spread);
  if (nullVector(homographyRows(even, even)).firmness < MIN_HOMOGRAPHY_FIRMNESS) {
    throw degenerate(
      `All but one of the ${side} points are collinear or repeated. A homography needs four points with no three on a line.`,
    );
  }
}

/** Stretches points to the same spread in every direction, so that a long narrow layout is not held against them. */
function whiten(points: Points, { center, axis, along, across }: Spread): Point[] {
  return points
    .map((point) => subtract(point, center))
    .map((offset) => ({ x: dot(axis, offset) / along, y: cross(axis, offset) / across }));
}

function fitRotation(from: Points, to: Points, scales: boolean): Matrix3 {
  const [source, target] = [centroid(from), centroid(to)];
  let [cos, sin, sourceSquares, targetSquares] = [0, 0, 0, 0];
  from.forEach((point, i) => {
    const [p, q] = [subtract(point, source), subtract(to[i], target)];
    cos += dot(p, q);
    sin += cross(p, q);
    sourceSquares += dot(p, p);
    targetSquares += dot(q, q);
  });
  if (Math.hypot(cos, sin) < 1e-9 * Math.sqrt(sourceSquares * targetSquares)) {
    throw degenerate('No rotation fits the points better than another. If they are mirrored, use the affine fit.');
  }
  const divisor = scales ? sourceSquares : Math.hypot(cos, sin);
  const [a, b] = [cos / divisor, sin / divisor];
  return [a, -b, target.x - a * source.x + b * source.y, b, a, target.y - b * source.x - a * source.y, 0, 0, 1];
}

/** Runs `fit` on points of mean 0 and size 1, where the equations are well conditioned. */
function fitNormalized(from: Points, to: Points, fit: (from: Points, to: Points) => Matrix3): Matrix3 {
  const [source, target] = [spreadOf(from), spreadOf(to)];
  const shrink = ({ center, along }: Spread): Matrix3 => [1, 0, -center.x, 0, 1, -center.y, 0, 0, along];
  const matrix = fit(
    from.map((point) => project(shrink(source), point)),
    to.map((point) => project(shrink(target), point)),
  );
  const grow = [target.along, 0, target.center.x, 0, target.along, target.center.y, 0, 0, 1];
  const result = multiply(grow, multiply(matrix, shrink(source)));
  return result.map((value) => value / (result[8] || 1));
}

function fitAffine(source: Points, target: Points): Matrix3 {
  return fitNormalized(source, target, (from, to) => {
    const rows = from.map(({ x, y }) => [x, y, 1]);
    const solveFor = (axis: 'x' | 'y'): number[] => solveLeastSquares({ rows, values: to.map((point) => point[axis]) });
    return [...solveFor('x'), ...solveFor('y'), 0, 0, 1];
  });
}

function homographyRows(from: Points, to: Points): number[][] {
  return from.flatMap(({ x, y }, i) => [
    [x, y, 1, 0, 0, 0, -to[i].x * x, -to[i].x * y, -to[i].x],
    [0, 0, 0, x, y, 1, -to[i].y * x, -to[i].y * y, -to[i].y],
  ]);
}

/** The direct linear solution minimizes an algebraic error; refining it minimizes the distances themselves. */
function fitHomography(source: Points, target: Points): Matrix3 {
  return fitNormalized(source, target, (from, to) => {
    const { vector } = nullVector(homographyRows(from, to));
    if (from.some(({ x, y }) => (vector[6] * x + vector[7] * y + vector[8]) * vector[8] <= 1e-12)) {
      throw degenerate('No view of a plane maps these points onto those. Check that both lists are in the same order.');
    }
    const start = vector.slice(0, 8).map((value) => value / vector[8]);
    return [...minimize(start, (h) => linearizeHomography([...h, 1], from, to)), 1];
  });
}

function linearizeHomography(h: Matrix3, from: Points, to: Points): Equations {
  const mapped = from.map((point) => project(h, point));
  const depths = from.map(({ x, y }) => h[6] * x + h[7] * y + 1);
  return {
    rows: homographyRows(from, mapped).map((row, i) => row.slice(0, 8).map((value) => value / depths[i >> 1])),
    values: mapped.flatMap(({ x, y }, i) => [to[i].x - x, to[i].y - y]),
  };
}
