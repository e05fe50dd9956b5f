import type { Image } from '../image/image.js';
import { configureWorkers } from '../runtime/pool.js';
import type { FindOptions } from './options.js';
import type { Pattern } from './pattern.js';
import type { Match } from './search.js';

export interface TimedSearch {
  matches: Match[];
  /** The median time of one search. */
  milliseconds: number;
  /** Of all threads together. */
  framesPerSecond: number;
}

const rounded = (value: number): number => Number(value.toPrecision(4));

/**
 * Searches `repeat` times: on this thread, or on `threads` workers of the shared pool. If it is more than once, each
 * thread first makes one search that is not timed.
 */
export async function timeSearch(
  pattern: Pattern,
  scene: Image,
  options: FindOptions,
  { repeat, threads }: { repeat: number; threads: number },
): Promise<TimedSearch> {
  const lanes = Math.min(threads, repeat);
  if (lanes > 1) configureWorkers({ size: lanes });
  const find = async (): Promise<Match[]> =>
    lanes > 1 ? pattern.findAsync(scene, options) : pattern.find(scene, options);
  const onEachLane = (work: () => Promise<unknown>): Promise<unknown> =>
    Promise.all(Array.from({ length: lanes }, work));
  if (repeat > 1) await onEachLane(find);
  const times: number[] = [];
  let matches: Match[] = [];
  let left = repeat;
  const start = performance.now();
  await onEachLane(async () => {
    while (left-- > 0) {
      const before = performance.now();
      matches = await find();
      times.push(performance.now() - before);
    }
  });
  const framesPerSecond = rounded((1000 * repeat) / (performance.now() - start));
  times.sort((a, b) => a - b);
  return { matches, milliseconds: rounded((times[(repeat - 1) >> 1] + times[repeat >> 1]) / 2), framesPerSecond };
}
