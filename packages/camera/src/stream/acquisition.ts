import { setTimeout as sleep } from 'node:timers/promises';
import type { NodeMap } from '@framewire/genicam';
import { optionally, readOptional, readOptionalNumber } from '../optional-features.js';

/** The camera's one acquisition, which the streams of all its channels share. */
export class Acquisition {
  private readonly members = new Set<object>();
  private readonly preparing = new Set<Promise<unknown>>();
  private turn: Promise<unknown> = Promise.resolve();
  private stoppedAt = -Infinity;
  /** The mode to put back after a run that needed another. */
  private displacedMode?: string;

  constructor(private readonly features: NodeMap) {}

  /** Streams that are started together all get their channels open before the first frame. */
  prepare<T>(work: Promise<T>): Promise<T> {
    this.preparing.add(work);
    return work.finally(() => this.preparing.delete(work));
  }

  /** How many frames the camera will send. A mode that would end before `count` gives way to Continuous. */
  async frameLimit(count: number | undefined): Promise<number> {
    const mode = await readOptional(this.features, 'AcquisitionMode');
    const frames = mode === 'MultiFrame' ? await readOptionalNumber(this.features, 'AcquisitionFrameCount') : undefined;
    const limit = mode === 'SingleFrame' ? 1 : frames || Infinity;
    if (count === undefined || count <= limit) return limit;
    await this.features.set('AcquisitionMode', 'Continuous');
    this.displacedMode = String(mode);
    return Infinity;
  }

  async join(member: object, settleDelay: number): Promise<void> {
    await Promise.allSettled(this.preparing);
    await this.inTurn(async () => {
      const isFirst = this.members.size === 0;
      this.members.add(member);
      if (!isFirst) return;
      const rest = this.stoppedAt + settleDelay - performance.now();
      if (rest > 0) await sleep(rest);
      await this.lockParameters(1);
      await this.features.execute('AcquisitionStart');
    });
  }

  /** The last member to leave stops the camera. */
  leave(member: object): Promise<void> {
    return this.inTurn(async () => {
      const wasLast = this.members.delete(member) && this.members.size === 0;
      if (this.members.size > 0) return;
      try {
        // A camera that has sent its last frame has stopped by itself, and may refuse.
        if (wasLast) await optionally(this.features.execute('AcquisitionStop'));
      } finally {
        if (wasLast) this.stoppedAt = performance.now();
        await this.lockParameters(0);
        if (this.displacedMode) await optionally(this.features.set('AcquisitionMode', this.displacedMode));
        this.displacedMode = undefined;
      }
    });
  }

  /** For a camera that has come back: it may be running still, or have forgotten everything. */
  async reset(): Promise<void> {
    const wasRunning = this.members.size > 0;
    this.members.clear();
    await this.lockParameters(0);
    if (wasRunning) await optionally(this.features.execute('AcquisitionStop'));
  }

  private async lockParameters(value: 0 | 1): Promise<void> {
    if (this.features.has('TLParamsLocked')) await optionally(this.features.set('TLParamsLocked', value));
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.turn.then(work);
    this.turn = result.catch(() => undefined);
    return result;
  }
}
