import {
  CommandFlag,
  decodeAck,
  encodeCommand,
  isErrorStatus,
  nextRequestId,
  PENDING_ACK,
  pendingAckPayload,
  type AckPacket,
} from '../wire/index.js';

export interface RetryOptions {
  /** Milliseconds to wait for the first answer. Each later wait is a quarter longer. Default: 250. */
  commandTimeout?: number;
  /** How often an unanswered command is sent again. Default: 5. */
  commandRetries?: number;
  /** Milliseconds that one command may take, however often the device asks for more time. Default: 60000. */
  pendingTimeout?: number;
}

export interface Request {
  command: number;
  payload?: Uint8Array;
  /** Whether a successful answer's payload is whole and is the one asked for. Others are ignored. */
  accepts?: (payload: Buffer) => boolean;
  /** Goes before the commands that wait. */
  urgent?: boolean;
  /** Overrides `commandRetries`. */
  retries?: number;
}

/** Undefined when no answer came. */
export type Settle = (ack: AckPacket | undefined) => void;

/** Counts since the channel was opened. */
export interface ControlStatistics {
  commands: number;
  retries: number;
  timeouts: number;
  /** Answers that asked for more time. */
  pendingAcks: number;
  /** Datagrams that were late, repeated, cut short or foreign. */
  ignored: number;
}

interface InFlight {
  request: Request;
  settle: Settle;
  id: number;
  datagram: Buffer;
  sends: number;
  startedAt: number;
  deadline: number;
  /** Set once the device has asked for more time. */
  giveUpAt?: number;
}

const BACKOFF = 1.25;
const MOST_PATIENCE = 4;

/** One command at a time, retried under its own id. It does no I/O: the caller brings the datagrams and the time. */
export class CommandQueue {
  readonly statistics: ControlStatistics = { commands: 0, retries: 0, timeouts: 0, pendingAcks: 0, ignored: 0 };
  private readonly waiting: { request: Request; settle: Settle }[] = [];
  private readonly timeout: number;
  private readonly retries: number;
  private readonly pendingTimeout: number;
  private current?: InFlight;
  private lastRetriedId = 0;
  /** Multiplies the timeout for a device that is slow, to which every retry is one more answer to work off. */
  private patience = 1;

  constructor(
    private readonly send: (datagram: Buffer) => void,
    options: RetryOptions = {},
    // Close to the wrap, so that every connection crosses it early rather than once after hours.
    private lastId = 0xfff0,
  ) {
    this.timeout = options.commandTimeout ?? 250;
    this.retries = options.commandRetries ?? 5;
    this.pendingTimeout = options.pendingTimeout ?? 60_000;
  }

  /** When `tick` has something to do. */
  get deadline(): number {
    return this.current?.deadline ?? Infinity;
  }

  submit(request: Request, settle: Settle, now: number): void {
    this.waiting[request.urgent ? 'unshift' : 'push']({ request, settle });
    this.startNext(now);
  }

  receive(datagram: Buffer, now: number): void {
    const ack = decodeAck(datagram);
    const { current } = this;
    if (ack && ack.id === current?.id) {
      if (ack.code === PENDING_ACK && !isErrorStatus(ack.status)) return this.extend(current, ack, now);
      const fits = () => current.request.accepts?.(ack.payload) ?? true;
      // Devices that do not know a command refuse it under any code.
      if (isErrorStatus(ack.status) || (ack.code === current.request.command + 1 && fits())) {
        if (now - current.startedAt < this.timeout / 2) this.patience = Math.max(1, this.patience * 0.9);
        return this.finish(current, ack, now);
      }
    } else if (ack && ack.id === this.lastRetriedId) {
      this.patience = Math.min(MOST_PATIENCE, this.patience * 2);
    }
    this.statistics.ignored++;
  }

  tick(now: number): void {
    const { current } = this;
    if (!current || now < current.deadline) return;
    if (current.sends > (current.request.retries ?? this.retries) || now >= (current.giveUpAt ?? Infinity)) {
      this.statistics.timeouts++;
      return this.finish(current, undefined, now);
    }
    this.statistics.retries++;
    this.transmit(current, now);
  }

  /** Settles every command as unanswered. */
  abandon(): void {
    const unanswered = [...(this.current ? [this.current] : []), ...this.waiting.splice(0)];
    this.current = undefined;
    for (const { settle } of unanswered) settle(undefined);
  }

  private startNext(now: number): void {
    const next = this.current ? undefined : this.waiting.shift();
    if (!next) return;
    const id = (this.lastId = nextRequestId(this.lastId));
    const { command, payload } = next.request;
    const datagram = encodeCommand({ command, flags: CommandFlag.ACK_WANTED, id, payload });
    this.current = { ...next, id, datagram, sends: 0, startedAt: now, deadline: now };
    this.statistics.commands++;
    this.transmit(this.current, now);
  }

  private transmit(current: InFlight, now: number): void {
    current.deadline = now + this.timeout * this.patience * BACKOFF ** Math.min(current.sends++, 8);
    this.send(current.datagram);
  }

  private extend(current: InFlight, { payload }: AckPacket, now: number): void {
    this.statistics.pendingAcks++;
    const asked = payload.length >= pendingAckPayload.size ? pendingAckPayload.decode(payload).milliseconds : 0;
    current.giveUpAt = current.startedAt + this.pendingTimeout;
    current.deadline = Math.min(now + asked + this.timeout, current.giveUpAt);
  }

  private finish(current: InFlight, ack: AckPacket | undefined, now: number): void {
    if (current.sends > 1) this.lastRetriedId = current.id;
    this.current = undefined;
    current.settle(ack);
    this.startNext(now);
  }
}
