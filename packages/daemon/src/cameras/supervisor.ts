import { setTimeout as sleep } from 'node:timers/promises';
import { FramewireError, isFramewireError, type Logger } from '@framewire/base';
import { Camera, type DeviceInfo, type Frame, type FrameStream } from '@framewire/camera';
import { armedTrigger } from '@framewire/camera/software-trigger.js';
import type { Settings } from '@framewire/genicam';
import type { CameraConfig } from '../config/camera.js';
import { Trouble } from '../trouble.js';
import { addCaptured, NOTHING_CAPTURED, type CaptureStatistics } from './capture-statistics.js';
import { setUp } from './setup.js';

/**
 * `connecting`: not found yet, or not set up; its problem says why. `stopped`: connected, and asked not to acquire.
 * `starting`: connected, and about to acquire. `reconnecting`: it was there, and is being looked for.
 */
export type CaptureState = 'connecting' | 'stopped' | 'starting' | 'streaming' | 'reconnecting' | 'closed';

export function isConnected(state: CaptureState): boolean {
  return state === 'streaming' || state === 'starting' || state === 'stopped';
}

export interface SupervisorOptions {
  target: string;
  settings?: Settings;
  logger: Logger;
  onFrame(frame: Frame): void;
  onEvent(name: string | undefined): void;
  onState(state: CaptureState): void;
}

/** Milliseconds between attempts: twice as long after each failure, within these bounds. */
const FIRST_PAUSE = 250;
const LONGEST_PAUSE = 4000;

/** Keeps one camera connected, set up and acquiring, whatever happens to it. */
export class Supervisor {
  readonly trouble: Trouble;
  state: CaptureState = 'connecting';
  /** Whether it should acquire. */
  wanted: boolean;
  camera?: Camera;
  info?: DeviceInfo;
  xml?: Uint8Array;
  reconnections = 0;
  private stream?: FrameStream;
  private phase: 'idle' | 'acquiring' | 'stopping' = 'idle';
  private earlier = NOTHING_CAPTURED;
  private pause = FIRST_PAUSE;
  /** Streams in a row that brought no packet, though the camera runs freely. */
  private silentStreams = 0;
  private readonly closing = new AbortController();
  private readonly watchers = new Set<() => void>();
  private running?: Promise<void>;

  constructor(
    private readonly config: CameraConfig,
    private readonly options: SupervisorOptions,
  ) {
    this.wanted = config.autostart;
    this.trouble = new Trouble(options.logger, 'The camera works again.');
  }

  get statistics(): CaptureStatistics {
    return addCaptured(this.earlier, this.stream?.statistics);
  }

  begin(): void {
    this.running ??= this.run();
  }

  /** Resolves once the camera acquires. One that is away starts when it is back, and that is not waited for. */
  async start(): Promise<void> {
    if (this.isClosing) throw new FramewireError('CLOSED', 'The daemon has stopped.');
    this.wanted = true;
    this.update();
    await this.until(() => this.state !== 'starting' || this.trouble.current !== undefined);
    const problem = this.trouble.current;
    if (problem && this.state === 'starting') throw new FramewireError(problem.code, problem.message);
  }

  /** Resolves once every frame that was on its way has been handed on. */
  async stop(): Promise<void> {
    this.wanted = false;
    const { stream } = this;
    if (stream) this.phase = 'stopping';
    this.update();
    await stream?.stop();
    await this.until(() => !stream || this.stream !== stream);
    if (this.state === 'stopped') this.trouble.clear();
  }

  async close(): Promise<void> {
    this.closing.abort();
    await this.stop();
    await this.running;
    this.update();
  }

  private get isClosing(): boolean {
    return this.closing.signal.aborted;
  }

  private async run(): Promise<void> {
    while (!this.isClosing) {
      try {
        await this.connectAndServe();
      } catch (error) {
        if (this.isClosing) return;
        this.trouble.report(error);
        this.update();
        await sleep(this.pause, undefined, { signal: this.closing.signal }).catch(() => undefined);
        this.pause = Math.min(2 * this.pause, LONGEST_PAUSE);
      }
    }
  }

