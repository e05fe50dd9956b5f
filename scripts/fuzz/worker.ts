// Runs the cases of one target, and says which it is at, so that a hang has a seed too.
import { parentPort, workerData } from 'node:worker_threads';
import { Dice } from './dice.js';
import { TARGETS } from './targets.js';

export interface Job {
  name: string;
  first: number;
  last: number;
  /** Holds the seed of the running case. */
  current: Int32Array;
}

export interface Finding {
  seed: number;
  problem: string;
}

const { name, first, last, current } = workerData as Job;
for (let seed = first; seed <= last; seed++) {
  Atomics.store(current, 0, seed);
  try {
    await TARGETS[name](new Dice(seed));
  } catch (error) {
    parentPort?.postMessage({ seed, problem: String((error as Error).stack) } satisfies Finding);
  }
}
