export interface Timer {
  readonly time: number;
  cancel(): void;
}

interface Entry {
  time: number;
  work?: () => void;
}

/** The device's timers. Time, in milliseconds, moves only when the shell says so. */
export class Scheduler {
  now: number;
  /** The latest first. */
  private entries: Entry[] = [];

  constructor(now: number) {
    this.now = now;
  }

  /** When the next timer is due. */
  get next(): number {
    while (this.entries.length > 0 && !this.entries.at(-1)?.work) this.entries.pop();
    return this.entries.at(-1)?.time ?? Infinity;
  }

  /** Timers for one moment run in the order in which they were set. */
  at(time: number, work: () => void): Timer {
    const entry: Entry = { time, work };
    let [low, high] = [0, this.entries.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.entries[middle].time > time) low = middle + 1;
      else high = middle;
    }
    this.entries.splice(low, 0, entry);
    return { time, cancel: () => (entry.work = undefined) };
  }

  after(delay: number, work: () => void): Timer {
    return this.at(this.now + delay, work);
  }

  /** Runs what is due. A timer that is late sees the true time, as it would on a busy machine. */
  advance(now: number): void {
    this.now = Math.max(this.now, now);
    while (this.next <= this.now) this.entries.pop()?.work?.();
  }

  clear(): void {
    this.entries = [];
  }
}
