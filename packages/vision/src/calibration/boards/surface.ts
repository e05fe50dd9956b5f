import { inverse, type Matrix3, multiply, project } from '../../geometry/matrix3.js';
import { cross, type Point } from '../../geometry/point.js';
import { PlanarFit } from '../cholesky.js';
import { type Board, cellsOf, spanOf } from './board.js';

/** Where any place of a board, in pitches, is in the photograph. */
export type Surface = (x: number, y: number) => Point;

/** How the board looks around one mark. */
export interface Patch {
  /** One pitch along each axis, in pixels. */
  u: Point;
  v: Point;
  /** The pixels between neighboring lines of constant u, and of constant v. */
  spacing: Point;
  /** The 2×2 matrix from pixel offsets to pitches. */
  toBoard: number[];
  /** What to add to the result of that: the factors of u², uv and v², for u and then for v. */
  bend: number[];
}

const MAX_DEGREE = 4;
const STEP = 0.25;

/** The perspective of the four outer marks, and a polynomial for the lens. Undefined if the marks cannot be a board. */
export function fitSurface(board: Board, marks: readonly Point[]): Surface | undefined {
  const cells = cellsOf(board);
  const outer = [0, board.columns - 1, cells.length - board.columns, cells.length - 1];
  const [from, to] = [cells, marks].map((points) => projectiveBasis(outer.map((i) => points[i])));
  const fromInverse = from && inverse(from);
  if (!fromInverse || !to) return undefined;
  const perspective = multiply(to, fromInverse);

  const termsAt = polynomialTerms(board);
  const indices = termsAt(0, 0).map((_, i) => i);
  const fit = new PlanarFit(indices.length);
  cells.forEach((cell, i) => {
    const { x, y } = project(perspective, cell);
    fit.add(indices, termsAt(cell.x, cell.y), marks[i].x - x, marks[i].y - y);
  });
  const factors = fit.solve();
  return (u, v) => {
    let { x, y } = project(perspective, { x: u, y: v });
    const terms = termsAt(u, v);
    for (let i = 0; i < terms.length; i++) {
      x += factors.x[i] * terms[i];
      y += factors.y[i] * terms[i];
    }
    return { x, y };
  };
}

/** The matrix that takes the three unit vectors and their sum to four points. */
function projectiveBasis([a, b, c, d]: readonly Point[]): Matrix3 | undefined {
  const columns = [a.x, b.x, c.x, a.y, b.y, c.y, 1, 1, 1];
  const back = inverse(columns);
  if (!back) return undefined;
  const weights = [0, 3, 6].map((row) => back[row] * d.x + back[row + 1] * d.y + back[row + 2]);
  return columns.map((value, i) => value * weights[i % 3]);
}

/** A small board gets a low degree, so that the polynomial smooths its marks and holds a little beyond them. */
function polynomialTerms(board: Board): (x: number, y: number) => number[] {
  const span = spanOf(board);
  const [degreeX, degreeY] = [board.columns, board.rows].map((count) => Math.min(Math.max(count - 2, 2), MAX_DEGREE));
  return (x, y) => {
    const [s, t] = [(2 * x) / span.x - 1, (2 * y) / span.y - 1];
    const terms: number[] = [];
    for (let i = 0, power = 1; i <= degreeX; i++, power *= s) {
      for (let j = 0, term = power; j <= Math.min(degreeY, MAX_DEGREE - i); j++, term *= t) terms.push(term);
    }
    return terms;
  };
}

export function patchAt(surface: Surface, { x, y }: Point): Patch {
  const center = surface(x, y);
  const [alongU, alongV, diagonal] = [
    [STEP, 0],
    [0, STEP],
    [STEP, STEP],
  ].map(([dx, dy]) => {
    const [ahead, behind] = [surface(x + dx, y + dy), surface(x - dx, y - dy)];
    return {
      slope: { x: (ahead.x - behind.x) / (2 * STEP), y: (ahead.y - behind.y) / (2 * STEP) },
      sag: {
        x: (center.x - (ahead.x + behind.x) / 2) / STEP ** 2,
        y: (center.y - (ahead.y + behind.y) / 2) / STEP ** 2,
      },
    };
  });
  const [u, v] = [alongU.slope, alongV.slope];
  const area = cross(u, v);
  const twist = { x: diagonal.sag.x - alongU.sag.x - alongV.sag.x, y: diagonal.sag.y - alongU.sag.y - alongV.sag.y };
  const sags = [alongU.sag, twist, alongV.sag];
  return {
    u,
    v,
    spacing: { x: Math.abs(area) / Math.hypot(v.x, v.y), y: Math.abs(area) / Math.hypot(u.x, u.y) },
    toBoard: [v.y / area, -v.x / area, -u.y / area, u.x / area],
    bend: [...sags.map((sag) => cross(sag, v) / area), ...sags.map((sag) => cross(u, sag) / area)],
  };
}
