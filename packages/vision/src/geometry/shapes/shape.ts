import type { Point } from '../point.js';
import type { Extent, Rect } from '../rect.js';
import type { Spans } from '../spans.js';
import type { Transform } from '../transform.js';

/** A rectangle turned about its center. Its width runs along `angle`. */
export interface RotatedRect {
  readonly center: Point;
  readonly width: number;
  readonly height: number;
  readonly angle: number;
}

export interface RectShape extends Rect {
  readonly kind: 'rect';
}

export interface RotatedRectShape extends RotatedRect {
  readonly kind: 'rotatedRect';
}

export interface CircleShape {
  readonly kind: 'circle';
  readonly center: Point;
  readonly radius: number;
}

export interface EllipseShape {
  readonly kind: 'ellipse';
  readonly center: Point;
  /** Along `angle`. */
  readonly radiusX: number;
  readonly radiusY: number;
  readonly angle: number;
}

export interface AnnulusShape {
  readonly kind: 'annulus';
  readonly center: Point;
  readonly innerRadius: number;
  readonly outerRadius: number;
  readonly startAngle: number;
  /** Degrees clockwise from `startAngle`. Below 360 it is a sector. */
  readonly sweep: number;
}

export interface PolygonShape {
  readonly kind: 'polygon';
  readonly points: readonly Point[];
}

export interface MaskShape {
  readonly kind: 'mask';
  /** For each row of the mask, where its runs of pixels start and end: start, end, start, end. */
  readonly rows: readonly (readonly number[])[];
  /** The 3×3 matrix from the mask's pixels to the image. */
  readonly placement: readonly number[];
}

export interface CompoundShape {
  readonly kind: 'compound';
  /** Applied to the parts from first to last. */
  readonly operation: 'union' | 'intersection' | 'difference' | 'xor';
  readonly parts: readonly RegionShape[];
}

export interface InverseShape {
  readonly kind: 'inverse';
  readonly of: RegionShape;
}

/** What a region is made of, as plain data. */
export type RegionShape =
  | RectShape
  | RotatedRectShape
  | CircleShape
  | EllipseShape
  | AnnulusShape
  | PolygonShape
  | MaskShape
  | CompoundShape
  | InverseShape;

/** A shape's geometry, worked out once. */
export interface Figure {
  /** Holds the whole shape; for one without end, everything but the uniform outside. */
  extent: Extent;
  /** Whether everything beyond `extent` is inside. Default: false. */
  endless?: boolean;
  center: Point;
  /** The shape's own box, if it has axes of its own. */
  box?: RotatedRect;
  /** Must be right at least for whole x from `left` up to `right`. */
  spans(y: number, left: number, right: number): Spans;
  contains(point: Point): boolean;
  /** Closed rings that hold every edge. Those of a compound also run through its inside. */
  rings(tolerance?: number): Point[][];
  /** Keeps the kind of shape where that is exact. */
  transformed(transform: Transform): RegionShape;
}
