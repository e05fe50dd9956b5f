// From a lattice of marks to the rows and columns of a board.
import { cross, distance, type Point, subtract } from '../../geometry/point.js';
import { extentOfPoints } from '../../geometry/rect.js';
import { type Board, cellsOf, spanOf } from './board.js';
import { keyOf, type LatticeNode } from './lattice.js';

/** A mark, in pitches along the board's axes. */
export interface Placed<Mark> extends Point {
  mark: Mark;
}

/** The block of marks that a lattice holds. */
export interface Sighting {
  columns: number;
  rows: number;
  marks: number;
}

/** Turns a lattice to the board's axes, and drops the strays that cling to its sides. */
export function blockOf<Mark>(nodes: readonly LatticeNode<Mark>[], board: Board): Placed<Mark>[] {
  // The nearest neighbors on a staggered board are the diagonal ones.
  const isStaggered = board.kind === 'staggered-circles';
  let block = nodes.map(({ mark, cell: { x, y } }) => (isStaggered ? { mark, x: x - y, y: x + y } : { mark, x, y }));
  while (block.length > 0) {
    const { left, top, right, bottom } = extentOfPoints(block);
    const sides = [
      { axis: 'x', at: left, length: bottom - top + 1 },
      { axis: 'x', at: right, length: bottom - top + 1 },
      { axis: 'y', at: top, length: right - left + 1 },
      { axis: 'y', at: bottom, length: right - left + 1 },
    ] as const;
    const fills = sides.map(({ axis, at, length }) => block.filter((cell) => cell[axis] === at).length / length);
    const least = Math.min(...fills);
    if (least > (isStaggered ? 0.25 : 0.5)) break;
    const { axis, at } = sides[fills.indexOf(least)];
    block = block.filter((cell) => cell[axis] !== at);
  }
  return block;
}

/** The mean sine of the angle by which a board's lines may turn at a mark. A fisheye stays below it, and chance does not. */
const MAX_BEND = 0.1;

/** Perspective keeps the lines of a board straight, and a lens bends them only gently. */
export function isStraight(block: readonly Placed<Point>[], board: Board): boolean {
  const marks = new Map(block.map(({ mark, x, y }) => [keyOf(x, y), mark]));
  const slant = board.kind === 'staggered-circles' ? 1 : 0;
  let [sum, count] = [0, 0];
  for (const { mark, x, y } of block) {
    for (const step of [keyOf(1, slant), keyOf(-slant, 1)]) {
      const [before, after] = [marks.get(keyOf(x, y) - step), marks.get(keyOf(x, y) + step)];
      if (!before || !after) continue;
      sum +=
        Math.abs(cross(subtract(mark, before), subtract(after, mark))) /
        (distance(mark, before) * distance(after, mark));
      count++;
    }
  }
  return sum < MAX_BEND * count;
}

/** The size of a block, counted as `board` counts, and the way round that is closer to it. */
export function sightingOf(block: readonly Point[], board: Board): Sighting {
  const { left, top, right, bottom } = extentOfPoints(block);
  const spans = [right - left + 1, bottom - top + 1];
  const perMark = board.kind === 'staggered-circles' ? 2 : 1;
  const misfit = ({ columns, rows }: Sighting): number =>
    (Number.isInteger(columns) ? 0 : 1e6) + (columns - board.columns) ** 2 + (rows - board.rows) ** 2;
  const [one, other] = [0, 1].map((i) => ({ columns: spans[i] / perMark, rows: spans[1 - i], marks: block.length }));
  return misfit(one) <= misfit(other) ? one : other;
}

/** Every order, row by row, in which the block is the whole board. It is mirrored only if it fits no other way. */
export function ordersOf<Mark>(block: readonly Placed<Mark>[], board: Board): Mark[][] {
  if (block.length !== board.columns * board.rows) return [];
  const orders = turnedOrders(block, board);
  if (orders.length > 0) return orders;
  return turnedOrders(
    block.map(({ mark, x, y }) => ({ mark, x: -x, y })),
    board,
  );
}

function turnedOrders<Mark>(block: readonly Placed<Mark>[], board: Board): Mark[][] {
  const orders: Mark[][] = [];
  const cells = cellsOf(board);
  for (let turn = 0; turn < 4; turn++) {
    block = block.map(({ mark, x, y }) => ({ mark, x: -y, y: x }));
    const { left, top, right } = extentOfPoints(block);
    if (right - left !== spanOf(board).x) continue;
    const marks = new Map(block.map(({ mark, x, y }) => [keyOf(x - left, y - top), mark]));
    const order = cells.map(({ x, y }) => marks.get(keyOf(x, y))).filter((mark) => mark !== undefined);
    if (order.length === cells.length) orders.push(order);
  }
  return orders;
}
