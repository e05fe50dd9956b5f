import { timerDelay } from '@framewire/base';

const sleeper = new Int32Array(new SharedArrayBuffer(4));

/** Below this many milliseconds Node's timers are too coarse, and the thread sleeps instead. */
const SHORTEST_TIMER = 1;

/** Calls `ring` at a time on the clock of `performance.now()`, to within a tenth of a millisecond on a quiet machine. */
export class Alarm {
  private time = Infinity;
  private cancel?: () => void;

  constructor(private readonly ring: () => void) {}

  set(time: number): void {
    if (time === this.time) return;
    this.cancel?.();
    this.cancel = undefined;
    this.time = time;
    if (time < Infinity) this.wait();
  }

  private wait(): void {
    const left = this.time - performance.now();
    if (left >= SHORTEST_TIMER) {
      const timer = setTimeout(() => this.wait(), timerDelay(Math.floor(left)));
      this.cancel = () => clearTimeout(timer);
    } else {
      // The sockets get their turn first.
      const immediate = setImmediate(() => this.sleepAndRing());
      this.cancel = () => clearImmediate(immediate);
    }
  }

  private sleepAndRing(): void {
    const left = this.time - performance.now();
    if (left > 0) Atomics.wait(sleeper, 0, 0, left);
    this.time = Infinity;
    this.ring();
  }
}
