import type { Socket } from 'node:dgram';
import { timerDelay } from '@framewire/base';
import type { Reassembler } from './assembly/reassembler.js';
import { descriptorOf } from './descriptor.js';
import { SocketDrain } from './socket-drain.js';

/** `drain` reads the socket's descriptor in a loop. `message` takes each datagram as an event, and works everywhere. */
export type ReceivePath = 'drain' | 'message';

export interface SocketReceiverOptions {
  /** The path wanted. `message` is used where the descriptor is not to be had. */
  path: ReceivePath;
  packetSize: number;
  /** Called after each batch of packets. The drain loop keeps the event loop from running, so messages are read here. */
  onRound: () => void;
}

const ROUND_LIMIT = 2048;
/** Milliseconds. Longer pauses save little, and delay the requests for lost packets. */
const LONGEST_PAUSE = 4;
const SHORTEST_PAUSE = 0.1;
/** The share of the socket buffer that may fill during a pause, which a busy machine can stretch several times. */
const BUFFER_SHARE = 0.2;
/** Bytes in a millisecond at 1 Gbit/s. */
const GIGABIT = 125_000;
/** The kernel charges a packet to the buffer at up to about twice its size. */
const BUFFER_OVERHEAD = 2;
const EMPTY_ROUNDS_TO_REST = 2;

/** An exception ends each round, and its stack trace would cost more than the round's packets. */
function withoutStackTraces(work: () => void): void {
  const { stackTraceLimit } = Error;
  // Node lifts the limit for its own errors, unless it is read-only.
  Object.defineProperty(Error, 'stackTraceLimit', { value: 0, writable: false });
  try {
    work();
  } finally {
    Object.defineProperty(Error, 'stackTraceLimit', { value: stackTraceLimit, writable: true });
  }
}

/**
 * Feeds a reassembler from a socket. Between frames it rests in the event loop, at no cost. A frame's first packet
 * wakes it, and on the drain path it then blocks its thread until the frame is in: use it on a worker.
 */
export class SocketReceiver {
  readonly path: ReceivePath;
  private readonly drain?: SocketDrain;
  private readonly sleeper = new Int32Array(new SharedArrayBuffer(4));
  /** How many packets a pause may leave in the socket. */
  private readonly packetsPerPause: number;
  /** Packets in a millisecond within a frame: the latest, and a peak that fades. */
  private rate: number;
  private peakRate: number;
  private timer?: NodeJS.Timeout;
  private timerDueAt = Infinity;
  private roundPending = false;
  private stopped = false;

  constructor(
    private readonly socket: Socket,
    private readonly reassembler: Reassembler,
    private readonly options: SocketReceiverOptions,
  ) {
    const descriptor = options.path === 'drain' ? descriptorOf(socket) : undefined;
    this.drain = descriptor === undefined ? undefined : new SocketDrain(descriptor, reassembler);
    this.path = this.drain ? 'drain' : 'message';
    this.packetsPerPause = (socket.getRecvBufferSize() * BUFFER_SHARE) / (options.packetSize * BUFFER_OVERHEAD);
    this.rate = this.peakRate = (4 * GIGABIT) / options.packetSize;
    socket.on('message', this.onMessage);
  }

  stop(): void {
    this.stopped = true;
    clearTimeout(this.timer);
    this.socket.off('message', this.onMessage);
  }

  private readonly onMessage = (datagram: Buffer): void => {
    this.reassembler.push(datagram, performance.now());
    if (this.drain) this.followFrame(this.drain);
    else this.roundSoon();
  };

  /** Timers run before the socket is read, so a round waits until after that. */
  private roundSoon(): void {
    if (this.roundPending) return;
    this.roundPending = true;
    setImmediate(() => {
      this.roundPending = false;
      if (this.stopped) return;
      this.endRound(performance.now());
      this.setTimer();
    });
  }

  private followFrame(drain: SocketDrain): void {
    withoutStackTraces(() => {
      let emptyRounds = 0;
      let pausedAt: number | undefined;
      while (!this.stopped) {
        const now = performance.now();
        const taken = drain.drain(ROUND_LIMIT, now);
        if (this.stopped) return;
        this.endRound(now);
        if (taken >= ROUND_LIMIT) continue;
        const toCome = this.reassembler.packetsToCome;
        emptyRounds = taken === 0 ? emptyRounds + 1 : 0;
        if (toCome === 0 || emptyRounds === EMPTY_ROUNDS_TO_REST || this.stopped) return;
        const drainedAt = performance.now();
        if (pausedAt !== undefined && taken > 0) this.noteRate(taken / (drainedAt - pausedAt));
        pausedAt = drainedAt;
        Atomics.wait(this.sleeper, 0, 0, this.pause(toCome));
      }
    });
    if (!this.stopped) this.setTimer();
  }

  private noteRate(rate: number): void {
    this.rate = rate;
    this.peakRate = Math.max(rate, this.peakRate * 0.99, GIGABIT / this.options.packetSize);
  }

  /** As long as the socket buffer allows, but not past the frame's end. */
  private pause(packetsToCome: number): number {
    const safe = Math.min(LONGEST_PAUSE, this.packetsPerPause / this.peakRate);
    return Math.min(safe, Math.max(SHORTEST_PAUSE, packetsToCome / this.rate));
  }

  private endRound(now: number): void {
    this.reassembler.tick(now);
    this.options.onRound();
  }

  private setTimer(): void {
    const { deadline } = this.reassembler;
    if (deadline >= this.timerDueAt || this.stopped) return;
    clearTimeout(this.timer);
    this.timerDueAt = deadline;
    this.timer = setTimeout(
      () => {
        this.timerDueAt = Infinity;
        this.roundSoon();
      },
      timerDelay(deadline - performance.now()),
    );
  }
}
