// What the models share when they are fitted to point pairs.
import { FramewireError, isFramewireError } from '@framewire/base';
import { positive } from '../../geometry/checks.js';
import type { Matrix3 } from '../../geometry/matrix3.js';
import type { Point } from '../../geometry/point.js';
import { extentOfPoints } from '../../geometry/rect.js';
import { Transform } from '../../geometry/transform.js';
import { type FitErrors, summarizeErrors, type TransformKind } from '../../geometry/transform-fit.js';
import type { PointPair } from '../view.js';
import type { BoardPose } from './pose.js';

/** The points of one view, and how far the model misses each. */
export interface ViewRecord {
  readonly pairs: readonly PointPair[];
  /** For each pair, where the model puts the world point minus where it was measured, in pixels. */
  readonly residuals: readonly Point[];
  /** Only a pinhole model has one. */
  readonly pose?: BoardPose;
}

/** A view as a calibration fits it. `errors` are the lengths of the residuals. */
export interface FittedView extends ViewRecord, Readonly<FitErrors> {}

/** What every kind of calibration takes. */
export interface CalibrateOptions {
  /** A view with a larger RMS error, in pixels, fails with `POOR_FIT`. Default: 2% of the diagonal of its points. */
  maxRms?: number;
}

const DEFAULT_MAX_RMS_SHARE = 0.02;

export function summarize(record: ViewRecord): FittedView {
  return { ...record, ...summarizeErrors(record.residuals.map(({ x, y }) => Math.hypot(x, y))) };
}

/** The mapping from the world to the image, signed so that the points are in front of the camera. */
export function fitPlane(pairs: readonly PointPair[], kind: TransformKind, where = ''): Matrix3 {
  const [world, image] = [pairs.map((pair) => pair.world), pairs.map((pair) => pair.image)];
  try {
    return facing(Transform.fit(world, image, kind).transform.matrix, world[0]);
  } catch (error) {
    if (!isFramewireError(error, 'DEGENERATE_POINTS')) throw error;
    const message = error.message.replace('source', 'world').replace('target', 'image');
    throw new FramewireError(error.code, where + message, { cause: error });
  }
}

/** The same homography, with a positive divisor on the side of its horizon where `point` is. */
export function facing(matrix: Matrix3, { x, y }: Point): Matrix3 {
  return matrix[6] * x + matrix[7] * y + matrix[8] < 0 ? matrix.map((value) => -value) : matrix;
}

export function defaultMaxRms(points: readonly Point[]): number {
  const { left, top, right, bottom } = extentOfPoints(points);
  return DEFAULT_MAX_RMS_SHARE * Math.hypot(right - left, bottom - top);
}

/** Refuses a model that does not describe its own points, and names the view that fits worst. */
export function checkFit(records: readonly ViewRecord[], { maxRms }: CalibrateOptions): void {
  if (maxRms !== undefined) positive(maxRms, 'maxRms');
  const { view, index, limit } = records
    .map((record, index) => ({
      view: summarize(record),
      index,
      limit: maxRms ?? defaultMaxRms(record.pairs.map((pair) => pair.image)),
    }))
    .reduce((a, b) => (a.view.rms / a.limit >= b.view.rms / b.limit ? a : b));
  if (view.rms <= limit) return;
  const point = view.errors.indexOf(view.maxError);
  throw new FramewireError(
    'POOR_FIT',
    `The model misses the points${records.length > 1 ? ` of view ${index + 1}` : ''} by ${view.rms.toFixed(2)} px RMS, ` +
      `and point ${point + 1} most; the limit is ${limit.toPrecision(3)} px. Check that image and world points belong ` +
      "together and that the board's size is right, or choose a richer model.",
    { details: { view: index, point, rms: view.rms } },
  );
}
