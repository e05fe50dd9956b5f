import { seededRandom } from '@framewire/base/testing/index.js';

/** The choices of one case, all from its seed. */
export class Dice {
  private readonly random: () => number;

  constructor(seed: number) {
    this.random = seededRandom(Math.imul(seed, 0x2c1b3c6d));
  }

  below(limit: number): number {
    return Math.floor(this.random() * limit);
  }

  oneIn(count: number): boolean {
    return this.below(count) === 0;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }

  /** Applies `change` from one to four times, and mostly once, so that most of a file stays sound. */
  repeat<T>(value: T, change: (value: T) => T): T {
    for (let left = this.pick([1, 1, 1, 2, 2, 4]); left > 0; left--) value = change(value);
    return value;
  }
}
