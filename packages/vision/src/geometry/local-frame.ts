import { finite, invalid, positive } from './checks.js';
import { ORIGIN } from './point.js';
import { extentOfPoints, type Rect, type Size } from './rect.js';
import { type Region, toRegion } from './region.js';
import { boxCorners, boxOfRect } from './shapes/straight.js';
import { Transform } from './transform.js';

export interface LocalFrameOptions {
  /** Turns the region's content clockwise within the frame. Default: 0. */
  angle?: number;
  /** Local pixels for each pixel of the image. Default: 1. */
  scale?: number;
}

/** A region's own coordinates: the pixels of the image that `cutRegion` makes of it. */
export interface LocalFrame extends Size {
  toLocal: Transform;
  toImage: Transform;
}

/** Stands a rotated rectangle or an ellipse upright. Any other region is framed by its bounds. */
export function localFrame(region: Region | Rect, { angle = 0, scale = 1 }: LocalFrameOptions = {}): LocalFrame {
  const { figure, bounds, isBounded } = toRegion(region);
  if (!isBounded) throw invalid('The region has no end, and so no frame. Intersect it with a rectangle first.');
  const box = figure.box ?? boxOfRect(bounds);
  const turned = extentOfPoints(boxCorners({ ...box, center: ORIGIN, angle: finite(angle, 'angle') }));
  const pixels = (length: number): number => Math.max(Math.ceil(length * positive(scale, 'scale') - 1e-6), 1);
  const [width, height] = [pixels(2 * turned.right), pixels(2 * turned.bottom)];
  const toLocal = Transform.translation(-box.center.x, -box.center.y)
    .rotate(angle - box.angle)
    .scale(scale)
    .translate((width - 1) / 2, (height - 1) / 2);
  return { width, height, toLocal, toImage: toLocal.invert() };
}
