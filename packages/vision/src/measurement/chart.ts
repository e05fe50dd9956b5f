import { finite, integerBetween, invalid, nonNegative, oneOf } from '../geometry/checks.js';
import type { Color } from '../geometry/drawing/color.js';
import { Drawing } from '../geometry/drawing/drawing.js';
import { ADVANCE } from '../geometry/drawing/font.js';
import type { Point } from '../geometry/point.js';
import { cornersOf, type Extent } from '../geometry/rect.js';
import { indexOfExtreme, meanOf } from './statistics.js';

/** `extremes` marks the least and the greatest value. */
export type ChartPart = 'axes' | 'labels' | 'grid' | 'line' | 'points' | 'bars' | 'mean' | 'extremes';

export interface ChartOptions {
  /** Default: 640. */
  width?: number;
  /** Default: 320. */
  height?: number;
  /** Default: none. */
  title?: string;
  /** What to draw. Default: `axes`, `labels`, `grid` and `line`. */
  parts?: readonly ChartPart[];
  /** Indexes between grid lines. Default: 0, to suit the data. */
  xStep?: number;
  /** The difference in value between grid lines. Default: 0, to suit the data. */
  yStep?: number;
  /** Values to show as dashed red lines, such as tolerances. Default: none. */
  limits?: readonly number[];
  /** Of the data. Default: a dark blue. */
  color?: Color;
}

interface Axis {
  low: number;
  high: number;
  ticks: { value: number; label: string }[];
}

interface Plot {
  drawing: Drawing;
  values: readonly number[];
  color: Color;
  area: Extent;
  x: Axis;
  y: Axis;
  at(index: number, value: number): Point;
}

const TEXT = { color: '#333', size: 12 } as const;
const MARGIN = 16;
const MAX_TICKS = 1000;

/** 1, 2 or 5 times a power of ten, and no less than `least`. */
function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}

function axisOf(low: number, high: number, step: number, name: string): Axis {
  const first = Math.ceil(low / step - 1e-6);
  const count = Math.floor(high / step + 1e-6) - first + 1;
  if (!(count <= MAX_TICKS))
    throw invalid(`${name} ${step} would make more than ${MAX_TICKS} grid lines. Raise it, or leave it out.`);
  const values = Array.from({ length: count }, (_, i) => (first + i) * step);
  return { low, high, ticks: values.map((value) => ({ value, label: String(Number(value.toPrecision(13))) })) };
}

/** Runs from a grid line to a grid line, and holds every value. */
function valueAxis(values: readonly number[], givenStep: number, pixels: number): Axis {
  const [min, max] = [values[indexOfExtreme(values, -1)] ?? 0, values[indexOfExtreme(values, 1)] ?? 1];
  const padding = max - min > 1e-11 * Math.abs(max) ? 0 : Math.abs(max) / 100 || 1;
  const step = givenStep || roundStep(((max - min + 2 * padding) * 32) / pixels);
  return axisOf(Math.floor((min - padding) / step) * step, Math.ceil((max + padding) / step) * step, step, 'yStep');
}

/** Of more points than can be seen, keeps the highest and lowest in each column of pixels, so that no spike is lost. */
function visibleIndexes({ values, area }: Plot): number[] {
  const perColumn = Math.ceil(values.length / (area.right - area.left));
  const indexes: number[] = [];
  for (let start = 0; start < values.length; start += perColumn) {
    const column = values.slice(start, start + perColumn);
    const [a, b] = [start + indexOfExtreme(column, -1), start + indexOfExtreme(column, 1)];
    indexes.push(...new Set([Math.min(a, b), Math.max(a, b)]));
  }
  return indexes;
}

const visiblePoints = (plot: Plot): Point[] => visibleIndexes(plot).map((i) => plot.at(i, plot.values[i]));

function levelLine({ drawing, area, at }: Plot, value: number, color: Color, dash = 0): void {
  const y = Math.round(at(0, value).y);
  drawing.line({ x: area.left, y }, { x: area.right, y }, { color, dash });
}

