import { Image } from '../../image/image.js';
import { checkedPoint, checkedPoints, integerBetween, invalid, oneOf, positive } from '../checks.js';
import type { Point } from '../point.js';
import { type Rect, rectOfSize, type Size } from '../rect.js';
import { Region, toRegion } from '../region.js';
import { Transform } from '../transform.js';
import { backdropImage } from './backdrop.js';
import { type Color, inkOf } from './color.js';
import { arrowMark, DRAWING_TOLERANCE, type Mark, markerMark, textMarks } from './marks.js';
import { compoundOutline, isCompound } from './outline.js';
import { Raster } from './raster.js';
import { type DrawStyle, type MarkerStyle, type Pen, penOf, textLayoutOf, type TextStyle } from './style.js';
import { writeSvg } from './svg.js';

/** Anything that can describe itself to a drawing. */
export interface Drawable {
  draw(drawing: Drawing, style?: DrawStyle): void;
}

export interface RenderOptions {
  /** Of the output. Default: the drawing's, or else the background image's. */
  width?: number;
  height?: number;
  /** An image or a color to draw over. Default: the drawing's, or else transparent. */
  background?: Image | Color;
  /** Zoom and pan: an affine transform from the drawing's coordinates to the output's. Default: none. */
  view?: Transform;
}

export interface SvgOptions extends RenderOptions {
  /** The document's title. Default: none. */
  title?: string;
}

/** Makes marks once it is known where on the output things land. */
type Item = (view: Transform, canvas: Size) => Mark[];

const MAX_SIDE = 2 ** 20;

/** Shapes and text in image coordinates, which can be painted on an image or written as SVG. Its methods chain. */
export class Drawing implements Drawable {
  private readonly items: Item[] = [];

  /** `defaults` stand in for the options of `toImage` and `toSvg`. */
  constructor(private readonly defaults: SvgOptions = {}) {}

  /** Adds regions, lines, measurements, other drawings: anything with a `draw` method. */
  add(drawables: Drawable | readonly Drawable[], style?: DrawStyle): this {
    for (const drawable of [drawables].flat()) {
      if (typeof drawable?.draw !== 'function')
        throw invalid('Only objects with a draw method can be added to a drawing.');
      drawable.draw(this, style);
    }
    return this;
  }

  line(from: Point, to: Point, style: DrawStyle = {}): this {
    return this.path([from, to], false, style);
  }

  /** A line with a head at `to`. */
  arrow(from: Point, to: Point, style: DrawStyle = {}): this {
    const [start, end, pen] = [checkedPoint(from, 'from'), checkedPoint(to, 'to'), penOf(style)];
    return this.push((view) => [arrowMark(view.apply(start), view.apply(end), pen)]);
  }

  polyline(points: readonly Point[], style: DrawStyle = {}): this {
    return this.path(points, false, style);
  }

  polygon(points: readonly Point[], style: DrawStyle = {}): this {
    return this.path(points, true, style);
  }

  circle(center: Point, radius: number, style: DrawStyle = {}): this {
    return radius === 0 ? this.path([center], false, style) : this.region(Region.circle({ center, radius }), style);
  }

  /** A region, or the outer edge of a block of pixels. */
  region(region: Region | Rect, style: DrawStyle = {}): this {
    const [checked, pen] = [toRegion(region), penOf(style)];
    return this.push((view, canvas) => regionMarks(checked.transform(view), pen, canvas));
  }

  /** Marks a point with a symbol that keeps its size under zoom. */
  marker(point: Point, style: MarkerStyle = {}): this {
    const [at, pen] = [checkedPoint(point, 'point'), penOf(style)];
    const shape = oneOf(style.shape ?? 'plus', 'shape', ['plus', 'cross', 'dot', 'circle', 'square']);
    const size = positive(style.size ?? (shape === 'dot' ? 3 : 9), 'size');
    return this.push((view) => [markerMark(view.apply(at), shape, size, pen)]);
  }

