import { advance, cross, type Point, subtract } from '../../geometry/point.js';
import type { Size } from '../../geometry/rect.js';
import { PointIndex } from './point-index.js';

/** Places that may be marks of a board, the likeliest first, and the rules by which they join up. */
export interface Candidates<Mark extends Point> {
  marks: Mark[];
  /** Among the marks nearby, a neighbor of `seed` along each of the board's two directions. */
  neighborsOf(seed: Mark, nearby: Mark[]): [Mark, Mark] | undefined;
  /** Whether the two can be next to each other on a board. */
  joins(a: Mark, b: Mark): boolean;
}

/** A mark at whole lattice coordinates. The step `v` points clockwise of the step `u`. */
export interface LatticeNode<Mark> {
  mark: Mark;
  cell: Point;
  u: Point;
  v: Point;
}

/** How far a mark may be from where its neighbor expects it, in steps. */
const TOLERANCE = 0.33;
const NEARBY_MARKS = 14;
/** A seed at a board's edge can start a skewed lattice, so a mark that was used once gets a second chance. */
const MAX_USES = 2;
const MIN_NODES = 6;
const DIRECTIONS = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
] as const;

export const keyOf = (x: number, y: number): number => x * 65536 + y;

/** Every lattice that the marks form. Each step is predicted from the last, so tilt and distortion do no harm. */
export function* latticesOf<Mark extends Point>(
  candidates: Candidates<Mark>,
  size: Size,
): Generator<LatticeNode<Mark>[]> {
  const index = new PointIndex(candidates.marks, size);
  const uses = new Map<Mark, number>();
  for (const seed of candidates.marks) {
    if ((uses.get(seed) ?? 0) >= MAX_USES) continue;
    const nearby = index.around(seed, NEARBY_MARKS).filter((mark) => mark !== seed);
    const steps = candidates.neighborsOf(seed, nearby)?.map((mark) => subtract(mark, seed));
    if (!steps) continue;
    const [u, v] = cross(steps[0], steps[1]) > 0 ? steps : steps.reverse();
    const nodes = grow({ mark: seed, cell: { x: 0, y: 0 }, u, v }, candidates, index);
    if (nodes.length < MIN_NODES) continue;
    for (const { mark } of nodes) uses.set(mark, (uses.get(mark) ?? 0) + 1);
    yield nodes;
  }
}

function grow<Mark extends Point>(
  seed: LatticeNode<Mark>,
  candidates: Candidates<Mark>,
  index: PointIndex<Mark>,
): LatticeNode<Mark>[] {
  const placed = new Map([[keyOf(0, 0), seed]]);
  const taken = new Set([seed.mark]);
  for (const node of placed.values()) {
    node.u = measuredStep(node, 1, 0, placed) ?? node.u;
    node.v = measuredStep(node, 0, 1, placed) ?? node.v;
    for (const [dx, dy] of DIRECTIONS) {
      const cell = { x: node.cell.x + dx, y: node.cell.y + dy };
      if (placed.has(keyOf(cell.x, cell.y))) continue;
      const expected = advance(advance(node.mark, node.u, dx), node.v, dy);
      const mark = closest(expected, node, index, (other) => !taken.has(other) && candidates.joins(node.mark, other));
      if (!mark) continue;
      taken.add(mark);
      placed.set(keyOf(cell.x, cell.y), { mark, cell, u: node.u, v: node.v });
    }
  }
  return [...placed.values()];
}

/** The step along (dx, dy), from whichever neighbor on that line is placed already. */
function measuredStep<Mark extends Point>(
  { mark, cell }: LatticeNode<Mark>,
  dx: number,
  dy: number,
  placed: Map<number, LatticeNode<Mark>>,
): Point | undefined {
  const before = placed.get(keyOf(cell.x - dx, cell.y - dy));
  const after = placed.get(keyOf(cell.x + dx, cell.y + dy));
  return before ? subtract(mark, before.mark) : after && subtract(after.mark, mark);
}

function closest<Mark extends Point>(
  expected: Point,
  { u, v }: LatticeNode<Mark>,
  index: PointIndex<Mark>,
  isAllowed: (mark: Mark) => boolean,
): Mark | undefined {
  let best: Mark | undefined;
  let limit = (TOLERANCE * cross(u, v)) ** 2;
  for (const mark of index.within(expected, TOLERANCE * Math.sqrt(u.x ** 2 + u.y ** 2 + v.x ** 2 + v.y ** 2))) {
    const offset = subtract(mark, expected);
    const miss = cross(offset, u) ** 2 + cross(offset, v) ** 2;
    if (miss < limit && isAllowed(mark)) [best, limit] = [mark, miss];
  }
  return best;
}
