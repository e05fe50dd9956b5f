import { finite, invalid, oneOf, positive } from '../../geometry/checks.js';
import type { Point } from '../../geometry/point.js';
import {
  Distorted,
  DISTORTION_MODEL_NAMES,
  DISTORTION_MODELS,
  type DistortionModel,
  formulaOf,
  paddedCoefficients,
} from './distortion.js';

/** A pinhole camera, in pixels. */
export interface Intrinsics {
  readonly fx: number;
  readonly fy: number;
  /** The principal point. */
  readonly cx: number;
  readonly cy: number;
  readonly distortionModel: DistortionModel;
  /** As OpenCV orders them: k1, k2, p1, p2, k3, then k4 to k6, then s1 to s4. A fisheye has k1 to k4. */
  readonly distortion: readonly number[];
}

/** From where a perfect lens would put a point to where the real one does, in pixels. NaN where it cannot tell. */
export type Lens = (ideal: Point) => Point;

export const NOWHERE: Point = Object.freeze({ x: NaN, y: NaN });

export function checkedIntrinsics(intrinsics: Intrinsics): Intrinsics {
  const distortionModel = oneOf(intrinsics?.distortionModel, 'distortionModel', DISTORTION_MODEL_NAMES);
  const { length, used } = DISTORTION_MODELS[distortionModel];
  if (!Array.isArray(intrinsics.distortion)) throw invalid('distortion must be an array of numbers.');
  const given = intrinsics.distortion.map((value, i) => finite(value, `distortion[${i}]`));
  const extra = given.findIndex((value, i) => value !== 0 && !used.some((index) => index === i));
  if (extra >= 0) throw invalid(`The ${distortionModel} model has no use for distortion[${extra}], which must be 0.`);
  return Object.freeze({
    fx: positive(intrinsics.fx, 'fx'),
    fy: positive(intrinsics.fy, 'fy'),
    cx: finite(intrinsics.cx, 'cx'),
    cy: finite(intrinsics.cy, 'cy'),
    distortionModel,
    distortion: Object.freeze(paddedCoefficients(given).slice(0, length)),
  });
}

export function pinholeLens({ fx, fy, cx, cy, distortionModel, distortion }: Intrinsics): Lens {
  const formula = formulaOf(distortionModel);
  const k = paddedCoefficients(distortion);
  const out = new Distorted();
  const limit = foldRadius((radius) => {
    formula(radius, 0, k, out);
    const ahead = out.x;
    formula(-radius, 0, k, out);
    return (ahead - out.x) / 2;
  });
  return (ideal) => {
    const x = (ideal.x - cx) / fx;
    const y = (ideal.y - cy) / fy;
    if (x * x + y * y > limit * limit) return NOWHERE;
    formula(x, y, k, out);
    return { x: out.x * fx + cx, y: out.y * fy + cy };
  };
}

/** Far from the axis a polynomial turns back, and would show the middle of the image a second time. */
function foldRadius(distorted: (radius: number) => number): number {
  const step = 0.005;
  for (let angle = step; angle < Math.PI / 2 - step; angle += step) {
    if (!(distorted(Math.tan(angle + step)) > distorted(Math.tan(angle)))) return Math.tan(angle);
  }
  return Infinity;
}

/** In pixels. */
const SOLVED = 1e-8;
const NUDGE = 1e-3;
const MAX_TRIALS = 100;

/** The way back through a lens, by Newton's method from `start`, where the lens must hold. */
export function undistortPoint(lens: Lens, raw: Point, start: Point): Point {
  const missOf = (seen: Point): number => Math.hypot(seen.x - raw.x, seen.y - raw.y);
  let ideal = start;
  let seen = lens(ideal);
  let step: Point | undefined;
  for (let trial = 0; trial < MAX_TRIALS; trial++) {
    if (missOf(seen) < SOLVED) return ideal;
    step ??= newtonStep(lens, ideal, seen, raw);
    const next = { x: ideal.x + step.x, y: ideal.y + step.y };
    const nextSeen = lens(next);
    if (missOf(nextSeen) < missOf(seen)) [ideal, seen, step] = [next, nextSeen, undefined];
    else step = { x: step.x / 2, y: step.y / 2 };
  }
  return NOWHERE;
}

function newtonStep(lens: Lens, { x, y }: Point, seen: Point, wanted: Point): Point {
  const [right, down] = [lens({ x: x + NUDGE, y }), lens({ x, y: y + NUDGE })];
  const [a, b, c, d] = [right.x - seen.x, down.x - seen.x, right.y - seen.y, down.y - seen.y];
  const [dx, dy] = [wanted.x - seen.x, wanted.y - seen.y];
  const scale = NUDGE / (a * d - b * c);
  return { x: (d * dx - b * dy) * scale, y: (a * dy - c * dx) * scale };
}
