// A gear, a ring or a rectangle fits almost as well when turned. Coarse levels cannot see the notch that tells these
// poses apart, so a search that has found one of them tries the others.
import { type Point, subtract } from '../geometry/point.js';
import { placed, type Pose } from './outline.js';

export interface Symmetry {
  /** The point that the turns leave in place, as an offset from the pattern's middle. */
  pivot: Point;
  /** In radians. */
  turns: number[];
}

/** A pose is a twin of the true one if it has this share of its score. */
export const TWIN_SHARE = 0.8;
/** Turns are tried this far apart, and kept no closer than four times that: in scored pixels at the pattern's rim. */
const TURN_SPACING = 0.4;
const MAX_TURNS = 360;

export const wrapRadians = (angle: number): number => Math.atan2(Math.sin(angle), Math.cos(angle));

export function turnedAbout(pose: Pose, pivot: Point, turn: number): Pose {
  const [place] = placed([pivot], pose);
  const turned = { x: place.x, y: place.y, angle: pose.angle + turn, scaleX: pose.scaleX, scaleY: pose.scaleY };
  const [middle] = placed([{ x: -pivot.x, y: -pivot.y }], turned);
  return Object.assign(turned, middle);
}

/** The point of the pattern that two poses of scale 1 and unlike angles put in the same place. */
export function pivotBetween(a: Pose, b: Pose): Point {
  const cos = Math.cos(a.angle) - Math.cos(b.angle);
  const sin = Math.sin(a.angle) - Math.sin(b.angle);
  const { x, y } = subtract(b, a);
  const norm = cos * cos + sin * sin;
  return { x: (x * cos + y * sin) / norm, y: (y * cos - x * sin) / norm };
}

/** `radius` is in the pixels that `scoreOf` looks at. */
export function symmetryAbout(pivot: Point, truth: Pose, radius: number, scoreOf: (pose: Pose) => number): Symmetry {
  const count = 2 * Math.ceil((Math.PI * radius) / TURN_SPACING);
  const step = (2 * Math.PI) / count;
  const least = TWIN_SHARE * scoreOf(truth);
  const tried = Array.from({ length: count }, (_, i) => ({
    turn: i * step,
    score: scoreOf(turnedAbout(truth, pivot, i * step)),
  }));
  const turns = [0];
  for (const { turn, score } of tried.sort((a, b) => b.score - a.score)) {
    if (score < least || turns.length > MAX_TURNS) break;
    if (turns.every((other) => Math.abs(wrapRadians(turn - other)) > 3.5 * step)) turns.push(turn);
  }
  return { pivot, turns: turns.slice(1) };
}
