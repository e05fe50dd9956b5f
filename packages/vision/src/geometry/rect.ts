import type { Point } from './point.js';

/** In pixels. An image is one. */
export interface Size {
  readonly width: number;
  readonly height: number;
}

/** A block of pixels: (x, y) is its first pixel, so its edges lie at x − 0.5 and x + width − 0.5. */
export interface Rect {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** The exact edges of a shape. */
export interface Extent {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export function extentOfPoints(points: readonly Point[]): Extent {
  const extent = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const { x, y } of points) {
    extent.left = Math.min(extent.left, x);
    extent.right = Math.max(extent.right, x);
    extent.top = Math.min(extent.top, y);
    extent.bottom = Math.max(extent.bottom, y);
  }
  return extent;
}

export function extentOfRect({ x, y, width, height }: Rect): Extent {
  return { left: x - 0.5, top: y - 0.5, right: x + width - 0.5, bottom: y + height - 0.5 };
}

/** Clockwise from the top left. */
export function cornersOf({ left, top, right, bottom }: Extent): Point[] {
  return [
    { x: left, y: top },
    { x: right, y: top },
    { x: right, y: bottom },
    { x: left, y: bottom },
  ];
}

/** What two blocks share. Its width or height is 0 where they do not meet. */
export function intersectRects(a: Rect, b: Rect): Rect {
  const x = Math.max(a.x, b.x);
  const y = Math.max(a.y, b.y);
  return {
    x,
    y,
    width: Math.max(0, Math.min(a.x + a.width, b.x + b.width) - x),
    height: Math.max(0, Math.min(a.y + a.height, b.y + b.height) - y),
  };
}

export const rectOfSize = ({ width, height }: Size): Rect => ({ x: 0, y: 0, width, height });
