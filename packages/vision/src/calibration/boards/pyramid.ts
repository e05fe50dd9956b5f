import { toGray8 } from '../../image/convert.js';
import { Image } from '../../image/image.js';
import type { Point } from '../../geometry/point.js';
import type { Size } from '../../geometry/rect.js';
import { calibrationKernels } from '../kernels.js';

/** Vector loads and stores run this far over the end of a plane. */
export const SPARE_BYTES = 64;
const SMALLEST_SIDE = 48;

/** Gray bytes in the kernels' memory. */
export interface Level extends Size {
  readonly address: number;
  /** Pixels of the photograph across one of these. */
  readonly scale: number;
}

/** A blurred level, with 256 steps for each gray value. */
export interface Smoothed extends Size {
  readonly address: number;
  readonly samples: Uint16Array;
}

/** The photograph and its halves, largest first. They last as long as the arena's scope. */
export function buildPyramid(image: Image): Level[] {
  const { arena, exports } = calibrationKernels();
  let level: Level = { address: arena.copyImageIn(grayOf(image)), width: image.width, height: image.height, scale: 1 };
  const levels = [level];
  while (Math.min(level.width, level.height) >= 2 * SMALLEST_SIDE) {
    const [width, height] = [level.width >> 1, level.height >> 1];
    const address = arena.allocate(width * height + SPARE_BYTES);
    exports.halve(level.address, level.width, level.height, address);
    levels.push((level = { address, width, height, scale: 2 * level.scale }));
  }
  return levels;
}

/** A 16-bit image often holds only 10 or 12 bits, so its own range decides which eight are kept. */
function grayOf(image: Image): Image {
  if (image.depth === 8) return toGray8(image);
  const { data } = image.clone();
  let brightest = 1;
  for (let i = 0; i < data.length; i++) {
    if (data[i] > brightest && (image.channels < 4 || i % 4 < 3)) brightest = data[i];
  }
  const bytes = new Uint8Array(data.length);
  const gain = 255 / brightest;
  for (let i = 0; i < data.length; i++) bytes[i] = data[i] * gain + 0.5;
  return toGray8(new Image({ width: image.width, height: image.height, channels: image.channels, data: bytes }));
}

export function smooth({ address, width, height }: Level): Smoothed {
  const { arena, exports } = calibrationKernels();
  const line = arena.allocate(2 * width + SPARE_BYTES);
  const target = arena.allocate(2 * width * height + SPARE_BYTES);
  exports.smooth(address, width, height, line, target);
  return { address: target, width, height, samples: arena.u16(target, width * height) };
}

/** Interpolates between four samples. Beyond the border it repeats the border. */
export function sampleAt(samples: Uint8Array | Uint16Array, { width, height }: Size, x: number, y: number): number {
  if (!(x >= 0 && y >= 0 && x < width - 1 && y < height - 1)) {
    x = Math.max(Math.min(x, width - 1.001), 0);
    y = Math.max(Math.min(y, height - 1.001), 0);
  }
  const i = (y | 0) * width + (x | 0);
  const fx = x - (x | 0);
  const upper = samples[i] + fx * (samples[i + 1] - samples[i]);
  const lower = samples[i + width] + fx * (samples[i + width + 1] - samples[i + width]);
  return upper + (y - (y | 0)) * (lower - upper);
}

export function toPhotograph({ x, y }: Point, { scale }: Level): Point {
  return { x: (x + 0.5) * scale - 0.5, y: (y + 0.5) * scale - 0.5 };
}

export function toLevel({ x, y }: Point, { scale }: Level): Point {
  return { x: (x + 0.5) / scale - 0.5, y: (y + 0.5) / scale - 0.5 };
}
