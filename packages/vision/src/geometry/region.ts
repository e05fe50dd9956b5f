import { Image } from '../image/image.js';
import { checkedPoint, finite, integer, invalid } from './checks.js';
import type { Drawing } from './drawing/drawing.js';
import type { DrawStyle } from './drawing/style.js';
import type { Point } from './point.js';
import { cornersOf, intersectRects, type Rect, rectOfSize, type Size } from './rect.js';
import { checkedShape } from './shapes/check.js';
import { figureOf } from './shapes/figure.js';
import { maskRows } from './shapes/mask.js';
import type { CompoundShape, Figure, RegionShape, RotatedRect } from './shapes/shape.js';
import { EDGE_SLACK, pixelSpans } from './spans.js';
import { restore, type Stored, storedHead } from './stored.js';
import { Transform } from './transform.js';

/** Neighboring pixels of one row. */
export interface PixelRun {
  x: number;
  y: number;
  length: number;
}

export interface MaskRegionOptions {
  /** Where the mask's first pixel lies in the image. Default: (0, 0). */
  offset?: Point;
  /** Pixels above this are inside. Default: 0. */
  threshold?: number;
}

/** Larger than any image, yet finite, so that arithmetic on it is safe. */
const EVERYWHERE: Rect = Object.freeze({ x: -(2 ** 29), y: -(2 ** 29), width: 2 ** 30, height: 2 ** 30 });

const MAX_COUNTED_ROWS = 2 ** 24;

/** An immutable part of the plane. A pixel belongs to it if the pixel's center does. */
export class Region {
  readonly shape: RegionShape;

  constructor(shape: RegionShape) {
    this.shape = checkedShape(shape);
  }

  /** Exactly the pixels of `rect`. */
  static rect({ x, y, width, height }: Rect): Region {
    return new Region({ kind: 'rect', x, y, width, height });
  }

  static rotatedRect({ center, width, height, angle }: RotatedRect): Region {
    return new Region({ kind: 'rotatedRect', center, width, height, angle });
  }

  static circle({ center, radius }: { center: Point; radius: number }): Region {
    return new Region({ kind: 'circle', center, radius });
  }

  static ellipse(ellipse: { center: Point; radiusX: number; radiusY: number; angle?: number }): Region {
    return new Region({ ...ellipse, kind: 'ellipse', angle: ellipse.angle ?? 0 });
  }

  static annulus(ring: { center: Point; innerRadius: number; outerRadius: number }): Region {
    return new Region({ ...ring, kind: 'annulus', startAngle: 0, sweep: 360 });
  }

  /** The part of an annulus, or of a disk, that lies within `sweep` degrees clockwise of `startAngle`. */
  static sector(sector: {
    center: Point;
    innerRadius?: number;
    outerRadius: number;
    startAngle: number;
    sweep: number;
  }): Region {
    return new Region({ ...sector, kind: 'annulus', innerRadius: sector.innerRadius ?? 0 });
  }

  /** Where it crosses itself, what is enclosed an odd number of times is inside. */
  static polygon(points: readonly Point[]): Region {
    return new Region({ kind: 'polygon', points });
  }

  /** The pixels of `mask` that are not black. They are copied. */
  static mask(mask: Image, { offset = { x: 0, y: 0 }, threshold = 0 }: MaskRegionOptions = {}): Region {
    const { x, y } = checkedPoint(offset, 'offset');
    const rows = maskRows(mask, finite(threshold, 'threshold'));
    return new Region({ kind: 'mask', rows, placement: Transform.translation(x, y).matrix });
  }

  /** Opens what `JSON.stringify` made of a region, as text or parsed. */
  static fromJSON(json: unknown): Region {
    return restore(json, 'region', ({ shape }: { shape: RegionShape }) => {
      const region = new Region(shape);
      // A mask whose placement cannot be undone fails here, not at its first use.
      figureOf(region.shape);
      return region;
    });
  }

  /** @internal */
  get figure(): Figure {
    return figureOf(this.shape);
  }

  /** What it turns and scales about: a shape's center, a polygon's center of mass, or else the middle of its bounds. */
  get center(): Point {
    return { ...this.figure.center };
  }

  /** False for a region without end, such as an inverted one. */
  get isBounded(): boolean {
    return !this.figure.endless;
  }

  /** A block that holds all its pixels. For a region without end, one that is larger than any image. */
  get bounds(): Rect {
    if (!this.isBounded) return EVERYWHERE;
    const { left, top, right, bottom } = this.figure.extent;
    const [x, y, endX, endY] = [left, top, right, bottom].map((edge) => Math.ceil(edge - EDGE_SLACK / 2) + 0);
    return { x, y, width: endX - x, height: endY - y };
  }

