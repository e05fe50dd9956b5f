import { edgesOf } from '../curves.js';
import { advance, between, distance, type Point } from '../point.js';
import type { Rect } from '../rect.js';
import type { Figure, RegionShape } from '../shapes/shape.js';
import { clipSegment, DRAWING_TOLERANCE, type Paths } from './marks.js';

/** Edges are tested in pieces of this many pixels. */
const PIECE = 0.5;
/** Far enough from a chord to be clear of the curve that it stands for. */
const PROBE = 2 * DRAWING_TOLERANCE;

export function isCompound(shape: RegionShape): boolean {
  return shape.kind === 'inverse' ? isCompound(shape.of) : shape.kind === 'compound';
}

/** Those stretches of a compound's rings, within the canvas, that have the region on one side only. */
export function compoundOutline(figure: Figure, canvas: Rect): Paths {
  const paths: Point[][] = [];
  for (const ring of figure.rings(DRAWING_TOLERANCE)) {
    let open: Point[] | undefined;
    for (const [a, b] of edgesOf(ring, true)) {
      for (const [from, to] of borderStretches(figure, a, b, canvas)) {
        const start = between(a, b, from);
        if (!open || distance(open[open.length - 1], start) > PROBE) paths.push((open = [start]));
        open.push(between(a, b, to));
      }
    }
  }
  return paths;
}

/** As fractions of the way from `a` to `b`. */
function borderStretches(figure: Figure, a: Point, b: Point, canvas: Rect): [number, number][] {
  const length = distance(a, b);
  const [enter, leave] = clipSegment(a, b, canvas, 1) ?? [0, 0];
  const normal = { x: (a.y - b.y) / length, y: (b.x - a.x) / length };
  const pieces = Math.ceil(((leave - enter) * length) / PIECE);
  const fraction = (piece: number): number => enter + ((leave - enter) * piece) / pieces;
  const stretches: [number, number][] = [];
  for (let i = 0; i < pieces; i++) {
    const middle = between(a, b, fraction(i + 0.5));
    if (figure.contains(advance(middle, normal, PROBE)) === figure.contains(advance(middle, normal, -PROBE))) continue;
    const last = stretches.at(-1);
    if (last?.[1] === fraction(i)) last[1] = fraction(i + 1);
    else stretches.push([fraction(i), fraction(i + 1)]);
  }
  return stretches;
}
