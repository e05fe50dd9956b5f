// Cuts out what a pattern is learned from.
import { FramewireError } from '@framewire/base';
import { invalid } from '../geometry/checks.js';
import type { Point } from '../geometry/point.js';
import { type Rect, rectOfSize, type Size } from '../geometry/rect.js';
import { type Region, toRegion } from '../geometry/region.js';
import { Transform } from '../geometry/transform.js';
import { toGray8 } from '../image/convert.js';
import { Image } from '../image/image.js';
import { type LearnOptions, type LearnSettings, learnSettings } from './options.js';

/** All that defines a pattern; the rest is derived. The images are 8-bit gray, of one size, without gaps. */
export interface PatternSource {
  settings: LearnSettings;
  /** The photograph or, without one, the shape. */
  image: Image;
  /** Where the edges come from, if not from `image`. It is `image` too where there is no photograph. */
  shape?: Image;
  hasPhotograph: boolean;
  mask?: Image;
  pruneMask?: Image;
  /** Where the first pixel lay in the image that it was cut from. */
  origin: Point;
}

const MIN_SIDE = 6;
const MAX_SIDE = 8192;
const MAX_PIXELS = 2 ** 24;
const SUBSAMPLES = 16;

export const middleOf = ({ width, height }: Size): Point => ({ x: (width - 1) / 2, y: (height - 1) / 2 });

export function checkedImage(image: Image, name: string): Image {
  if (image instanceof Image) return image;
  throw invalid(`The ${name} must be an Image.`);
}

export function checkPatternSize({ width, height }: Size): void {
  if (Math.min(width, height) < MIN_SIDE) {
    throw invalid(
      `A pattern of ${width}×${height} is too small. Choose at least ${MIN_SIDE}×${MIN_SIDE} pixels of the image.`,
    );
  }
  if (Math.max(width, height) > MAX_SIDE || width * height > MAX_PIXELS) {
    throw new FramewireError(
      'LIMIT_EXCEEDED',
      `A pattern of ${width}×${height} is too large: the limits are ${MAX_SIDE} a side and 16 million pixels. Choose a region.`,
    );
  }
}

export function imageSource(image: Image, options: LearnOptions): PatternSource {
  const { area, ...common } = frame(checkedImage(image, 'template'), options);
  return { ...common, image: cut(image, area), hasPhotograph: true };
}

export function shapeSource(shape: Region | Image, options: LearnOptions & { image?: Image }): PatternSource {
  const photograph = options.image && checkedImage(options.image, 'image');
  if (
    shape instanceof Image &&
    photograph &&
    (shape.width !== photograph.width || shape.height !== photograph.height)
  ) {
    throw invalid(
      `The shape image is ${shape.width}×${shape.height} and the image ${photograph.width}×${photograph.height}. They must be the same size.`,
    );
  }
  const { area, ...common } =
    shape instanceof Image
      ? frame(shape, options)
      : frame(photograph, { ...options, region: options.region ?? surroundings(toRegion(shape)) });
  const drawn = shape instanceof Image ? cut(shape, area) : coverage(toRegion(shape), area);
  return { ...common, image: photograph ? cut(photograph, area) : drawn, shape: drawn, hasPhotograph: !!photograph };
}

function frame(
  image: Size | undefined,
  options: LearnOptions,
): Pick<PatternSource, 'settings' | 'mask' | 'origin'> & { area: Rect } {
  const settings = learnSettings(options);
  const region = toRegion(options.region ?? rectOfSize(image as Size));
  const area = image ? region.boundsWithin(image) : region.bounds;
  if (area.width === 0 || area.height === 0) throw invalid('The region holds no pixel of the image.');
  checkPatternSize(area);
  const mask = region.toMask(area);
  return { settings, area, origin: { x: area.x, y: area.y }, mask: mask.data.includes(0) ? mask : undefined };
}

function cut(image: Image, area: Rect): Image {
  return toGray8(image.view(area)).clone();
}

/** A shape's bounds, with the margin that its edges need at the coarse levels. */
function surroundings(shape: Region): Rect {
  const { x, y, width, height } = (shape.isBounded ? shape : shape.invert()).bounds;
  const margin = Math.max(4, Math.ceil(Math.sqrt(width * height) / 6));
  return { x: x - margin, y: y - margin, width: width + 2 * margin, height: height + 2 * margin };
}

/** White on black, each pixel by the share of it that the region covers. */
function coverage(region: Region, { x, y, width, height }: Rect): Image {
  const shift = (SUBSAMPLES - 1) / 2;
  const fine = region.transform(Transform.translation(-x, -y).scale(SUBSAMPLES).translate(shift, shift));
  const counts = new Uint16Array(width * height);
  for (const run of fine.runs({ width: width * SUBSAMPLES, height: height * SUBSAMPLES })) {
    const row = Math.floor(run.y / SUBSAMPLES) * width;
    const end = run.x + run.length;
    for (let column = Math.floor(run.x / SUBSAMPLES); column * SUBSAMPLES < end; column++) {
      counts[row + column] += Math.min(end, (column + 1) * SUBSAMPLES) - Math.max(run.x, column * SUBSAMPLES);
    }
  }
  return new Image({
    width,
    height,
    data: Uint8Array.from(counts, (count) => Math.round((255 * count) / SUBSAMPLES ** 2)),
  });
}
