import { integerBetween, oneOf, positive } from '../../geometry/checks.js';
import type { Point } from '../../geometry/point.js';

export const BOARD_KINDS = ['chessboard', 'circles', 'staggered-circles'] as const;

export type BoardKind = (typeof BOARD_KINDS)[number];

/** A flat calibration target. */
export interface Board {
  readonly kind: BoardKind;
  /** Marks in a row. On a chessboard these are the inner corners: one fewer than the squares. */
  readonly columns: number;
  /** Rows of marks. */
  readonly rows: number;
  /**
   * The distance between rows, in your unit of length. Marks in a row are as far apart, except on a staggered board:
   * there they are twice as far apart, and every second row is moved right by one pitch.
   */
  readonly pitch: number;
}

const MAX_MARKS_ACROSS = 200;

export function checkedBoard(board: Board): Board {
  return {
    kind: oneOf(board?.kind, 'board.kind', BOARD_KINDS),
    columns: integerBetween(board.columns, 'board.columns', 3, MAX_MARKS_ACROSS),
    rows: integerBetween(board.rows, 'board.rows', 3, MAX_MARKS_ACROSS),
    pitch: positive(board.pitch, 'board.pitch'),
  };
}

/** Where a mark lies, in pitches from the first. It may be beyond the board. */
export function cellAt({ kind }: Board, column: number, row: number): Point {
  return { x: kind === 'staggered-circles' ? 2 * column + (row & 1) : column, y: row };
}

/** Every mark, row by row, in pitches from the first. */
export function cellsOf(board: Board): Point[] {
  const { columns, rows } = board;
  return Array.from({ length: columns * rows }, (_, i) => cellAt(board, i % columns, Math.floor(i / columns)));
}

/** The pitches from the first mark to the last, each way. */
export function spanOf(board: Board): Point {
  return { x: cellAt(board, board.columns - 1, 1).x, y: board.rows - 1 };
}
