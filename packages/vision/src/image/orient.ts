import { checkChoice, checkNumber } from './checks.js';
import { Image } from './image.js';

/** Copying in tiles keeps both the rows read and the rows written in the cache. */
const TILE = 64;

/** The image mirrored, and then perhaps with its rows turned into columns. */
export function reorient(image: Image, mirrorX: boolean, mirrorY: boolean, transpose: boolean): Image {
  const { channels, depth, stride, data } = image;
  const [width, height] = transpose ? [image.height, image.width] : [image.width, image.height];
  const result = Image.create({ width, height, channels, depth });
  const to = result.data;
  if (!mirrorX && !transpose) {
    for (let y = 0; y < height; y++) to.set(image.row(mirrorY ? height - 1 - y : y), y * result.stride);
    return result;
  }
  const origin = (mirrorX ? (image.width - 1) * channels : 0) + (mirrorY ? (image.height - 1) * stride : 0);
  const steps = [mirrorX ? -channels : channels, mirrorY ? -stride : stride];
  const [stepX, stepY] = transpose ? steps.reverse() : steps;
  const tile = transpose ? TILE : width;
  for (let left = 0; left < width; left += tile) {
    const count = Math.min(tile, width - left);
    for (let y = 0; y < height; y++) {
      for (let channel = 0; channel < channels; channel++) {
        let from = origin + y * stepY + left * stepX + channel;
        let at = (y * width + left) * channels + channel;
        for (let i = 0; i < count; i++, from += stepX, at += channels) to[at] = data[from];
      }
    }
  }
  return result;
}

/** The image upright, given the orientation that a TIFF or EXIF tag states, from 1 to 8. */
export function upright(image: Image, orientation = 1): Image {
  if (!(orientation >= 2 && orientation <= 8)) return image;
  return reorient(image, [2, 3, 7, 8].includes(orientation), [3, 4, 6, 7].includes(orientation), orientation > 4);
}

/** A mirrored copy. `horizontal` exchanges left and right; `vertical`, top and bottom. */
export function flip(image: Image, direction: 'horizontal' | 'vertical'): Image {
  checkChoice('The direction', direction, ['horizontal', 'vertical']);
  return reorient(image, direction === 'horizontal', direction === 'vertical', false);
}

/** How to rotate by an angle that is not a multiple of 90°. */
export interface RotateOptions {
  /** Whether the result grows to hold the corners, or keeps the source's size. Default: true. */
  expand?: boolean;
  /** The value of every sample that lies outside the source. Default: 0. */
  background?: number;
}

/** A copy turned clockwise about its center. Quarter turns are exact; other angles interpolate bilinearly. */
export function rotate(image: Image, degrees: number, { expand = true, background = 0 }: RotateOptions = {}): Image {
  checkNumber('The angle', degrees, -1e9, 1e9);
  checkNumber('background', background, 0, 2 ** image.depth - 1);
  const quarters = (((degrees / 90) % 4) + 4) % 4;
  if (Number.isInteger(quarters) && (expand || quarters % 2 === 0)) {
    return reorient(image, quarters >= 2, quarters === 1 || quarters === 2, quarters % 2 === 1);
  }
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  const extent = (along: number, across: number): number =>
    expand ? Math.ceil(Math.abs(along * cos) + Math.abs(across * sin)) : along;
  const { width, height, channels, depth } = image;
  const result = Image.create({ width: extent(width, height), height: extent(height, width), channels, depth });
  for (let y = 0; y < result.height; y++) {
    const [dx, dy] = [-(result.width - 1) / 2, y - (result.height - 1) / 2];
    const start = { x: (width - 1) / 2 + dx * cos + dy * sin, y: (height - 1) / 2 - dx * sin + dy * cos };
    sampleLine(image, start, { x: cos, y: -sin }, background, result.row(y));
  }
  return result;
}

type Vector = { x: number; y: number };

function sampleLine(image: Image, start: Vector, step: Vector, background: number, to: Image['data']): void {
  const { width, height, channels, stride, data } = image;
  const sample = (x: number, y: number, channel: number): number =>
    x >= 0 && y >= 0 && x < width && y < height ? data[y * stride + x * channels + channel] : background;
  for (let i = 0, at = 0; at < to.length; i++) {
    const x = start.x + i * step.x;
    const y = start.y + i * step.y;
    const left = Math.floor(x);
    const top = Math.floor(y);
    for (let channel = 0; channel < channels; channel++) {
      const upper = sample(left, top, channel) * (left + 1 - x) + sample(left + 1, top, channel) * (x - left);
      const lower = sample(left, top + 1, channel) * (left + 1 - x) + sample(left + 1, top + 1, channel) * (x - left);
      to[at++] = upper + (lower - upper) * (y - top) + 0.5;
    }
  }
}
