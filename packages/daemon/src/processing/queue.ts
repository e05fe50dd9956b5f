import type { Logger } from '@framewire/base';
import { hostTime } from '@framewire/base';
import { countDrop, type DropCounts } from '../drops.js';
import type { SharedFrame } from '../frame.js';
import { Trouble } from '../trouble.js';
import type { ProcessingChain } from './chain.js';
import type { FrameResult } from './result.js';

/** Each frame that came while a pattern was set is processed, dropped or queued. */
export interface ProcessingStatistics {
  processed: number;
  /** Of the processed frames, those with at least one match. */
  matched: number;
  dropped: DropCounts;
  /** Waiting or being processed. */
  queued: number;
}

interface Job {
  frame: SharedFrame;
  resolve(result?: FrameResult): void;
}

/** Feeds a chain. When it falls behind, the frame that has waited longest gives way, so that results stay fresh. */
export class ProcessingQueue {
  readonly trouble: Trouble;
  private readonly counts = { processed: 0, matched: 0, dropped: {} as DropCounts };
  private readonly waiting: Job[] = [];
  private running = 0;
  /** Settles when the latest frame has been reported. Results come in the order of their frames. */
  private reported: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly chain: ProcessingChain,
    private readonly onResult: (result: FrameResult) => void,
    logger: Logger,
  ) {
    this.trouble = new Trouble(logger, 'Processing works again.');
  }

  get statistics(): ProcessingStatistics {
    return { ...structuredClone(this.counts), queued: this.waiting.length + this.running };
  }

  /** Never rejects. Gives undefined without a pattern, and for a frame that was dropped. */
  add(frame: SharedFrame): Promise<FrameResult | undefined> {
    if (!this.chain.pattern) {
      this.trouble.clear();
      return Promise.resolve(undefined);
    }
    const result = new Promise<FrameResult | undefined>((resolve) => {
      this.waiting.push({ frame: frame.hold(), resolve });
    });
    this.dispatch();
    if (this.waiting.length > this.chain.config.queueSize) this.dropOldest('queue_full');
    return result;
  }

  /** Resolves once nothing is queued. */
  async drain(): Promise<void> {
    while (this.running > 0) await this.reported;
  }

  /** Drops what has not started. */
  abandon(): void {
    while (this.waiting.length > 0) this.dropOldest('shutdown');
  }

  private dropOldest(cause: string): void {
    const job = this.waiting.shift();
    countDrop(this.counts.dropped, cause);
    job?.frame.release();
    job?.resolve();
  }

  private dispatch(): void {
    while (this.running < this.chain.config.workers && this.waiting.length > 0) {
      this.running++;
      this.reported = this.run(this.waiting.shift() as Job, this.reported);
    }
  }

  private async run({ frame, resolve }: Job, earlier: Promise<unknown>): Promise<void> {
    const result = await this.chain.process(frame).catch((error) => {
      countDrop(this.counts.dropped, this.trouble.report(error).code);
      return undefined;
    });
    frame.release();
    await earlier;
    this.running--;
    this.dispatch();
    resolve(result);
    if (!result) return;
    result.latency = Math.max(0, hostTime() - result.receivedAt);
    this.trouble.clear();
    this.counts.processed++;
    if (result.matches.length > 0) this.counts.matched++;
    this.onResult(result);
  }
}
