// What differs between the search for a chessboard and that for a grid of circles.
import { cross, dot, type Point, subtract } from '../../geometry/point.js';
import type { Board } from './board.js';
import type { Centering } from './centering.js';
import { type Corner, cornerCandidates } from './corner-candidates.js';
import { type Dot, dotCandidates } from './dot-candidates.js';
import type { Candidates } from './lattice.js';
import type { Level } from './pyramid.js';
import type { Patch } from './surface.js';

export interface Pattern<Mark extends Point> {
  /** What the marks are called. */
  noun: string;
  candidates(level: Level): Candidates<Mark>;
  /** Whether the board's own print says that it may begin at the first of these marks. */
  mayBegin(order: readonly Mark[]): boolean;
  /** By how many gray values a mark stands out at a cell; 0 or less if none does. `first` is the board's first. */
  contrast(grayAt: (x: number, y: number) => number, cell: Point, first: Mark): number;
  /** `start` is where the mark, which was found on `level`, lies in the photograph. */
  center(centering: Centering, mark: Mark, level: Level, start: Point, patch: Patch): Point | undefined;
}

/** Where the squares around a corner are sampled, in pitches. Boards are often cut through their outer squares. */
const INSET = 0.2;

export const chessboard: Pattern<Corner> = {
  noun: 'inner corners',
  candidates: cornerCandidates,
  mayBegin([first, second]) {
    // The first square is dark. It lies clockwise of the first edge.
    const { x, y } = subtract(second, first);
    return cross({ x: x * x - y * y, y: 2 * x * y }, first.phase) < 0;
  },
  contrast(grayAt, { x, y }) {
    const falling = [grayAt(x - INSET, y - INSET), grayAt(x + INSET, y + INSET)];
    const rising = [grayAt(x - INSET, y + INSET), grayAt(x + INSET, y - INSET)];
    return Math.max(Math.min(...falling) - Math.max(...rising), Math.min(...rising) - Math.max(...falling));
  },
  center: (centering, _mark, _level, start, patch) => centering.corner(start, patch),
};

/** `gaps` are the ways from a dot to the bare board around it, and `spacing` that to the next dot, in pitches. */
function dotPattern(gaps: readonly Point[], spacing: number): Pattern<Dot> {
  return {
    noun: 'circles',
    candidates: dotCandidates,
    mayBegin: () => true,
    contrast(grayAt, { x, y }, { polarity }) {
      const middle = grayAt(x, y);
      return Math.min(...gaps.map((gap) => polarity * (middle - grayAt(x + gap.x, y + gap.y))));
    },
    center(centering, { area, polarity }, { scale }, start, patch) {
      const radius = scale * Math.sqrt(area / Math.PI / Math.abs(cross(patch.u, patch.v)));
      return centering.dot(start, patch, polarity, Math.min(radius, 0.45 * spacing), spacing);
    },
  };
}

const around = (x: number, y: number): Point[] => [
  { x, y },
  { x: -y, y: x },
  { x: -x, y: -y },
  { x: y, y: -x },
];

export const circles = dotPattern(around(0.4, 0.4), 1);
export const staggeredCircles = dotPattern(around(0.8, 0), Math.SQRT2);

/** Of the orders that a symmetric board allows, the one whose rows run most nearly to the right. */
export function chooseOrder<Mark extends Point>(orders: Mark[][], pattern: Pattern<Mark>, board: Board): Mark[] {
  const allowed = orders.filter((order) => pattern.mayBegin(order));
  const rightward = (order: Mark[]): number => {
    const row = subtract(order[board.columns - 1], order[0]);
    return row.x / Math.sqrt(dot(row, row));
  };
  return (allowed.length > 0 ? allowed : orders).reduce((a, b) => (rightward(b) > rightward(a) ? b : a));
}
