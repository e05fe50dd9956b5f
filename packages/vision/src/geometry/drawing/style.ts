import { invalid, nonNegative, oneOf, positive } from '../checks.js';
import { type Color, type Ink, inkOf } from './color.js';

/** How something is drawn. Widths and sizes are in pixels of the output, whatever the zoom. */
export interface DrawStyle {
  /** Of lines and text. Default: `lime`. */
  color?: Color;
  /** Of lines. Default: 1. */
  width?: number;
  /** The inside of closed shapes, and the box behind text. Default: `none`. */
  fill?: Color;
  /** From 0 to 1. Default: 1. */
  opacity?: number;
  /** The length of each dash and of each gap; round ends add to the dash. Default: 0, a solid line. */
  dash?: number;
}

export interface MarkerStyle extends DrawStyle {
  /** Default: `plus`. */
  shape?: 'plus' | 'cross' | 'dot' | 'circle' | 'square';
  /** From side to side. Default: 9, or 3 for a dot. */
  size?: number;
}

export interface TextStyle extends DrawStyle {
  /** The font size. Each character is 0.6 of it wide. Default: 14. */
  size?: number;
  /** Which side of the text lies at the point. Default: `left`. */
  align?: 'left' | 'center' | 'right';
  /** Default: `top`. */
  verticalAlign?: 'top' | 'middle' | 'bottom';
}

/** A style that has been checked, with its defaults filled in. */
export interface Pen {
  stroke: Ink;
  fill: Ink;
  width: number;
  dash: number;
}

export function penOf({ color = 'lime', width = 1, fill = 'none', opacity = 1, dash = 0 }: DrawStyle): Pen {
  if (nonNegative(opacity, 'opacity') > 1) throw invalid(`opacity must be from 0 to 1, not ${opacity}.`);
  if (nonNegative(dash, 'dash') > 0 && dash < 1) throw invalid(`dash must be 0 or at least 1, not ${dash}.`);
  return { stroke: inkOf(color, opacity), fill: inkOf(fill, opacity), width: nonNegative(width, 'width'), dash };
}

export type TextLayout = Required<Omit<TextStyle, keyof DrawStyle>>;

export function textLayoutOf({ size = 14, align = 'left', verticalAlign = 'top' }: TextStyle): TextLayout {
  return {
    size: positive(size, 'size'),
    align: oneOf(align, 'align', ['left', 'center', 'right']),
    verticalAlign: oneOf(verticalAlign, 'verticalAlign', ['top', 'middle', 'bottom']),
  };
}
