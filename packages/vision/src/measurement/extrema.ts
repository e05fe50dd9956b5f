import { integer, invalid, nonNegative, oneOf } from '../geometry/checks.js';

/** Which to keep of too many: the most pronounced, the earliest, the latest, or those nearest the middle. */
export type Selection = 'best' | 'first' | 'last' | 'middle';

export interface SelectOptions {
  /** The most to return. Default: 0, for all. */
  maxCount?: number;
  /** Which to keep if there are more. Default: `best`. */
  select?: Selection;
}

export interface ExtremaOptions extends SelectOptions {
  /** Maxima below this, or minima above it, are ignored. Default: none. */
  threshold?: number;
  /** Keeps only the most extreme of each unbroken stretch that passes the threshold. Default: false. */
  onePerStretch?: boolean;
}

/** Picks from items that are in order of place, and keeps that order. */
export function pick<T>(
  items: T[],
  { maxCount = 0, select = 'best' }: SelectOptions,
  rate: (item: T) => { merit: number; fromMiddle: number },
): T[] {
  const cost = {
    best: (i: number) => -rate(items[i]).merit,
    first: (i: number) => i,
    last: (i: number) => -i,
    middle: (i: number) => Math.abs(rate(items[i]).fromMiddle),
  }[oneOf(select, 'select', ['best', 'first', 'last', 'middle'])];
  if (nonNegative(integer(maxCount, 'maxCount'), 'maxCount') === 0) return items;
  const kept = new Set([...items.keys()].sort((i, j) => cost(i) - cost(j)).slice(0, maxCount));
  return items.filter((_, i) => kept.has(i));
}

/** Where values are above both neighbors. A flat top counts once, at its middle; the two ends never count. */
export function peaksOf(values: readonly number[]): number[] {
  const peaks: number[] = [];
  for (let i = 1, lastRise = -1; i < values.length; i++) {
    if (values[i] < values[i - 1] && lastRise >= 0) peaks.push((lastRise + i - 1) >> 1);
    if (values[i] !== values[i - 1]) lastRise = values[i] > values[i - 1] ? i : -1;
  }
  return peaks;
}

/** Keeps the highest of each group of peaks. `joined` says, from the lowest value between, if two are of one group. */
export function mergePeaks(
  values: readonly number[],
  peaks: number[],
  joined: (valley: number, lowerPeak: number) => boolean,
): number[] {
  const kept: number[] = [];
  let valley = Infinity;
  peaks.forEach((peak, n) => {
    for (let i = peaks[n - 1] ?? peak; i < peak; i++) valley = Math.min(valley, values[i]);
    const rival = kept.at(-1);
    if (rival !== undefined && joined(valley, Math.min(values[rival], values[peak]))) {
      if (values[peak] <= values[rival]) return;
      kept.pop();
    }
    kept.push(peak);
    valley = Infinity;
  });
  return kept;
}

/** The indexes of the local maxima (`sign` 1) or minima (−1), ascending. */
export function localExtrema(data: readonly number[], sign: 1 | -1, options: ExtremaOptions): number[] {
  const values = data.map((value) => sign * value);
  const threshold = options.threshold === undefined ? -Infinity : sign * options.threshold;
  if (Number.isNaN(threshold)) throw invalid(`threshold must be a number, not ${options.threshold}.`);
  const all = peaksOf(values).filter((i) => values[i] >= threshold);
  const peaks = options.onePerStretch ? mergePeaks(values, all, (valley) => valley >= threshold) : all;
  return pick(peaks, options, (i) => ({ merit: values[i], fromMiddle: i - (values.length - 1) / 2 }));
}
