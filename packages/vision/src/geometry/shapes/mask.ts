import type { Image } from '../../image/image.js';
import type { Point } from '../point.js';
import { cornersOf, type Extent, extentOfPoints } from '../rect.js';
import { combineSpans, EDGE_SLACK, sampleSpans, SET_RULES, type Spans, spansHold } from '../spans.js';
import { Transform } from '../transform.js';
import type { Figure, MaskShape } from './shape.js';

/** The runs of pixels in which a color channel is above `threshold`. */
export function maskRows({ width, height, channels, stride, data }: Image, threshold: number): number[][] {
  const isSet =
    channels === 1
      ? (i: number): boolean => data[i] > threshold
      : (i: number): boolean => Math.max(data[i], data[i + 1], data[i + 2]) > threshold;
  return Array.from({ length: height }, (_, y) => sampleSpans(0, width, (x) => isSet(y * stride + x * channels)));
}

function extentOfRows(rows: readonly Spans[]): Extent {
  const corners = rows.flatMap((row, y) => {
    if (row.length === 0) return [];
    return [
      { x: row[0] - 0.5, y: y - 0.5 },
      { x: row[row.length - 1] - 0.5, y: y + 0.5 },
    ];
  });
  return extentOfPoints(corners.length > 0 ? corners : [{ x: -0.5, y: -0.5 }]);
}

/**
 * Follows the edges between set and clear pixels. Every corner ends one level edge, and the corners of a column,
 * taken from the top, pair up as the ends of its upright edges.
 */
function traceRows(rows: readonly Spans[]): Point[][] {
  const corners: Point[] = [];
  for (let y = 0; y <= rows.length; y++) {
    for (const x of combineSpans(rows[y - 1] ?? [], rows[y] ?? [], SET_RULES.xor))
      corners.push({ x: x - 0.5, y: y - 0.5 });
  }
  const byColumn = corners.map((_, i) => i).sort((i, j) => corners[i].x - corners[j].x || i - j);
  const uprightEnd = new Int32Array(corners.length);
  byColumn.forEach((corner, rank) => (uprightEnd[corner] = byColumn[rank ^ 1]));

  const rings: Point[][] = [];
  const visited = new Uint8Array(corners.length);
  for (let first = 0; first < corners.length; first += 2) {
    const ring: Point[] = [];
    for (let i = first; !visited[i]; i = uprightEnd[i ^ 1]) {
      visited[i] = visited[i ^ 1] = 1;
      ring.push(corners[i], corners[i ^ 1]);
    }
    if (ring.length > 0) rings.push(ring);
  }
  return rings;
}

/** A mask keeps its own pixels however often it is moved, so turning it step by step does not wear it away. */
export function maskFigure(shape: MaskShape): Figure {
  const { rows } = shape;
  const toImage = new Transform(shape.placement);
  const toMask = toImage.invert();
  const own = extentOfRows(rows);
  const extent = extentOfPoints(cornersOf(own).map((corner) => toImage.apply(corner)));
  const nearest = (coordinate: number): number => Math.floor(coordinate + 0.5 + EDGE_SLACK);
  const contains = (point: Point): boolean => {
    const { x, y } = toMask.apply(point);
    return spansHold(rows[nearest(y)] ?? [], nearest(x));
  };
  const [a, b, c, d, e, f] = toImage.matrix;
  const upright = toImage.isAffine && b === 0 && d === 0 && a > 0;
  return {
    extent,
    center: toImage.apply({ x: (own.left + own.right) / 2, y: (own.top + own.bottom) / 2 }),
    spans(y, left, right) {
      if (upright) return (rows[nearest((y - f) / e)] ?? []).map((x) => (x - 0.5 - EDGE_SLACK) * a + c);
      if (y < extent.top - 1 || y > extent.bottom + 1) return [];
      const [from, to] = [Math.max(left, Math.floor(extent.left)), Math.min(right, Math.ceil(extent.right) + 1)];
      return sampleSpans(from, to, (x) => contains({ x, y }));
    },
    contains,
    rings: () => traceRows(rows).map((ring) => ring.map((point) => toImage.apply(point))),
    transformed: (transform) => ({ ...shape, placement: toImage.followedBy(transform).matrix }),
  };
}
