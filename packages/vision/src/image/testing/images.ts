import { seededRandom } from '@framewire/base/testing/index.js';
import { Image, type ImageShape } from '../image.js';

/** An image whose samples are `sample`, rounded and clipped. */
export function paint(shape: ImageShape, sample: (x: number, y: number, channel: number) => number): Image {
  const image = Image.create(shape);
  const { width, channels, data } = image;
  for (let i = 0; i < data.length; i++) {
    const pixel = Math.floor(i / channels);
    const value = sample(pixel % width, Math.floor(pixel / width), i % channels);
    data[i] = Math.min(Math.max(Math.round(value), 0), 2 ** image.depth - 1);
  }
  return image;
}

export function noiseImage(shape: ImageShape, seed = 1): Image {
  const random = seededRandom(seed);
  return paint(shape, () => Math.floor(random() * 2 ** (shape.depth ?? 8)));
}

/** Gentle waves, different in each channel. */
export function smoothImage(shape: ImageShape): Image {
  const half = 2 ** ((shape.depth ?? 8) - 1);
  return paint(shape, (x, y, channel) => half * (1 + 0.7 * Math.sin(x / 40 + channel) * Math.cos(y / 50 - channel)));
}

/** The same pixels as a view into a larger image. */
export function asView(image: Image): Image {
  const { width, height, channels, depth } = image;
  const view = noiseImage({ width: width + 5, height: height + 2, channels, depth }).view({
    x: 3,
    y: 1,
    width,
    height,
  });
  for (let y = 0; y < height; y++) view.row(y).set(image.row(y));
  return view;
}

export function samplesOf(image: Image): number[] {
  return [...image.clone().data];
}

/** The largest difference between two images, which must have one shape. */
export function maxDifference(first: Image, second: Image): number {
  const [a, b] = [first, second].map(({ width, height, channels, depth }) => `${width}×${height}×${channels}×${depth}`);
  if (a !== b) throw new Error(`An image of ${a} was compared with one of ${b}.`);
  const [left, right] = [first.clone().data, second.clone().data];
  let most = 0;
  for (let i = 0; i < left.length; i++) most = Math.max(most, Math.abs(left[i] - right[i]));
  return most;
}
