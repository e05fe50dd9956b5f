import { FramewireError } from '@framewire/base';
import { blaming } from '../config/places.js';
import type { SinkConfig } from '../config/sinks.js';
import { countDrop, type DropCounts } from '../drops.js';
import type { FrameMetadata } from '../frame.js';
import { withFields } from '../logging.js';
import { Trouble, type Problem } from '../trouble.js';
import { openSink } from './open-sink.js';
import { ClipWindow, meets } from './selection.js';
import type { Sink, SinkContext, SinkItem } from './sink.js';

/** Each frame that was offered to a sink is stored, skipped, dropped or queued, or is held for a clip or a server. */
export interface SinkStatistics {
  name: string;
  type: string;
  stored: number;
  /** Written for the stored frames. */
  bytes: number;
  /** Left out on purpose, by `every`, `when` or `clip`. */
  skipped: number;
  dropped: DropCounts;
  queued: number;
  /** What waits on disk for the server. Only a `nats` sink has it. */
  spool?: { frames: number; bytes: number };
  problem?: Problem;
}

/** A frame that a sink has made safe. */
export interface StoredFrame {
  frame: FrameMetadata;
  sink: string;
  /** The file that holds it. */
  location: string;
}

export type FeedContext = Omit<SinkContext, 'stored' | 'dropped'> & { onStored(stored: StoredFrame): void };

const TRIGGER = Symbol('trigger');

/** The bounded queue before one sink, and its counts. A full queue drops the new frame, and capture never waits. */
export class SinkFeed {
  private sink!: Sink;
  private readonly counts = { stored: 0, bytes: 0, skipped: 0, dropped: {} as DropCounts, queued: 0 };
  private readonly waiting: (SinkItem | typeof TRIGGER)[] = [];
  private readonly window?: ClipWindow<SinkItem>;
  private readonly trouble: Trouble;
  private readonly overflow: Trouble;
  private waitingBytes = 0;
  private offered = 0;
  private pumping?: Promise<void>;

  private constructor(
    readonly config: SinkConfig,
    private readonly context: FeedContext,
  ) {
    this.trouble = new Trouble(context.logger, 'The sink stores frames again.');
    this.overflow = new Trouble(context.logger, 'The sink has caught up.');
    this.window = config.clip && new ClipWindow(config.clip, (item) => this.skip(item));
  }

  static async open(config: SinkConfig, outer: FeedContext, open = openSink): Promise<SinkFeed> {
    const { onStored, ...context } = { ...outer, logger: withFields(outer.logger, { sink: outer.name }) };
    const feed = new SinkFeed(config, { ...context, onStored });
    const { counts } = feed;
    const stored: SinkContext['stored'] = (frame, location, bytes) => {
      counts.stored++;
      counts.bytes += bytes;
      context.logger.debug({ frame: frame.id, location }, 'Stored a frame.');
      onStored({ frame, sink: context.name, location });
    };
    const dropped: SinkContext['dropped'] = (cause, frames) => countDrop(counts.dropped, cause, frames);
    feed.sink = await blaming(config, [], () => open(config, { ...context, stored, dropped }));
    return feed;
  }

  get statistics(): SinkStatistics {
    const problem = this.trouble.current ?? this.sink.problem ?? this.overflow.current;
    const { spool } = this.sink;
    const counts = { ...structuredClone(this.counts), ...(spool && { spool }) };
    return { name: this.context.name, type: this.config.type, ...counts, problem };
  }

  add(item: SinkItem): void {
    if (this.offered++ % this.config.every !== 0) return void this.counts.skipped++;
    if (this.counts.queued > 0 && this.waitingBytes + item.frame.bytes > this.config.queueBytes) {
      const message = 'The sink is slower than the camera, and frames are dropped. Store fewer, or in a faster format.';
      const { code } = this.overflow.current ?? this.overflow.report(new FramewireError('QUEUE_FULL', message));
      return countDrop(this.counts.dropped, code);
    }
    this.waitingBytes += item.frame.hold().bytes;
    this.counts.queued++;
    this.enqueue(item);
  }

  /** Starts a clip after the frames that have come so far. False for a sink that takes no clips. */
  trigger(): boolean {
    if (this.window && this.waiting.at(-1) !== TRIGGER) this.enqueue(TRIGGER);
    return this.window !== undefined;
  }

  /** Writes what is queued, unless the context's signal aborts, and closes the sink. */
  async close(): Promise<void> {
    await this.pumping;
    this.window?.clear();
    await this.sink.close().catch((error) => this.trouble.report(error));
  }

  private enqueue(entry: SinkItem | typeof TRIGGER): void {
    this.waiting.push(entry);
    this.pumping ??= this.pump();
  }

  private async pump(): Promise<void> {
    for (let entry = this.waiting.shift(); entry; entry = this.waiting.shift()) {
      const chosen = await this.choose(entry);
      for (const item of chosen) await this.write(item);
      if (chosen.length > 0 && this.window?.isOpen === false) {
        await this.sink.split?.().catch((error) => this.trouble.report(error));
      }
      if (entry === TRIGGER) continue;
      this.waitingBytes -= entry.frame.bytes;
      this.counts.queued--;
    }
    this.overflow.clear();
    this.pumping = undefined;
  }

  private async choose(entry: SinkItem | typeof TRIGGER): Promise<SinkItem[]> {
    const { window, config } = this;
    if (entry === TRIGGER) return window?.trigger() ?? [];
    if (!window) return [entry];
    const on = config.clip?.on ?? 'trigger';
    return on !== 'trigger' && (await meets(entry, on)) ? window.trigger(entry) : window.add(entry);
  }

  private async write(item: SinkItem): Promise<void> {
    if (!(await meets(item, this.config.when))) return this.skip(item);
    try {
      if (this.context.signal.aborted) return countDrop(this.counts.dropped, 'shutdown');
      await this.sink.write(item);
      this.trouble.clear();
    } catch (error) {
      countDrop(this.counts.dropped, this.trouble.report(error).code);
    } finally {
      item.frame.release();
    }
  }

  private skip({ frame }: SinkItem): void {
    this.counts.skipped++;
    frame.release();
  }
}
