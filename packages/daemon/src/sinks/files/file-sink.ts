import { access, constants, mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { fileError, isFramewireError, type FramewireError } from '@framewire/base';
import type { FileSinkConfig } from '../../config/sinks.js';
import { Trouble, type Problem } from '../../trouble.js';
import type { Sink, SinkContext, SinkItem } from '../sink.js';
import { sealedName, timeStamp } from './names.js';
import { removeSegment, Retention } from './retention.js';

/** A frame that is ready to be written. */
export interface Entry {
  /** About how much it adds to a segment. */
  size: number;
  /** Entries of different shapes cannot share a segment. */
  shape?: string;
}

/** A file, or a folder of files, that takes frames until it is rotated. It reports them as stored itself. */
export interface Segment<E> {
  readonly bytes: number;
  append(entry: E): Promise<void>;
  close(): Promise<void>;
}

export interface FileFormat<E extends Entry> {
  /** With its dot; empty for a folder. */
  extension: string;
  prepare(item: SinkItem): Promise<E>;
  /** Fails with `EEXIST` or `FILE_EXISTS` rather than overwrite. */
  create(path: string): Promise<Segment<E>>;
}

interface OpenSegment<E> {
  name: string;
  segment: Segment<E>;
  shape?: string;
  frames: number;
  expiry: NodeJS.Timeout;
}

/** Retention deletes whole segments, so each is at most this share of what it keeps. */
const SEGMENTS_KEPT = 10;
const LONGEST_SWEEP_INTERVAL = 60_000;
/** Milliseconds for which frames are dropped after the disk has failed, before a new segment is tried. */
const RETRY_PAUSE = 500;

const isTaken = (error: unknown): boolean => ['EEXIST', 'FILE_EXISTS'].includes(Object(error).code);

/** What the sinks on disk share: names that overwrite nothing, rotation, retention, and carrying on after a failure. */
export class FileSink<E extends Entry> implements Sink {
  private readonly owner: string;
  private readonly rotateSize: number;
  private readonly rotateAfter: number;
  private readonly retention?: Retention;
  private readonly upkeep: Trouble;
  private current?: OpenSegment<E>;
  private failure?: { error: FramewireError; until: number };
  private lastStamp = 0;
  private largestEntry = 0;
  private turn: Promise<unknown> = Promise.resolve();
  private finishing: Promise<unknown> = Promise.resolve();
  private sweeping: Promise<unknown> = Promise.resolve();
  private isSweepDue = false;
  private sweepTimer?: NodeJS.Timeout;

  private constructor(
    private readonly config: FileSinkConfig,
    private readonly context: SinkContext,
    private readonly format: FileFormat<E>,
  ) {
    const { maxSize = Infinity, maxAge = Infinity } = config.retention ?? {};
    this.owner = `${context.camera}/${context.name}`;
    this.rotateSize = Math.min(config.rotateSize, maxSize / SEGMENTS_KEPT);
    this.rotateAfter = Math.min(config.rotateAfter, maxAge / SEGMENTS_KEPT);
    this.retention = config.retention && new Retention(config.directory, this.owner, config.retention);
    this.upkeep = new Trouble(context.logger, 'Old files are deleted again.');
  }

  static async open<E extends Entry>(
    config: FileSinkConfig,
    context: SinkContext,
    format: FileFormat<E>,
  ): Promise<Sink> {
    try {
      await mkdir(config.directory, { recursive: true });
      await access(config.directory, constants.W_OK);
    } catch (cause) {
      // A full disk is no mistake in the configuration, and may pass.
      const error = fileError(cause, 'write', config.directory);
      if (!isFramewireError(error, 'DISK_FULL')) throw error;
    }
    const sink = new FileSink(config, context, format);
    if (sink.retention) {
      sink.sweep();
      sink.sweepTimer = setInterval(() => sink.sweep(), Math.min(sink.rotateAfter, LONGEST_SWEEP_INTERVAL)).unref();
    }
    return sink;
  }

  get problem(): Problem | undefined {
    return this.upkeep.current;
  }

  async write(item: SinkItem): Promise<void> {
    if (this.failure && performance.now() < this.failure.until) throw this.failure.error;
    const entry = await this.format.prepare(item);
    await this.inTurn(async () => {
      try {
        await this.append(entry);
      } catch (cause) {
        const error = fileError(cause, 'write', join(this.config.directory, this.current?.name ?? ''));
        await this.rotate();
        this.failure = { error, until: performance.now() + RETRY_PAUSE };
        throw error;
      }
    });
  }

  split(): Promise<void> {
    return this.inTurn(() => this.rotate());
  }

  async close(): Promise<void> {
    clearInterval(this.sweepTimer);
    await this.split();
    await this.finishing;
    await this.sweeping;
  }

  /** The timer that rotates must not cut into a write. */
  private inTurn(action: () => Promise<void>): Promise<void> {
    const done = this.turn.then(action);
    this.turn = done.catch(() => undefined);
    return done;
  }

  private async append(entry: E): Promise<void> {
    const { current } = this;
    this.largestEntry = Math.max(this.largestEntry, entry.size);
    if (current && (current.shape !== entry.shape || current.segment.bytes + entry.size > this.rotateSize)) {
      await this.rotate();
    }
    const open = (this.current ??= await this.createSegment(entry));
    await open.segment.append(entry);
    open.frames++;
  }

  private async createSegment({ shape }: E): Promise<OpenSegment<E>> {
    const { directory } = this.config;
    await mkdir(directory, { recursive: true });
    for (;;) {
      this.lastStamp = Math.max(Date.now(), this.lastStamp + 1);
      const stem = `${this.context.camera}-${this.context.name}-${timeStamp(this.lastStamp)}`;
      const name = sealedName(this.owner, stem, this.format.extension);
      this.retention?.inUse.add(name);
      try {
        const segment = await this.format.create(join(directory, name));
        const expire = (): void =>
          void this.inTurn(async () => (this.current?.name === name ? this.rotate() : undefined));
        return { name, segment, shape, frames: 0, expiry: setTimeout(expire, this.rotateAfter).unref() };
      } catch (error) {
        this.retention?.inUse.delete(name);
        if (!isTaken(error)) throw error;
      }
    }
  }

  /** The old segment is flushed while the next one is written, since that can take the disk a second. */
  private async rotate(): Promise<void> {
    const { current } = this;
    if (!current) return;
    this.current = undefined;
    clearTimeout(current.expiry);
    await this.finishing;
    this.finishing = this.finish(current);
  }

  private async finish({ name, segment, frames }: OpenSegment<E>): Promise<void> {
    const path = join(this.config.directory, name);
    const { logger } = this.context;
    const warn = (cause: unknown): void => {
      const { code, message } = fileError(cause, 'write', path);
      logger[code === this.failure?.error.code ? 'debug' : 'warn']({ code }, message);
    };
    await segment.close().catch(warn);
    if (frames === 0) await removeSegment(path).catch(warn);
    else logger.info({ file: path, frames, bytes: segment.bytes }, 'Closed a file.');
    this.retention?.inUse.delete(name);
    this.sweep();
  }

  /** In the background, since deleting a gigabyte takes a while. It makes room for the segment that comes next. */
  private sweep(): void {
    const { retention, upkeep } = this;
    if (!retention || this.isSweepDue) return;
    this.isSweepDue = true;
    this.sweeping = this.sweeping.then(async () => {
      this.isSweepDue = false;
      await retention.sweep(Math.max(this.rotateSize, this.largestEntry)).then(
        () => upkeep.clear(),
        (error) => upkeep.report(error),
      );
    });
  }
}
