import { FrameQueue, newCounters, type AssembledBlock, type Counters, type QueuePolicy } from '@framewire/gvsp';
import { newTally, type SharedState, type Tally } from './statistics.js';

/** `run` counts the runs of one stream: each reconnection begins another. */
export type StreamBlock = AssembledBlock & { run: number };

export interface OutletSettings {
  queuePolicy: QueuePolicy;
  queueSize: number;
  incompleteFrames: boolean;
  /** Frames to hand over. */
  count: number;
}

export interface OutletActions {
  handOver(block: StreamBlock): void;
  recycle(block: StreamBlock): void;
  /** No more frames will be handed over. */
  end(): void;
}

/** The reassembler's counts that stand as they are. Whether a whole block counts as complete is decided here. */
const NAMES_TAKEN_OVER = (Object.keys(newCounters()) as (keyof Counters)[]).filter(
  (name) => name !== 'framesComplete' && name !== 'bytes',
);

/** On the stream thread: decides each block's fate, and keeps the tally. One outlet outlasts reconnections. */
export class FrameOutlet {
  /** Whether blocks are still wanted. */
  isOpen = true;
  private readonly queue: FrameQueue<StreamBlock>;
  private readonly tally: Tally = newTally();
  /** The counts of the runs before this one, and this run's. */
  private earlier: Counters = newCounters();
  private current: Readonly<Counters> = newCounters();
  private handedOver = 0;
  /** The blocks of the runs before this one, the lost ones too. */
  private blocksBefore = 0;

  constructor(
    private readonly settings: OutletSettings,
    private readonly shared: SharedState,
    private readonly actions: OutletActions,
  ) {
    this.queue = new FrameQueue({
      policy: settings.queuePolicy,
      size: settings.queueSize,
      handOver: (block) => this.handOver(block),
      drop: (block) => this.drop(block),
    });
  }

  /** How many blocks the camera has sent in this run. */
  get blocksOfRun(): number {
    return this.current.framesComplete + this.current.framesIncomplete + this.current.framesLost;
  }

  /** Counts on from a new reassembler's counters. */
  beginRun(counters: Readonly<Counters>): void {
    this.publish();
    this.earlier = { ...this.tally };
    this.blocksBefore += this.blocksOfRun;
    this.current = counters;
  }

  accept(block: StreamBlock): void {
    if (!this.isOpen || !(block.complete || this.settings.incompleteFrames)) return this.actions.recycle(block);
    block.sequence += this.blocksBefore;
    this.queue.grant(this.shared.takeCredits());
    if (this.isOpen) this.queue.offer(block);
  }

  /** Takes up the reader's credits, and shows it the counts. */
  sync(): void {
    this.queue.grant(this.shared.takeCredits());
    this.publish();
  }

  /** Gives the reader the blocks that wait, whether or not it has asked. */
  handOverAll(): void {
    this.queue.grant(this.queue.length);
  }

  /** No more blocks will come. */
  close(): void {
    this.handOverAll();
    this.end();
  }

  private handOver(block: StreamBlock): void {
    if (this.handedOver === this.settings.count) return this.drop(block);
    this.handedOver++;
    if (block.complete) {
      this.tally.framesComplete++;
      this.tally.bytes += block.data.length;
      this.tally.firstFrameAt ||= block.receivedAt;
      this.tally.lastFrameAt = block.receivedAt;
    }
    this.publish();
    this.actions.handOver(block);
    if (this.handedOver === this.settings.count) this.close();
  }

  private drop(block: StreamBlock): void {
    if (block.complete) this.tally.framesOverflowed++;
    this.actions.recycle(block);
  }

  private end(): void {
    if (!this.isOpen) return;
    this.publish();
    this.isOpen = false;
    this.actions.end();
  }

  private publish(): void {
    if (!this.isOpen) return;
    for (const name of NAMES_TAKEN_OVER) this.tally[name] = this.earlier[name] + this.current[name];
    this.tally.framesWaiting = this.queue.length;
    this.shared.write(this.tally);
  }
}