  /** The part of `bounds` that an image covers. Its width or height is 0 where there is none. */
  boundsWithin(image: Size): Rect {
    return intersectRects(this.bounds, rectOfSize(image));
  }

  contains(point: Point): boolean {
    return this.figure.contains(point);
  }

  /** Its pixels, row by row, within an image or a block. */
  *runs(within: Size | Rect): Generator<PixelRun, void> {
    const block = { x: 0, y: 0, ...within, width: within.width, height: within.height };
    for (const key of ['x', 'y', 'width', 'height'] as const) integer(block[key], key);
    const { x, y: top, width, height } = intersectRects(this.bounds, block);
    const { figure } = this;
    for (let y = top; y < top + height; y++) {
      const spans = pixelSpans(figure.spans(y, x, x + width), x, x + width);
      for (let i = 0; i < spans.length; i += 2) yield { x: spans[i], y, length: spans[i + 1] - spans[i] };
    }
  }

  /** How many pixels it holds within an image or a block. Default: all, which needs a bounded region. */
  area(within?: Size | Rect): number {
    if (!within && this.bounds.height > MAX_COUNTED_ROWS) {
      throw invalid('The region has no end, or is too large to count. Give the image within which to count.');
    }
    let area = 0;
    for (const { length } of this.runs(within ?? this.bounds)) area += length;
    return area;
  }

  /** An 8-bit gray image of that size, or of that block: 255 inside the region and 0 outside. */
  toMask(within: Size | Rect): Image {
    const mask = Image.create({ width: within.width, height: within.height });
    const origin = 'x' in within ? within.y * mask.stride + within.x : 0;
    for (const { x, y, length } of this.runs(within)) {
      const start = y * mask.stride + x - origin;
      mask.data.fill(255, start, start + length);
    }
    return mask;
  }

  union(...others: (Region | Rect)[]): Region {
    return this.combine('union', others);
  }

  intersect(...others: (Region | Rect)[]): Region {
    return this.combine('intersection', others);
  }

  subtract(...others: (Region | Rect)[]): Region {
    return this.combine('difference', others);
  }

  /** What is in this region or the other, but not in both. */
  xor(other: Region | Rect): Region {
    return this.combine('xor', [other]);
  }

  /** Everything else. */
  invert(): Region {
    return new Region(this.shape.kind === 'inverse' ? this.shape.of : { kind: 'inverse', of: this.shape });
  }

  translate(dx: number, dy: number): Region {
    return this.transform(Transform.translation(dx, dy));
  }

  /** Turns it clockwise. Default: about its own center. */
  rotate(angle: number, center: Point = this.center): Region {
    return this.transform(Transform.rotation(angle, center));
  }

  /** Scales it about its center, along its own axes if it has any. */
  scale(factorX: number, factorY: number = factorX): Region {
    const upright = Transform.rotation(factorX === factorY ? 0 : -(this.figure.box?.angle ?? 0), this.center);
    return this.transform(upright.scale(factorX, factorY, this.center).followedBy(upright.invert()));
  }

  /** Carries it along with a part that was at `from` and is now at `to`. A match will do for either. */
  follow(from: Point & { angle?: number }, to: Point & { angle?: number }): Region {
    const turn = Transform.rotation((to.angle ?? 0) - (from.angle ?? 0), from);
    return this.transform(turn.translate(to.x - from.x, to.y - from.y));
  }

  /** The shape keeps its kind where it can: a sheared circle is an ellipse, and one in perspective a polygon. */
  transform(transform: Transform): Region {
    if (transform === Transform.identity) return this;
    transform.checkMaps(cornersOf(this.figure.extent));
    return new Region(this.figure.transformed(transform));
  }

  draw(drawing: Drawing, style?: DrawStyle): void {
    drawing.region(this, style);
  }

  toJSON(): Stored<'region'> & { shape: RegionShape } {
    return { ...storedHead('region'), shape: this.shape };
  }

  private combine(operation: CompoundShape['operation'], others: (Region | Rect)[]): Region {
    const { shape } = this;
    // Repeating one operation lengthens a list rather than deepening a tree.
    const first = shape.kind === 'compound' && shape.operation === operation ? shape.parts : [shape];
    return new Region({
      kind: 'compound',
      operation,
      parts: [...first, ...others.map((other) => toRegion(other).shape)],
    });
  }
}

/** Lets a plain `Rect` stand wherever a region is wanted. */
export function toRegion(region: Region | Rect): Region {
  if (region instanceof Region) return region;
  if (region?.width === undefined) throw invalid('Expected a Region, or a rectangle as { x, y, width, height }.');
  return Region.rect(region);
}
