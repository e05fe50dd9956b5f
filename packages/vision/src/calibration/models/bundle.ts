// Levenberg-Marquardt over one camera and a pose for each view. Each pose is eliminated on its own (the Schur
// complement), so a step takes time in proportion to the number of views.
import { Cholesky } from '../cholesky.js';
import type { PointPair } from '../view.js';
import { type BoardPose, movePose } from './pose.js';
import { type CameraUnknowns, FX, FY, linearize, POSE_SIZE, residualsOf, type ViewEquations } from './reprojection.js';

/** A belief about a camera value: missing it by 1 / `weight` costs as much as missing a point by a pixel. */
export interface Prior {
  place: number;
  value: number;
  weight: number;
}

export interface Problem extends CameraUnknowns {
  views: readonly (readonly PointPair[])[];
  priors: readonly Prior[];
}

export interface Estimate {
  camera: readonly number[];
  poses: readonly BoardPose[];
}

export interface Solution extends Estimate {
  /** The sum of squared misses. */
  cost: number;
}

const MAX_STEPS = 200;
const MAX_DAMPING = 1e8;
/** The share of the cost that a step must gain for another to follow. */
const MIN_GAIN = 1e-11;

export function adjust(problem: Problem, start: Estimate): Solution {
  let best = evaluate(problem, start);
  let equations = linearizeAll(problem, best);
  for (let step = 0, damping = 1e-4; step < MAX_STEPS && damping < MAX_DAMPING; step++) {
    const reduced = reduce(problem, best, equations, damping);
    const trial = reduced && evaluate(problem, applyStep(problem, best, reduced));
    if (!trial || !(trial.cost < best.cost)) {
      damping *= 10;
      continue;
    }
    if (best.cost - trial.cost < MIN_GAIN * best.cost) return trial;
    best = trial;
    equations = linearizeAll(problem, best);
    damping = Math.max(damping / 10, 1e-14);
  }
  return best;
}

/** The standard deviation of each value in the camera's vector, if points are measured to one pixel. */
export function deviationsOf(problem: Problem, estimate: Estimate): number[] {
  const system = reduce(problem, estimate, linearizeAll(problem, estimate), 0)?.system;
  return estimate.camera.map((_, place) => {
    const index = indexOf(problem, place);
    if (index < 0) return 0;
    return system ? Math.sqrt(system.solve(problem.free.map((_, i) => (i === index ? 1 : 0)))[index]) : Infinity;
  });
}

/** Which unknown moves the camera value at `place`, or −1. */
function indexOf({ free }: Problem, place: number): number {
  return free.indexOf(place === FY && !free.includes(FY) ? FX : place);
}

function evaluate({ views, formula, priors }: Problem, { camera, poses }: Estimate): Solution {
  let cost = priors.reduce((sum, { place, value, weight }) => sum + ((camera[place] - value) * weight) ** 2, 0);
  views.forEach((pairs, i) => {
    for (const { x, y } of residualsOf(pairs, poses[i], camera, formula)) cost += x * x + y * y;
  });
  return { camera, poses, cost: camera[FX] > 0 && camera[FY] > 0 && cost >= 0 ? cost : Infinity };
}

function linearizeAll(problem: Problem, { camera, poses }: Estimate): ViewEquations[] {
  return problem.views.map((pairs, i) => linearize(pairs, poses[i], camera, problem));
}

/** The equations of the camera alone, and for each pose its step with the camera at rest and its reply to each unknown. */
interface Reduced {
  system: Cholesky;
  gradient: Float64Array;
  poses: { step: number[]; replies: number[][] }[];
}

function reduce(problem: Problem, { camera }: Estimate, views: ViewEquations[], damping: number): Reduced | undefined {
  const count = problem.free.length;
  const size = POSE_SIZE + count;
  const matrix = new Float64Array(count * count);
  const gradient = new Float64Array(count);
  const poses: Reduced['poses'] = [];
  for (const view of views) {
    const at = (i: number, j: number): number => view.normal[i * size + j] * (i === j ? 1 + damping : 1);
    const block = new Float64Array(POSE_SIZE * POSE_SIZE);
    for (let i = 0; i < POSE_SIZE; i++) for (let j = 0; j <= i; j++) block[i * POSE_SIZE + j] = at(i, j);
    const pose = Cholesky.factor(block, POSE_SIZE);
    if (!pose) return undefined;
    const couplings = problem.free.map((_, i) => view.normal.subarray((POSE_SIZE + i) * size));
    const step = pose.solve(view.gradient);
    const replies = couplings.map((coupling) => pose.solve(coupling));
    for (let i = 0; i < count; i++) {
      gradient[i] += view.gradient[POSE_SIZE + i] - dot6(couplings[i], step);
      for (let j = 0; j <= i; j++) {
        matrix[i * count + j] += at(POSE_SIZE + i, POSE_SIZE + j) - dot6(couplings[i], replies[j]);
      }
    }
    poses.push({ step, replies });
  }
  for (const { place, value, weight } of problem.priors) {
    const i = indexOf(problem, place);
    if (i < 0) continue;
    matrix[i * count + i] += weight * weight * (1 + damping);
    gradient[i] += weight * weight * (value - camera[place]);
  }
  const system = Cholesky.factor(matrix, count);
  return system && { system, gradient, poses };
}

function dot6(a: Float64Array, b: readonly number[]): number {
  let sum = 0;
  for (let i = 0; i < POSE_SIZE; i++) sum += a[i] * b[i];
  return sum;
}

function applyStep(problem: Problem, { camera, poses }: Estimate, reduced: Reduced): Estimate {
  const change = reduced.system.solve(reduced.gradient);
  return {
    camera: camera.map((value, place) => value + (change[indexOf(problem, place)] ?? 0)),
    poses: reduced.poses.map(({ step, replies }, view) =>
      movePose(
        poses[view],
        step.map((value, k) => replies.reduce((sum, reply, i) => sum - reply[k] * change[i], value)),
      ),
    ),
  };
}
