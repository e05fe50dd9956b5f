// Cutting, copying and filling images by region.
import { Image } from '../image/image.js';
import { integer, integerBetween, invalid } from './checks.js';
import { type LocalFrame, localFrame, type LocalFrameOptions } from './local-frame.js';
import { ORIGIN, type Point } from './point.js';
import { intersectRects, type Rect, rectOfSize } from './rect.js';
import { Region, toRegion } from './region.js';
import { type Interpolation, samplerOf } from './sampler.js';
import type { Transform } from './transform.js';

export interface CutOptions extends LocalFrameOptions {
  /** Default: `linear`. */
  interpolation?: Interpolation;
  /** A level, or one for each channel, for the pixels outside the mask. Default: they show the image, or 0 beyond it. */
  outside?: number | readonly number[];
}

export interface Cutout extends LocalFrame {
  image: Image;
  /** 255 where a pixel is inside both the region and the source image, else 0. */
  mask: Image;
}

export interface CopyOptions {
  /** The part to copy, in the source's coordinates. Default: all of it. */
  region?: Region | Rect;
  /** Where the source's pixel (0, 0) falls in the target, in whole pixels. Default: (0, 0). */
  offset?: Point;
}

/** Sets a region's pixels in place, to one level or to one for each channel. What lies beyond the image is ignored. */
export function fillRegion(image: Image, region: Region | Rect | undefined, value: number | readonly number[]): void {
  const { data, stride, channels } = image;
  const pixel = pixelOf(image, value);
  const uniform = pixel.every((level) => level === pixel[0]);
  for (const { x, y, length } of toRegion(region ?? rectOfSize(image)).runs(image)) {
    const start = y * stride + x * channels;
    const end = start + length * channels;
    if (uniform) {
      data.fill(pixel[0], start, end);
      continue;
    }
    data.set(pixel, start);
    for (let done = channels; start + done < end; done *= 2) {
      data.copyWithin(start + done, start, Math.min(start + done, end - done));
    }
  }
}

/** A gray level or an RGB color makes an RGBA pixel opaque. */
function pixelOf({ channels, depth }: Image, value: number | readonly number[]): number[] {
  const full = 2 ** depth - 1;
  const pixel =
    typeof value === 'number' ? new Array<number>(Math.min(channels, 3)).fill(value) : Array.from(value ?? []);
  if (channels === 4 && pixel.length === 3) pixel.push(full);
  if (pixel.length !== channels) {
    throw invalid(
      `The image has ${channels} channel(s), and the value ${pixel.length}. Give one number, or one for each.`,
    );
  }
  return pixel.map((level) => integerBetween(level, `A level of a ${depth}-bit image`, 0, full));
}

/** Copies pixels into `target`. What falls beyond either image is ignored, and the two may overlap. */
export function copyRegion(source: Image, target: Image, { region, offset = ORIGIN }: CopyOptions = {}): void {
  const { channels } = source;
  if (channels !== target.channels || source.depth !== target.depth) {
    const [from, to] = [source, target].map((image) => `${image.channels} channel(s) of ${image.depth} bits`);
    throw invalid(`Cannot copy from an image with ${from} to one with ${to}. Convert it first.`);
  }
  const [dx, dy] = [integer(offset.x, 'offset.x'), integer(offset.y, 'offset.y')];
  const shared = intersectRects(rectOfSize(source), { ...rectOfSize(target), x: -dx, y: -dy });
  const { data, stride } = source.data.buffer === target.data.buffer ? source.clone() : source;
  for (const { x, y, length } of toRegion(region ?? rectOfSize(source)).runs(shared)) {
    const start = y * stride + x * channels;
    target.data.set(data.subarray(start, start + length * channels), (y + dy) * target.stride + (x + dx) * channels);
  }
}

/** A new image of a region in its local frame, with its mask. A region without end is cut to the image first. */
export function cutRegion(source: Image, region: Region | Rect, options: CutOptions = {}): Cutout {
  const given = toRegion(region);
  const whole = Region.rect(rectOfSize(source));
  const frame = localFrame(given.isBounded ? given : whole, options);
  const image = Image.create({
    width: frame.width,
    height: frame.height,
    channels: source.channels,
    depth: source.depth,
  });
  const [a, b, x, c, d, y] = frame.toLocal.matrix;
  if (a === 1 && b === 0 && c === 0 && d === 1 && Number.isInteger(x) && Number.isInteger(y)) {
    copyRegion(source, image, { offset: { x, y } });
  } else {
    resample(source, image, frame, options);
  }
  const inside = given.intersect(whole).transform(frame.toLocal);
  if (options.outside !== undefined) fillRegion(image, inside.invert(), options.outside);
  return { ...frame, image, mask: inside.toMask(frame) };
}

const MAX_SAMPLES_ACROSS = 16;

/** Where a target pixel's samples lie in the source, from its center. Shrinking takes several, against aliasing. */
function sampleOffsets({ matrix: [a, b, , c, d] }: Transform, across: number): Point[] {
  const steps = Array.from({ length: across }, (_, i) => (i + 0.5) / across - 0.5);
  return steps.flatMap((v) => steps.map((u) => ({ x: a * u + b * v, y: c * u + d * v })));
}

function resample(
  source: Image,
  target: Image,
  frame: LocalFrame,
  { interpolation = 'linear', scale = 1 }: CutOptions,
): void {
  const sample = samplerOf(source, interpolation);
  const across = interpolation === 'nearest' ? 1 : Math.min(Math.ceil(1 / scale), MAX_SAMPLES_ACROSS);
  const offsets = sampleOffsets(frame.toImage, across);
  const [a, b, c, d, e, f] = frame.toImage.matrix;
  const { data, stride, channels, depth } = target;
  const full = 2 ** depth - 1;
  for (const run of Region.rect(rectOfSize(source)).transform(frame.toLocal).runs(target)) {
    for (let x = run.x; x < run.x + run.length; x++) {
      const u = a * x + b * run.y + c;
      const v = d * x + e * run.y + f;
      for (let channel = 0; channel < channels; channel++) {
        let sum = 0;
        for (let i = 0; i < offsets.length; i++) sum += sample(u + offsets[i].x, v + offsets[i].y, channel);
        data[run.y * stride + x * channels + channel] = Math.min(Math.max(sum / offsets.length + 0.5, 0), full);
      }
    }
  }
}
