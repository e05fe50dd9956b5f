// The reprojection error of one view, and its normal equations.
import type { Point } from '../../geometry/point.js';
import type { PointPair } from '../view.js';
import { Distorted, type Formula } from './distortion.js';
import type { BoardPose } from './pose.js';

/** Where each value is in a camera's vector. The twelve coefficients come last. */
export const FX = 0;
export const FY = 1;
export const CX = 2;
export const CY = 3;
export const COEFFICIENTS = 4;
export const POSE_SIZE = 6;

/** Which of a camera's values a solve may change. */
export interface CameraUnknowns {
  formula: Formula;
  /** Places in the camera's vector. Where FX is among them and FY is not, both change together. */
  free: readonly number[];
}

/** JᵀJ (its lower triangle) and Jᵀr over the six pose steps and then the free camera values. */
export interface ViewEquations {
  normal: Float64Array;
  gradient: Float64Array;
}

const distorted = new Distorted();

/** For each pair, the model's image point minus the measured one. NaN behind the camera. */
export function residualsOf(
  pairs: readonly PointPair[],
  { rotation: r, translation: t }: BoardPose,
  camera: readonly number[],
  formula: Formula,
): Point[] {
  const k = camera.slice(COEFFICIENTS);
  return pairs.map(({ image, world: { x, y } }) => {
    const z = r[6] * x + r[7] * y + t[2];
    const perZ = z > 0 ? 1 / z : NaN;
    formula((r[0] * x + r[1] * y + t[0]) * perZ, (r[3] * x + r[4] * y + t[1]) * perZ, k, distorted);
    return { x: camera[FX] * distorted.x + camera[CX] - image.x, y: camera[FY] * distorted.y + camera[CY] - image.y };
  });
}

export function linearize(
  pairs: readonly PointPair[],
  { rotation: r, translation: t }: BoardPose,
  camera: readonly number[],
  { formula, free }: CameraUnknowns,
): ViewEquations {
  const size = POSE_SIZE + free.length;
  const equations = { normal: new Float64Array(size * size), gradient: new Float64Array(size) };
  const row = new Float64Array(size);
  const k = camera.slice(COEFFICIENTS);
  const focalOfY = free.includes(FY) ? FY : FX;
  for (const { image, world } of pairs) {
    const armX = r[0] * world.x + r[1] * world.y;
    const armY = r[3] * world.x + r[4] * world.y;
    const armZ = r[6] * world.x + r[7] * world.y;
    const perZ = 1 / (armZ + t[2]);
    const x = (armX + t[0]) * perZ;
    const y = (armY + t[1]) * perZ;
    formula(x, y, k, distorted);
    for (let axis = 0; axis < 2; axis++) {
      const focal = camera[FX + axis];
      const value = axis === 0 ? distorted.x : distorted.y;
      const byCoefficient = axis === 0 ? distorted.xByCoefficient : distorted.yByCoefficient;
      row[3] = focal * perZ * distorted.byPoint[2 * axis];
      row[4] = focal * perZ * distorted.byPoint[2 * axis + 1];
      row[5] = -row[3] * x - row[4] * y;
      row[0] = armY * row[5] - armZ * row[4];
      row[1] = armZ * row[3] - armX * row[5];
      row[2] = armX * row[4] - armY * row[3];
      for (let i = 0; i < free.length; i++) {
        const place = free[i];
        if (place >= COEFFICIENTS) row[POSE_SIZE + i] = focal * byCoefficient[place - COEFFICIENTS];
        else if (place === (axis === 0 ? FX : focalOfY)) row[POSE_SIZE + i] = value;
        else row[POSE_SIZE + i] = place === CX + axis ? 1 : 0;
      }
      accumulate(equations, row, (axis === 0 ? image.x : image.y) - focal * value - camera[CX + axis]);
    }
  }
  return equations;
}

function accumulate({ normal, gradient }: ViewEquations, row: Float64Array, miss: number): void {
  for (let i = 0, size = row.length; i < size; i++) {
    const factor = row[i];
    gradient[i] += factor * miss;
    for (let j = 0; j <= i; j++) normal[i * size + j] += factor * row[j];
  }
}
