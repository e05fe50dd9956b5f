import { randomBytes } from 'node:crypto';
import { EventEmitter } from 'node:events';
import { FramewireError, messageOf, type Logger } from '@framewire/base';
import type { DeviceInfo, Frame } from '@framewire/camera';
import { armedTrigger } from '@framewire/camera/software-trigger.js';
import type { Emulator } from '@framewire/emulator';
import type { NodeMap } from '@framewire/genicam';
import type { Pattern } from '@framewire/vision';
import type { CameraConfig } from '../config/camera.js';
import { blaming } from '../config/places.js';
import type { SearchOptions } from '../config/processing.js';
import { sinkNames } from '../config/sinks.js';
import { SharedFrame, type FrameData } from '../frame.js';
import { withFields } from '../logging.js';
import { ProcessingChain } from '../processing/chain.js';
import { ProcessingQueue, type ProcessingStatistics } from '../processing/queue.js';
import type { FrameResult } from '../processing/result.js';
import { SinkFeed, type SinkStatistics, type StoredFrame } from '../sinks/feed.js';
import type { SinkContext } from '../sinks/sink.js';
import type { Problem } from '../trouble.js';
import { RateMeter, type CaptureStatistics } from './capture-statistics.js';
import { startEmulator } from './emulated.js';
import { LatestFrame } from './latest.js';
import { readSettings } from './setup.js';
import { Supervisor, type CaptureState } from './supervisor.js';

/** Counts since the daemon started, through every stop and reconnection. */
export interface CameraStatistics extends CaptureStatistics {
  /** Frames in a second, over the last few seconds. */
  frameRate: number;
  /** Likewise bytes. */
  byteRate: number;
  reconnections: number;
  processing: ProcessingStatistics;
  sinks: SinkStatistics[];
}

export interface TriggerOutcome {
  /** Whether the camera waits for the software trigger, and so was sent one. */
  fired: boolean;
  /** The sinks that started or prolonged a clip. */
  clips: number;
}

export interface DaemonCameraEventMap {
  state: [state: CaptureState];
  /** One for each frame that was searched, in the order of the frames. */
  result: [result: FrameResult];
  stored: [stored: StoredFrame];
}

type Surroundings = Pick<SinkContext, 'config' | 'logger' | 'registry' | 'signal'>;

/** One camera of a daemon, with its processing and its sinks. It exists whether or not the camera is there. */
export class DaemonCamera extends EventEmitter<DaemonCameraEventMap> {
  readonly name: string;
  /** @internal */
  readonly config: CameraConfig;
  /** @internal */
  readonly chain: ProcessingChain;
  /** @internal */
  emulator?: Emulator;
  #supervisor!: Supervisor;
  readonly #logger: Logger;
  readonly #queue: ProcessingQueue;
  readonly #feeds: SinkFeed[] = [];
  readonly #latest = new LatestFrame();
  readonly #rates = new RateMeter();
  readonly #run = randomBytes(6).toString('hex');
  #sequence = 0;

  private constructor(config: CameraConfig, chain: ProcessingChain, logger: Logger) {
    super();
    // Each viewer is a listener.
    this.setMaxListeners(0);
    this.name = config.name;
    this.config = config;
    this.chain = chain;
    this.#logger = withFields(logger, { camera: config.name });
    this.#queue = new ProcessingQueue(chain, (result) => this.#tell('result', result), this.#logger);
  }

  /**
   * Opens everything but the camera itself, which `begin` looks for.
   * @internal
   */
  static async open(config: CameraConfig, surroundings: Surroundings): Promise<DaemonCamera> {
    const camera = new DaemonCamera(config, await ProcessingChain.open(config.processing), surroundings.logger);
    try {
      await camera.#prepare(surroundings);
      return camera;
    } catch (error) {
      await camera.close();
      throw error;
    }
  }

  get state(): CaptureState {
    return this.#supervisor.state;
  }

  /** What keeps the camera or its processing from working. A sink's problem is in its statistics. */
  get problem(): Problem | undefined {
    return this.#supervisor.trouble.current ?? this.#queue.trouble.current;
  }

  /** As the camera last described itself. Undefined until it has been connected. */
  get info(): DeviceInfo | undefined {
    return this.#supervisor.info;
  }

  /** Throws `NOT_CONNECTED` while the camera is away. Ask each time, rather than keep it. */
  get features(): NodeMap {
    return this.#connected().features;
  }

