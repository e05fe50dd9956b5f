import { EventEmitter, once } from 'node:events';
import { join } from 'node:path';
import type { FramewireError } from '@framewire/base';
import type { Sink, SinkContext, SinkItem } from '../sinks/sink.js';
import { Trouble, type Problem } from '../trouble.js';
import type { NatsConfig, NatsSinkConfig } from './config.js';
import type { Connection } from './connection.js';
import { natsError } from './errors.js';
import { Link, pause } from './link.js';
import { namesOf } from './messages.js';
import { Outbox, type Send } from './outbox.js';
import { readSignIn } from './sign-in.js';
import { Spool } from './spool.js';
import { ensureFrameStream, ensureResultStream } from './streams.js';
import { publishFrame, publishOutcome } from './transfer.js';

/** Milliseconds before a full stream is offered the frame again. */
const FULL_PAUSE = 100;
/** The share of `shutdownTimeout` for sending. The rest is for putting on disk what is left. */
const SENDING_SHARE = 0.5;

/** Publishes one camera's frames and results. A frame counts as stored once the server has acknowledged it. */
class NatsSink implements Sink {
  private spooled!: Spool;
  private outbox!: Outbox;
  private running!: Promise<void>;
  private readonly link: Link;
  private readonly losses: Trouble;
  private readonly ending = new AbortController();
  /** Says `work` when there is some for the sender, and `rest` when the sender can do no more for now. */
  private readonly signals = new EventEmitter();
  private isSending = false;

  constructor(
    private readonly config: NatsSinkConfig,
    private readonly nats: NatsConfig,
    private readonly context: SinkContext,
  ) {
    this.link = new Link(nats, `framewire serve ${context.camera}`, context.logger);
    this.losses = new Trouble(context.logger, 'The sink loses no more frames.');
  }

  get problem(): Problem | undefined {
    return this.losses.current ?? this.link.trouble.current;
  }

  get spool(): Sink['spool'] {
    return { frames: this.spooled.frames, bytes: this.spooled.bytes };
  }

  async open(): Promise<this> {
    const { config, context } = this;
    const lost = (error: FramewireError): void => context.dropped(this.losses.report(error).code);
    const directory = join(config.spool.directory, context.camera, context.name);
    this.spooled = await Spool.open({ ...config.spool, directory }, lost);
    if (!this.spooled.isEmpty) context.logger.info({ ...this.spool }, 'Frames of an earlier run wait in the spool.');
    this.outbox = new Outbox(this.spooled, {
      lost,
      delivered: ({ metadata }, location, bytes) => {
        this.losses.clear();
        context.stored(metadata, location, bytes);
      },
    });
    this.running = this.link.run((connection) => this.sendOver(connection), this.ending.signal);
    return this;
  }

  async write({ frame, result: pending }: SinkItem): Promise<void> {
    const { publish } = this.config;
    const result = publish === 'frames' ? undefined : await pending;
    const data = publish === 'results' ? undefined : frame.data;
    if (!data && !result) return this.context.dropped('no_result');
    const added = this.outbox.add({ metadata: frame.metadata, data, result }, frame);
    this.signals.emit('work');
    await added;
  }

  /** Sends what the server will take in time, and leaves the rest in the spool for the next run. */
  async close(): Promise<void> {
    const { config, signal, logger } = this.context;
    if (this.isSending && !this.outbox.isEmpty) {
      const deadline = setTimeout(() => this.signals.emit('rest'), config.shutdownTimeout * SENDING_SHARE);
      await once(this.signals, 'rest', { signal }).catch(() => undefined);
      clearTimeout(deadline);
    }
    this.ending.abort();
    this.signals.emit('work');
    await Promise.all([this.outbox.suspend(), this.link.cut(), this.running]);
    if (!this.spooled.isEmpty) logger.info({ ...this.spool }, 'Frames wait in the spool for the next run.');
  }

  private async sendOver(connection: Connection): Promise<void> {
    const { outbox, signals } = this;
    try {
      const send = await this.prepare(connection);
      this.link.trouble.clear();
      this.isSending = true;
      outbox.resume();
      while (!this.ending.signal.aborted) {
        connection.ended.throwIfAborted();
        if (outbox.isEmpty) {
          signals.emit('rest');
          await once(signals, 'work', { signal: connection.ended }).catch(() => undefined);
        } else {
          await this.sendOldest(send);
        }
      }
    } finally {
      this.isSending = false;
      signals.emit('rest');
      await outbox.suspend();
    }
  }

  private async sendOldest(send: Send): Promise<void> {
    const { outbox, link } = this;
    try {
      await outbox.sendOldest(send);
      link.trouble.clear();
      outbox.resume();
    } catch (cause) {
      const error = natsError(cause, link.server);
      if (error.code !== 'STREAM_FULL') throw error;
      link.trouble.report(error);
      this.signals.emit('rest');
      await Promise.all([outbox.suspend(), pause(FULL_PAUSE, this.ending.signal)]);
    }
  }

  private async prepare(connection: Connection): Promise<Send> {
    const { camera, logger } = this.context;
    const site = { connection, config: this.nats, names: namesOf(this.nats.prefix, camera), logger };
    // The spool may hold frames from a run that published them, so a sink of results makes that stream on demand.
    let frames = this.config.publish === 'results' ? undefined : await ensureFrameStream(site);
    const results = await ensureResultStream(site);
    return async ({ metadata, data, result }) => {
      const receipts = [];
      if (data) receipts.push(await publishFrame(site, (frames ??= await ensureFrameStream(site)), { metadata, data }));
      if (result) receipts.push(await publishOutcome(site, results, result));
      return { location: receipts[0].location, bytes: receipts.reduce((sum, { bytes }) => sum + bytes, 0) };
    };
  }
}

/** Does not wait for the server. A mistake in the credentials' files or the spool's folder fails at once. */
export async function openNatsSink(config: NatsSinkConfig, context: SinkContext): Promise<Sink> {
  const nats = context.config.nats as NatsConfig;
  await readSignIn(nats);
  return new NatsSink(config, nats, context).open();
}
