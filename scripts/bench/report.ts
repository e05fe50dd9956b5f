/** One figure of ours beside a peer's from the same run. */
export interface Comparison {
  work: string;
  ours: number;
  peer: number;
  peerName: string;
  unit: string;
  /** The largest ratio of ours to the peer's that meets the goal. */
  goal?: number;
}

export function median(values: readonly number[]): number {
  const sorted = [...values].sort((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Until the first garbage collections, every new image lies on fresh pages, which a loop pays for only once. */
const WARM_UP = 700;

/** The median time of `work` in milliseconds, once it is warm. */
export function medianMilliseconds(work: () => unknown, runs = 15): number {
  for (const start = performance.now(); performance.now() - start < WARM_UP;) work();
  return median(
    Array.from({ length: runs }, () => {
      const start = performance.now();
      work();
      return performance.now() - start;
    }),
  );
}

const figure = (value: number): string => String(Number(value.toPrecision(3)));

export function compare({ work, ours, peer, peerName, unit, goal }: Comparison): void {
  const ratio = ours / peer;
  const verdict = goal === undefined ? '' : ` (goal ${goal}×: ${ratio <= goal ? 'met' : 'MISSED'})`;
  note(work, `${figure(ours)} ${unit}, ${peerName} ${figure(peer)} ${unit}: ${ratio.toFixed(2)}×${verdict}`);
}

/** A result that has no peer. */
export function note(work: string, result: string): void {
  console.log(`  ${work.padEnd(52)} ${result}`);
}
