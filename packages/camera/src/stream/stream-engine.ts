import { abortError, FramewireError, messageOf, throwIfAborted } from '@framewire/base';
import type { StreamBlock } from './frame-outlet.js';
import type { StreamOptions } from './options.js';
import { SharedState, toStatistics, type StreamStatistics } from './statistics.js';
import type { StreamHost } from './stream-host.js';
import { StreamRun } from './stream-run.js';
import type { StreamNotice } from './stream-service.js';
import type { StreamThread, ThreadUser } from './stream-thread.js';
import { Wakeup } from './wakeup.js';

/** A stream's life on the user's thread: its start, its runs across reconnections, its end, and the blocks that came. */
export class StreamEngine implements ThreadUser {
  readonly blocks: StreamBlock[] = [];
  readonly runs: StreamRun[] = [];
  readonly changed = new Wakeup();
  readonly shared = new SharedState();
  readonly thread: StreamThread;
  /** No more blocks will come. */
  hasEnded = false;
  /** Why, if not by request. */
  failure?: unknown;
  private received = 0;
  private reconnections = 0;
  private startedAt?: number;
  private endedAt?: number;
  private starting?: Promise<void>;
  private stopping?: Promise<void>;
  /** The set-up that is under way, which a stop lets finish. */
  private settingUp: Promise<unknown> = Promise.resolve();
  private letProcessEnd?: () => void;

  constructor(
    readonly host: StreamHost,
    readonly options: StreamOptions,
  ) {
    this.thread = host.thread(options.channel ?? 0);
  }

  get statistics(): StreamStatistics {
    const facts = this.runs.findLast((run) => run.facts)?.facts;
    const now = this.endedAt ?? performance.now();
    return toStatistics(this.shared.read(), this.blocks.length, {
      seconds: (now - (this.startedAt ?? now)) / 1000,
      reconnections: this.reconnections,
      packetSize: facts?.packetSize ?? 0,
      socketBufferSize: facts?.socketBufferSize ?? 0,
      receivePath: facts?.receivePath ?? this.options.receivePath ?? 'drain',
    });
  }

  start(): Promise<void> {
    return (this.starting ??= this.stopping ? Promise.resolve() : this.begin());
  }

  /** Never fails: whatever the camera does, the stream ends and its thread is free. */
  stop(): Promise<void> {
    return (this.stopping ??= this.end());
  }

  onNotice(notice: StreamNotice): void {
    if (notice.type === 'end') {
      this.endedAt ??= performance.now();
      void this.stop();
    } else {
      this.blocks.push(notice.block);
      this.received++;
      this.changed.notify();
    }
  }

  onFailure(error: unknown): void {
    if (!this.stopping) this.failure = error;
    void this.stop();
  }

  private async begin(): Promise<void> {
    const { host, thread, options } = this;
    const { connection } = host;
    throwIfAborted(options.signal);
    if (connection.state === 'closed') throw new FramewireError('CLOSED', 'The camera is closed.');
    if (connection.state === 'lost') throw connection.lossError;
    if (thread.user) {
      const message = `Stream channel ${options.channel ?? 0} is in use. Read from the stream that runs, or stop it first.`;
      throw new FramewireError('STREAM_IN_USE', message);
    }
    thread.user = this;
    this.letProcessEnd = thread.link.hold();
    host.streams.add(this);
    connection.on('lost', this.onLost);
    connection.restoreSteps.add(this.resume);
    options.signal?.addEventListener('abort', this.onAbort);
    try {
      if (connection.state === 'open') await this.startRun();
    } catch (error) {
      await connection.verify();
      // The run begins when the camera is back.
      if ((connection.state as string) === 'reconnecting') return;
      this.onFailure(error);
      await this.stop();
      throw this.failure ?? error;
    }
  }

  private async startRun(): Promise<void> {
    const { count } = this.options;
    const run = new StreamRun(this.host, this.thread, this.options, this.runs.length);
    const isFirst = !this.runs.some(({ facts }) => facts);
    this.runs.push(run);
    const started = run.start(isFirst ? this.shared : undefined, count && count - this.received);
    this.settingUp = started.catch(() => undefined);
    await started;
    this.startedAt ??= performance.now();
  }

  private readonly resume = async (): Promise<void> => {
    if (this.stopping) return;
    await this.startRun();
    this.reconnections++;
    this.changed.notify();
  };

  private readonly onLost = (error: FramewireError): void => {
    if (this.host.connection.state === 'lost') return this.onFailure(error);
    this.thread.link.send('endRun', []);
    this.changed.notify();
  };

  private readonly onAbort = (): void => this.onFailure(abortError(this.options.signal as AbortSignal));

  private async end(): Promise<void> {
    const { host, thread } = this;
    if (thread.user === this) {
      host.connection.restoreSteps.delete(this.resume);
      await this.settingUp;
      const report = (error: unknown) => host.logger.debug({ error }, `Stopping the stream: ${messageOf(error)}`);
      await this.runs.at(-1)?.stop().catch(report);
      this.endedAt ??= performance.now();
      await thread.link.call('endStream', []).catch(report);
      host.connection.off('lost', this.onLost);
      this.options.signal?.removeEventListener('abort', this.onAbort);
      host.streams.delete(this);
      thread.user = undefined;
      this.letProcessEnd?.();
    }
    this.hasEnded = true;
    this.changed.notify();
  }
}
