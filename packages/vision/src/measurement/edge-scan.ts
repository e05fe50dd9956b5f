// Finds edges along one track, to a fraction of a pixel.
import { finite, invalid, oneOf, positive } from '../geometry/checks.js';
import type { Point } from '../geometry/point.js';
import type { Image } from '../image/image.js';
import { mergePeaks, peaksOf } from './extrema.js';
import { gaussianReach, gaussianSlope } from './filters.js';
import { bandReader, sampleCount, type ScanOptions, type Track } from './profile.js';

/** `rising` goes from dark to light in the direction of the scan. */
export type EdgePolarity = 'rising' | 'falling';

export interface EdgeOptions extends ScanOptions {
  /** Default: `any`. */
  polarity?: EdgePolarity | 'any';
  /** The least strength of an edge. Default: 15, or 15 × 257 in a 16-bit image. */
  minStrength?: number;
  /** Smoothing along the scan, in pixels, from 0.5 to 100. Raise it for noise and blur; lower it for close edges. Default: 1. */
  sigma?: number;
}

/** A point where a scan crosses an edge. */
export interface Edge extends Point {
  /** Pixels from the start of the scan. */
  position: number;
  polarity: EdgePolarity;
  /** About the height, in levels, of a sharp step that would give the same slope. */
  strength: number;
}

/** Pixels between samples. At whole pixels, the result would depend on where the scan starts. */
const STEP = 0.5;
/** Two peaks of the slope are one edge unless it falls below this share of the lower between them. */
const DISTINCT_DIP = 0.7;
/** The share of a peak's height above which it is weighed. Higher, sharp edges cling to the pixel grid; lower, noise grows. */
const FOOT = 0.1;
/** What a pixel's own area and linear interpolation add to the variance of an edge's slope. */
const PIXEL_VARIANCE = 1 / 3;

/** Gives the edges on a track in order, or undefined if no part of the track lies on the image. */
export function edgeScanner(image: Image, options: EdgeOptions): (track: Track, length: number) => Edge[] | undefined {
  const { width = 9, channel, sigma = 1, polarity = 'any', minStrength = image.depth === 8 ? 15 : 15 * 257 } = options;
  if (finite(sigma, 'sigma') < 0.5 || sigma > 100) throw invalid(`sigma must be from 0.5 to 100, not ${sigma}.`);
  positive(minStrength, 'minStrength');
  oneOf(polarity, 'polarity', ['rising', 'falling', 'any']);
  const polarities: EdgePolarity[] = polarity === 'any' ? ['rising', 'falling'] : [polarity];
  const read = bandReader(image, { width, channel }, 'linear');
  const gain = Math.sqrt(2 * Math.PI * (sigma ** 2 + PIXEL_VARIANCE)) / STEP;
  // Reading beyond both ends places an edge near an end as well as any other.
  const lead = 2 * gaussianReach(sigma / STEP) * STEP;

  return (track, length) => {
    const levels = Array.from({ length: sampleCount(length + 2 * lead, STEP) }, (_, i) => read(track, i * STEP - lead));
    const within = (position: number): boolean => position >= 0 && position <= length;
    if (!levels.some((level, i) => !Number.isNaN(level) && within(i * STEP - lead))) return undefined;
    // The slope is NaN wherever it would rest on samples off the image, and no peak is found there.
    const slopes = gaussianSlope(levels, sigma / STEP);
    const edges = polarities.flatMap((polarity) => {
      const strengths = slopes.map((slope) => slope * (polarity === 'rising' ? gain : -gain));
      return locatePeaks(strengths, minStrength).map(({ index, strength }) => {
        const position = index * STEP - lead;
        return { ...track(position, 0), position, polarity, strength };
      });
    });
    return edges.filter(({ position }) => within(position)).sort((a, b) => a.position - b.position);
  };
}

function locatePeaks(values: number[], least: number): { index: number; strength: number }[] {
  const candidates = peaksOf(values).filter((i) => values[i] >= least);
  const peaks = mergePeaks(values, candidates, (valley, lower) => valley > DISTINCT_DIP * lower);
  return peaks.map((peak, n) => {
    const strength = values[peak];
    const floors = [
      footToward(values, peak, peaks[n - 1] ?? 0),
      footToward(values, peak, peaks[n + 1] ?? values.length - 1),
    ];
    return { index: centerAbove(values, peak, Math.max(...floors)), strength };
  });
}

/**
 * The level down to which one flank of a peak belongs to its edge: `FOOT` of the peak, unless the next edge at `limit`,
 * the image's border or a slope of the lighting holds it higher.
 */
function footToward(values: number[], peak: number, limit: number): number {
  const [foot, side] = [FOOT * values[peak], Math.sign(limit - peak)];
  let lowest = values[peak];
  let reach = Math.abs(limit - peak);
  for (let steps = 1; steps <= reach && lowest > foot && !Number.isNaN(values[peak + side * steps]); steps++) {
    lowest = Math.min(lowest, values[peak + side * steps]);
    // A bell has all but ended at three times the distance of its half height.
    if (lowest < values[peak] / 2) reach = Math.min(reach, 3 * steps);
  }
  return Math.max(lowest, foot);
}

/**
 * The center of mass of the part of a peak that stands above `floor`. Unlike a parabola through the top three samples,
 * it uses as much of the edge as there is, so noise moves a blurred edge far less.
 */
function centerAbove(values: number[], peak: number, floor: number): number {
  let [mass, moment] = [0, 0];
  for (const side of [-1, 1]) {
    for (let i = peak; values[i] > floor; i += side) {
      const [near, next] = [values[i] - floor, values[i + side] - floor];
      const [far, run] = next >= 0 ? [next, 1] : [0, near / (near - next)];
      const area = ((near + far) * run) / 2;
      mass += area;
      moment += area * (i - peak) + (side * run * run * (near + 2 * far)) / 6;
    }
  }
  return mass > 0 ? peak + moment / mass : peak;
}
