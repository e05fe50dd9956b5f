import type { Counters } from '../counters.js';

/** When to ask for packets again, and when to give up. Times are milliseconds. */
export interface ResendOptions {
  /** How long a gap may be mere reordering. Default: 2. */
  reorderWait?: number;
  /** How long to wait for a resend before asking again. It doubles each time, up to eight times this. Default: 10. */
  retryInterval?: number;
  /** How often one packet is asked for. Default: 10. */
  maxRequests?: number;
  /** A frame that lacks more packets than this at once is given up without asking. Default: no limit. */
  maxMissing?: number;
  /** Silence within a frame after which its remaining packets are asked for. Default: 30. */
  tailWait?: number;
  /** Silence within a frame after which it is given up, unless the device says that more will come. Default: 1000. */
  frameTimeout?: number;
}

export interface ResendRange {
  blockId: bigint;
  /** Packet ids, both included. */
  first: number;
  last: number;
  /** Whether the block has 64-bit ids. */
  extended: boolean;
}

/** Packets that may be asked for, for each that arrives. More would feed the very overload that loses them. */
const EARNED_PER_PACKET = 0.75;
const LEAST_ALLOWANCE = 4096;
const FRAMES_OF_ALLOWANCE = 4;
const REMEMBERED_REQUESTS = 256;
/** Without resends, a gap is waited for this many times, at growing intervals: 70 ms in all by default. */
const ROUNDS_WITHOUT_RESEND = 3;

/** What all blocks of a stream share when they ask for packets: the timing, and one allowance. */
export class ResendPolicy {
  readonly timing: Required<ResendOptions>;
  private allowance: number;
  private readonly mostAllowance: number;
  private readonly recent: ResendRange[] = [];

  constructor(
    options: ResendOptions,
    packetsPerFrame: number,
    private readonly counters: Counters,
    /** Absent when the device cannot resend. */
    private readonly send?: (range: ResendRange) => void,
  ) {
    this.timing = {
      reorderWait: options.reorderWait ?? 2,
      retryInterval: options.retryInterval ?? 10,
      maxRequests: send ? (options.maxRequests ?? 10) : ROUNDS_WITHOUT_RESEND,
      maxMissing: options.maxMissing ?? Infinity,
      tailWait: options.tailWait ?? 30,
      frameTimeout: options.frameTimeout ?? 1000,
    };
    this.allowance = this.mostAllowance = Math.max(LEAST_ALLOWANCE, FRAMES_OF_ALLOWANCE * packetsPerFrame);
  }

  get canAsk(): boolean {
    return this.send !== undefined;
  }

  /** The wait after the given number of requests. */
  retryWait(requests: number): number {
    return this.timing.retryInterval * 2 ** Math.min(requests - 1, 3);
  }

  earn(packets: number): void {
    this.allowance = Math.min(this.mostAllowance, this.allowance + packets * EARNED_PER_PACKET);
  }

  /** False when nothing was sent. */
  request(range: ResendRange): boolean {
    const count = range.last - range.first + 1;
    if (!this.send || count > this.allowance) return false;
    this.allowance -= count;
    this.counters.resendRequests++;
    this.counters.packetsRequested += count;
    if (this.recent.push(range) > REMEMBERED_REQUESTS) this.recent.shift();
    this.send(range);
    return true;
  }

  /** Whether a packet of this id was lately asked for in another block. Some devices put the wrong block id on it. */
  askedInOtherBlock(blockId: bigint, packetId: number): boolean {
    return this.recent.some((range) => range.first <= packetId && packetId <= range.last && range.blockId !== blockId);
  }
}
