// A drawing is a list of marks in the output's coordinates. The image and SVG writers know nothing else.
import { circlePoints, placed } from '../curves.js';
import { angleOf, distance, type Point, subtract } from '../point.js';
import { cornersOf, type Rect } from '../rect.js';
import type { Region } from '../region.js';
import type { Ink } from './color.js';
import { ADVANCE, BASELINE, LINE_HEIGHT } from './font.js';
import type { MarkerStyle, Pen, TextLayout } from './style.js';

export type Paths = readonly (readonly Point[])[];

export type Mark =
  | { kind: 'paths'; paths: Paths; closed: boolean; pen: Pen }
  | { kind: 'text'; text: string; baseline: Point; size: number; ink: Ink }
  | { kind: 'pixels'; region: Region; ink: Ink };

/** Curves are drawn to this many pixels. */
export const DRAWING_TOLERANCE = 0.03;

export function markerMark(at: Point, shape: Required<MarkerStyle>['shape'], size: number, pen: Pen): Mark {
  const reach = Math.max(size - pen.width, 0) / 2;
  const solid = { ...pen, dash: 0 };
  if (shape === 'plus' || shape === 'cross') {
    const angles = shape === 'plus' ? [0, 90] : [45, 135];
    const paths = angles.map((angle) => [placed(at, angle, -reach, 0), placed(at, angle, reach, 0)]);
    return { kind: 'paths', paths, closed: false, pen: solid };
  }
  if (shape === 'dot') return { kind: 'paths', paths: [[at, at]], closed: false, pen: { ...solid, width: size } };
  const ring =
    shape === 'circle'
      ? circlePoints(at, reach, DRAWING_TOLERANCE)
      : cornersOf({ left: at.x - reach, top: at.y - reach, right: at.x + reach, bottom: at.y + reach });
  return { kind: 'paths', paths: [ring], closed: true, pen: solid };
}

export function arrowMark(from: Point, to: Point, pen: Pen): Mark {
  const head = Math.min(5 + 3 * pen.width, distance(from, to) / 2);
  const barb = (side: number): Point => placed(to, angleOf(subtract(to, from)), -head, (side * head) / 2.2);
  return {
    kind: 'paths',
    paths: [
      [from, to],
      [barb(-1), to, barb(1)],
    ],
    closed: false,
    pen,
  };
}

const SHARE_BEFORE = { left: 0, top: 0, center: 0.5, middle: 0.5, right: 1, bottom: 1 };

export function textMarks(text: string, at: Point, { size, align, verticalAlign }: TextLayout, pen: Pen): Mark[] {
  const lines = text
    .normalize()
    .replaceAll('\t', ' ')
    .split(/\r\n?|\n/);
  const height = LINE_HEIGHT * size;
  return lines.flatMap((line, row): Mark[] => {
    const width = [...line].length * ADVANCE * size;
    const left = at.x - width * SHARE_BEFORE[align];
    const top = at.y + height * (row - lines.length * SHARE_BEFORE[verticalAlign]);
    const box = cornersOf({ left: left - size / 5, top, right: left + width + size / 5, bottom: top + height });
    return [
      { kind: 'paths', paths: [box], closed: true, pen: { ...pen, width: 0 } },
      { kind: 'text', text: line, baseline: { x: left, y: top + BASELINE * size }, size, ink: pen.stroke },
    ];
  });
}

/** The part of a segment that lies in a block widened by `margin`, as fractions of its length. */
export function clipSegment(a: Point, b: Point, block: Rect, margin: number): [number, number] | undefined {
  let [enter, leave] = [0, 1];
  for (const [axis, length] of [
    ['x', block.width],
    ['y', block.height],
  ] as const) {
    const [low, high] = [block[axis] - margin - a[axis], block[axis] + length + margin - a[axis]];
    const step = b[axis] - a[axis];
    if (step === 0 && (low > 0 || high < 0)) return undefined;
    if (step === 0) continue;
    enter = Math.max(enter, Math.min(low / step, high / step));
    leave = Math.min(leave, Math.max(low / step, high / step));
  }
  return enter <= leave ? [enter, leave] : undefined;
}
