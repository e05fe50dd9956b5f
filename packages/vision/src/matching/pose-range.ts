// The angles and scales that a search covers.
import { toRadians } from '../geometry/point.js';
import type { Model } from './model.js';
import type { FindSettings } from './options.js';

export interface Steps {
  first: number;
  step: number;
  count: number;
}

/** From one tried pose to the next, the pattern's farthest point moves no more than this many pixels of the level. */
const STEP_LENGTH = { shape: 2, ncc: 1.6 };

export const valueAt = ({ first, step }: Steps, index: number): number => first + index * step;

/** The middles of equal parts of a range. Their number is odd, so the bias is among them. */
function stepsOver(bias: number, tolerance: number, longest: number): Steps {
  const count = Math.ceil((2 * tolerance) / longest) | 1;
  const step = (2 * tolerance) / count;
  return { first: bias - tolerance + step / 2, step, count };
}

export function angleSteps({ method, radius }: Model, settings: FindSettings, pitch: number, scale: number): Steps {
  const longest = Math.min((STEP_LENGTH[method] * pitch) / (radius * scale), toRadians(12));
  return stepsOver(toRadians(settings.angleBias), toRadians(settings.angleTolerance), longest);
}

export function scalePairs({ method, radius }: Model, settings: FindSettings, pitch: number): [number, number][] {
  const steps = stepsOver(settings.scaleBias, settings.scaleTolerance, (STEP_LENGTH[method] * pitch) / radius);
  const scales = Array.from({ length: steps.count }, (_, i) => valueAt(steps, i));
  return scales.flatMap((x) => (settings.isotropicScale ? [x] : scales).map((y): [number, number] => [x, y]));
}

/** The level of the scene's pyramid at which to search exhaustively: lower for a part that may be smaller. */
export function topLevel({ levels }: Model, { scaleBias, scaleTolerance }: FindSettings): number {
  return Math.max(0, levels.length - 1 + Math.round(Math.log2(scaleBias - scaleTolerance)));
}

/** The level of the pattern that, at this scale, looks most like a level of the scene. */
export function patternLevel(model: Model, sceneLevel: number, scale: number, lowest: number): number {
  return Math.min(Math.max(sceneLevel - Math.round(Math.log2(scale)), lowest), model.levels.length - 1);
}
