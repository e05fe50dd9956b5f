// Sub-pixel positions. A mark is centered where the pixels along its edges balance. The edges are followed as they lie
// on the board, so neither perspective nor distortion biases the result, and opposite edges cancel any overexposure.
import { advance, type Point } from '../../geometry/point.js';
import { calibrationKernels } from '../kernels.js';
import { isInside } from '../view.js';
import { type Level, toLevel } from './pyramid.js';
import type { Patch } from './surface.js';

/** What one look at a mark gives. Lengths are in pitches. */
interface Reading {
  /** The way to the center. */
  shift: Point;
  /** How far the weights reached to each side of the edge. */
  half: number;
  /** The inverse of the variance that noise causes, on an arbitrary scale. */
  merit: number;
}

/** Looks with weights of a width from 0 to 1. Undefined where the mark is not there. */
type Gauge = (center: Point, width: number) => Reading | undefined;

/** Wide weights catch a poor start and suit blurred edges; narrow ones suit sharp edges and uneven light. */
const WIDTHS = [1, 0.62, 0.4];
/** In pixels. Narrower weights would feel the pixel grid. */
const MIN_HALF = 5;
/** A smaller level is used while a pitch still spans this many pixels on it. */
const ENOUGH_PIXELS = 48;
const MAX_STEPS = 12;
/** As a share of the weights' half width. Beyond it the slope is no guide. */
const MAX_STEP = 0.25;
/** In pixels. Newton's method leaves far less than its last step. */
const SETTLED = 0.04;
/** In pitches: how far along a corner's edges to look, how far to each side at most, and how far a mark may move. */
const EDGE_LENGTH = 0.6;
const EDGE_HALF = 0.3;
const MAX_TRAVEL = 0.3;
/** In pitches: the bare board that is assumed between two dots at least. */
const MIN_GAP = 0.1;

/** A mark's surroundings on the level that suits its size. */
class Site {
  readonly level: Level;
  /** As in the patch, in this level's pixels. */
  readonly spacing: Point;

  constructor(
    levels: readonly Level[],
    readonly patch: Patch,
    private readonly window: number,
    share = 1,
  ) {
    const pixels = share * Math.min(patch.spacing.x, patch.spacing.y);
    this.level = levels.findLast(({ scale }) => pixels / scale >= ENOUGH_PIXELS) ?? levels[0];
    this.spacing = { x: patch.spacing.x / this.level.scale, y: patch.spacing.y / this.level.scale };
  }

  /** By what factor something that reaches so far, in pixels of the photograph, could grow and stay in the image. */
  room(center: Point, reach: Point): number {
    const { x, y } = toLevel(center, this.level);
    const { width, height, scale } = this.level;
    return (
      scale * Math.min(Math.min(x + 0.5, width - 0.5 - x) / reach.x, Math.min(y + 0.5, height - 0.5 - y) / reach.y)
    );
  }

  sums(kernel: 'cornerSums' | 'ringSums', center: Point, reach: Point, size: number, half: Point): Float32Array {
    const { arena, exports } = calibrationKernels();
    const { address, width, height, scale } = this.level;
    const { x, y } = toLevel(center, this.level);
    const values = arena.f32(this.window, 14);
    values[0] = x;
    values[1] = y;
    // The bend of the view carries the weights a little beyond their straight reach.
    values[2] = (1.08 * reach.x) / scale;
    values[3] = (1.08 * reach.y) / scale;
    for (let i = 0; i < 4; i++) values[4 + i] = this.patch.toBoard[i] * scale;
    values.set(this.patch.bend, 8);
    exports[kernel](address, width, height, this.window, size, half.x, half.y);
    return values;
  }
}

/** Centers the marks of one photograph. It lasts as long as the arena's scope. */
export class Centering {
  private readonly window = calibrationKernels().arena.allocate(64);

  constructor(private readonly levels: readonly Level[]) {}

