import { type Point, subtract } from '../../geometry/point.js';
import type { Candidates } from './lattice.js';
import { type Level, smooth, type Smoothed } from './pyramid.js';

/** An elliptical spot. */
export interface Dot extends Point {
  /** 1 if it is lighter than its surroundings, −1 if darker. */
  polarity: number;
  /** In pixels. */
  area: number;
  /** Its second moments. */
  xx: number;
  xy: number;
  yy: number;
}

/** Pixels are compared with the mean this far around them. Larger dots are found on a smaller level. */
const SURROUNDINGS = 20;
/**
 * How much a pixel must differ from that mean: a share of it, and gray values. A dot at the edge of a shadow merges
 * with the shadow at first, so what is no dot is tried again with one step more.
 */
const MIN_SHARE = 0.06;
const SHARE_STEP = 0.16;
const STEPS = 4;
const MIN_DIFFERENCE = 2 * 256;
const MIN_AREA = 6;
/** The area of a spot over that of the ellipse with its moments. */
const MIN_FILL = 0.88;
const MAX_ELONGATION = 5;
const MAX_DOTS = 60_000;
/** Neighbors differ in area by no more than this factor, and are no more than so many radii apart. */
const MAX_GROWTH = 2.5;
const MAX_SPACING = 30;

export function dotCandidates(level: Level): Candidates<Dot> {
  let sides = classify(smooth(level));
  const queue = new Int32Array(sides.length);
  const dots: Dot[] = [];
  for (let step = 0; step < STEPS; step++) {
    const before = sides.slice();
    const next = new Int8Array(sides.length);
    for (let start = 0; start < sides.length; start++) {
      if (sides[start] === 0) continue;
      const polarity = Math.sign(sides[start]);
      const area = takeSpot(sides, level.width, start, queue);
      if (area < MIN_AREA) continue;
      const dot = dotOf(queue, area, level.width, polarity);
      if (dot) dots.push(dot);
      else for (let i = 0; i < area; i++) next[queue[i]] = before[queue[i]] - polarity;
    }
    sides = next;
  }
  return { marks: dots.sort((a, b) => b.area - a.area).slice(0, MAX_DOTS), joins, neighborsOf };
}

/** By how many steps each pixel is lighter than its surroundings, or darker if negative. The border is 0. */
function classify({ samples, width, height }: Smoothed): Int8Array {
  const sides = new Int8Array(width * height);
  const columns = new Int32Array(width);
  const addRow = (y: number, sign: number): void => {
    if (y < 0 || y >= height) return;
    for (let x = 0; x < width; x++) columns[x] += sign * samples[y * width + x];
  };
  const covered = (at: number, size: number): number =>
    Math.min(at + SURROUNDINGS, size - 1) - Math.max(at - SURROUNDINGS, 0) + 1;
  for (let y = 0; y <= SURROUNDINGS; y++) addRow(y, 1);
  for (let y = 1; y < height - 1; y++) {
    addRow(y + SURROUNDINGS, 1);
    addRow(y - SURROUNDINGS - 1, -1);
    const rows = covered(y, height);
    let sum = columns.subarray(0, SURROUNDINGS + 1).reduce((a, b) => a + b);
    for (let x = 1; x < width - 1; x++) {
      if (x + SURROUNDINGS < width) sum += columns[x + SURROUNDINGS];
      if (x > SURROUNDINGS) sum -= columns[x - SURROUNDINGS - 1];
      const mean = sum / (rows * covered(x, width));
      const difference = samples[y * width + x] - mean;
      const excess = Math.abs(difference) - MIN_SHARE * mean - MIN_DIFFERENCE;
      if (excess > 0) sides[y * width + x] = Math.sign(difference) * Math.min(1 + excess / (SHARE_STEP * mean), STEPS);
    }
  }
  return sides;
}

/** Erases the pixels that are connected to `start` and on its side, lists them in `queue`, and counts them. */
function takeSpot(sides: Int8Array, width: number, start: number, queue: Int32Array): number {
  const side = sides[start];
  let count = 1;
  sides[(queue[0] = start)] = 0;
  for (let i = 0; i < count; i++) {
    const at = queue[i];
    if (sides[at + 1] * side > 0) sides[(queue[count++] = at + 1)] = 0;
    if (sides[at - 1] * side > 0) sides[(queue[count++] = at - 1)] = 0;
    if (sides[at + width] * side > 0) sides[(queue[count++] = at + width)] = 0;
    if (sides[at - width] * side > 0) sides[(queue[count++] = at - width)] = 0;
  }
  return count;
}

/** The first `area` of `pixels` as a dot, if they have that shape. */
function dotOf(pixels: Int32Array, area: number, width: number, polarity: number): Dot | undefined {
  let [sumX, sumY, sumXX, sumXY, sumYY] = [0, 0, 0, 0, 0];
  for (let i = 0; i < area; i++) {
    const y = Math.floor(pixels[i] / width);
    const x = pixels[i] - y * width;
    sumX += x;
    sumY += y;
    sumXX += x * x;
    sumXY += x * y;
    sumYY += y * y;
  }
  const [x, y] = [sumX / area, sumY / area];
  const [xx, xy, yy] = [sumXX / area - x * x + 1 / 12, sumXY / area - x * y, sumYY / area - y * y + 1 / 12];
  const spread = Math.sqrt(xx * yy - xy * xy);
  const isRound = (xx + yy) / spread < MAX_ELONGATION + 1 / MAX_ELONGATION;
  return isRound && area > MIN_FILL * 4 * Math.PI * spread ? { x, y, polarity, area, xx, xy, yy } : undefined;
}

/** The dot product of two offsets as it would be on the board, where `dot` is a circle of radius 1. */
function boardProduct({ xx, xy, yy }: Dot, a: Point, b: Point): number {
  return (yy * a.x * b.x - xy * (a.x * b.y + a.y * b.x) + xx * a.y * b.y) / (4 * (xx * yy - xy * xy));
}

function joins(a: Dot, b: Dot): boolean {
  return a.polarity === b.polarity && a.area < MAX_GROWTH * b.area && b.area < MAX_GROWTH * a.area;
}

/** The shape of the seed tells how the board is foreshortened, and so which dots are its true neighbors. */
function neighborsOf(seed: Dot, nearby: Dot[]): [Dot, Dot] | undefined {
  const steps = nearby
    .filter((dot) => joins(seed, dot))
    .map((dot) => ({ dot, step: subtract(dot, seed) }))
    .map(({ dot, step }) => ({ dot, step, length: Math.sqrt(boardProduct(seed, step, step)) }))
    .sort((a, b) => a.length - b.length);
  const [first] = steps;
  const second = steps.find(
    ({ step, length }) => Math.abs(boardProduct(seed, first.step, step)) < 0.45 * first.length * length,
  );
  return second && second.length < Math.min(1.7 * first.length, MAX_SPACING) ? [first.dot, second.dot] : undefined;
}
