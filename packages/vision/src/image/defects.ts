import type { Point } from '../geometry/point.js';
import { checkNumber, invalidArgument } from './checks.js';
import type { Image } from './image.js';
import { imageKernels } from './kernels.js';
import { mapNeighborhoods, mirrorEdge, render, rowsOf, type Border } from './rows.js';

/** What counts as a defective pixel. */
export interface DefectOptions {
  /** Whether the image is a Bayer mosaic, in which only pixels of one color are neighbors. Default: false. */
  mosaic?: boolean;
  /** How far a pixel must lie above or below all eight neighbors, as a share of the whole range. Default: 0.1. */
  threshold?: number;
}

export interface CorrectDefectsOptions extends DefectOptions {
  /** The known defects, which may touch or fill whole columns. Only these change. Default: those that stand out in this image. */
  pixels?: readonly Point[];
}

/** The farthest that a listed pixel looks for sound neighbors, in pixels of its color. */
const MAX_REACH = 32;

/** Mirrors each color on its own. Plain mirroring would make the second pixel its own neighbor. */
const mirrorMosaic: Border = (position, length) => {
  const mirrored = position < 0 ? position + 4 : position - 4;
  return mirrored >= 0 && mirrored < length ? mirrored : mirrorEdge(position, length);
};

function correctOutliers(image: Image, { mosaic = false, threshold = 0.1 }: DefectOptions): Image {
  checkNumber('threshold', threshold, 0, 1);
  const { medianFilter } = imageKernels().exports;
  const { width, channels, depth } = image;
  const [margin, border] = mosaic ? [2, mirrorMosaic] : [1, mirrorEdge];
  const levels = Math.round(threshold * (2 ** depth - 1));
  const makeRow = (from: number, step: number, to: number): void =>
    medianFilter(depth === 16, from, (margin * channels * depth) / 8, margin * step, to, width * channels, levels);
  return render(mapNeighborhoods(rowsOf(image), { margin, border }, makeRow));
}

function soundNeighbors({ x, y }: Point, step: number, isSound: (x: number, y: number) => boolean): Point[] {
  const found: Point[] = [];
  for (let reach = step; reach <= MAX_REACH * step; reach += step) {
    for (let dy = -reach; dy <= reach; dy += step) {
      for (let dx = -reach; dx <= reach; dx += Math.abs(dy) === reach ? step : 2 * reach) {
        if (isSound(x + dx, y + dy)) found.push({ x: x + dx, y: y + dy });
      }
    }
    if (found.length > 0) return found;
  }
  throw invalidArgument(`The defect at (${x}, ${y}) has no sound pixel within ${MAX_REACH * step} pixels.`);
}

function correctListed(image: Image, pixels: readonly Point[], step: number): Image {
  const { width, height, channels } = image;
  const isInside = (x: number, y: number): boolean => x >= 0 && y >= 0 && x < width && y < height;
  const listed = new Uint8Array(width * height);
  for (const { x, y } of pixels) {
    if (!isInside(x, y) || !Number.isInteger(x) || !Number.isInteger(y)) {
      throw invalidArgument(
        `The defect at (${x}, ${y}) is not a pixel of this ${width}×${height} image. Was the list made with another offset or size?`,
      );
    }
    listed[y * width + x] = 1;
  }
  const result = image.clone();
  for (const pixel of pixels) {
    const neighbors = soundNeighbors(pixel, step, (x, y) => isInside(x, y) && !listed[y * width + x]);
    for (let channel = 0; channel < channels; channel++) {
      const values = neighbors.map(({ x, y }) => image.get(x, y, channel)).sort((a, b) => a - b);
      result.set(pixel.x, pixel.y, (values[(values.length - 1) >> 1] + values[values.length >> 1]) / 2, channel);
    }
  }
  return result;
}

/** A copy in which hot and dead pixels take the median of their neighbors. Correct a mosaic before it is demosaiced. */
export function correctDefects(image: Image, options: CorrectDefectsOptions = {}): Image {
  return options.pixels
    ? correctListed(image, options.pixels, options.mosaic ? 2 : 1)
    : correctOutliers(image, options);
}

/** The single pixels that stand out. From a dark frame and an evenly lit one, they make the list for `correctDefects`. */
export function findDefects(image: Image, options: DefectOptions = {}): Point[] {
  const corrected = correctOutliers(image, options);
  const found: Point[] = [];
  for (let y = 0; y < image.height; y++) {
    const [before, after] = [image.row(y), corrected.row(y)];
    for (let i = 0, last = -1; i < before.length; i++) {
      if (before[i] === after[i]) continue;
      const x = Math.floor(i / image.channels);
      if (x !== last) found.push({ x, y });
      last = x;
    }
  }
  return found;
}
