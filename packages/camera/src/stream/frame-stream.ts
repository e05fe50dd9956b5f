import { Readable } from 'node:stream';
import { FramewireError, isFramewireError, throwIfAborted } from '@framewire/base';
import { checkNumbers } from '@framewire/gvcp';
import { Frame, type FrameGap } from '../frame/frame.js';
import { fireSoftwareTrigger } from '../software-trigger.js';
import type { StreamBlock } from './frame-outlet.js';
import { checkStreamOptions, type StreamOptions } from './options.js';
import type { StreamStatistics, Tally } from './statistics.js';
import { StreamEngine } from './stream-engine.js';
import type { StreamHost } from './stream-host.js';
import { UserBuffers } from './user-buffers.js';

export interface ReadFrameOptions {
  /** Milliseconds. Default: the stream's timeout. */
  timeout?: number;
  /** Fires the software trigger first, and again if the camera was not ready for it. Default: false. */
  trigger?: boolean;
  /** Ends this wait, and leaves the stream running. */
  signal?: AbortSignal;
}

const BASE_TIMEOUT = 5000;
/** Milliseconds, beyond the exposure, after which a trigger that brought no packet is taken to have been ignored. */
const RETRIGGER_AFTER = 500;

/** A camera's frames. It starts when it is first read, and stops when a loop over it ends in any way. */
export class FrameStream implements AsyncIterable<Frame> {
  readonly #engine: StreamEngine;
  readonly #buffers?: UserBuffers;
  /** Under the policies that overwrite, frames stay with the stream thread until one is asked for. */
  readonly #pulls: boolean;
  #previous?: Pick<StreamBlock, 'run' | 'sequence' | 'receivedAt'>;
  #turn: Promise<unknown> = Promise.resolve();

  /** @internal */
  constructor(host: StreamHost, options: StreamOptions) {
    checkStreamOptions(options);
    this.#engine = new StreamEngine(host, { ...options });
    this.#buffers = options.buffers && new UserBuffers(options.buffers);
    this.#pulls = (options.queuePolicy ?? 'oldest-first') !== 'oldest-first';
  }

  /** The counts at this moment. They stay readable after the stream has ended. */
  get statistics(): StreamStatistics {
    return this.#engine.statistics;
  }

  /** Resolves once the camera acquires. Call it before a trigger or an action that must not come too early. */
  start(): Promise<void> {
    return this.#engine.start();
  }

  /** The next frame, or undefined once the stream has ended and been read empty. A timeout leaves it running. */
  async read(options: ReadFrameOptions = {}): Promise<Frame | undefined> {
    checkNumbers(options, { timeout: [0, Infinity] });
    await this.start();
    const frame = this.#turn.then(() => this.#next(options));
    this.#turn = frame.catch(() => undefined);
    return frame;
  }