  /** Upright monospace text of one line or more. */
  text(text: string, point: Point, style: TextStyle = {}): this {
    const [at, layout, pen] = [checkedPoint(point, 'point'), textLayoutOf(style), penOf(style)];
    return this.push((view) => textMarks(String(text), view.apply(at), layout, pen));
  }

  /** A new drawing with everything moved. Line widths, markers and text keep their size. */
  transform(transform: Transform): Drawing {
    const moved = new Drawing(this.defaults);
    for (const item of this.items) moved.push((view, canvas) => item(transform.followedBy(view), canvas));
    return moved;
  }

  /** Adds what this drawing holds now to another, in its own styles. */
  draw(drawing: Drawing): void {
    for (const item of [...this.items]) drawing.push(item);
  }

  /** Paints onto `image` itself, in gray if it is gray. */
  paint(image: Image, { view = Transform.identity }: Pick<RenderOptions, 'view'> = {}): void {
    // Marks come first, so that an error leaves the image as it was.
    const marks = this.marks(view, image);
    const raster = new Raster(image);
    for (const mark of marks) raster.paint(mark);
  }

  /** A new 8-bit image: RGB over a background, RGBA without one. */
  toImage(options: Image | RenderOptions = {}): Image {
    const { size, background, view } = this.settle(options);
    const image = backdropImage(size, background, view);
    this.paint(image, { view });
    return image;
  }

  /** A complete SVG document, which can also stand inside HTML. A background image is embedded as PNG. */
  toSvg(options: Image | SvgOptions = {}): string {
    const { size, background, view, title } = this.settle(options);
    const backdrop =
      background instanceof Image ? { picture: { image: background, view } } : { ink: background && inkOf(background) };
    return writeSvg(this.marks(view, size), size, backdrop, title);
  }

  private settle(options: Image | SvgOptions): SvgOptions & { size: Size; view: Transform } {
    const all = { ...this.defaults, ...(options instanceof Image ? { background: options } : options) };
    const picture = all.background instanceof Image ? all.background : undefined;
    const { width = picture?.width, height = picture?.height, view = Transform.identity } = all;
    if (width === undefined || height === undefined) throw invalid('Give a width and a height, or a background image.');
    if (!view.isAffine) throw invalid('A view cannot have perspective. Use drawing.transform() for that.');
    const size = {
      width: integerBetween(width, 'width', 1, MAX_SIDE),
      height: integerBetween(height, 'height', 1, MAX_SIDE),
    };
    return { ...all, size, view };
  }

  private marks(view: Transform, canvas: Size): Mark[] {
    return this.items.flatMap((item) => item(view, canvas));
  }

  private path(points: readonly Point[], closed: boolean, style: DrawStyle): this {
    const [path, pen] = [checkedPoints(points, 'points'), penOf(style)];
    if (path.length === 0) return this;
    return this.push((view) => [{ kind: 'paths', paths: [path.map((point) => view.apply(point))], closed, pen }]);
  }

  private push(item: Item): this {
    this.items.push(item);
    return this;
  }
}

function regionMarks(region: Region, pen: Pen, canvas: Size): Mark[] {
  const { figure, shape } = region;
  const compound = isCompound(shape);
  if (!compound && region.isBounded && shape.kind !== 'mask') {
    return [{ kind: 'paths', paths: figure.rings(DRAWING_TOLERANCE), closed: true, pen }];
  }
  const marks: Mark[] = pen.fill.alpha > 0 ? [{ kind: 'pixels', region, ink: pen.fill }] : [];
  if (pen.width === 0 || pen.stroke.alpha === 0) return marks;
  const paths = compound ? compoundOutline(figure, rectOfSize(canvas)) : figure.rings(DRAWING_TOLERANCE);
  return [...marks, { kind: 'paths', paths, closed: !compound, pen: { ...pen, fill: inkOf('none') } }];
}
