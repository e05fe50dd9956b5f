import { FramewireError } from '@framewire/base';
import type { Rect } from '../geometry/rect.js';
import { invalidArgument } from './checks.js';
import { frameToImage, frameToImageAsync, type FrameOptions } from './frame/from-frame.js';
import type { FramePixels } from './frame/layout.js';
import type { AsyncOptions } from '../runtime/pool.js';

/** The samples of an image. */
export type ImageSamples = Uint8Array | Uint16Array;

/** The size and kind of an image. */
export interface ImageShape {
  width: number;
  height: number;
  /** 1 for gray, 3 for RGB, 4 for RGBA. Default: 1. */
  channels?: 1 | 3 | 4;
  /** Bits in a sample. Default: 8, or what `data` holds. */
  depth?: 8 | 16;
}

/** An image over samples that exist already. They are shared, not copied. */
export interface ImageInit extends ImageShape {
  data: ImageSamples | Uint8ClampedArray;
  /** Samples from the start of one row to the start of the next. Default: `width * channels`. */
  stride?: number;
}

/** The most pixels in one image: 2^29, or about 537 million. */
export const MAX_PIXELS = 2 ** 29;
/** The most bytes in one image. */
const MAX_BYTES = 2 ** 31;

/** Refuses a shape that is senseless or too large, before anything is allocated for it. */
export function checkShape({ width, height, channels = 1, depth = 8 }: ImageShape): void {
  if (!Number.isInteger(width) || !Number.isInteger(height) || width < 1 || height < 1) {
    throw invalidArgument(`An image's width and height must be whole numbers of at least 1, not ${width}×${height}.`);
  }
  if (![1, 3, 4].includes(channels)) throw invalidArgument(`An image has 1, 3 or 4 channels, not ${channels}.`);
  if (depth !== 8 && depth !== 16) throw invalidArgument(`An image's depth is 8 or 16 bits, not ${depth}.`);
  if (width * height > MAX_PIXELS || (width * height * channels * depth) / 8 > MAX_BYTES) {
    throw new FramewireError(
      'LIMIT_EXCEEDED',
      `An image of ${width}×${height} is too large: the limits are 536 million pixels and 2 GiB. Work on it in parts.`,
    );
  }
}

/** Gray, RGB or RGBA pixels of 8 or 16 bits in ordinary memory. Channel c of (x, y) is `data[y * stride + x * channels + c]`. */
export class Image {
  readonly width: number;
  readonly height: number;
  readonly channels: 1 | 3 | 4;
  readonly depth: 8 | 16;
  /** Samples, not bytes, from the start of one row to the start of the next. */
  readonly stride: number;
  readonly data: ImageSamples;

  constructor({ width, height, channels = 1, data, depth, stride = width * channels }: ImageInit) {
    if (data instanceof Uint8ClampedArray) data = new Uint8Array(data.buffer, data.byteOffset, data.length);
    if (!(data instanceof Uint8Array || data instanceof Uint16Array)) {
      throw invalidArgument("An image's data must be a Uint8Array or a Uint16Array.");
    }
    this.depth = data instanceof Uint16Array ? 16 : 8;
    checkShape({ width, height, channels, depth: depth ?? this.depth });
    if (depth !== undefined && depth !== this.depth)
      throw invalidArgument(`A ${depth}-bit image needs a Uint${depth}Array.`);
    if (!Number.isInteger(stride) || stride < width * channels) {
      throw invalidArgument(
        `The stride must be a whole number of at least ${width * channels} samples, not ${stride}.`,
      );
    }
    const needed = (height - 1) * stride + width * channels;
    if (data.length < needed) {
      throw invalidArgument(
        `An image of ${width}×${height}×${channels} needs ${needed} samples; data has ${data.length}.`,
      );
    }
    this.width = width;
    this.height = height;
    this.channels = channels;
    this.stride = stride;
    this.data = data;
  }

  /** A new image with every sample 0. */
  static create(shape: ImageShape): Image {
    checkShape(shape);
    const { width, height, channels = 1, depth = 8 } = shape;
    const data = new (depth === 8 ? Uint8Array : Uint16Array)(width * height * channels);
    return new Image({ width, height, channels, data });
  }

  /** Unpacks a camera frame, and makes color of Bayer and YUV. The image shares nothing with the frame. */
  static fromFrame(frame: FramePixels, options?: FrameOptions): Image {
    return frameToImage(frame, options);
  }

  /** `fromFrame` on a worker. Do not release the frame until the promise settles. */
  static fromFrameAsync(frame: FramePixels, options?: Omit<FrameOptions, 'into'> & AsyncOptions): Promise<Image> {
    return frameToImageAsync(frame, options);
  }

  /** The samples of one row, shared with the image. */
  row(y: number): ImageSamples {
    if (!Number.isInteger(y) || y < 0 || y >= this.height)
      throw invalidArgument(`There is no row ${y} in ${this.height}.`);
    return this.data.subarray(y * this.stride, y * this.stride + this.width * this.channels);
  }

  /** One sample. */
  get(x: number, y: number, channel = 0): number {
    return this.data[this.indexOf(x, y, channel)];
  }

  /** Writes one sample, rounded and held within the depth's range. */
  set(x: number, y: number, value: number, channel = 0): void {
    this.data[this.indexOf(x, y, channel)] = Math.min(Math.max(Math.round(value), 0), 2 ** this.depth - 1);
  }

  /** A part of this image that shares its samples: writing to one changes the other. */
  view({ x, y, width, height }: Rect): Image {
    const fits = x >= 0 && y >= 0 && x + width <= this.width && y + height <= this.height;
    if (!fits || !Number.isInteger(x) || !Number.isInteger(y)) {
      throw invalidArgument(
        `The area ${width}×${height} at (${x}, ${y}) must be whole pixels inside the image of ${this.width}×${this.height}.`,
      );
    }
    const { channels, stride } = this;
    const start = y * stride + x * channels;
    const data = this.data.subarray(start, start + (height - 1) * stride + width * channels);
    return new Image({ width, height, channels, stride, data });
  }

  /** A copy with samples of its own, and no gaps between its rows. */
  clone(): Image {
    const copy = Image.create(this);
    if (this.stride === copy.stride) copy.data.set(this.data.subarray(0, copy.data.length));
    else for (let y = 0; y < this.height; y++) copy.data.set(this.row(y), y * copy.stride);
    return copy;
  }

  private indexOf(x: number, y: number, channel: number): number {
    const within = (value: number, end: number): boolean => Number.isInteger(value) && value >= 0 && value < end;
    if (within(x, this.width) && within(y, this.height) && within(channel, this.channels)) {
      return y * this.stride + x * this.channels + channel;
    }
    throw invalidArgument(
      `There is no channel ${channel} at (${x}, ${y}) in an image of ${this.width}×${this.height}×${this.channels}.`,
    );
  }
}
