import { setMaxListeners } from 'node:events';
import { FramewireError, silentLogger, throwIfAborted, type Logger } from '@framewire/base';
import type { Registry } from 'prom-client';
import { DaemonCamera } from './cameras/daemon-camera.js';
import { withToken } from './config/http.js';
import { checkConfig, readConfig } from './config/load.js';
import type { DaemonConfig, DaemonConfigInput } from './config/schema.js';
import { cameraHealth, type Health } from './health.js';
import type { HttpServer } from './http/server.js';
import { addCameraMetrics, createRegistry } from './metrics.js';

export interface DaemonOptions {
  /** A pino logger fits. Default: nothing is logged. */
  logger?: Logger;
  /** Ends the start. Default: none. */
  signal?: AbortSignal;
}

/** Captures from many cameras, processes and stores their frames, and serves the HTTP API. */
export class Daemon implements AsyncDisposable {
  /** @internal */
  readonly config: DaemonConfig;
  /** @internal */
  readonly logger: Logger;
  /** @internal */
  readonly registry: Registry = createRegistry();
  readonly #cameras: DaemonCamera[] = [];
  readonly #startedAt = performance.now();
  readonly #outOfTime = new AbortController();
  #http?: HttpServer;
  #stopping?: Promise<void>;

  private constructor(config: DaemonConfig, logger: Logger) {
    this.config = config;
    this.logger = logger;
    setMaxListeners(0, this.#outOfTime.signal);
  }

  /**
   * Takes a configuration, or the path of its YAML file. Resolves once the sinks are open and the server listens. It
   * does not wait for the cameras, which may come at any time.
   */
  static async start(config: DaemonConfigInput | string, options: DaemonOptions = {}): Promise<Daemon> {
    const { logger = silentLogger, signal } = options;
    const daemon = new Daemon(typeof config === 'string' ? await readConfig(config) : checkConfig(config), logger);
    try {
      await daemon.#open(signal);
    } catch (error) {
      await daemon.stop();
      throw error;
    }
    for (const camera of daemon.cameras) camera.begin();
    logger.info({ url: daemon.url, cameras: daemon.cameras.map(({ name }) => name) }, 'Started.');
    return daemon;
  }

  /** In the order of the configuration. */
  get cameras(): readonly DaemonCamera[] {
    return this.#cameras;
  }

  /** Where the page and the API are. Undefined if `http.enabled` is false. */
  get url(): string | undefined {
    return this.#http?.url;
  }

  /** Throws `UNKNOWN_CAMERA` if the configuration has none of that name. */
  camera(name: string): DaemonCamera {
    const camera = this.#cameras.find((candidate) => candidate.name === name);
    if (camera) return camera;
    const names = this.#cameras.map((known) => known.name).join(', ');
    throw new FramewireError('UNKNOWN_CAMERA', `There is no camera named "${name}". The cameras are ${names}.`);
  }

  health(): Health {
    const cameras = this.#cameras.map(cameraHealth);
    const status = this.#stopping ? 'stopping' : cameras.every(({ healthy }) => healthy) ? 'ok' : 'degraded';
    return { status, uptimeSeconds: Math.round(performance.now() - this.#startedAt) / 1000, cameras };
  }

  /** In Prometheus's text format. */
  metrics(): Promise<string> {
    return this.registry.metrics();
  }

  /** Releases the cameras, and writes what is queued, for up to `shutdownTimeout`. It may be called again. */
  stop(): Promise<void> {
    return (this.#stopping ??= this.#close());
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.stop();
  }

  async #open(signal?: AbortSignal): Promise<void> {
    const { config, logger, registry } = this;
    const http = config.http.enabled ? withToken(config.http) : undefined;
    for (const camera of config.cameras) {
      throwIfAborted(signal);
      this.#cameras.push(await DaemonCamera.open(camera, { config, logger, registry, signal: this.#outOfTime.signal }));
    }
    addCameraMetrics(registry, this.#cameras);
    if (http) this.#http = await (await import('./http/server.js')).startHttpServer(this, http);
  }

  async #close(): Promise<void> {
    const deadline = setTimeout(() => {
      this.logger.warn({}, 'Stopping has run out of time, so the frames that are still queued are dropped.');
      this.#outOfTime.abort();
      for (const camera of this.#cameras) camera.abandon();
    }, this.config.shutdownTimeout);
    await Promise.all(this.#cameras.map((camera) => camera.close()));
    clearTimeout(deadline);
    await this.#http?.close();
  }
}
