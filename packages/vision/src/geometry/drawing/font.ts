import type { Point } from '../point.js';
import { GLYPHS, MISSING_GLYPH } from './glyphs.js';

// Shares of the font size. They match common monospace fonts, so that images and SVG lay text out alike.
export const ADVANCE = 0.6;
export const LINE_HEIGHT = 1.25;
export const BASELINE = 0.95;
export const STROKE_WIDTH = 0.085;
const GRID_X = 0.1;
const GRID_Y = 0.112;
const GRID_BASELINE = 7;

const LOOKALIKES: Readonly<Record<string, string>> = {
  μ: 'µ',
  '–': '−',
  '—': '−',
  '‘': "'",
  '’': "'",
  '“': '"',
  '”': '"',
};

function glyphOf(character: string): string {
  const unaccented = character.normalize('NFD')[0];
  return GLYPHS[character] ?? GLYPHS[LOOKALIKES[character]] ?? GLYPHS[unaccented] ?? MISSING_GLYPH;
}

/** The strokes of one line of text whose baseline starts at `start`. */
export function textStrokes(text: string, start: Point, size: number): Point[][] {
  return [...text].flatMap((character, column) =>
    Array.from(glyphOf(character).matchAll(/\d+/g), ([stroke]) =>
      Array.from(stroke.matchAll(/(\d)(\d)/g), ([, x, y]) => ({
        x: start.x + size * (column * ADVANCE + (Number(x) + 1) * GRID_X),
        y: start.y + size * ((Number(y) - GRID_BASELINE) * GRID_Y - STROKE_WIDTH / 2),
      })),
    ),
  );
}
