// `framewire/daemon` loads this file, so it imports the NATS client only once a worker starts.
import { EventEmitter } from 'node:events';
import { FramewireError, messageOf, silentLogger, throwIfAborted, type Logger } from '@framewire/base';
import type { Registry } from 'prom-client';
import { checkConfig, readConfig } from '../config/load.js';
import { mistakeAt } from '../config/places.js';
import type { DaemonConfig, DaemonConfigInput } from '../config/schema.js';
import type { DropCounts } from '../drops.js';
import type { HttpServer } from '../http/server.js';
import { withFields } from '../logging.js';
import { ProcessingChain } from '../processing/chain.js';
import type { FrameResult } from '../processing/result.js';
import type { Problem } from '../trouble.js';
import type { FrameConsumer } from './consumer.js';
import type { FrameFailure } from './messages.js';
import { createWorkerRegistry } from './worker-metrics.js';

export interface FrameWorkerOptions {
  /** The cameras whose frames it takes. Default: all that have `processing.match.pattern`. */
  cameras?: readonly string[];
  /** Serves `/healthz` and `/metrics` at `http.host`; 0 takes any free port. Default: nothing is served. */
  port?: number;
  /** A pino logger fits. Default: nothing is logged. */
  logger?: Logger;
  /** Ends the start. Default: none. */
  signal?: AbortSignal;
}

/** One worker's counts for one camera, since it started. */
export interface WorkStatistics {
  camera: string;
  connected: boolean;
  /** Frames whose result it published. */
  processed: number;
  /** Of those, the ones with at least one match. */
  matched: number;
  /** Frames that turned out to have a result or a failure already. */
  duplicates: number;
  /** Attempts that failed, after which the frame was handed back. */
  retried: number;
  /** Frames that it gave up, by the error's code in lower case. */
  failed: DropCounts;
  /** Frames in hand. */
  active: number;
  problem?: Problem;
}

export interface FrameWorkerEventMap {
  /** The server has stored this result. They need not come in the order of the frames. */
  result: [result: FrameResult];
  failure: [failure: FrameFailure];
}

function chooseCameras(config: DaemonConfig, names?: readonly string[]): DaemonConfig['cameras'] {
  const able = config.cameras.filter(({ processing }) => processing.match?.pattern);
  if (able.length === 0) throw mistakeAt(config, ['cameras'], 'has none with processing.match.pattern for a worker');
  const unknown = names?.find((name) => !able.some((camera) => camera.name === name));
  if (unknown === undefined) return able.filter(({ name }) => !names?.length || names.includes(name));
  const choice = able.map(({ name }) => name).join(', ');
  throw new FramewireError('UNKNOWN_CAMERA', `No camera named "${unknown}" has a pattern. Choose from ${choice}.`);
}

/** Processes the frames that daemons publish to NATS. Any number of workers, on any hosts, share them. */
export class FrameWorker extends EventEmitter<FrameWorkerEventMap> implements AsyncDisposable {
  readonly #consumers: FrameConsumer[] = [];
  readonly #registry: Registry = createWorkerRegistry(() => this.statistics);
  readonly #config: DaemonConfig;
  readonly #logger: Logger;
  #monitor?: HttpServer;
  #stopping?: Promise<void>;

  private constructor(config: DaemonConfig, logger: Logger) {
    super();
    this.#config = config;
    this.#logger = logger;
  }

  /** Takes a daemon's configuration, or the path of its YAML file. It does not wait for the server. */
  static async start(config: DaemonConfigInput | string, options: FrameWorkerOptions = {}): Promise<FrameWorker> {
    const checked = typeof config === 'string' ? await readConfig(config) : checkConfig(config);
    const worker = new FrameWorker(checked, options.logger ?? silentLogger);
    await worker.#open(options);
    return worker;
  }

  /** For each camera, in the order of the configuration. */
  get statistics(): WorkStatistics[] {
    return this.#consumers.map((consumer) => consumer.statistics);
  }

  /** Where `/healthz` and `/metrics` are. Undefined without `port`. */
  get url(): string | undefined {
    return this.#monitor?.url;
  }

  /** In Prometheus's text format. */
  metrics(): Promise<string> {
    return this.#registry.metrics();
  }

  /** Finishes the frames in hand, and after `shutdownTimeout` leaves them to other workers. It may be called again. */
  stop(): Promise<void> {
    return (this.#stopping ??= this.#close());
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.stop();
  }

  async #open({ cameras, port, signal }: FrameWorkerOptions): Promise<void> {
    const { nats: config, http } = this.#config;
    if (!config) throw mistakeAt(this.#config, ['nats'], 'is missing, and a worker needs it to find its frames');
    const chosen = chooseCameras(this.#config, cameras);
    const [{ FrameConsumer }, { readSignIn }] = await Promise.all([import('./consumer.js'), import('./sign-in.js')]);
    await readSignIn(config);
    const chains: ProcessingChain[] = [];
    try {
      for (const { processing } of chosen) {
        chains.push(await ProcessingChain.open(processing, { isWorker: true }));
        throwIfAborted(signal);
      }
      if (port !== undefined) this.#monitor = await (await import('./monitor.js')).startMonitor(this, http, port);
    } catch (error) {
      for (const chain of chains) chain.close();
      throw error;
    }
    const onOutcome = (outcome: FrameResult | FrameFailure): void => this.#tell(outcome);
    for (const [index, { name: camera }] of chosen.entries()) {
      const logger = withFields(this.#logger, { camera });
      this.#consumers.push(new FrameConsumer({ camera, config, chain: chains[index], logger, onOutcome }));
    }
  }

  async #close(): Promise<void> {
    const deadline = setTimeout(() => {
      this.#logger.warn({}, 'Stopping has run out of time, so the frames in hand are left to other workers.');
      for (const consumer of this.#consumers) consumer.abandon();
    }, this.#config.shutdownTimeout);
    await Promise.all(this.#consumers.map((consumer) => consumer.close()));
    clearTimeout(deadline);
    await this.#monitor?.close();
  }

  /** A listener that throws must not fail the frame. */
  #tell(outcome: FrameResult | FrameFailure): void {
    try {
      if ('error' in outcome) this.emit('failure', outcome);
      else this.emit('result', outcome);
    } catch (error) {
      this.#logger.error({ frame: outcome.id }, `A listener has failed: ${messageOf(error)}`);
    }
  }
}