/** In the order of painting. */
const PARTS: Record<ChartPart, (plot: Plot) => void> = {
  grid(plot) {
    for (const { value } of plot.y.ticks) levelLine(plot, value, '#e2e2e2');
    for (const { value } of plot.x.ticks) {
      const x = Math.round(plot.at(value, 0).x);
      plot.drawing.line({ x, y: plot.area.top }, { x, y: plot.area.bottom }, { color: '#e2e2e2' });
    }
  },
  axes({ drawing, area }) {
    const [topLeft, , bottomRight, bottomLeft] = cornersOf(area);
    drawing.polyline([topLeft, bottomLeft, bottomRight], { color: TEXT.color });
  },
  labels({ drawing, area, x, y, at }) {
    for (const { value, label } of x.ticks) {
      drawing.text(label, { x: at(value, 0).x, y: area.bottom + 4 }, { ...TEXT, align: 'center' });
    }
    for (const { value, label } of y.ticks) {
      drawing.text(
        label,
        { x: area.left - 6, y: at(0, value).y },
        { ...TEXT, align: 'right', verticalAlign: 'middle' },
      );
    }
  },
  bars(plot) {
    const { x, y: base } = plot.at(0, 0);
    const half = Math.max(0.4 * (plot.at(1, 0).x - x), 0.5);
    for (const top of visiblePoints(plot)) {
      const bar = cornersOf({ left: top.x - half, top: top.y, right: top.x + half, bottom: base });
      plot.drawing.polygon(bar, { fill: plot.color, width: 0 });
    }
  },
  line(plot) {
    plot.drawing.polyline(visiblePoints(plot), { color: plot.color, width: 1.5 });
  },
  points(plot) {
    for (const point of visiblePoints(plot)) plot.drawing.marker(point, { shape: 'dot', size: 5, color: plot.color });
  },
  mean(plot) {
    if (plot.values.length > 0) levelLine(plot, meanOf(plot.values), 'green', 4);
  },
  extremes({ drawing, values, at }) {
    for (const i of [indexOfExtreme(values, -1), indexOfExtreme(values, 1)]) {
      if (i >= 0) drawing.marker(at(i, values[i]), { shape: 'circle', size: 11, width: 1.5, color: '#d55e00' });
    }
  },
};

function layOut(values: readonly number[], options: ChartOptions, hasBars: boolean): Plot {
  const { width = 640, height = 320, title, xStep = 0, yStep = 0, limits = [], color = '#0b5cad' } = options;
  const top = title === undefined ? MARGIN : 2 * MARGIN + 4;
  const bottom = integerBetween(height, 'height', 100, 16384) - MARGIN - TEXT.size;
  const levels = [...values, ...limits.map((limit) => finite(limit, 'A limit')), ...(hasBars ? [0] : [])];
  const y = valueAxis(levels, nonNegative(yStep, 'yStep'), bottom - top);

  const textWidth = (text: string): number => Math.ceil(text.length * ADVANCE * TEXT.size);
  const indexWidth = textWidth(String(values.length));
  const right = integerBetween(width, 'width', 100, 16384) - Math.max(MARGIN, Math.ceil(indexWidth / 2));
  const left = Math.min(MARGIN + Math.max(...y.ticks.map(({ label }) => textWidth(label))), width >> 1);
  const [last, overhang] = [Math.max(values.length - 1, 1), hasBars ? 0.5 : 0];
  const step = nonNegative(xStep, 'xStep') || Math.max(roundStep((last * (indexWidth + 24)) / (right - left)), 1);
  const x = axisOf(-overhang, last + overhang, step, 'xStep');

  const share = ({ low, high }: Axis, value: number): number => (value - low) / (high - low);
  return {
    drawing: new Drawing({ width, height, title, background: 'white' }),
    values,
    color,
    area: { left, top, right, bottom },
    x,
    y,
    at: (index, value) => ({
      x: left + (right - left) * share(x, index),
      y: bottom - (bottom - top) * share(y, value),
    }),
  };
}

export function chartOf(values: readonly number[], options: ChartOptions): Drawing {
  const { title, limits = [], parts = ['axes', 'labels', 'grid', 'line'] } = options;
  const known = Object.keys(PARTS) as ChartPart[];
  for (const part of parts) oneOf(part, 'A part of a chart', known);
  const plot = layOut(values, options, parts.includes('bars'));
  for (const part of known) if (parts.includes(part)) PARTS[part](plot);
  for (const limit of limits) levelLine(plot, limit, '#cc0000', 4);
  if (title !== undefined) plot.drawing.text(title, { x: plot.area.left, y: 8 }, { ...TEXT, size: 15 });
  return plot.drawing;
}
