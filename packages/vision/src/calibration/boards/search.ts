import { FramewireError } from '@framewire/base';
import { distance, type Point } from '../../geometry/point.js';
import { calibrationKernels } from '../kernels.js';
import { isInside } from '../view.js';
import { blockOf, isStraight, ordersOf, type Sighting, sightingOf } from './arrangement.js';
import { type Board, cellAt, cellsOf } from './board.js';
import { Centering } from './centering.js';
import { latticesOf } from './lattice.js';
import { chooseOrder, type Pattern } from './patterns.js';
import { type Level, sampleAt, toPhotograph } from './pyramid.js';
import { fitSurface, patchAt, type Surface } from './surface.js';

/** The search begins on the first level with no more pixels than this, where most boards are found at little cost. */
const FIRST_LEVEL_PIXELS = 160_000;
/** The share of the board's usual contrast at which a mark counts as present. */
const PRESENT = 0.25;
/** In pixels. No board fits in less, and the kernels need it. */
const MIN_SIDE = 12;
const MIN_SIGHTING = 11;
/** A stray is farther off than all of these: times the usual miss, a share of a cell's diagonal, and pixels. */
const STRAY_FACTOR = 10;
const STRAY_DIAGONALS = 0.02;
const STRAY_PIXELS = 0.7;

/** The search for one board in one photograph. */
export class BoardSearch<Mark extends Point> {
  private readonly centering: Centering;
  /** The largest block of marks so far. */
  private largest?: Sighting;

  constructor(
    private readonly levels: readonly Level[],
    private readonly board: Board,
    private readonly pattern: Pattern<Mark>,
  ) {
    this.centering = new Centering(levels);
  }

  /** The marks, row by row. */
  run(): Point[] {
    if (Math.min(this.levels[0].width, this.levels[0].height) < MIN_SIDE) throw this.failure();
    const first = this.levels.findIndex(({ width, height }) => width * height <= FIRST_LEVEL_PIXELS) + 1 || Infinity;
    for (const level of [...this.levels.slice(0, first).reverse(), ...this.levels.slice(first)]) {
      const marks = calibrationKernels().arena.scoped(() => this.searchLevel(level));
      if (marks) return marks;
    }
    throw this.failure();
  }

  private searchLevel(level: Level): Point[] | undefined {
    const { board, pattern } = this;
    for (const lattice of latticesOf(pattern.candidates(level), level)) {
      const block = blockOf(lattice, board);
      if (!isStraight(block, board)) continue;
      this.note(block);
      const orders = ordersOf(block, board);
      const marks = orders.length > 0 ? this.refine(chooseOrder(orders, pattern, board), level) : undefined;
      if (marks) return marks;
    }
    return undefined;
  }

  /** Chance gives ragged lattices. Only one that is nearly full is worth telling the user about. */
  private note(block: readonly Point[]): void {
    if (block.length <= (this.largest?.marks ?? MIN_SIGHTING)) return;
    const sighting = sightingOf(block, this.board);
    const { columns, rows, marks } = sighting;
    if (Math.min(columns, rows) >= 3 && marks >= 0.85 * columns * rows) this.largest = sighting;
  }

  private refine(order: Mark[], level: Level): Point[] | undefined {
    const starts = order.map((mark) => toPhotograph(mark, level));
    const surface = fitSurface(this.board, starts);
    if (!surface || !this.isWholeBoard(surface, order[0])) return undefined;
    const centers: Point[] = [];
    for (const [i, cell] of cellsOf(this.board).entries()) {
      const center = this.pattern.center(this.centering, order[i], level, starts[i], patchAt(surface, cell));
      if (!center) return undefined;
      centers.push(center);
    }
    return this.hasStray(centers) ? undefined : centers;
  }

  /** A finger or a glint on a mark pulls its center off the smooth surface that the others lie on. */
  private hasStray(centers: readonly Point[]): boolean {
    const surface = fitSurface(this.board, centers);
    if (!surface) return true;
    const misses = cellsOf(this.board).map(({ x, y }, i) => distance(surface(x, y), centers[i]));
    const limit = Math.max(
      STRAY_FACTOR * upperMedian(misses),
      STRAY_DIAGONALS * distance(surface(0, 0), surface(1, 1)),
      STRAY_PIXELS,
    );
    return misses.some((miss) => miss > limit);
  }

  /** A small level can lose a row of marks, or make one of the board's rim. The photograph itself decides. */
  private isWholeBoard(surface: Surface, first: Mark): boolean {
    const [photograph] = this.levels;
    const samples = calibrationKernels().arena.u8(photograph.address, photograph.width * photograph.height);
    const grayAt = (u: number, v: number): number => {
      const point = surface(u, v);
      return isInside(point, photograph, 1) ? sampleAt(samples, photograph, point.x, point.y) : NaN;
    };
    const [outermost, beyond] = [0, 1].map((outward) =>
      sidesOf(this.board, outward).map((side) => side.map((cell) => this.pattern.contrast(grayAt, cell, first))),
    );
    const usual = upperMedian(outermost.flat().filter(Number.isFinite));
    // Light may fall off across the board, so each side is judged by its own marks. One cut by the border is NaN.
    return outermost.every((side, i) => {
      const own = upperMedian(side.filter(Number.isFinite));
      const continued = beyond[i].filter((contrast) => contrast > 2 * PRESENT * own).length;
      return !(own <= (PRESENT / 2) * usual) && continued <= side.length / 2;
    });
  }

  private failure(): FramewireError {
    const { board, largest, pattern } = this;
    const wanted = `${board.columns}×${board.rows} ${pattern.noun}`;
    const advice = 'The whole board must be in view, with a plain margin around it and no glare on it.';
    if (!largest || largest.marks < 0.15 * board.columns * board.rows) {
      return new FramewireError('BOARD_NOT_FOUND', `No board of ${wanted} is in the image. ${advice}`);
    }
    const { columns, rows, marks } = largest;
    if (columns === board.columns && rows === board.rows) {
      const seen =
        marks < columns * rows ? `only ${marks} are clear` : 'some are too unclear to measure, or it has more';
      return new FramewireError('BOARD_NOT_FOUND', `The image shows a board, but of its ${wanted} ${seen}. ${advice}`);
    }
    const counting =
      board.kind === 'chessboard' ? 'Count the corners where four squares meet' : 'Check its size and kind';
    return new FramewireError(
      'WRONG_BOARD_SIZE',
      `The board in the image has ${columns}×${rows} ${pattern.noun}, not ${board.columns}×${board.rows}. ` +
        `${counting}, and keep the whole board in view.`,
      { details: { columns, rows } },
    );
  }
}

/** The cells along each of the four sides, `outward` marks beyond the outermost. */
function sidesOf(board: Board, outward: number): Point[][] {
  const { columns, rows } = board;
  return [
    ...[-outward, rows - 1 + outward].map((row) => Array.from({ length: columns }, (_, i) => cellAt(board, i, row))),
    ...[-outward, columns - 1 + outward].map((column) =>
      Array.from({ length: rows }, (_, i) => cellAt(board, column, i)),
    ),
  ];
}

function upperMedian(values: number[]): number {
  return values.sort((a, b) => a - b)[values.length >> 1] ?? NaN;
}
