// The pose that is being fitted, and the Gauss-Newton step that both methods share.
import { clamp, Plane } from './plane';

/** Takes offsets from the pattern's middle to the scene: scale, then turn (radians), then move. Full-size pixels. */
@unmanaged
export class Pose {
  x: f64;
  y: f64;
  angle: f64;
  scaleX: f64;
  scaleY: f64;
  /** The share of the edges that the last `scoreEdges` did not find. */
  missing: f64;
}

/** The pose as a map from the pattern to one plane's pixels. */
@unmanaged
export class Placement {
  xx: f32;
  xy: f32;
  yx: f32;
  yy: f32;
  x: f32;
  y: f32;
}

/** A step's unknowns: x, y, angle, and the relative change of each scale. */
export const UNKNOWNS = 5;
/** Keeps still what the pattern leaves open, such as the angle of a disk. */
const DAMPING = 2e-4;

export const pose = changetype<Pose>(memory.data(48, 16));
const placement = changetype<Placement>(memory.data(24, 16));
/** Rows of the normal equations, each followed by its right-hand side. */
const EQUATIONS = memory.data(UNKNOWNS * 48, 16);
const REDUCED = memory.data(UNKNOWNS * 48, 16);
const STEP = memory.data(UNKNOWNS * 8, 16);

let minAngle: f64 = 0;
let maxAngle: f64 = 0;
let minScale: f64 = 1;
let maxScale: f64 = 1;
let isotropic = true;
let radius: f64 = 1;

export function poseAddress(): usize {
  return changetype<usize>(pose);
}

/** `reach` is the distance from the pattern's middle to its farthest point. */
export function setLimits(
  angleFrom: f64,
  angleTo: f64,
  scaleFrom: f64,
  scaleTo: f64,
  sameScale: bool,
  reach: f64,
): void {
  minAngle = angleFrom;
  maxAngle = angleTo;
  minScale = scaleFrom;
  maxScale = scaleTo;
  isotropic = sameScale;
  radius = reach;
}

export function placeOn(plane: Plane): Placement {
  const pitch = f64(plane.pitch);
  const cos = Math.cos(pose.angle) / pitch;
  const sin = Math.sin(pose.angle) / pitch;
  placement.xx = f32(cos * pose.scaleX);
  placement.xy = f32(-sin * pose.scaleY);
  placement.yx = f32(sin * pose.scaleX);
  placement.yy = f32(cos * pose.scaleY);
  placement.x = f32((pose.x + 0.5) / pitch - 0.5);
  placement.y = f32((pose.y + 0.5) / pitch - 0.5);
  return placement;
}

/** Column UNKNOWNS is the right-hand side. */
export function setEquation(row: i32, column: i32, value: f64): void {
  store<f64>(cell(EQUATIONS, row, column), value);
}

function cell(matrix: usize, row: i32, column: i32): usize {
  return matrix + row * 48 + column * 8;
}

function addTo(at: usize, value: f64): void {
  store<f64>(at, load<f64>(at) + value);
}

function stepOf(unknown: i32): f64 {
  return load<f64>(STEP + unknown * 8);
}

/** Replaces an unknown's equation with its value. */
function fix(unknown: i32, value: f64): void {
  for (let column = 0; column < UNKNOWNS; column++) setEquation(unknown, column, column === unknown ? 1 : 0);
  setEquation(unknown, UNKNOWNS, value);
}

function mergeScales(): void {
  for (let column = 0; column <= UNKNOWNS; column++) {
    addTo(cell(EQUATIONS, 3, column), load<f64>(cell(EQUATIONS, 4, column)));
  }
  for (let row = 0; row < 4; row++) {
    addTo(cell(EQUATIONS, row, 3), load<f64>(cell(EQUATIONS, row, 4)));
    setEquation(row, 4, 0);
  }
  fix(4, 0);
}

function solve(): void {
  memory.copy(REDUCED, EQUATIONS, UNKNOWNS * 48);
  for (let pivot = 0; pivot < UNKNOWNS; pivot++) {
    const inverse = 1 / load<f64>(cell(REDUCED, pivot, pivot));
    for (let row = 0; row < UNKNOWNS; row++) {
      if (row === pivot) continue;
      const factor = f64x2.splat(load<f64>(cell(REDUCED, row, pivot)) * inverse);
      for (let column = 0; column <= UNKNOWNS; column += 2) {
        const at = cell(REDUCED, row, column);
        v128.store(at, f64x2.sub(v128.load(at), f64x2.mul(factor, v128.load(cell(REDUCED, pivot, column)))));
      }
    }
  }
  for (let i = 0; i < UNKNOWNS; i++) {
    store<f64>(STEP + i * 8, load<f64>(cell(REDUCED, i, UNKNOWNS)) / load<f64>(cell(REDUCED, i, i)));
  }
}

/** Fixes an unknown at its limit if the step would pass it, and says whether it did. */
function holdWithin(unknown: i32, low: f64, high: f64): i32 {
  const step = stepOf(unknown);
  if (step >= low && step <= high) return 0;
  fix(unknown, clamp(step, low, high));
  return 1;
}

function solveWithinLimits(): void {
  if (minAngle === maxAngle) fix(2, 0);
  if (minScale === maxScale) {
    fix(3, 0);
    fix(4, 0);
  } else if (isotropic) mergeScales();
  solve();
  const held =
    holdWithin(2, minAngle - pose.angle, maxAngle - pose.angle) +
    holdWithin(3, minScale / pose.scaleX - 1, maxScale / pose.scaleX - 1) +
    holdWithin(4, minScale / pose.scaleY - 1, maxScale / pose.scaleY - 1);
  if (held > 0) solve();
}

/**
 * Solves the equations and moves the pose, by no more than `longest` pixels at any point of the pattern. Returns how
 * far it moved. With `alongPattern`, x and y are measured along the pattern's axes.
 */
export function takeStep(longest: f64, alongPattern: bool): f64 {
  const firmness = load<f64>(cell(EQUATIONS, 0, 0)) + load<f64>(cell(EQUATIONS, 1, 1));
  if (!(firmness > 1e-9)) return 0;
  for (let i = 0; i < UNKNOWNS; i++) addTo(cell(EQUATIONS, i, i), DAMPING * firmness * (i < 2 ? 1 : radius * radius));
  solveWithinLimits();
  let dx = stepOf(0);
  let dy = stepOf(1);
  if (alongPattern) {
    const u = dx * pose.scaleX;
    const v = dy * pose.scaleY;
    dx = Math.cos(pose.angle) * u - Math.sin(pose.angle) * v;
    dy = Math.sin(pose.angle) * u + Math.cos(pose.angle) * v;
  }
  const length = sqrt(dx * dx + dy * dy) + radius * (abs(stepOf(2)) + max(abs(stepOf(3)), abs(stepOf(4))));
  if (!isFinite(length)) return 0;
  const share = length > longest ? longest / length : 1;
  pose.x += share * dx;
  pose.y += share * dy;
  pose.angle = clamp(pose.angle + share * stepOf(2), minAngle, maxAngle);
  pose.scaleX = clamp(pose.scaleX * (1 + share * stepOf(3)), minScale, maxScale);
  pose.scaleY = isotropic ? pose.scaleX : clamp(pose.scaleY * (1 + share * stepOf(4)), minScale, maxScale);
  return share * length;
}
