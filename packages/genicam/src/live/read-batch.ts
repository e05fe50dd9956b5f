import { attempt, gather } from '../pending.js';
import type { FeatureValue } from '../types.js';
import type { Session } from './session.js';

type Outcome = { value: FeatureValue } | { error: Error };

/** Reads that were asked for one right after another, as `Promise.all` does, and so can share their round trips. */
export class ReadBatch {
  private readonly names = new Set<string>();
  private readonly outcomes: Promise<Outcome[]>;
  private open = true;

  /** `schedule` gives the batch its turn. */
  constructor(session: Session, schedule: (job: () => Promise<Outcome[]>) => Promise<Outcome[]>) {
    this.outcomes = schedule(() => {
      this.open = false;
      return session.read((evaluator) =>
        gather([...this.names], (name) =>
          attempt(
            () => ({ value: evaluator.get(name) }),
            (error) => ({ error }),
          ),
        ),
      );
    });
  }

  /** A second read of one feature is a read of its own, since a counter or a queue would answer differently. */
  accepts(name: string): boolean {
    return this.open && !this.names.has(name);
  }

  async add(name: string): Promise<FeatureValue> {
    const index = this.names.size;
    this.names.add(name);
    const outcome = (await this.outcomes)[index];
    if ('error' in outcome) throw outcome.error;
    return outcome.value;
  }
}
