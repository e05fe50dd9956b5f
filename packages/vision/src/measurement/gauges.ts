// Rows and rings of calipers, with a fit through the edges that they find.
import { isFramewireError } from '@framewire/base';
import { finite, integerBetween, invalid, positive } from '../geometry/checks.js';
import { placed } from '../geometry/curves.js';
import type { Drawable } from '../geometry/drawing/drawing.js';
import { toDegrees } from '../geometry/point.js';
import type { Image } from '../image/image.js';
import { pickEdges } from './caliper.js';
import { Circle, type CircleFit } from './circle.js';
import { type Edge, type EdgeOptions, edgeScanner } from './edge-scan.js';
import type { Selection } from './extrema.js';
import { Line, type LineFit } from './line.js';
import { straightTrack, type Track } from './profile.js';
import type { FitOptions, FitQuality } from './robust-fit.js';

export interface GaugeOptions extends EdgeOptions, FitOptions {
  /** How far each caliper searches to each side of the expected shape, in pixels. Default: 10. */
  margin?: number;
  /** How many calipers. Default: one for every 5 pixels, from 8 to 200. */
  calipers?: number;
  /** Which edge a caliper takes if it finds several. Default: `best`, the strongest. */
  select?: Selection;
  /** The share of the calipers, from 0 to 1, that must agree on the shape for it to be found. Default: 0.5. */
  minCoverage?: number;
  /** The largest `rms` of a shape that counts as found, in pixels. Default: 1. */
  maxRms?: number;
}

export interface CircleGaugeOptions extends GaugeOptions {
  /** Where the arc to measure starts. Default: 0. */
  startAngle?: number;
  /** Its length in degrees, clockwise. Default: 360. */
  sweep?: number;
}

/** It draws as the shape with its edge points, and outliers in red. */
export interface GaugeResult extends Drawable {
  /** One for each caliper that found any. `errors` and `inliers` are in the same order. */
  edges: Edge[];
  /** The share of the calipers whose edge is an inlier. */
  coverage: number;
}

export interface FoundLine extends LineFit, GaugeResult {}
export interface FoundCircle extends CircleFit, GaugeResult {}

const MAX_CALIPERS = 100_000;

/** The middles of equal parts of a shape, as shares of its length. */
function stations(
  length: number,
  { calipers = Math.min(Math.max(Math.round(length / 5), 8), 200) }: GaugeOptions,
  least: number,
): number[] {
  return Array.from(
    { length: integerBetween(calipers, 'calipers', least, MAX_CALIPERS) },
    (_, i) => (i + 0.5) / calipers,
  );
}

/**
 * Measures a straight edge near where it is expected. The calipers scan from the left of someone who walks the line on
 * screen to their right: downward, for a line that points right. Undefined if too few of them agree.
 */
export function findLine(image: Image, expected: Line, options: GaugeOptions = {}): FoundLine | undefined {
  const margin = positive(options.margin ?? 10, 'margin');
  const { start, angle, length } = expected;
  const tracks = stations(length, options, 2).map((share) =>
    straightTrack({ start: placed(start, angle, share * length, -margin), angle: angle + 90 }),
  );
  return gauge(image, tracks, 2 * margin, options, (edges) => Line.fit(edges, options));
}

/** Measures a round edge near where it is expected. The calipers scan outward. Undefined if too few of them agree. */
export function findCircle(image: Image, expected: Circle, options: CircleGaugeOptions = {}): FoundCircle | undefined {
  const { margin = 10, startAngle = 0, sweep = 360 } = options;
  if (positive(sweep, 'sweep') > 360) throw invalid(`sweep must be at most 360 degrees, not ${sweep}.`);
  const { center, radius, circumference } = expected;
  const inner = Math.max(radius - positive(margin, 'margin'), 0);
  finite(startAngle, 'startAngle');
  // Each caliper averages along an arc. A straight one would cut the curve, and report too small a radius.
  const tracks = stations((circumference * sweep) / 360, options, 3).map(
    (share): Track =>
      (along, across) =>
        placed(center, startAngle + share * sweep + toDegrees(across / radius), inner + along, 0),
  );
  return gauge(image, tracks, radius + margin - inner, options, (edges) => Circle.fit(edges, options));
}

function gauge<Fit extends LineFit | CircleFit>(
  image: Image,
  tracks: Track[],
  length: number,
  options: GaugeOptions,
  fitTo: (edges: Edge[]) => Fit,
): (Fit & GaugeResult) | undefined {
  const { select, minCoverage = 0.5, maxRms = 1 } = options;
  if (!(minCoverage >= 0 && minCoverage <= 1)) throw invalid(`minCoverage must be from 0 to 1, not ${minCoverage}.`);
  if (!(maxRms > 0)) throw invalid(`maxRms must be a number above 0, not ${maxRms}.`);
  const scan = edgeScanner(image, options);
  const edges = tracks.flatMap((track) => pickEdges(scan(track, length) ?? [], length, { select, maxCount: 1 }));
  try {
    const fit = fitTo(edges);
    const coverage = fit.inliers.filter(Boolean).length / tracks.length;
    if (coverage < minCoverage || fit.rms > maxRms) return undefined;
    return { ...fit, edges, coverage, draw: drawerOf('line' in fit ? fit.line : fit.circle, edges, fit) };
  } catch (error) {
    if (isFramewireError(error, 'DEGENERATE_POINTS')) return undefined;
    throw error;
  }
}

function drawerOf(shape: Drawable, edges: Edge[], { inliers }: FitQuality): Drawable['draw'] {
  return (drawing, style) => {
    drawing.add(shape, style);
    edges.forEach((edge, i) =>
      drawing.marker(edge, { ...style, shape: 'cross', size: 6, ...(!inliers[i] && { color: 'red' }) }),
    );
  };
}
