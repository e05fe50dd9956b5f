import { type Matrix3, multiply } from '../../geometry/matrix3.js';
import type { Point } from '../../geometry/point.js';
import type { Intrinsics } from './lens.js';

/** Where a board is: its point p is at `rotation` × p + `translation` for a camera that looks along z. */
export interface BoardPose {
  /** Nine numbers, row by row. */
  readonly rotation: readonly number[];
  /** Three numbers, in the world's unit. */
  readonly translation: readonly number[];
}

export type Vector3 = readonly number[];
type CameraMatrix = Pick<Intrinsics, 'fx' | 'fy' | 'cx' | 'cy'>;

export const columnOf = (m: Matrix3, i: number): Vector3 => [m[i], m[i + 3], m[i + 6]];
export const dot3 = (a: Vector3, b: Vector3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const sum3 = (a: Vector3, b: Vector3, factor: number): Vector3 => a.map((value, i) => value + factor * b[i]);
const unit3 = (a: Vector3): Vector3 => a.map((value) => value / Math.hypot(...a));
const fromColumns = (...columns: Vector3[]): Matrix3 =>
  [0, 1, 2].flatMap((row) => columns.map((column) => column[row]));

/** The pose nearest to a homography from the board to the image. The board's origin must be in view. */
export function poseFromHomography(homography: Matrix3, { fx, fy, cx, cy }: CameraMatrix): BoardPose {
  const rays = multiply([1 / fx, 0, -cx / fx, 0, 1 / fy, -cy / fy, 0, 0, 1], homography).map((v) => v / homography[8]);
  const [a, b, origin] = [0, 1, 2].map((i) => columnOf(rays, i));
  // Two unit vectors have a sum and a difference at right angles, which gives a rotation that favors neither.
  const [sum, difference] = [1, -1].map((sign) => unit3(sum3(unit3(a), unit3(b), sign)));
  const [x, y] = [1, -1].map((sign) => unit3(sum3(sum, difference, sign)));
  const z = [x[1] * y[2] - x[2] * y[1], x[2] * y[0] - x[0] * y[2], x[0] * y[1] - x[1] * y[0]];
  const scale = 2 / (Math.hypot(...a) + Math.hypot(...b));
  return { rotation: fromColumns(x, y, z), translation: origin.map((value) => value * scale) };
}

/** Turns a pose about its origin by the rotation vector in the first three steps, and moves it by the others. */
export function movePose({ rotation, translation }: BoardPose, step: readonly number[]): BoardPose {
  const angle = Math.hypot(step[0], step[1], step[2]) || Number.MIN_VALUE;
  const [x, y, z] = [step[0] / angle, step[1] / angle, step[2] / angle];
  const [c, s, t] = [Math.cos(angle), Math.sin(angle), 1 - Math.cos(angle)];
  const turn = [
    [t * x * x + c, t * x * y - s * z, t * x * z + s * y],
    [t * x * y + s * z, t * y * y + c, t * y * z - s * x],
    [t * x * z - s * y, t * y * z + s * x, t * z * z + c],
  ].flat();
  return { rotation: multiply(turn, rotation), translation: sum3(translation, step.slice(3), 1) };
}

/** The same pose for coordinates in which the old origin is at `origin`. */
export function withOriginAt({ rotation, translation }: BoardPose, origin: Point): BoardPose {
  const moved = sum3(sum3(translation, columnOf(rotation, 0), -origin.x), columnOf(rotation, 1), -origin.y);
  return { rotation, translation: moved };
}

/** The homography to the undistorted image from the plane that lies `depth` behind the board's face. */
export function planeHomography({ rotation, translation }: BoardPose, camera: CameraMatrix, depth: number): Matrix3 {
  const normal = columnOf(rotation, 2);
  const origin = sum3(translation, normal, depth * Math.sign(dot3(normal, translation)));
  const { fx, fy, cx, cy } = camera;
  return multiply([fx, 0, cx, 0, fy, cy, 0, 0, 1], fromColumns(columnOf(rotation, 0), columnOf(rotation, 1), origin));
}
