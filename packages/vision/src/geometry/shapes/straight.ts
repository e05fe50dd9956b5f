// Shapes with straight edges.
import { placed, ringCenter } from '../curves.js';
import type { Point } from '../point.js';
import { cornersOf, extentOfPoints, extentOfRect, type Rect } from '../rect.js';
import { ringSpans, spansHold } from '../spans.js';
import { mapAxes } from './mapping.js';
import type { Figure, RectShape, RotatedRect } from './shape.js';

export function polygonFigure(points: readonly Point[]): Figure {
  // Reading a frozen array is several times slower.
  const rings = [[...points]];
  return {
    extent: extentOfPoints(points),
    center: ringCenter(points),
    spans: (y) => ringSpans(rings, y),
    contains: ({ x, y }) => spansHold(ringSpans(rings, y), x),
    rings: () => rings,
    transformed: (transform) => ({ kind: 'polygon', points: points.map((point) => transform.apply(point)) }),
  };
}

/** Clockwise from the box's own top left. */
export function boxCorners({ center, width, height, angle }: RotatedRect): Point[] {
  const upright = cornersOf({ left: -width / 2, top: -height / 2, right: width / 2, bottom: height / 2 });
  return upright.map(({ x, y }) => placed(center, angle, x, y));
}

export function rotatedRectFigure(box: RotatedRect): Figure {
  const polygon = polygonFigure(boxCorners(box));
  return {
    ...polygon,
    center: box.center,
    box,
    transformed(transform) {
      const axes = mapAxes(transform, box.angle);
      if (!axes?.square) return polygon.transformed(transform);
      const [width, height] = [box.width * axes.scaleX, box.height * axes.scaleY];
      return { kind: 'rotatedRect', center: transform.apply(box.center), width, height, angle: axes.angle };
    },
  };
}

export function boxOfRect({ x, y, width, height }: Rect): RotatedRect {
  return { center: { x: x + (width - 1) / 2, y: y + (height - 1) / 2 }, width, height, angle: 0 };
}

export function rectOfBox({ center, width, height }: RotatedRect): RectShape {
  return { kind: 'rect', x: center.x - (width - 1) / 2, y: center.y - (height - 1) / 2, width, height };
}

export function rectFigure(rect: RectShape): Figure {
  const box = boxOfRect(rect);
  return {
    ...polygonFigure(cornersOf(extentOfRect(rect))),
    center: box.center,
    transformed(transform) {
      const shape = rotatedRectFigure(box).transformed(transform);
      return shape.kind === 'rotatedRect' && shape.angle === 0 ? rectOfBox(shape) : shape;
    },
  };
}
