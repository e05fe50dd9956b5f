import { hostTime, FramewireError } from '@framewire/base';
import { Calibration, Pattern, type FramePixels, type Image, type LearnOptions } from '@framewire/vision';
import { findSettings } from '@framewire/vision/matching/options.js';
import { readPattern, readCalibration, readImage } from '@framewire/vision/node.js';
import { taskRunner, WorkerPool } from '@framewire/vision/runtime/pool.js';
import { Resident } from '@framewire/vision/runtime/resident.js';
import { blaming } from '../config/places.js';
import type { ProcessingConfig, SearchOptions } from '../config/processing.js';
import type { FrameData } from '../frame.js';
import type { FrameResult } from './result.js';
import type { EncodedPicture, Encoding, Optics } from './tasks.js';

export interface PictureOptions extends Encoding {
  /** `original` leaves out the configured conversion and undistortion. Default: `processed`. */
  picture?: 'processed' | 'original';
}

/** The pool looks for tasks relative to the vision package. */
const run = taskRunner<typeof import('./tasks.js')>('../daemon/processing');

function pixelsOf({ data, metadata: { width, height, pixelFormat } }: FrameData): FramePixels {
  return { data, width, height, pixelFormat };
}

async function openCalibration(config: ProcessingConfig): Promise<Calibration | undefined> {
  const { calibration, undistort, millimetersPerPixel: scale } = config;
  if (scale) return Calibration.fromMatrix([scale, 0, 0, 0, scale, 0]);
  if (!calibration) return undefined;
  const mode = undistort === true ? 'undistort' : undistort || 'none';
  return (await readCalibration(calibration)).withFixing({ mode });
}

async function openPattern(file: string, method: LearnOptions['method']): Promise<Pattern> {
  return /\.json$/i.test(file) ? readPattern(file) : Pattern.learn(await readImage(file), { method });
}

/**
 * One camera's processing: convert, undistort, match, measure. It knows no camera and has no queue. Its threads are
 * its own, so that a slow search holds up no other camera.
 */
export class ProcessingChain {
  private readonly pool: WorkerPool;
  private readonly optics: Resident<Optics>;
  private target?: { pattern: Pattern; resident: Resident<Pattern>; options: SearchOptions };
  private isClosed = false;

  private constructor(
    readonly config: ProcessingConfig,
    calibration?: Calibration,
  ) {
    this.pool = new WorkerPool({ size: config.workers });
    this.optics = new Resident('loadOptics', () => [config.convert, calibration && JSON.stringify(calibration)]);
  }

  /** Reads the calibration and the pattern that `config` names. Only a worker searches for a remote pattern. */
  static async open(config: ProcessingConfig, { isWorker = false } = {}): Promise<ProcessingChain> {
    const chain = new ProcessingChain(config, await blaming(config, ['calibration'], () => openCalibration(config)));
    const { pattern, method } = config.match ?? {};
    if (pattern && (isWorker || !config.remote)) {
      await blaming(config, ['match', 'pattern'], async () => chain.setPattern(await openPattern(pattern, method)));
      await chain.warmUp();
    }
    return chain;
  }

  get pattern(): Pattern | undefined {
    return this.target?.pattern;
  }

  /** The options in force, or without a pattern, those that the configuration gives for one. */
  get searchOptions(): SearchOptions {
    return this.target?.options ?? this.configuredOptions;
  }

  /** `options` go over those of the configuration. Frames that are being searched finish with the old pattern. */
  setPattern(pattern: Pattern | undefined, options: SearchOptions = {}): void {
    if (pattern !== undefined && !(pattern instanceof Pattern)) {
      throw new FramewireError('INVALID_ARGUMENT', 'Give a Pattern from framewire/vision.');
    }
    const merged = { ...this.configuredOptions, ...options };
    findSettings(merged);
    this.target = pattern && {
      pattern,
      resident: new Resident('loadPattern', () => [JSON.stringify(pattern)]),
      options: merged,
    };
  }

  /** Without a pattern, the result has no matches. The frame's bytes must stay as they are until it settles. */
  async process(frame: FrameData): Promise<FrameResult> {
    const { id, camera, sequence, receivedAt } = frame.metadata;
    const { resident, options = {} } = this.target ?? {};
    const found = await this.limited((how) => run('search', [pixelsOf(frame), this.optics, resident, options], how));
    return { id, camera, sequence, receivedAt, latency: Math.max(0, hostTime() - receivedAt), ...found };
  }

  /** The picture that `process` searches. */
  image(frame: FrameData): Promise<Image> {
    return this.limited((how) => run('develop', [pixelsOf(frame), this.optics], how));
  }

  encode(frame: FrameData, { picture, ...encoding }: PictureOptions): Promise<EncodedPicture> {
    const optics = picture === 'original' ? {} : this.optics;
    return this.limited((how) => run('encode', [pixelsOf(frame), optics, encoding], how));
  }

  /** Ends the threads. Unfinished calls fail with `CLOSED`. */
  close(): void {
    this.isClosed = true;
    this.pool.stop();
  }

  private get configuredOptions(): SearchOptions {
    const { pattern, method, ...options } = this.config.match ?? {};
    return options;
  }

  /** Starts the threads and has each learn the pattern, or the first frames would overflow the queue. */
  private async warmUp(): Promise<void> {
    const ready = (): Promise<void> => run('receive', [this.optics, this.target?.resident], { pool: this.pool });
    await Promise.all(Array.from({ length: this.config.workers }, ready));
  }

  private async limited<T>(task: (how: { pool: WorkerPool; signal: AbortSignal }) => Promise<T>): Promise<T> {
    if (this.isClosed) throw new FramewireError('CLOSED', 'Processing has stopped.');
    const { timeout } = this.config;
    const limit = new AbortController();
    const timer = setTimeout(() => limit.abort(), timeout);
    try {
      return await task({ pool: this.pool, signal: limit.signal });
    } catch (error) {
      if (!limit.signal.aborted) throw error;
      const cure = 'Narrow the search, or raise processing.timeout.';
      throw new FramewireError('TIMEOUT', `A frame took more than ${timeout / 1000} s to process. ${cure}`);
    } finally {
      clearTimeout(timer);
    }
  }
}
