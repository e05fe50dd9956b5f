// Where the stitched image lies in the world, and each camera in it.
import { FramewireError } from '@framewire/base';
import type { Point } from '../../geometry/point.js';
import {
  cornersOf,
  type Extent,
  extentOfPoints,
  intersectRects,
  type Rect,
  rectOfSize,
  type Size,
} from '../../geometry/rect.js';
import { Transform } from '../../geometry/transform.js';
import { MAX_PIXELS } from '../../image/image.js';
import { type Projection, uprightAt } from '../models/projection.js';
import { centerOf, MAX_SIDE, sizeText } from '../view.js';

export interface ArrayCamera {
  projection: Projection;
  imageSize: Size;
}

export interface Mosaic {
  size: Size;
  pixelSize: number;
  toWorld: Transform;
  /** For each camera, the pixels that it may see. */
  areas: Rect[];
}

/** Steps along each side of an image at which its outline is taken. */
const OUTLINE_STEPS = 16;
/** A stitched image that spans this many times what its cameras see comes from a mistake. */
const MAX_SPARSENESS = 100;
/** In pixels. It keeps rounding from adding a row. */
const SLACK = 1e-3;

export function layOut(cameras: readonly ArrayCamera[], wantedPixelSize?: number): Mosaic {
  const uprights = cameras.map(({ projection, imageSize }) =>
    uprightAt(centerOf(imageSize), (pixel) => projection.rawToWorld(pixel)),
  );
  const pixelSize = wantedPixelSize ?? Math.min(...uprights.map((upright) => upright.pixelSize));
  const toPixels = uprights[0].axes.invert().scale(1 / pixelSize);
  const extents = cameras.map((camera) => extentOfPoints(outlineOf(camera).map((point) => toPixels.apply(point))));
  const all = extentOfPoints(extents.flatMap(cornersOf));
  const sides = [all.right - all.left, all.bottom - all.top];
  const [width, height] = sides.map((side) => Math.max(Math.ceil(side - SLACK), 1));
  const size = { width, height };

  const seen = cameras.reduce(
    (sum, { imageSize }, i) => sum + imageSize.width * imageSize.height * (uprights[i].pixelSize / pixelSize) ** 2,
    0,
  );
  if (
    width * height > MAX_PIXELS ||
    Math.max(width, height) > MAX_SIDE ||
    sides[0] * sides[1] > MAX_SPARSENESS * seen
  ) {
    throw new FramewireError(
      'LIMIT_EXCEEDED',
      `The stitched image would be ${sizeText(size)} pixels, which is too large or nearly all empty. Check that ` +
        'the cameras and steps share one unit and that no camera sees the horizon, or choose a larger pixel size.',
    );
  }
  const areas = extents.map((extent) => intersectRects(pixelsAround(extent, all), rectOfSize(size)));
  const toWorld = Transform.translation(all.left + 0.5, all.top + 0.5).followedBy(toPixels.invert());
  return { size, pixelSize, toWorld, areas };
}

/** An outline can bulge a little between the places where it was taken, so this leaves a margin. */
function pixelsAround({ left, top, right, bottom }: Extent, all: Extent): Rect {
  const margin = Math.ceil(0.002 * (right - left + bottom - top));
  const [x, y] = [Math.floor(left - all.left) - margin, Math.floor(top - all.top) - margin];
  return { x, y, width: Math.ceil(right - all.left) + margin - x, height: Math.ceil(bottom - all.top) + margin - y };
}

/** The edge of a camera's image in the world, drawn in where the model does not reach so far. */
function outlineOf({ projection, imageSize }: ArrayCamera): Point[] {
  const center = centerOf(imageSize);
  const outermost = (x: number, y: number): Point => {
    for (let share = 0.5; ; share *= 0.97) {
      const pixel = { x: center.x + share * x * imageSize.width, y: center.y + share * y * imageSize.height };
      const point = projection.rawToWorld(pixel);
      if (Number.isFinite(point.x + point.y)) return point;
    }
  };
  return Array.from({ length: OUTLINE_STEPS }, (_, i) => (2 * i) / OUTLINE_STEPS - 1).flatMap((t) => [
    outermost(t, -1),
    outermost(1, t),
    outermost(-t, 1),
    outermost(-1, -t),
  ]);
}
