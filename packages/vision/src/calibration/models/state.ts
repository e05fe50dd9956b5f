// Everything that a calibration knows, as plain data: it is what is saved, and what crosses between threads.
import { checkedPoint, checkedPoints, finite, invalid, nonNegative, oneOf } from '../../geometry/checks.js';
import type { Matrix3 } from '../../geometry/matrix3.js';
import type { Size } from '../../geometry/rect.js';
import { Transform } from '../../geometry/transform.js';
import { checkedPairs, checkedSize } from '../view.js';
import { checkedDeformation, type Deformation } from './deformation.js';
import type { ViewRecord } from './fit.js';
import { checkedFixing, type FixingOptions } from './fixing.js';
import { checkedIntrinsics, type Intrinsics } from './lens.js';

export const CALIBRATION_MODELS = ['pinhole', 'free-form', 'n-points', 'matrix'] as const;

export type CalibrationModel = (typeof CALIBRATION_MODELS)[number];

/** Where the world's origin is on the calibrated plane, and how its axes are turned. */
export interface WorldOrigin {
  readonly x: number;
  readonly y: number;
  /** In degrees, from the plane's x axis towards its y axis: clockwise for a board. Default: 0. */
  readonly angle?: number;
}

/** Standard deviations, in pixels. A value that was kept fixed has 0. */
export type IntrinsicsUncertainty = Pick<Intrinsics, 'fx' | 'fy' | 'cx' | 'cy'>;

export interface CalibrationState {
  readonly model: CalibrationModel;
  readonly imageSize?: Size;
  readonly intrinsics?: Intrinsics;
  readonly uncertainty?: IntrinsicsUncertainty;
  readonly deformation?: Deformation;
  /** From the calibrated plane to the undistorted image, with a positive divisor in front of the camera. */
  readonly plane?: Matrix3;
  readonly origin?: WorldOrigin;
  readonly postTransform?: Matrix3;
  readonly fixing?: FixingOptions;
  readonly views: readonly ViewRecord[];
}

/** A checked copy, with nothing else in it. */
export function checkedState(state: CalibrationState): CalibrationState {
  const model = oneOf(state.model, 'model', CALIBRATION_MODELS);
  const { imageSize, uncertainty, plane, origin, postTransform, fixing, views } = state;
  if (model !== 'pinhole' && !plane) throw invalid(`The ${model} model needs a plane.`);
  if (model === 'free-form' && !(state.deformation && imageSize)) {
    throw invalid('The free-form model needs a deformation and an image size.');
  }
  if (!Array.isArray(views)) throw invalid('views must be an array.');
  return {
    model,
    imageSize: imageSize && checkedSize(imageSize, 'imageSize'),
    intrinsics: model === 'pinhole' ? checkedIntrinsics(state.intrinsics as Intrinsics) : undefined,
    uncertainty: uncertainty && checkedUncertainty(uncertainty),
    deformation: model === 'free-form' ? checkedDeformation(state.deformation as Deformation) : undefined,
    plane: plane && invertible(plane, 'plane'),
    origin:
      origin && Object.freeze({ ...checkedPoint(origin, 'origin'), angle: finite(origin.angle ?? 0, 'origin.angle') }),
    postTransform: postTransform && invertible(postTransform, 'postTransform'),
    fixing: checkedFixing(fixing ?? {}),
    views: views.map((view, i) => checkedRecord(view, `views[${i}]`)),
  };
}

function checkedUncertainty({ fx, fy, cx, cy }: IntrinsicsUncertainty): IntrinsicsUncertainty {
  for (const value of [fx, fy, cx, cy]) nonNegative(value, 'uncertainty');
  return Object.freeze({ fx, fy, cx, cy });
}

function numbers(values: readonly number[], count: number, name: string): number[] {
  if (!Array.isArray(values) || values.length !== count) throw invalid(`${name} must hold ${count} numbers.`);
  return values.map((value, i) => finite(value, `${name}[${i}]`));
}

function invertible(matrix: Matrix3, name: string): Matrix3 {
  const checked = numbers(matrix, 9, name);
  new Transform(checked).invert();
  return checked;
}

function checkedRecord({ pairs, residuals, pose }: ViewRecord, name: string): ViewRecord {
  const record = {
    pairs: checkedPairs(pairs, `${name}.pairs`),
    residuals: checkedPoints(residuals, `${name}.residuals`),
  };
  if (residuals.length !== pairs.length || pairs.length === 0)
    throw invalid(`${name} needs pairs, and a residual for each.`);
  if (!pose) return record;
  const rotation = numbers(pose.rotation, 9, `${name}.pose.rotation`);
  return { ...record, pose: { rotation, translation: numbers(pose.translation, 3, `${name}.pose.translation`) } };
}
