// Chooses the points at which a pattern's gray levels are compared with the scene's.
import type { Point } from '../geometry/point.js';
import type { Image } from '../image/image.js';
import { fromPlane } from './pyramid.js';

/** The columns of the kernels' `Samples`. */
export interface Samples {
  count: number;
  columns: Float32Array;
  mean: number;
  variance: number;
}

/** One level of a pattern. Both images are without gaps between rows. */
export interface GrayLevel {
  image: Image;
  /** Not 0 where the pixel counts. */
  mask: Image;
  pitch: number;
  /** The pattern's middle in full-size pixels. */
  middle: Point;
}

/** The kernels take this many points at a time. */
const GROUP = 8;
const SCORING_COLUMNS = 3;
const FITTING_COLUMNS = 8;

export const isForFitting = ({ count, columns }: Samples): boolean => columns.length > count * SCORING_COLUMNS;

function maskedPixels({ data }: Image): Uint32Array {
  const pixels = new Uint32Array(data.length);
  let count = 0;
  for (let i = 0; i < data.length; i++) if (data[i]) pixels[count++] = i;
  return pixels.subarray(0, count);
}

/** One from each of `limit` stretches, at uneven places so as not to beat with a periodic pattern. */
function thinned(pixels: Uint32Array, limit: number): Uint32Array {
  const count = GROUP * Math.floor(Math.min(pixels.length, limit) / GROUP);
  const stretch = pixels.length / count;
  return new Uint32Array(count).map(
    (_, i) => pixels[Math.floor(i * stretch + ((i * 0.618034) % 1) * (stretch - 1) + 0.5)],
  );
}

/** Central differences; 0 across the border, where they are unknown. */
function slopeX({ data, width }: Image, i: number): number {
  const x = i % width;
  return x > 0 && x < width - 1 ? (data[i + 1] - data[i - 1]) / 2 : 0;
}

function slopeY({ data, width }: Image, i: number): number {
  return i >= width && i < data.length - width ? (data[i + width] - data[i - width]) / 2 : 0;
}

function samplesAt({ image, mask, pitch, middle }: GrayLevel, pixels: Uint32Array, columnCount: number): Samples {
  const { data, width } = image;
  const count = pixels.length;
  const mean = pixels.reduce((sum, pixel) => sum + data[pixel], 0) / count;
  const columns = new Float32Array(count * columnCount);
  let energy = 0;
  pixels.forEach((pixel, i) => {
    const x = (columns[i] = fromPlane(pixel % width, pitch) - middle.x);
    const y = (columns[count + i] = fromPlane(Math.floor(pixel / width), pitch) - middle.y);
    energy += (columns[2 * count + i] = data[pixel] - mean) ** 2;
    if (columnCount === SCORING_COLUMNS) return;
    const gx = mask.data[pixel - 1] && mask.data[pixel + 1] ? slopeX(image, pixel) / pitch : 0;
    const gy = mask.data[pixel - width] && mask.data[pixel + width] ? slopeY(image, pixel) / pitch : 0;
    columns[3 * count + i] = gx;
    columns[4 * count + i] = gy;
    columns[5 * count + i] = x * gy - y * gx;
    columns[6 * count + i] = x * gx;
    columns[7 * count + i] = y * gy;
  });
  return { count, columns, mean, variance: count && energy / count };
}

/** Points spread evenly, which can score a pose. */
export function scoringSamples(level: GrayLevel, limit: number): Samples {
  return samplesAt(level, thinned(maskedPixels(level.mask), limit), SCORING_COLUMNS);
}

/** Points spread evenly, which can score a pose and refine it. */
export function trackingSamples(level: GrayLevel, limit: number): Samples {
  return samplesAt(level, thinned(maskedPixels(level.mask), limit), FITTING_COLUMNS);
}

/** Points among the steepest, since flat parts say nothing about a pose. */
export function steepSamples(level: GrayLevel, limit: number): Samples {
  const { image, mask } = level;
  const pixels = maskedPixels(mask);
  const steepness = pixels.map((pixel) => 2 * (Math.abs(slopeX(image, pixel)) + Math.abs(slopeY(image, pixel))));
  const histogram = new Uint32Array(511);
  for (const value of steepness) histogram[value]++;
  const wanted = Math.max(limit, pixels.length / 8);
  let least = histogram.length;
  for (let count = 0; least > 1 && count < wanted; count += histogram[--least]);
  const steep = pixels.filter((_, i) => steepness[i] >= least);
  return samplesAt(level, thinned(steep.length >= GROUP ** 2 ? steep : pixels, limit), FITTING_COLUMNS);
}