  /** Discards the frames that wait, and gives their number. They have counted as complete, and towards `count`. */
  async flush(): Promise<number> {
    const { thread, blocks, shared } = this.#engine;
    if (thread.user === this.#engine) await thread.link.call('handOverAll', []);
    const discarded = blocks.splice(0);
    for (const { data } of discarded) thread.recycle(data.buffer as ArrayBuffer);
    if (!this.#pulls) shared.addCredits(discarded.length);
    return discarded.length;
  }

  /** Stops the camera. Frames that are queued or on their way can still be read. It never fails. */
  stop(): Promise<void> {
    return this.#engine.stop();
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Frame, void> {
    try {
      for (let frame = await this.read(); frame; frame = await this.read()) yield frame;
    } finally {
      await this.stop();
    }
  }

  /** The frames as a Node stream in object mode. Destroying it stops the camera. */
  toReadable(): Readable {
    const readable: Readable = new Readable({
      objectMode: true,
      highWaterMark: 1,
      read: () =>
        void this.read().then(
          (frame) => readable.push(frame ?? null),
          (error) => readable.destroy(error),
        ),
      destroy: (error, done) => void this.stop().then(() => done(error)),
    });
    return readable;
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.stop();
  }

  async #next(options: ReadFrameOptions): Promise<Frame | undefined> {
    const engine = this.#engine;
    const asks = this.#pulls && engine.blocks.length === 0 && !engine.hasEnded;
    if (asks) this.#grant(1);
    try {
      await this.#waitForBlock(options);
    } catch (error) {
      if (asks) this.#grant(-1);
      throw error;
    }
    const [block] = engine.blocks;
    if (engine.failure && (!block || isFramewireError(engine.failure, 'ABORTED'))) throw engine.failure;
    if (!block) return undefined;
    const frame = this.#toFrame(block);
    engine.blocks.shift();
    if (!this.#pulls) engine.shared.addCredits(1);
    return frame;
  }

  #grant(credits: number): void {
    this.#engine.shared.addCredits(credits);
    if (!this.#engine.hasEnded) this.#engine.thread.link.send('wake', []);
  }

  async #waitForBlock({ timeout, trigger, signal }: ReadFrameOptions): Promise<void> {
    const engine = this.#engine;
    const { connection, features } = engine.host;
    const isReady = () => (engine.blocks.length > 0 ? (this.#buffers?.hasFree ?? true) : engine.hasEnded);
    const frameTime = engine.runs.at(-1)?.facts?.frameTime ?? 0;
    const limit = timeout ?? engine.options.timeout ?? BASE_TIMEOUT + 2 * frameTime;
    throwIfAborted(signal);
    if (isReady() && !trigger) return;

    let before = engine.shared.read();
    let deadline = performance.now() + limit;
    let triggerAt = trigger ? 0 : Infinity;
    do {
      if (connection.state === 'reconnecting' && !engine.hasEnded) {
        // The time that a camera is away does not count.
        await engine.changed.wait(RETRIGGER_AFTER, signal);
        before = engine.shared.read();
        deadline = performance.now() + limit;
        continue;
      }
      if (performance.now() >= triggerAt) {
        const wasIgnored = triggerAt === 0 || engine.shared.read().packetsReceived === before.packetsReceived;
        if (wasIgnored && !engine.hasEnded) await fireSoftwareTrigger(features);
        triggerAt = performance.now() + RETRIGGER_AFTER + frameTime;
        if (isReady()) return;
      }
      await engine.changed.wait(Math.min(deadline, triggerAt) - performance.now(), signal);
      if (isReady() || performance.now() < deadline) continue;
      await connection.verify();
      if (connection.state === 'lost') await engine.stop();
      if (connection.state === 'open' && !isReady()) throw await this.#timeoutError(limit, before);
    } while (!isReady());
  }

  async #timeoutError(limit: number, before: Tally): Promise<FramewireError> {
    const engine = this.#engine;
    const waited = `No frame came within ${Math.round(limit) / 1000} s.`;
    if (engine.blocks.length > 0) {
      return new FramewireError(
        'TIMEOUT',
        `${waited} Every one of your buffers is in use: call release() on each frame.`,
      );
    }
    const { explainSilence } = await import('../diagnosis/silence.js');
    const findings = await explainSilence(engine, before);
    const explanation = findings.map(({ problem, cure }) => `${problem} ${cure}`).join(' ');
    return new FramewireError('TIMEOUT', `${waited} ${explanation}`, { details: { findings } });
  }

  #toFrame(block: StreamBlock): Frame {
    const { thread, runs, changed } = this.#engine;
    const recycle = () => thread.recycle(block.data.buffer as ArrayBuffer);
    const lent = this.#buffers?.fill(block.data);
    const context = { ...runs[block.run].facts, gap: this.#gapBefore(block), onRelease: recycle };
    if (!lent) return new Frame(block, context);
    recycle();
    const onRelease = (): void => {
      lent.release();
      changed.notify();
    };
    return new Frame({ ...block, data: lent.data }, { ...context, onRelease });
  }

  #gapBefore({ run, sequence, receivedAt }: StreamBlock): FrameGap | undefined {
    const previous = this.#previous ?? { run, sequence: -1, receivedAt };
    this.#previous = { run, sequence, receivedAt };
    const reconnected = run !== previous.run;
    const frames = sequence - previous.sequence - 1;
    return frames > 0 || reconnected
      ? { frames, milliseconds: receivedAt - previous.receivedAt, reconnected }
      : undefined;
  }
}
