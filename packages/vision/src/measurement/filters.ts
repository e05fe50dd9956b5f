// One-dimensional filters. Each keeps the length, and repeats the first and last values beyond the ends.
import { integerBetween, invalid, oneOf } from '../geometry/checks.js';
import { sumOf } from './statistics.js';

type Values = readonly number[];

/** How a gradient weighs its neighbors: binomially, evenly, or by a Gaussian. */
export type GradientKernel = 'sobel' | 'prewitt' | 'gaussian';

const MAX_KERNEL_SIZE = 9999;

/** The offsets from the middle of a kernel. */
function offsetsOf(size: number): number[] {
  if (integerBetween(size, 'The kernel size', 1, MAX_KERNEL_SIZE) % 2 === 0) {
    throw invalid(`The kernel size must be odd, not ${size}.`);
  }
  return Array.from({ length: size }, (_, i) => i - (size - 1) / 2);
}

function extended(values: Values, reach: number): Float64Array {
  const all = new Float64Array(values.length + 2 * reach);
  all
    .fill(values[0], 0, reach)
    .fill(values[values.length - 1], reach + values.length)
    .set(values, reach);
  return all;
}

/** Weighs differences from the middle value, so that a level stretch stays exactly level and grows no false extrema. */
function correlate(values: Values, weights: Values, weightSum: 0 | 1): number[] {
  const all = extended(values, weights.length >> 1);
  return values.map((middle, i) => {
    let sum = 0;
    for (let k = 0; k < weights.length; k++) sum += weights[k] * (all[i + k] - middle);
    return weightSum * middle + sum;
  });
}

function smooth(values: Values, weights: Values): number[] {
  const total = sumOf(weights);
  return correlate(
    values,
    weights.map((weight) => weight / total),
    1,
  );
}

/** Scales the weights so that a ramp gives its slope. */
function differentiate(values: Values, weights: Values): number[] {
  const gain = sumOf(weights.map((weight, i) => weight * (i - (weights.length >> 1))));
  return correlate(
    values,
    weights.map((weight) => weight / gain),
    0,
  );
}

const bell = (offset: number, sigma: number): number => Math.exp(-0.5 * (offset / sigma) ** 2);

/** OpenCV's kernels and its choice of sigma, so that a size means here what it means for images there. */
const SMALL_GAUSSIANS: Readonly<Record<number, Values>> = {
  3: [1, 2, 1],
  5: [1, 4, 6, 4, 1],
  7: [2, 7, 14, 18, 14, 7, 2],
};
const sigmaOfSize = (size: number): number => 0.15 * size + 0.35;

export function gaussianFilter(values: Values, size: number): number[] {
  const offsets = offsetsOf(size);
  return smooth(values, SMALL_GAUSSIANS[size] ?? offsets.map((offset) => bell(offset, sigmaOfSize(size))));
}

export function meanFilter(values: Values, size: number): number[] {
  return smooth(values, offsetsOf(size).fill(1));
}

/** The value at `rank` in each sorted window: 0 is the least, 0.5 the median and 1 the greatest. */
export function rankFilter(values: Values, size: number, rank: 0 | 0.5 | 1): number[] {
  const all = extended(values, offsetsOf(size).length >> 1);
  const window = all.slice(0, size).sort();
  return values.map((_, i) => {
    if (i > 0) replaceSorted(window, all[i - 1], all[i + size - 1]);
    return window[rank * (size - 1)];
  });
}

function replaceSorted(sorted: Float64Array, leaving: number, entering: number): void {
  let i = sorted.indexOf(leaving);
  for (; i > 0 && sorted[i - 1] > entering; i--) sorted[i] = sorted[i - 1];
  for (; i < sorted.length - 1 && sorted[i + 1] < entering; i++) sorted[i] = sorted[i + 1];
  sorted[i] = entering;
}

/** A row of Pascal's triangle, relative to its middle so that a long one cannot overflow. */
function binomial(offset: number, reach: number): number {
  let weight = 1;
  for (let k = 1; k <= Math.abs(offset); k++) weight *= (reach - k + 1) / (reach + k);
  return weight;
}

export function gradientFilter(values: Values, size: number, kernel: GradientKernel): number[] {
  const offsets = offsetsOf(size);
  const weightAt = {
    sobel: (offset: number) => offset * binomial(offset, size >> 1),
    prewitt: Math.sign,
    gaussian: (offset: number) => offset * bell(offset, sigmaOfSize(size)),
  }[oneOf(kernel, 'kernel', ['sobel', 'prewitt', 'gaussian'])];
  return differentiate(values, size === 1 ? [0, -1, 1] : offsets.map(weightAt));
}

/** How many samples to each side `gaussianSlope` reads. */
export const gaussianReach = (sigma: number): number => Math.ceil(4 * sigma);

/** The slope after smoothing by `sigma` samples. */
export function gaussianSlope(values: Values, sigma: number): number[] {
  return differentiate(
    values,
    offsetsOf(2 * gaussianReach(sigma) + 1).map((offset) => offset * bell(offset, sigma)),
  );
}