  corner(start: Point, patch: Patch): Point | undefined {
    const site = new Site(this.levels, patch, this.window);
    const { u, v } = patch;
    return settle(start, site, (center, width) => {
      const halfFor = (spacing: number): number => Math.min(Math.max(EDGE_HALF * width, MIN_HALF / spacing), 0.7);
      const [halfU, halfV] = [halfFor(site.spacing.x), halfFor(site.spacing.y)];
      const reachOf = (a: number, b: number): number =>
        Math.max(a * EDGE_LENGTH + b * halfV, a * halfU + b * EDGE_LENGTH);
      const reach = { x: reachOf(Math.abs(u.x), Math.abs(v.x)), y: reachOf(Math.abs(u.y), Math.abs(v.y)) };
      const fit = Math.min(site.room(center, reach), 1);
      const half = { x: halfU * fit, y: halfV * fit };
      const [offU, offV, slopeU, slopeV] = site.sums('cornerSums', center, reach, EDGE_LENGTH * fit, half);
      if (!(slopeU * slopeV > 0)) return undefined;
      return {
        shift: { x: (half.x * offU) / slopeU, y: (half.y * offV) / slopeV },
        half: Math.min(half.x, half.y),
        merit: (slopeU * slopeV) / (half.x * half.y) ** 1.5,
      };
    });
  }

  /** `radius` is a guess, and `spacing` the distance to the nearest dot, both in pitches. */
  dot(start: Point, patch: Patch, polarity: number, radius: number, spacing: number): Point | undefined {
    const site = new Site(this.levels, patch, this.window, 3 * radius);
    const pitch = { x: Math.hypot(patch.u.x, patch.v.x), y: Math.hypot(patch.u.y, patch.v.y) };
    const least = MIN_HALF / Math.min(site.spacing.x, site.spacing.y);
    return settle(start, site, (center, width) => {
      // Far from the rim the slope has the wrong sign, and only the radius can be improved.
      for (let step = 0; step < MAX_STEPS; step++) {
        const widest = Math.min(radius, Math.max(spacing - 2 * radius, MIN_GAP));
        const half = Math.min(Math.max(0.8 * widest * width, least), widest, site.room(center, pitch) - radius);
        if (!(half > 0.1 * widest)) break;
        const reach = { x: pitch.x * (radius + half), y: pitch.y * (radius + half) };
        const [offU, offV, offRadius, slope] = site.sums('ringSums', center, reach, radius, { x: half, y: half });
        radius += half * Math.min(Math.max((polarity * offRadius) / Math.abs(slope), -MAX_STEP), MAX_STEP);
        if (slope * polarity > 0) {
          const shift = { x: (2 * half * offU) / slope, y: (2 * half * offV) / slope };
          return { shift, half, merit: slope ** 2 / half ** 3 };
        }
      }
      return undefined;
    });
  }
}

/** Narrows the weights for as long as that lessens the noise, and steps until the center rests. */
function settle(start: Point, { patch, level, spacing }: Site, gauge: Gauge): Point | undefined {
  let center = start;
  let [stage, isNarrowing, bestMerit] = [0, true, 0];
  const travel = { x: 0, y: 0 };
  for (let step = 0; step < MAX_STEPS + WIDTHS.length; step++) {
    if (!isInside(toLevel(center, level), level, -1)) return undefined;
    const reading = gauge(center, WIDTHS[stage]);
    if (isNarrowing && stage > 0 && !(reading && reading.merit > bestMerit)) {
      [stage, isNarrowing] = [stage - 1, false];
      continue;
    }
    if (!reading) return undefined;
    const { shift, half, merit } = reading;
    const length = Math.hypot(shift.x, shift.y);
    const share = Math.min((MAX_STEP * half) / length, 1);
    center = advance(advance(center, patch.u, share * shift.x), patch.v, share * shift.y);
    travel.x += share * shift.x;
    travel.y += share * shift.y;
    if (Math.hypot(travel.x, travel.y) > MAX_TRAVEL) return undefined;
    if (isNarrowing && length < (MAX_STEP * half) / 2) {
      bestMerit = merit;
      if (stage < WIDTHS.length - 1) stage++;
      else isNarrowing = false;
    }
    if (!isNarrowing && length * Math.max(spacing.x, spacing.y) < SETTLED) return center;
  }
  return undefined;
}
