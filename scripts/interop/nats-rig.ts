// What the NATS tests stand on: Debian's server on loopback, a scene with a known pattern, and a daemon's file.
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { scratchDirectory, seededRandom, until } from '@framewire/base/testing/index.js';
import { startCli, startProgram, type RunningCli } from '@framewire/cli/testing/run-cli.js';
import { Daemon, FrameWorker, type CameraStatistics, type DaemonConfigInput } from '@framewire/daemon';
import type { FrameFailure, FrameResult, FrameWorkerOptions, SinkStatistics } from '@framewire/daemon';
import { encodeImage, Image } from '@framewire/vision';
import { jetstreamManager, type JetStreamManager, type StoredMsg, type StreamState } from '@nats-io/jetstream';
import { connect } from '@nats-io/transport-node';
import { stringify } from 'yaml';

type CameraInput = DaemonConfigInput['cameras'][number];
type SinkInput = Extract<NonNullable<CameraInput['sinks']>[number], { type: 'nats' }>;

export interface Changes {
  nats?: Partial<DaemonConfigInput['nats']>;
  sink?: Partial<SinkInput>;
  processing?: CameraInput['processing'];
  camera?: Partial<CameraInput>;
  http?: DaemonConfigInput['http'];
  shutdownTimeout?: number;
}

export const FRAME_STREAM = 'framewire_frames_top';
export const RESULT_STREAM = 'framewire_results';
export const PATTERN_CENTER = { x: 131.5, y: 71.5 };
const PATTERN = { x: 100, y: 40, size: 64 };
const CELL = 8;

/** Random gray squares, of which no patch repeats. */
export function scenePixels(width = 320, height = 240): Uint8Array {
  const random = seededRandom(1);
  const cells = Uint8Array.from({ length: 256 * 256 }, () => 256 * random());
  const cellAt = (x: number, y: number): number => cells[Math.floor(y / CELL) * 256 + Math.floor(x / CELL)];
  return new Uint8Array(width * height).map((_, at) => cellAt(at % width, Math.floor(at / width)));
}

/** Polls at a pace that suits a condition which asks a server. */
export function eventually(condition: () => unknown): Promise<void> {
  return until(async () => (await condition()) || sleep(25, false), 90_000).catch((cause) => {
    throw new Error(`Never came true: ${condition}`, { cause });
  });
}

