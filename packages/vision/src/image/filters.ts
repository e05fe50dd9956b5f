import { checkChoice, checkNumber } from './checks.js';
import type { Image } from './image.js';
import { imageKernels } from './kernels.js';
import { allocateOutput, mapNeighborhoods, mirrorEdge, render, repeatEdge, rowsOf } from './rows.js';

/** How to remove noise. */
export interface DenoiseOptions {
  /** `median` (3×3) keeps edges and removes specks; `gaussian` smooths everything. Default: `median`. */
  method?: 'median' | 'gaussian';
  /** The standard deviation of `gaussian` in pixels, from 0.1 to 100. Default: 1. */
  sigma?: number;
}

/** How to sharpen. */
export interface SharpenOptions {
  /** How many times the fine detail is added again, from 0 to 20. Default: 1. */
  amount?: number;
}

const pixelBytes = ({ channels, depth }: Image): number => (channels * depth) / 8;

function median(image: Image): Image {
  const { medianFilter } = imageKernels().exports;
  const makeRow = (from: number, step: number, to: number): void =>
    medianFilter(image.depth === 16, from, pixelBytes(image), step, to, image.width * image.channels, -1);
  return render(mapNeighborhoods(rowsOf(image), { margin: 1, border: repeatEdge }, makeRow));
}

function gaussian(image: Image, sigma: number): Image {
  const { arena, exports } = imageKernels();
  const { width, channels } = image;
  const wide = image.depth === 16;
  const margin = Math.ceil(4 * sigma);
  const bell = Float32Array.from({ length: 2 * margin + 1 }, (_, i) => Math.exp(-(((i - margin) / sigma) ** 2) / 2));
  const total = bell.reduce((sum, weight) => sum + weight);
  const paddedSamples = (width + 2 * margin) * channels;
  return arena.scoped(() => {
    const [weights, sums] = [arena.copyIn(bell.map((weight) => weight / total)), allocateOutput(4 * paddedSamples)];
    const rows = mapNeighborhoods(rowsOf(image), { margin, border: mirrorEdge }, (from, step, to) => {
      exports.filterColumns(
        wide,
        from - margin * (step + pixelBytes(image)),
        step,
        weights,
        bell.length,
        sums,
        paddedSamples,
      );
      exports.filterRow(wide, sums, 4 * channels, weights, bell.length, to, width * channels);
    });
    return render(rows, undefined, 4 * margin + 16);
  });
}

/** A copy with less noise. */
export function denoise(image: Image, { method = 'median', sigma = 1 }: DenoiseOptions = {}): Image {
  checkChoice('method', method, ['median', 'gaussian']);
  checkNumber('sigma', sigma, 0.1, 100);
  return method === 'median' ? median(image) : gaussian(image, sigma);
}

/** A copy with stronger fine detail: an unsharp mask over 3×3 pixels. */
export function sharpen(image: Image, { amount = 1 }: SharpenOptions = {}): Image {
  checkNumber('amount', amount, 0, 20);
  const { exports } = imageKernels();
  const makeRow = (from: number, step: number, to: number): void =>
    exports.sharpen(image.depth === 16, from, pixelBytes(image), step, to, image.width * image.channels, amount);
  return render(mapNeighborhoods(rowsOf(image), { margin: 1, border: mirrorEdge }, makeRow));
}
