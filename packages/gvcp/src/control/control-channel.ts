import { EventEmitter } from 'node:events';
import { isIPv4 } from 'node:net';
import { FramewireError, fromPlainError } from '@framewire/base';
import type { DeviceInfo } from '../device-info.js';
import { checkNumbers } from '../options.js';
import { openSocket, resolveEndpoint, type Endpoint } from '../udp.js';
import type { EventRecord } from '../wire/index.js';
import { WorkerLink } from '../worker-link.js';
import type { ControlStatistics } from './command-queue.js';
import type { RegisterWrite } from './device-memory.js';
import type { Access } from './privilege.js';
import type { Session, SessionFacts, SessionNotice, SessionOptions } from './session.js';

export interface Abortable {
  /** Ends the wait, with the error code ABORTED. */
  signal?: AbortSignal;
}

export interface ControlChannelOptions extends SessionOptions, Abortable {}

export interface ControlChannelEventMap {
  /** The device has gone, or has dropped us. Every later call fails with this error. */
  lost: [error: FramewireError];
  /** After `openMessageChannel`. */
  event: [event: EventRecord];
}

const ACCESS_KINDS: readonly Access[] = ['control', 'exclusive', 'read-only'];
/** Milliseconds for which an exiting process waits for its cameras to take the release. */
const EXIT_WAIT = 1000;

const openLinks = new Set<WorkerLink<Session, SessionNotice>>();

/** Worker threads still run during the `exit` event, but promises do not. */
function releaseAllAtExit(): void {
  const deadline = performance.now() + EXIT_WAIT;
  const flags = [...openLinks].map((link) => {
    const done = new Int32Array(new SharedArrayBuffer(4));
    link.send('close', [done]);
    return done;
  });
  for (const done of flags) Atomics.wait(done, 0, 0, Math.max(0, deadline - performance.now()));
}

async function checkedOptions(options: ControlChannelOptions): Promise<SessionOptions> {
  const { access = 'control', waitForAccess, heartbeatTimeout, localAddress } = options;
  const { commandTimeout, commandRetries, busyTimeout, pendingTimeout } = options;
  if (!ACCESS_KINDS.includes(access)) {
    throw new FramewireError(
      'INVALID_ARGUMENT',
      `access is "${access}"; it must be one of ${ACCESS_KINDS.join(', ')}.`,
    );
  }
  checkNumbers(options, {
    heartbeatTimeout: [500, 2 ** 31],
    commandTimeout: [1, 60_000],
    commandRetries: [0, 1000],
    busyTimeout: [0, 2 ** 31],
    pendingTimeout: [1, 2 ** 31 - 1],
  });
  if (localAddress !== undefined) {
    if (!isIPv4(localAddress)) {
      throw new FramewireError('INVALID_ARGUMENT', `localAddress "${localAddress}" is not an IPv4 address.`);
    }
    (await openSocket({ address: localAddress })).close();
  }
  return {
    access,
    waitForAccess,
    heartbeatTimeout,
    localAddress,
    commandTimeout,
    commandRetries,
    busyTimeout,
    pendingTimeout,
  };
}

/** A device's registers and memory. Commands and the heartbeat run on a thread of their own. */
export class ControlChannel extends EventEmitter<ControlChannelEventMap> {
  readonly access: Access;
  readonly #link: WorkerLink<Session, SessionNotice>;
  #facts!: SessionFacts;
  #closing?: Promise<void>;

  private constructor(device: Endpoint, options: SessionOptions) {
    super();
    this.access = options.access ?? 'control';
    this.#link = new WorkerLink(new URL('./control-worker.js', import.meta.url), {
      workerData: { device, options },
      onNotice: (notice) =>
        notice.type === 'event' ? this.emit('event', notice.event) : this.#lose(fromPlainError(notice.error)),
      onFailure: (error) => this.#lose(error),
    });
    if (openLinks.add(this.#link).size === 1) process.on('exit', releaseAllAtExit);
  }

  /** `device` is an address, `host:port`, or what `discover` found. */
  static async open(device: string | Endpoint, options: ControlChannelOptions = {}): Promise<ControlChannel> {
    const { address, port } = typeof device === 'string' ? await resolveEndpoint(device) : device;
    const channel = new ControlChannel({ address, port }, await checkedOptions(options));
    try {
      channel.#facts = await channel.#link.call('open', [], options.signal);
      return channel;
    } catch (error) {
      await channel.close();
      throw error;
    }
  }

  get info(): DeviceInfo {
    return this.#facts.info;
  }

  /** The device's GVCP capability register; `Capability` names its bits. */
  get capabilities(): number {
    return this.#facts.capabilities;
  }

  /** The address of ours that reaches the device. */
  get localAddress(): string {
    return this.#facts.localAddress;
  }

  async readRegister(address: number, options?: Abortable): Promise<number> {
    return (await this.readRegisters([address], options))[0];
  }

  /** In as few commands as the device allows. Values are unsigned. */
  readRegisters(addresses: readonly number[], options: Abortable = {}): Promise<number[]> {
    return this.#link.call('readRegisters', [addresses], options.signal);
  }

  writeRegister(address: number, value: number, options?: Abortable): Promise<void> {
    return this.writeRegisters([[address, value]], options);
  }

  /** In order, up to the first that is refused. */
  writeRegisters(writes: readonly RegisterWrite[], options: Abortable = {}): Promise<void> {
    return this.#link.call('writeRegisters', [writes], options.signal);
  }

  /** At any address, and up to 256 MiB. */
  readMemory(address: number, length: number, options: Abortable = {}): Promise<Uint8Array> {
    return this.#link.call('readMemory', [address, length], options.signal);
  }

  /** At any address, and up to 256 MiB. */
  writeMemory(address: number, data: Uint8Array, options: Abortable = {}): Promise<void> {
    // A view would cross to the thread with all of the memory behind it.
    return this.#link.call('writeMemory', [address, new Uint8Array(data)], options.signal);
  }

  /** Has the device send its events here. From then on the channel keeps the process alive until it is closed. */
  async openMessageChannel(options: Abortable & { hostAddress?: string } = {}): Promise<void> {
    await this.#link.call('openMessageChannel', [options.hostAddress ?? this.localAddress], options.signal);
    this.#link.hold();
  }

  statistics(): Promise<ControlStatistics> {
    return this.#link.call('statistics', []);
  }

  /** Gives up control and ends the thread. It never fails, and may be called again. */
  close(): Promise<void> {
    return (this.#closing ??= this.#link
      .call('close', [])
      .catch(() => undefined)
      .then(() => this.#end(new FramewireError('CLOSED', 'The camera is closed.'))));
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  /** @internal Ends the channel without a word to the device, which is about to restart. */
  abandon(error: FramewireError): void {
    this.#lose(error);
  }

  #lose(error: FramewireError): void {
    if (this.#closing) return;
    this.#closing = this.#end(error);
    this.emit('lost', error);
  }

  #end(reason: FramewireError): Promise<void> {
    if (openLinks.delete(this.#link) && openLinks.size === 0) process.off('exit', releaseAllAtExit);
    return this.#link.end(reason);
  }
}
