import { Drawing } from '../../geometry/drawing/drawing.js';
import { advance, type Point } from '../../geometry/point.js';
import type { Size } from '../../geometry/rect.js';
import { Transform } from '../../geometry/transform.js';
import { convertImage } from '../../image/convert.js';
import type { Image } from '../../image/image.js';
import { resize } from '../../image/resize.js';
import type { FittedView } from '../models/fit.js';
import type { Coverage } from './review.js';

/** The longer side of each plot, in pixels. */
const SIDE = 440;
const PAPER = '#f4f5f7';
const INK = '#333333';
const BLUE = '#1f6feb';
const RED = '#e5322d';
const GREEN = '#12b04b';
/** In pixels of a plot: how long the largest residual is drawn, about. */
const LONGEST_ARROW = 25;

function plotSize({ width, height }: Size): Size {
  const zoom = SIDE / Math.max(width, height);
  return { width: Math.ceil(width * zoom), height: Math.ceil(height * zoom) };
}

/** From an image of `size` to its plot. */
function toPlot(size: Size): Transform {
  const { width, height } = plotSize(size);
  return Transform.scaling(width / size.width, height / size.height, { x: -0.5, y: -0.5 });
}

export function thumbnailOf(image: Image): Image {
  return convertImage(resize(image, plotSize(image)), { channels: 1, depth: 8 });
}

/** The nearest 1, 2 or 5 times a power of ten that is not below `value`. */
function roundUp(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return Number((([1, 2, 5].find((factor) => factor * power >= value) ?? 10) * power).toPrecision(1));
}

/** The radius, in pixels, of a circle that holds every residual. */
export function residualRange(views: readonly FittedView[]): number {
  return roundUp(views.reduce((most, view) => Math.max(most, view.maxError), 0.01));
}

export function magnification(range: number, size: Size): number {
  return roundUp((LONGEST_ARROW * Math.max(size.width, size.height)) / SIDE / range);
}

export function coveragePlot({ size, columns, counts, rows }: Coverage, views: readonly FittedView[]): string {
  const drawing = new Drawing({ ...plotSize(size), background: PAPER, view: toPlot(size) });
  const most = Math.max(...counts);
  counts.forEach((count, i) => {
    const corner = (dx: number, dy: number): Point => ({
      x: (((i % columns) + dx) * size.width) / columns - 0.5,
      y: ((Math.floor(i / columns) + dy) * size.height) / rows - 0.5,
    });
    const style = { color: 'white', fill: count > 0 ? GREEN : RED, opacity: 0.15 + (0.45 * count) / most } as const;
    drawing.polygon([corner(0, 0), corner(1, 0), corner(1, 1), corner(0, 1)], style);
  });
  for (const { image } of views.flatMap((view) => view.pairs))
    drawing.marker(image, { shape: 'dot', size: 2, color: INK });
  return drawing.toSvg({ title: 'Coverage' });
}

export function residualPlot(views: readonly FittedView[], range: number, imageSize: Size): string {
  const side = Math.max(plotSize(imageSize).height, SIDE / 2);
  const view = Transform.scaling((0.45 * side) / range).translate(SIDE / 2, side / 2);
  const drawing = new Drawing({ width: SIDE, height: side, background: PAPER, view });
  const faint = { color: '#b5bac2' } as const;
  drawing.line({ x: -range, y: 0 }, { x: range, y: 0 }, faint).line({ x: 0, y: -range }, { x: 0, y: range }, faint);
  for (const radius of [range / 2, range]) {
    drawing.circle({ x: 0, y: 0 }, radius, faint);
    drawing.text(`${radius} px`, { x: 0.74 * radius, y: 0.74 * radius }, { color: INK, size: 11 });
  }
  for (const residual of views.flatMap((each) => each.residuals)) {
    drawing.marker(residual, { shape: 'dot', color: BLUE, opacity: 0.5 });
  }
  return drawing.toSvg({ title: 'Residuals' });
}

export function viewPlot({ pairs, residuals }: FittedView, size: Size, factor: number, image?: Image): string {
  const drawing = new Drawing();
  pairs.forEach(({ image: at }, i) => {
    drawing.marker(at, { shape: 'dot', size: 5, color: GREEN });
    drawing.line(at, advance(at, residuals[i], factor), { color: RED, width: 1.5 });
  });
  drawing.marker(pairs[0].image, { shape: 'circle', size: 14, color: BLUE, width: 2 });
  return drawing.transform(toPlot(size)).toSvg({ ...plotSize(size), background: image ? thumbnailOf(image) : PAPER });
}
