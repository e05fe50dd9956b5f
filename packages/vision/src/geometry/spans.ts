import type { Point } from './point.js';

/** Stretches of one row as a flat ascending list: start, end, start, end. Each holds its start but not its end. */
export type Spans = readonly number[];

export const WHOLE_ROW: Spans = [-Infinity, Infinity];

/** Rounding error must not decide whether a pixel that lies exactly on an edge is inside. */
export const EDGE_SLACK = 1e-9;

export function spansHold(spans: Spans, x: number): boolean {
  let [low, high] = [0, spans.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (spans[middle] <= x) low = middle + 1;
    else high = middle;
  }
  return low % 2 === 1;
}

/** The stretches where `rule` holds, given whether they are in `a` and in `b`. It must be false for neither. */
export function combineSpans(a: Spans, b: Spans, rule: (inA: boolean, inB: boolean) => boolean): Spans {
  const result: number[] = [];
  for (let i = 0, j = 0; i < a.length || j < b.length;) {
    const x = Math.min(a[i] ?? Infinity, b[j] ?? Infinity);
    while (a[i] === x) i++;
    while (b[j] === x) j++;
    if (rule(i % 2 === 1, j % 2 === 1) !== (result.length % 2 === 1)) result.push(x);
  }
  return result;
}

export const SET_RULES = {
  union: (a: boolean, b: boolean): boolean => a || b,
  intersection: (a: boolean, b: boolean): boolean => a && b,
  difference: (a: boolean, b: boolean): boolean => a && !b,
  xor: (a: boolean, b: boolean): boolean => a !== b,
};

/** The whole x from `left` up to `right` that the spans hold. */
export function pixelSpans(spans: Spans, left: number, right: number): Spans {
  return combineSpans(spans.map(Math.ceil), [left, right], SET_RULES.intersection).map((x) => x + 0);
}

/** The whole x from `left` up to `right` that pass a test. */
export function sampleSpans(left: number, right: number, holds: (x: number) => boolean): number[] {
  const spans: number[] = [];
  for (let x = left; x < right; x++) if (holds(x) !== (spans.length % 2 === 1)) spans.push(x);
  if (spans.length % 2 === 1) spans.push(right);
  return spans;
}

/** Where a row is inside closed rings, by the even-odd rule. Top and left edges are inside; the others are not. */
export function ringSpans(rings: readonly (readonly Point[])[], row: number): Spans {
  const y = row + EDGE_SLACK;
  const crossings: number[] = [];
  for (const ring of rings) {
    for (let i = 0, j = ring.length - 1; i < ring.length; j = i++) {
      const a = ring[i];
      const b = ring[j];
      if (a.y <= y === b.y <= y) continue;
      const fraction = Math.min(Math.max((row - a.y) / (b.y - a.y), 0), 1);
      crossings.push(a.x + fraction * (b.x - a.x) - EDGE_SLACK);
    }
  }
  return crossings.sort((a, b) => a - b);
}
