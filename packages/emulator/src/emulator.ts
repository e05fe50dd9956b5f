import { Worker } from 'node:worker_threads';
import {
  abortError,
  FramewireError,
  fromPlainError,
  messageOf,
  silentLogger,
  throwIfAborted,
  toPlainError,
} from '@framewire/base';
import type { FeatureValue } from '@framewire/genicam';
import { readOriginal } from './any-camera/original.js';
import type { Original } from './any-camera/snapshot-file.js';
import type { EmulatorStatistics } from './device/counters.js';
import type { EventDetails } from './device/events.js';
import { findFault, parseFault } from './faults/table.js';
import { checkRange, plainImage, toSetup, type EmulatorOptions, type SourceCallback } from './options.js';
import type { FrameRequest } from './sources/source.js';
import type { Controls } from './thread/controls.js';
import type { FromWorker, ToWorker } from './thread/messages.js';

export interface PowerCycleOptions {
  /** How long the camera stays silent. Default: 100. */
  downTime?: number;
  /** Ends the wait, though not the power cycle. Default: none. */
  signal?: AbortSignal;
}

type Selectors = Readonly<Record<string, string | number>>;
type LineListener = (line: string, level: boolean) => void;

const START = 0;

/** An emulated GigE Vision camera on real UDP sockets. It runs on a thread of its own. */
export class Emulator implements AsyncDisposable {
  readonly mac: string;
  readonly serial: string;
  readonly #options: EmulatorOptions;
  readonly #worker: Worker;
  readonly #calls = new Map<number, { resolve(value: unknown): void; reject(error: unknown): void }>();
  readonly #lineListeners = new Set<LineListener>();
  #endpoint = { address: '', port: 0 };
  #lastCallId = START;
  #ended?: FramewireError;

