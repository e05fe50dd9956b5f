import type { Image } from '../image/image.js';
import { oneOf } from './checks.js';
import type { Point } from './point.js';
import type { Size } from './rect.js';

export type Interpolation = 'nearest' | 'linear' | 'cubic';

/** One channel at any position. Beyond the image, its outermost pixels repeat. */
export type Sampler = (x: number, y: number, channel: number) => number;

/** Whether a point lies on one of an image's pixels. */
export function onImage({ width, height }: Size, { x, y }: Point): boolean {
  return x >= -0.5 && y >= -0.5 && x <= width - 0.5 && y <= height - 0.5;
}

/** Catmull-Rom, the one cubic convolution that reproduces a ramp exactly and so moves no edge. */
function cubic(a: number, b: number, c: number, d: number, t: number): number {
  return b + 0.5 * t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
}

export function samplerOf({ data, width, height, stride, channels }: Image, interpolation: Interpolation): Sampler {
  const column = (x: number): number => Math.min(Math.max(x, 0), width - 1) * channels;
  const row = (y: number): number => Math.min(Math.max(y, 0), height - 1) * stride;
  const cubicInRow = (start: number, x: number, t: number): number =>
    cubic(
      data[start + column(x - 1)],
      data[start + column(x)],
      data[start + column(x + 1)],
      data[start + column(x + 2)],
      t,
    );

  const samplers: Record<Interpolation, Sampler> = {
    nearest: (x, y, channel) => data[row(Math.round(y)) + column(Math.round(x)) + channel],
    linear(x, y, channel) {
      const u = Math.floor(x);
      const v = Math.floor(y);
      const left = column(u) + channel;
      const right = column(u + 1) + channel;
      const upper = data[row(v) + left] * (u + 1 - x) + data[row(v) + right] * (x - u);
      const lower = data[row(v + 1) + left] * (u + 1 - x) + data[row(v + 1) + right] * (x - u);
      return upper + (lower - upper) * (y - v);
    },
    cubic(x, y, channel) {
      const u = Math.floor(x);
      const v = Math.floor(y);
      return cubic(
        cubicInRow(row(v - 1) + channel, u, x - u),
        cubicInRow(row(v) + channel, u, x - u),
        cubicInRow(row(v + 1) + channel, u, x - u),
        cubicInRow(row(v + 2) + channel, u, x - u),
        y - v,
      );
    },
  };
  return samplers[oneOf(interpolation, 'interpolation', ['nearest', 'linear', 'cubic'])];
}