  private async connectAndServe(): Promise<void> {
    const { target, settings, logger } = this.options;
    const { signal } = this.closing;
    const { interface: via, heartbeatTimeout, reconnectTimeout: reconnect } = this.config;
    // After a crash the camera still counts the dead process as its controller, until the heartbeat runs out.
    const how = { interface: via, heartbeatTimeout, waitForAccess: true, reconnect, logger, signal };
    const camera = await Camera.open(target, how);
    try {
      await setUp(camera, this.config, { settings, logger, signal });
      this.adopt(camera);
      while (!this.isClosing) {
        await this.until(() => this.isClosing || camera.state === 'lost' || (this.wanted && camera.state === 'open'));
        // It may have been replaced by a spare, which only a new search for the target finds.
        if (camera.state === 'lost') return;
        if (!this.isClosing) await this.acquire(camera);
      }
    } catch (error) {
      if (!this.isClosing) this.trouble.report(error);
      this.update();
      throw error;
    } finally {
      this.camera = undefined;
      await camera.close();
    }
  }

  private adopt(camera: Camera): void {
    const { logger, onEvent } = this.options;
    if (this.info) this.reconnections++;
    [this.camera, this.info, this.xml] = [camera, camera.info, camera.xml];
    camera.on('event', ({ name }) => onEvent(name));
    camera.on('disconnected', (error) => {
      this.trouble.report(error);
      this.update();
    });
    camera.on('reconnected', ({ downtime }) => {
      this.reconnections++;
      this.info = camera.info;
      logger.info({ downtime: Math.round(downtime) }, 'The camera is back.');
      this.trouble.clear();
      this.update();
    });
    const { address, vendor, model, serial } = camera.info;
    logger.info({ address, vendor, model, serial }, 'Connected.');
    if (this.silentStreams === 0 || !this.wanted) this.trouble.clear();
    this.update();
  }

  private async acquire(camera: Camera): Promise<void> {
    const stream = (this.stream = camera.stream(this.config.stream));
    const ticker = this.startTicker(camera);
    try {
      await stream.start();
      if (this.phase === 'idle') this.phase = 'acquiring';
      this.update();
      await this.read(camera, stream);
    } catch (error) {
      if (this.phase !== 'stopping') throw error;
    } finally {
      clearInterval(ticker);
      await stream.stop();
      this.earlier = this.statistics;
      this.stream = undefined;
      this.phase = 'idle';
      this.update();
    }
  }

  private async read(camera: Camera, stream: FrameStream): Promise<void> {
    let timeout: number | undefined;
    for (;;) {
      const before = stream.statistics.packets.received;
      try {
        const frame = await stream.read({ timeout });
        if (!frame) return this.noteEnd(camera);
        this.pause = FIRST_PAUSE;
        this.silentStreams = 0;
        if (camera.state === 'open') this.trouble.clear();
        this.options.onFrame(frame);
      } catch (error) {
        if (!isFramewireError(error, 'TIMEOUT')) throw error;
        // Silence is a fault only in a camera that runs freely.
        if (await armedTrigger(camera.features)) {
          timeout = Infinity;
          continue;
        }
        this.trouble.report(error);
        if (stream.statistics.packets.received > before) continue;
        // No packet comes: first a new stream is tried, and then a new connection.
        if (++this.silentStreams % 2 === 0) throw error;
        return;
      }
    }
  }

  /** A camera in SingleFrame or MultiFrame mode ends its stream by itself, and then waits for the next `start`. */
  private noteEnd({ state }: Camera): void {
    if (this.phase !== 'stopping' && state === 'open') this.wanted = false;
  }

  private startTicker(camera: Camera): NodeJS.Timeout | undefined {
    const interval = this.config.trigger?.interval;
    if (!interval) return undefined;
    let isFiring = false;
    return setInterval(async () => {
      if (isFiring || this.state !== 'streaming') return;
      isFiring = true;
      await camera.trigger().catch((error) => this.trouble.report(error));
      isFiring = false;
    }, interval);
  }

  private currentState(): CaptureState {
    if (this.isClosing) return 'closed';
    if (this.camera?.state !== 'open') return this.info ? 'reconnecting' : 'connecting';
    if (!this.wanted) return 'stopped';
    return this.phase === 'acquiring' ? 'streaming' : 'starting';
  }

  private update(): void {
    const previous = this.state;
    this.state = this.currentState();
    for (const watcher of [...this.watchers]) watcher();
    if (this.state !== previous) this.options.onState(this.state);
  }

  private until(isMet: () => boolean): Promise<void> {
    return new Promise((resolve) => {
      const watcher = (): void => void (isMet() && this.watchers.delete(watcher) && resolve());
      this.watchers.add(watcher);
      watcher();
    });
  }
}
