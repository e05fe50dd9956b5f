import type { Point } from '../../geometry/point.js';
import type { Image } from '../../image/image.js';
import type { AsyncOptions } from '../../runtime/pool.js';
import { calibrationKernels } from '../kernels.js';
import { runTask } from '../run-task.js';
import { type CalibrationView, checkImage } from '../view.js';
import { type Board, type BoardKind, cellsOf, checkedBoard } from './board.js';
import { chessboard, circles, type Pattern, staggeredCircles } from './patterns.js';
import { buildPyramid } from './pyramid.js';
import { BoardSearch } from './search.js';

const PATTERNS: Record<BoardKind, Pattern<Point>> = { chessboard, circles, 'staggered-circles': staggeredCircles };

/**
 * Finds every mark of a board to a fraction of a pixel, row by row, with the first at the world's origin.
 * Throws `BOARD_NOT_FOUND`, or `WRONG_BOARD_SIZE` with the `columns` and `rows` that it saw in the error's details.
 */
export function findBoard(image: Image, board: Board): CalibrationView {
  checkImage(image, 'image');
  const checked = checkedBoard(board);
  const { kind, pitch } = checked;
  const marks = calibrationKernels().arena.scoped(() =>
    new BoardSearch(buildPyramid(image), checked, PATTERNS[kind]).run(),
  );
  return {
    imageSize: { width: image.width, height: image.height },
    pairs: cellsOf(checked).map(({ x, y }, i) => ({ image: marks[i], world: { x: x * pitch, y: y * pitch } })),
  };
}

/** As `findBoard`, on a worker thread. */
export function findBoardAsync(image: Image, board: Board, options: AsyncOptions = {}): Promise<CalibrationView> {
  return runTask('findBoard', [image, board], options);
}
