// Fits a shape to points of which some are wrong: finds the consensus among small samples, then refines it.
import { checkedPoints, positive } from '../geometry/checks.js';
import { type Point, spreadOf } from '../geometry/point.js';
import { coincide, degenerate, type FitErrors, summarizeErrors } from '../geometry/transform-fit.js';
import { sumOf } from './statistics.js';

export interface FitOptions {
  /** Leaves outliers out. False gives plain least squares over all points. Default: true. */
  robust?: boolean;
  /** Points further than this from the shape are outliers. Default: judged from the scatter of the better half. */
  tolerance?: number;
}

/** `errors` and `inliers` have an item for every point; the other figures are of the inliers. */
export interface FitQuality extends FitErrors {
  inliers: boolean[];
}

/** One kind of shape. `through` and `fit` give undefined where the points fix none. */
export interface Estimator<Model> {
  name: string;
  sampleSize: number;
  through(sample: readonly Point[]): Model | undefined;
  fit(points: readonly Point[]): Model | undefined;
  distance(model: Model, point: Point): number;
  /** Whether the points tell the shape from their own scatter, `rms`. Default: they do. */
  standsOut?(points: readonly Point[], rms: number): boolean;
}

/** With 70% outliers, three good points are missed once in a million fits. */
const SAMPLES = 512;
/** Samples are judged on at most this many points. */
const MAX_JUDGES = 400;
const MAX_REFITS = 10;
/** From the median of absolute errors to the sigma of a normal distribution. */
const MEDIAN_TO_SIGMA = 1.4826;
const OUTLIER_SIGMAS = 3.5;

export function fitRobustly<Model>(
  input: readonly Point[],
  estimator: Estimator<Model>,
  { robust = true, tolerance }: FitOptions,
): { model: Model } & FitQuality {
  const { name, sampleSize } = estimator;
  const points = checkedPoints(input, 'points');
  if (tolerance !== undefined) positive(tolerance, 'tolerance');
  if (points.length < sampleSize) {
    throw degenerate(`Too few points: a ${name} needs at least ${sampleSize}, and there are ${points.length}.`);
  }
  if (coincide(spreadOf(points))) throw degenerate(`The points all lie in one place, so they fix no ${name}.`);

  // Without a tolerance, a point or two to spare cannot tell an outlier from scatter.
  const canReject = robust && points.length > sampleSize + (tolerance === undefined ? 2 : 0);
  const start = canReject ? consensus(points, estimator, tolerance) : undefined;
  const { model, inliers } =
    start === undefined
      ? { model: estimator.fit(points), inliers: points.map(() => true) }
      : refine(points, estimator, start, tolerance);
  const refusal = `The points are collinear or repeated, so they fix no ${name}.`;
  if (model === undefined) throw degenerate(refusal);
  const errors = points.map((point) => estimator.distance(model, point));
  const summary = summarizeErrors(errors.filter((_, i) => inliers[i]));
  if (
    estimator.standsOut?.(
      points.filter((_, i) => inliers[i]),
      summary.rms,
    ) === false
  )
    throw degenerate(refusal);
  return { model, ...summary, errors, inliers };
}

/** Park and Miller's generator, from a fixed seed: the same points always give the same fit. */
function drawer(points: readonly Point[]): (count: number) => Point[] {
  let state = 20_011;
  return (count) => {
    const drawn = new Set<Point>();
    while (drawn.size < count) {
      state = (state * 48_271) % 0x7fffffff;
      drawn.add(points[state % points.length]);
    }
    return [...drawn];
  };
}

/** The sample's model with the least median error or, given a tolerance, the least capped squares. */
function consensus<Model>(
  points: readonly Point[],
  estimator: Estimator<Model>,
  tolerance?: number,
): Model | undefined {
  const draw = drawer(points);
  const judges = points.length > MAX_JUDGES ? draw(MAX_JUDGES) : points;
  let best: { model?: Model; cost: number } = { cost: Infinity };
  for (let i = 0; i < SAMPLES; i++) {
    const model = estimator.through(draw(estimator.sampleSize));
    if (model === undefined) continue;
    const errors = judges.map((point) => estimator.distance(model, point));
    const cost =
      tolerance === undefined
        ? typicalError(errors, estimator.sampleSize)
        : sumOf(errors.map((error) => Math.min(error, tolerance) ** 2));
    if (cost < best.cost) best = { model, cost };
  }
  return best.model;
}

/** The median, without the few smallest errors: a model can always pass through as many points as it has parameters. */
function typicalError(errors: number[], parameters: number): number {
  return Float64Array.from(errors).sort()[Math.min((errors.length + parameters - 1) >> 1, errors.length - 1)];
}

function refine<Model>(
  points: readonly Point[],
  estimator: Estimator<Model>,
  start: Model,
  tolerance?: number,
): { model: Model | undefined; inliers: boolean[] } {
  const { sampleSize } = estimator;
  const rounding = 1e-9 * spreadOf(points).along;
  let model: Model | undefined = start;
  let inliers = points.map(() => true);
  for (let round = 0; round < MAX_REFITS && model !== undefined; round++) {
    const current: Model = model;
    const errors = points.map((point) => estimator.distance(current, point));
    const kept = errors.filter((_, i) => inliers[i]);
    // Rousseeuw and Leroy's allowance for a median that was taken from few points.
    const sigma = MEDIAN_TO_SIGMA * (1 + 5 / Math.max(kept.length - sampleSize, 1)) * typicalError(kept, sampleSize);
    const next = errors.map((error) => error <= (tolerance ?? Math.max(OUTLIER_SIGMAS * sigma, rounding)));
    const settled = round > 0 && next.every((inlier, i) => inlier === inliers[i]);
    if (settled || (round > 0 && next.filter(Boolean).length < sampleSize)) break;
    inliers = next;
    model = estimator.fit(points.filter((_, i) => next[i]));
  }
  return { model, inliers };
}
