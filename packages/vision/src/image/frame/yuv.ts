import type { PixelFormatInfo } from '@framewire/pfnc';
import type { ColorMatrix } from '../stages.js';

/** `full` is BT.601 over the whole range of values, as in JPEG. The others keep Y within 16 to 235. */
export type YuvColorSpace = NonNullable<PixelFormatInfo['colorSpace']>;

/** The shares of red and blue in luma. */
const LUMA: Readonly<Record<YuvColorSpace, readonly [number, number]>> = {
  full: [0.299, 0.114],
  bt601: [0.299, 0.114],
  bt709: [0.2126, 0.0722],
  bt2020: [0.2627, 0.0593],
};

export const YUV_COLOR_SPACES = Object.keys(LUMA) as YuvColorSpace[];

function rangeOf(
  space: YuvColorSpace,
  depth: number,
): { black: number; neutral: number; luma: number; chroma: number } {
  const unit = 2 ** (depth - 8);
  const white = 2 ** depth - 1;
  if (space === 'full') return { black: 0, neutral: 128 * unit, luma: 1, chroma: 1 };
  return { black: 16 * unit, neutral: 128 * unit, luma: (219 * unit) / white, chroma: (224 * unit) / white };
}

export function yuvToRgbMatrix(space: YuvColorSpace, depth: number): ColorMatrix {
  const [red, blue] = LUMA[space];
  const green = 1 - red - blue;
  const { black, neutral, luma, chroma } = rangeOf(space, depth);
  const [byU, byV] = [(2 * (1 - blue)) / chroma, (2 * (1 - red)) / chroma];
  const row = (u: number, v: number): number[] => [1 / luma, u, v, -black / luma - neutral * (u + v)];
  return [row(0, byV), row((-byU * blue) / green, (-byV * red) / green), row(byU, 0)];
}

export function rgbToYuvMatrix(space: YuvColorSpace, depth: number): ColorMatrix {
  const [red, blue] = LUMA[space];
  const weights = [red, 1 - red - blue, blue];
  const { black, neutral, luma, chroma } = rangeOf(space, depth);
  const difference = (channel: number): number[] => [
    ...weights.map((weight, i) => (chroma * (Number(i === channel) - weight)) / (2 * (1 - weights[channel]))),
    neutral,
  ];
  return [[...weights.map((weight) => weight * luma), black], difference(2), difference(0)];
}
