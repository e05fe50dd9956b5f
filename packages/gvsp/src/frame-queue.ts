/**
 * What happens when frames come faster than they are read. `oldest-first` keeps the queue and drops the new frame.
 * `overwrite-oldest` drops the oldest frame in the queue. `newest-only` keeps just the latest.
 */
export type QueuePolicy = 'oldest-first' | 'overwrite-oldest' | 'newest-only';

export const QUEUE_POLICIES: readonly QueuePolicy[] = ['oldest-first', 'overwrite-oldest', 'newest-only'];

export interface FrameQueueOptions<T> {
  policy: QueuePolicy;
  size: number;
  /** Gives a frame to the reader, beyond recall. */
  handOver: (frame: T) => void;
  drop: (frame: T) => void;
}

/**
 * The sender's side of a bounded queue whose reader is on another thread, and may be blocked. Each credit lets one
 * frame go over. Under `oldest-first` no frame is ever taken back, so frames wait on the reader's side, which starts
 * with `size` credits and returns one for each frame it has read. Under the other policies they wait here, and the
 * reader grants a credit when it wants a frame.
 */
export class FrameQueue<T> {
  private readonly waiting: T[] = [];
  private readonly room: number;
  private credits: number;

  constructor(private readonly options: FrameQueueOptions<T>) {
    const { policy, size } = options;
    this.room = { 'oldest-first': 0, 'overwrite-oldest': size, 'newest-only': 1 }[policy];
    this.credits = policy === 'oldest-first' ? size : 0;
  }

  /** Frames that wait on this side. */
  get length(): number {
    return this.waiting.length;
  }

  offer(frame: T): void {
    this.waiting.push(frame);
    this.grant(0);
    if (this.waiting.length > this.room) this.options.drop(this.waiting.shift() as T);
  }

  /** A negative count takes back credits that are still unused. */
  grant(credits: number): void {
    this.credits = Math.max(0, this.credits + credits);
    while (this.credits > 0 && this.waiting.length > 0) {
      this.credits--;
      this.options.handOver(this.waiting.shift() as T);
    }
  }
}
