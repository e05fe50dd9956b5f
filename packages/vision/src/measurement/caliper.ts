import { invalid, nonNegative, oneOf } from '../geometry/checks.js';
import { between, type Point } from '../geometry/point.js';
import type { Image } from '../image/image.js';
import { type Edge, type EdgeOptions, edgeScanner } from './edge-scan.js';
import { pick, type SelectOptions } from './extrema.js';
import type { Line } from './line.js';
import { straightTrack } from './profile.js';

export interface CaliperOptions extends EdgeOptions, SelectOptions {}

/** `polarity` is that of a pair's first edge: `rising` finds light stripes, and `falling` dark ones. */
export interface EdgePairOptions extends CaliperOptions {
  /** The least distance between a pair's edges. Default: 0. */
  minDistance?: number;
  /** The greatest. Default: none. */
  maxDistance?: number;
}

/** The two sides of a stripe, a pin or a gap. */
export interface EdgePair {
  first: Edge;
  second: Edge;
  /** Along the scan. */
  distance: number;
  center: Point;
}

export function pickEdges(edges: Edge[], length: number, options: SelectOptions): Edge[] {
  return pick(edges, options, ({ strength, position }) => ({ merit: strength, fromMiddle: position - length / 2 }));
}

/** The edges that a line crosses, in order from its start. Any part of the line that is off the image is passed over. */
export function findEdges(image: Image, line: Line, options: CaliperOptions = {}): Edge[] {
  const edges = edgeScanner(image, options)(straightTrack(line), line.length);
  if (edges) return pickEdges(edges, line.length, options);
  throw invalid(
    `No part of the caliper has its whole width on the ${image.width}×${image.height} image. Move or narrow it.`,
  );
}

/** Neighboring edges of opposite polarity. A pair is as strong as its weaker edge. */
export function findEdgePairs(image: Image, line: Line, options: EdgePairOptions = {}): EdgePair[] {
  const { polarity = 'any', minDistance = 0, maxDistance = Infinity } = options;
  oneOf(polarity, 'polarity', ['rising', 'falling', 'any']);
  if (!(maxDistance >= nonNegative(minDistance, 'minDistance'))) {
    throw invalid(`maxDistance (${maxDistance}) must be at least minDistance (${minDistance}).`);
  }
  const edges = findEdges(image, line, { ...options, polarity: 'any', maxCount: 0 });
  const pairs = edges
    .slice(1)
    .map((second, i) => ({
      first: edges[i],
      second,
      distance: second.position - edges[i].position,
      center: between(edges[i], second, 0.5),
    }))
    .filter(({ first, second }) => first.polarity !== second.polarity && second.polarity !== polarity)
    .filter(({ distance }) => distance >= minDistance && distance <= maxDistance);
  return pick(pairs, options, ({ first, second }) => ({
    merit: Math.min(first.strength, second.strength),
    fromMiddle: (first.position + second.position - line.length) / 2,
  }));
}