  get statistics(): CameraStatistics {
    return {
      ...this.#supervisor.statistics,
      ...this.#rates.read(),
      reconnections: this.#supervisor.reconnections,
      processing: this.#queue.statistics,
      sinks: this.#feeds.map((feed) => feed.statistics),
    };
  }

  /** It is safe to keep. */
  get latestFrame(): FrameData | undefined {
    return this.#latest.get();
  }

  /** What is searched for in each frame. */
  get pattern(): Pattern | undefined {
    return this.chain.pattern;
  }

  /** The latest frame each time the loop is ready for one, skipping the rest. It ends with `signal` or the daemon. */
  frames({ signal }: { signal?: AbortSignal } = {}): AsyncIterableIterator<FrameData> {
    return this.#latest.follow(signal);
  }

  /** Resolves once the camera acquires. One that is away starts when it is back, and that is not waited for. */
  start(): Promise<void> {
    return this.#supervisor.start();
  }

  /** Stops acquisition, and keeps the connection. */
  stop(): Promise<void> {
    return this.#supervisor.stop();
  }

  /** Starts a clip in the sinks that take clips, and fires the software trigger if the camera waits for it. */
  async trigger(): Promise<TriggerOutcome> {
    const clips = this.#feeds.filter((feed) => feed.trigger()).length;
    if (clips > 0 && this.state !== 'streaming') return { fired: false, clips };
    const camera = this.#connected();
    const fired = this.state === 'streaming' && /^software/i.test((await armedTrigger(camera.features))?.source ?? '');
    if (fired) await camera.trigger();
    return { fired, clips };
  }

  /** Searches for this pattern from the next frame on. `options` go over those of the configuration. */
  setPattern(pattern: Pattern, options?: SearchOptions): void {
    this.chain.setPattern(pattern, options);
  }

  clearPattern(): void {
    this.chain.setPattern(undefined);
  }

  /** @internal */
  begin(): void {
    this.#supervisor.begin();
  }

  /**
   * Releases the camera, and then flushes what is queued.
   * @internal
   */
  async close(): Promise<void> {
    await this.#supervisor?.close();
    this.#latest.end();
    await Promise.all([this.emulator?.stop(), this.#queue.drain(), ...this.#feeds.map((feed) => feed.close())]);
    this.chain.close();
  }

  /**
   * Makes a `close` that has run out of time give up the rest.
   * @internal
   */
  abandon(): void {
    this.#queue.abandon();
    this.chain.close();
  }

  async #prepare(surroundings: Surroundings): Promise<void> {
    const { config, chain } = this;
    const { emulate, sinks } = config;
    const logger = this.#logger;
    const settings = await readSettings(config);
    if (emulate) this.emulator = await blaming(config, ['emulate'], () => startEmulator(emulate, logger));
    this.#supervisor = new Supervisor(config, {
      target: config.target ?? (this.emulator as Emulator).target,
      settings,
      logger,
      onFrame: (frame) => this.#distribute(frame),
      onEvent: (name) => this.#feeds.forEach((feed) => name && feed.config.clip?.event === name && feed.trigger()),
      onState: (state) => this.#tell('state', state),
    });
    const context = {
      ...surroundings,
      camera: this.name,
      logger,
      chain,
      device: () => ({ info: this.#supervisor.info, xml: this.#supervisor.xml }),
      onStored: (stored: StoredFrame) => this.#tell('stored', stored),
    };
    for (const [index, name] of sinkNames(sinks).entries()) {
      this.#feeds.push(await SinkFeed.open(sinks[index], { ...context, name }));
    }
  }

  #distribute(source: Frame): void {
    const frame = new SharedFrame(source, this.name, this.#run, ++this.#sequence);
    this.#rates.count(frame.bytes);
    this.#latest.set(frame);
    const item = { frame, result: this.#queue.add(frame) };
    for (const feed of this.#feeds) feed.add(item);
  }

  #connected(): NonNullable<Supervisor['camera']> {
    const { camera, trouble } = this.#supervisor;
    if (camera?.state === 'open') return camera;
    const reason = trouble.current?.message ?? '';
    throw new FramewireError('NOT_CONNECTED', `The camera ${this.name} is not connected. ${reason}`.trim());
  }

  /** A listener that throws must not stop capture. */
  #tell<Name extends keyof DaemonCameraEventMap>(name: Name, ...values: DaemonCameraEventMap[Name]): void {
    try {
      (this as EventEmitter).emit(name, ...values);
    } catch (error) {
      this.#logger.error({ event: name }, `A listener has failed: ${messageOf(error)}`);
    }
  }
}