  private constructor(options: EmulatorOptions, original?: Original) {
    const setup = toSetup(options, original);
    this.mac = setup.device.mac;
    this.serial = setup.device.serial;
    this.#options = options;
    // The caller's flags, such as a test runner's loaders, are not for this thread.
    this.#worker = new Worker(new URL('./thread/worker.js', import.meta.url), { workerData: setup, execArgv: [] });
    this.#worker.on('message', (message: FromWorker) => this.#receive(message));
    this.#worker.on('error', (cause) => {
      const error = new FramewireError('INTERNAL', `The emulator has failed: ${messageOf(cause)}`, { cause });
      this.#warn(error.message);
      this.#end(error);
    });
  }

  /** Starts a camera, and resolves once it answers. It keeps the process alive until it is stopped. */
  static async start(options: EmulatorOptions = {}): Promise<Emulator> {
    throwIfAborted(options.signal);
    const file = options.snapshot ?? options.xml;
    const original = file === undefined ? undefined : await readOriginal(file);
    throwIfAborted(options.signal);
    const emulator = new Emulator(options, original);
    try {
      await emulator.#result(START, options.signal);
    } catch (error) {
      await emulator.stop();
      throw error;
    }
    return emulator;
  }

  /** Where it listens now. FORCEIP and a persistent address can change this. */
  get address(): string {
    return this.#endpoint.address;
  }

  get port(): number {
    return this.#endpoint.port;
  }

  /** `address:port`, as `Camera.open` takes it. */
  get target(): string {
    return `${this.address}:${this.port}`;
  }

  /** Makes the camera misbehave, from the next datagram that it gets: `inject('loss', 0.02)` or `inject('loss=0.02')`. */
  inject(fault: string, value?: number | string): void {
    const text = value === undefined ? fault : `${fault}=${value}`;
    parseFault(text);
    this.#post({ type: 'call', method: 'inject', args: [text] });
  }

  /** Removes one fault, or all of them. */
  clear(fault?: string): void {
    if (fault !== undefined) findFault(fault);
    this.#post({ type: 'call', method: 'clear', args: [fault] });
  }

  /** Cuts the power at once, and resolves when the camera is back. It keeps its user sets, files, name and faults. */
  async powerCycle({ downTime = 100, signal }: PowerCycleOptions = {}): Promise<void> {
    checkRange('downTime', Math.round(downTime), 0, 2 ** 31 - 1);
    throwIfAborted(signal);
    await this.#call('powerCycle', [downTime], signal);
  }

  /** Reads a feature inside the camera, whoever controls it. The selectors hold for this call alone. */
  get(name: string, selectors?: Selectors): Promise<FeatureValue> {
    return this.#call('get', [name, selectors]);
  }

  /** Writes a feature inside the camera, whoever controls it. */
  set(name: string, value: FeatureValue, selectors?: Selectors): Promise<void> {
    return this.#call('set', [name, value, selectors]);
  }

  /** Applies a level to an input, such as `Line0`. */
  setLine(line: string, level: boolean): Promise<void> {
    return this.#call('setLine', [line, Boolean(level)]);
  }

  /** Flips an input and flips it back, which makes one edge of each kind. */
  pulseLine(line: string): Promise<void> {
    return this.#call('pulseLine', [line]);
  }

  /** Calls `listener` whenever an output changes its level. The function that it returns ends that. */
  watchOutputs(listener: (line: string, level: boolean) => void): () => void {
    this.#lineListeners.add(listener);
    return () => void this.#lineListeners.delete(listener);
  }

  /** Sends an event: by its name if the host has enabled it, or by its id in any case. */
  fireEvent(event: string | number, details?: EventDetails): Promise<void> {
    return this.#call('fireEvent', [event, details]);
  }

  statistics(): Promise<EmulatorStatistics> {
    return this.#call('statistics', []);
  }

  /** Closes its sockets and ends its thread. To a host the camera simply vanishes. */
  async stop(): Promise<void> {
    this.#end(new FramewireError('CLOSED', 'The emulator has been stopped.'));
    await this.#worker.terminate();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.stop();
  }

  async #call<Method extends keyof Controls>(
    method: Method,
    args: Parameters<Controls[Method]>,
    signal?: AbortSignal,
  ): Promise<Awaited<ReturnType<Controls[Method]>>> {
    const id = ++this.#lastCallId;
    this.#post({ type: 'call', id, method, args });
    return (await this.#result(id, signal)) as Awaited<ReturnType<Controls[Method]>>;
  }

  async #result(id: number, signal?: AbortSignal): Promise<unknown> {
    const abort = (): void => signal && this.#calls.get(id)?.reject(abortError(signal));
    signal?.addEventListener('abort', abort);
    try {
      return await new Promise((resolve, reject) => this.#calls.set(id, { resolve, reject }));
    } finally {
      signal?.removeEventListener('abort', abort);
      this.#calls.delete(id);
    }
  }

  #post(message: ToWorker): void {
    if (this.#ended) throw this.#ended;
    this.#worker.postMessage(message);
  }

  #receive(message: FromWorker): void {
    switch (message.type) {
      case 'result':
        if (message.error) return this.#calls.get(message.id)?.reject(fromPlainError(message.error));
        return this.#calls.get(message.id)?.resolve(message.value);
      case 'listening':
        this.#endpoint = message;
        return;
      case 'line':
        return this.#lineListeners.forEach((listener) => listener(message.line, message.level));
      case 'warning':
        return this.#warn(message.message);
      case 'picture':
        return void this.#supplyPicture(message.id, message.request);
    }
  }

  async #supplyPicture(id: number, request: FrameRequest): Promise<void> {
    const answer = (message: ToWorker): void => this.#worker.postMessage(message);
    try {
      const given = await (this.#options.source as SourceCallback)(request);
      answer({ type: 'picture', id, picture: given instanceof Uint8Array ? given : given && plainImage(given) });
    } catch (error) {
      answer({ type: 'picture', id, error: toPlainError(error) });
    }
  }

  #warn(message: string): void {
    (this.#options.logger ?? silentLogger).warn({ emulator: this.target }, message);
  }

  #end(reason: FramewireError): void {
    this.#ended ??= reason;
    for (const call of this.#calls.values()) call.reject(this.#ended);
  }
}
