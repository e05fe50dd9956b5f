import type { Socket } from 'node:dgram';
import { setTimeout as sleep } from 'node:timers/promises';
import { FramewireError, timerDelay } from '@framewire/base';
import { statusError } from '../status-error.js';
import { formatEndpoint, openSocket, type Endpoint } from '../udp.js';
import { isErrorStatus, Status, type AckPacket } from '../wire/index.js';
import { CommandQueue, type ControlStatistics, type Request, type RetryOptions } from './command-queue.js';

export interface CommandSocketOptions extends RetryOptions {
  /** The address of ours to send from. Default: the system's choice. */
  localAddress?: string;
  /** Milliseconds for which a command is repeated while the device answers BUSY. Default: 3000. */
  busyTimeout?: number;
}

/** A socket and a timer around a `CommandQueue`. */
export class CommandSocket {
  private readonly queue: CommandQueue;
  private timer?: NodeJS.Timeout;
  private closedBy?: FramewireError;

  private constructor(
    private readonly socket: Socket,
    readonly device: Endpoint,
    private readonly options: CommandSocketOptions,
  ) {
    this.queue = new CommandQueue((datagram) => socket.send(datagram, device.port, device.address), options);
    socket.on('message', (datagram) => this.drive((now) => this.queue.receive(datagram, now)));
  }

  static async open(device: Endpoint, options: CommandSocketOptions = {}): Promise<CommandSocket> {
    return new CommandSocket(await openSocket({ address: options.localAddress }), device, options);
  }

  get statistics(): ControlStatistics {
    return { ...this.queue.statistics };
  }

  /** The payload of the device's answer. `attempt` words the errors, as in "read register 0x0A00". */
  async request(request: Request, attempt: string): Promise<Buffer> {
    const giveUpAt = performance.now() + (this.options.busyTimeout ?? 3000);
    for (let pause = 10; ; pause = Math.min(pause * 2, 250)) {
      const ack = await this.exchange(request);
      if (!ack) throw this.closedBy ?? this.timeoutError(attempt);
      if (!isErrorStatus(ack.status)) return ack.payload;
      if (ack.status !== Status.BUSY || performance.now() >= giveUpAt) throw statusError(ack.status, attempt);
      // A busy device has not run the command, so a new id cannot run it twice; under the old one it may repeat BUSY.
      await sleep(pause);
    }
  }

  /** Every command that waits, and every later one, fails with `reason`. */
  close(reason = new FramewireError('CLOSED', 'The camera is closed.')): void {
    if (this.closedBy) return;
    this.closedBy = reason;
    clearTimeout(this.timer);
    this.socket.close();
    this.queue.abandon();
  }

  private exchange(request: Request): Promise<AckPacket | undefined> {
    if (this.closedBy) return Promise.resolve(undefined);
    return new Promise((settle) => this.drive((now) => this.queue.submit(request, settle, now)));
  }

  private drive(step: (now: number) => void): void {
    if (this.closedBy) return;
    step(performance.now());
    clearTimeout(this.timer);
    if (this.queue.deadline === Infinity) return;
    // Timers run before the socket is read. After a stall, the immediate lets an answer that is there come first.
    const tick = () => setImmediate(() => this.drive((now) => this.queue.tick(now)));
    this.timer = setTimeout(tick, timerDelay(this.queue.deadline - performance.now()));
  }

  private timeoutError(attempt: string): FramewireError {
    const device = formatEndpoint(this.device);
    return new FramewireError(
      'TIMEOUT',
      `The camera at ${device} did not answer when asked to ${attempt}. Check its power and its cable.`,
    );
  }
}