async function freePort(): Promise<number> {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

export async function end({ child, finished }: RunningCli, signal: NodeJS.Signals): RunningCli['finished'] {
  child.kill(signal);
  return finished;
}

/** The counts in the last line that a daemon logs. */
export function finalStatistics(log: string): CameraStatistics {
  return JSON.parse(log.split('\n').find((line) => line.includes('"Stopped."')) ?? '{}').statistics;
}

export const sinkOf = (daemon: Daemon): SinkStatistics => daemon.camera('top').statistics.sinks[0];

/** Sends the software trigger `count` times, each after the frame before has come. */
export async function shoot(daemon: Daemon, count: number): Promise<void> {
  const camera = daemon.camera('top');
  await eventually(() => camera.state === 'streaming');
  for (let shot = 0; shot < count; shot++) {
    const { complete } = camera.statistics.frames;
    await camera.trigger();
    await eventually(() => camera.statistics.frames.complete > complete);
  }
}

/** One test's folder and server. `clear` ends all that was started through it. */
export class Rig {
  readonly directory = scratchDirectory();
  server!: RunningCli;
  private readonly cleanups: (() => Promise<unknown>)[] = [];
  private files = 0;

  private constructor(readonly port: number) {}

  static async create(): Promise<Rig> {
    const rig = new Rig(await freePort());
    const { x, y, size } = PATTERN;
    const scene = scenePixels();
    const patch = new Uint8Array(size * size).map(
      (_, at) => scene[(y + Math.floor(at / size)) * 320 + x + (at % size)],
    );
    rig.writePicture('pattern.pgm', size, size, patch);
    rig.useScene(320, 240);
    return rig;
  }

  get url(): string {
    return `nats://127.0.0.1:${this.port}`;
  }

  write(name: string, content: string | Uint8Array): string {
    writeFileSync(join(this.directory, name), content);
    return join(this.directory, name);
  }

  useScene(width: number, height: number): void {
    this.writePicture('scene.pgm', width, height, scenePixels(width, height));
  }

  /** A later call finds what an earlier server stored. */
  async startServer(settings = '', { jetStream = true } = {}): Promise<void> {
    const store = jetStream ? `jetstream { store_dir: ${JSON.stringify(this.directory)} }` : '';
    const file = this.write('server.conf', `listen: 127.0.0.1:${this.port}\n${store}\n${settings}\n`);
    this.server = this.own(startProgram('nats-server', '--config', file));
    await this.server.printed(/Server is ready/);
  }

  file({ nats, sink, processing, camera, http, shutdownTimeout }: Changes = {}): string {
    const top: CameraInput = {
      name: 'top',
      emulate: { images: 'scene.pgm' },
      trigger: { source: 'Software' },
      processing: { remote: true, workers: 1, match: { pattern: 'pattern.pgm', method: 'ncc' }, ...processing },
      sinks: [{ type: 'nats', ...sink }],
      ...camera,
    };
    const section = { servers: [this.url], work: { ackWait: '1s', retryDelay: 10 }, ...nats };
    const config = { version: 1, shutdownTimeout, http: { port: 0, ...http }, nats: section, cameras: [top] };
    return this.write(`line-${++this.files}.yaml`, stringify(config));
  }

  async daemon(changes?: Changes): Promise<Daemon> {
    const daemon = await Daemon.start(this.file(changes));
    this.cleanups.push(() => daemon.stop());
    return daemon;
  }

  async worker(changes?: Changes, options?: FrameWorkerOptions): Promise<FrameWorker> {
    const worker = await FrameWorker.start(this.file(changes), options);
    this.cleanups.push(() => worker.stop());
    return worker;
  }

  command(name: 'serve' | 'work', changes?: Changes, ...args: string[]): RunningCli {
    return this.own(startCli(name, this.file(changes), ...args));
  }

  async manage<T>(use: (manager: JetStreamManager) => Promise<T>): Promise<T> {
    const client = await connect({ servers: this.url, reconnect: false });
    try {
      return await use(await jetstreamManager(client));
    } finally {
      await client.close();
    }
  }

  state(stream: string): Promise<StreamState> {
    return this.manage(async ({ streams }) => (await streams.info(stream)).state);
  }

  /** All that a stream holds on a subject, without consuming it. */
  messages(stream: string, subject: string): Promise<StoredMsg[]> {
    return this.manage(async ({ streams }) => {
      const found: StoredMsg[] = [];
      for (;;) {
        const query = { seq: (found.at(-1)?.seq ?? 0) + 1, next_by_subj: subject };
        const message = await streams.getMessage(stream, query);
        if (!message) return found;
        found.push(message);
      }
    });
  }

  async frameSequences(): Promise<number[]> {
    const messages = await this.messages(FRAME_STREAM, 'framewire.frames.top');
    return messages.map((message) => JSON.parse(message.string().split('\n')[0]).frame.sequence);
  }

  async results(): Promise<FrameResult[]> {
    return (await this.messages(RESULT_STREAM, 'framewire.results.top')).map((message) => message.json());
  }

  async failures(): Promise<FrameFailure[]> {
    return (await this.messages(RESULT_STREAM, 'framewire.failures.top')).map((message) => message.json());
  }

  /** Resolves once the workers have left nothing on the server, neither frames nor parts. */
  drained(): Promise<void> {
    return eventually(async () => (await this.state(FRAME_STREAM)).messages === 0);
  }

  async clear(): Promise<void> {
    for (const cleanup of this.cleanups.reverse()) await cleanup();
  }

  /** Has `clear` kill it. */
  own(program: RunningCli): RunningCli {
    this.cleanups.push(() => end(program, 'SIGKILL'));
    return program;
  }

  private writePicture(name: string, width: number, height: number, data: Uint8Array): void {
    this.write(name, encodeImage(new Image({ width, height, channels: 1, data }), 'pgm'));
  }
}

export const oneTo = (count: number): number[] => Array.from({ length: count }, (_, index) => index + 1);
