import { FramewireError } from '@framewire/base';
import { checkedPoint, integerBetween, invalid } from '../geometry/checks.js';
import type { Point } from '../geometry/point.js';
import type { Size } from '../geometry/rect.js';
import { Image } from '../image/image.js';

/** One place, in an image in pixels and on the world plane in your unit of length. */
export interface PointPair {
  readonly image: Point;
  readonly world: Point;
}

/** What one photograph tells about a camera. */
export interface CalibrationView {
  readonly imageSize: Size;
  readonly pairs: readonly PointPair[];
}

/** Positions are resampled as 32-bit floats, which beyond this are coarser than 1/32 pixel. */
export const MAX_SIDE = 2 ** 18;

export function checkedSize(size: Size, name: string): Size {
  return Object.freeze({
    width: integerBetween(size?.width, `${name}.width`, 1, MAX_SIDE),
    height: integerBetween(size?.height, `${name}.height`, 1, MAX_SIDE),
  });
}

export function checkedPairs(pairs: readonly PointPair[], name: string): PointPair[] {
  if (!Array.isArray(pairs)) throw invalid(`${name} must be an array of { image, world } pairs.`);
  return pairs.map((pair, i) => ({
    image: checkedPoint(pair?.image, `${name}[${i}].image`),
    world: checkedPoint(pair?.world, `${name}[${i}].world`),
  }));
}

export function checkedView(view: CalibrationView, name: string): CalibrationView {
  const imageSize = checkedSize(view?.imageSize, `${name}.imageSize`);
  const pairs = checkedPairs(view.pairs, `${name}.pairs`);
  const stray = pairs.findIndex(({ image }) => !isInside(image, imageSize, 1));
  if (stray >= 0) {
    const { x, y } = pairs[stray].image;
    throw invalid(
      `Point ${stray + 1} of ${name}, (${x}, ${y}), lies outside the image of ${sizeText(imageSize)}. ` +
        'Check the image size, and that image and world are not swapped.',
    );
  }
  return { imageSize, pairs };
}

/** Whether a point is within `margin` of the centers of an image's pixels. */
export function isInside({ x, y }: Point, { width, height }: Size, margin: number): boolean {
  return x >= -margin && y >= -margin && x <= width - 1 + margin && y <= height - 1 + margin;
}

export const sizeText = ({ width, height }: Size): string => `${width}×${height}`;
export const isSameSize = (a: Size, b: Size): boolean => a.width === b.width && a.height === b.height;
export const centerOf = ({ width, height }: Size): Point => ({ x: (width - 1) / 2, y: (height - 1) / 2 });

export function checkImage(image: Image, name: string): void {
  if (!(image instanceof Image)) throw invalid(`${name} must be an Image.`);
}

/** A calibration holds only for the image size that it was made with. */
export function checkSameSize(size: Size, calibrated: Size | undefined, what: string): void {
  if (!calibrated || isSameSize(size, calibrated)) return;
  throw new FramewireError(
    'IMAGE_SIZE_MISMATCH',
    `${what} is ${sizeText(size)}, and the calibration is for ${sizeText(calibrated)}. ` +
      "Use the camera's size, offset and binning from when it was calibrated, or calibrate again.",
  );
}
