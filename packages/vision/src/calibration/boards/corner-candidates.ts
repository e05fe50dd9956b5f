import { cross, dot, type Point, subtract } from '../../geometry/point.js';
import { calibrationKernels } from '../kernels.js';
import type { Candidates } from './lattice.js';
import { type Level, sampleAt, smooth, type Smoothed, SPARE_BYTES } from './pyramid.js';

/** A place where two dark and two light sectors meet. */
export interface Corner extends Point {
  /** The second harmonic of the gray values around it. It points the opposite way at the next corner of a board. */
  phase: Point;
  /** The amplitude of that harmonic. */
  strength: number;
}

/** In gray values: the root of the least saddle response, which a corner about five deep gives. Noise raises it. */
const MIN_RESPONSE = 2;
const NOISE_SAMPLES = 1000;
const MAX_CORNERS = 60_000;
const RING_RADIUS = 3;
/** Half a ring: each offset is also used negated. */
const RING = Array.from({ length: 8 }, (_, i) => {
  const angle = (i * Math.PI) / 8;
  const [x, y] = [RING_RADIUS * Math.cos(angle), RING_RADIUS * Math.sin(angle)];
  return { x, y, cos: Math.cos(2 * angle), sin: Math.sin(2 * angle) };
});
/** A corner looks the same after half a turn. This much of its strength may not. */
const MAX_ASYMMETRY = 0.3;
/** Where an edge is tested, as shares of the way from one corner to the next. */
const EDGE_PLACES = [0.5, 0.25, 0.75, -0.2, 1.2];
/** The sine of the narrowest angle between a board's two directions. */
const MIN_SINE = 0.35;

export function cornerCandidates(level: Level): Candidates<Corner> {
  const { arena, exports } = calibrationKernels();
  const { width, height } = level;
  const capacity = Math.ceil((width * height) / 8);
  const response = arena.allocate(4 * width * height + SPARE_BYTES);
  const found = arena.allocate(8 * capacity);
  const image = smooth(level);
  const threshold = (256 * Math.max(MIN_RESPONSE, noiseOf(level))) ** 2;
  const count = exports.findSaddles(image.address, width, height, response, threshold, found, capacity);
  const saddles = arena.f32(found, 2 * count);
  const corners: Corner[] = [];
  for (let i = 0; i < saddles.length; i += 2) {
    const corner = cornerAt(image, saddles[i], saddles[i + 1]);
    if (corner) corners.push(corner);
  }
  const joins = (a: Corner, b: Corner): boolean => dot(a.phase, b.phase) < 0 && isEdgeBetween(image, a, b);
  return {
    marks: corners.sort((a, b) => b.strength - a.strength).slice(0, MAX_CORNERS),
    joins,
    neighborsOf: (seed, nearby) =>
      firstTwoDirections(
        seed,
        nearby.filter((corner) => joins(seed, corner)),
      ),
  };
}

/** The standard deviation of the pixel noise, from the median of a difference that upright edges and ramps leave at 0. */
function noiseOf({ address, width, height }: Level): number {
  const gray = calibrationKernels().arena.u8(address, width * height);
  const differences = new Uint16Array(NOISE_SAMPLES);
  for (let n = 0; n < NOISE_SAMPLES; n++) {
    const i = Math.floor(((n * Math.SQRT2) % 1) * (gray.length - width - 1));
    differences[n] = Math.abs(gray[i] - gray[i + 1] - gray[i + width] + gray[i + width + 1]);
  }
  // Four pixels double the deviation, and the median of its size is 0.674 of that.
  return differences.sort()[NOISE_SAMPLES / 2] / (2 * 0.674);
}

function cornerAt(image: Smoothed, x: number, y: number): Corner | undefined {
  let cos = 0;
  let sin = 0;
  let odd = 0;
  for (let i = 0; i < RING.length; i++) {
    const offset = RING[i];
    const ahead = sampleAt(image.samples, image, x + offset.x, y + offset.y);
    const behind = sampleAt(image.samples, image, x - offset.x, y - offset.y);
    cos += (ahead + behind) * offset.cos;
    sin += (ahead + behind) * offset.sin;
    odd += Math.abs(ahead - behind);
  }
  const amplitude = Math.sqrt(cos * cos + sin * sin);
  if (odd > 2 * MAX_ASYMMETRY * amplitude) return undefined;
  return { x, y, phase: { x: cos, y: sin }, strength: amplitude / RING.length };
}

/**
 * Whether one side of the line between two corners is darker all along, about as much as the corners are deep, and
 * the sides swap beyond each. They do not swap where the outer squares meet the margin.
 */
function isEdgeBetween(image: Smoothed, a: Corner, b: Corner): boolean {
  const weaker = Math.min(a.strength, b.strength);
  const { x: dx, y: dy } = subtract(b, a);
  const length = Math.sqrt(dx * dx + dy * dy);
  if (length < RING_RADIUS || Math.max(a.strength, b.strength) > 6 * weaker) return false;
  const aside = Math.max(0.1, 1.5 / length);
  // The sector clockwise of the edge is the light one when the phase leads twice the edge's direction.
  const sign = Math.sign(cross({ x: dx * dx - dy * dy, y: 2 * dx * dy }, a.phase));
  for (const t of EDGE_PLACES) {
    const x = a.x + t * dx;
    const y = a.y + t * dy;
    const clockwise = sampleAt(image.samples, image, x - aside * dy, y + aside * dx);
    const opposite = sampleAt(image.samples, image, x + aside * dy, y - aside * dx);
    const contrast = sign * (clockwise - opposite);
    if (t > 0 && t < 1 ? contrast < 0.5 * weaker : contrast > -0.25 * weaker) return false;
  }
  return true;
}

function firstTwoDirections(seed: Corner, joined: Corner[]): [Corner, Corner] | undefined {
  const steps = joined
    .map((corner) => ({ corner, step: subtract(corner, seed) }))
    .map(({ corner, step }) => ({ corner, step, length: Math.sqrt(dot(step, step)) }))
    .sort((a, b) => a.length - b.length);
  const [first] = steps;
  const second = steps.find(({ step, length }) => Math.abs(cross(first.step, step)) > MIN_SINE * first.length * length);
  return second && [first.corner, second.corner];
}
