import { PacketStatus } from '../wire/index.js';
import type { PacketMap } from './packet-map.js';
import type { ResendPolicy } from './resend-policy.js';

interface Gap {
  first: number;
  last: number;
  dueAt: number;
  requests: number;
}

/** What the tracker needs to know of its block. */
export interface TrackedBlock {
  id: bigint;
  extended: boolean;
  packets: PacketMap;
  /** The trailer's packet id, as far as it can be foreseen. */
  expectedLastId(): number;
}

const GONE_FOR_GOOD: readonly number[] = [
  PacketStatus.UNAVAILABLE,
  PacketStatus.REMOVED,
  PacketStatus.REMOVED_WITH_PREVIOUS,
];
/** Some devices stop resending when asked too often. A block may send this many commands, and one for every 2 packets. */
const LEAST_COMMANDS = 64;
const LONGEST_TAIL_WAIT = 250;
/** A silent block is looked at this often before it is given up, so that a stall of the host cannot end it. */
const LEAST_TAIL_ROUNDS = 3;

/**
 * What one block lacks: gaps below its highest packet, and, until the trailer has come, a tail of unknown length.
 * Giving up counts rounds rather than time, because the host itself may stall.
 */
export class LossTracker {
  private gaps: Gap[] = [];
  private commands = 0;
  /** The device has said that it no longer has this block, or too much of it is missing. */
  private hopeless = false;

  private awaitsTail = true;
  /** A newer block has begun, so the tail is lost rather than slow. */
  private overtaken = false;
  private tailDueAt = Infinity;
  private tailRounds = 0;
  private tailWait: number;
  /** The device refused a range, perhaps one that reached beyond a short frame's trailer. */
  private stepwise = false;
  private heardAt = 0;

  constructor(
    private readonly block: TrackedBlock,
    private readonly policy: ResendPolicy,
  ) {
    this.tailWait = policy.timing.tailWait;
  }

  get deadline(): number {
    let deadline = this.awaitsTail ? this.tailDueAt : Infinity;
    for (const gap of this.gaps) deadline = Math.min(deadline, gap.dueAt);
    return deadline;
  }

  /** Nothing more is awaited. */
  get isExhausted(): boolean {
    return !this.awaitsTail && this.gaps.length === 0;
  }

  /** Whether a packet that we asked for and that now comes is surely a resend, and not just slow. */
  isOverdue(packetId: number): boolean {
    return this.overtaken || packetId < this.block.packets.highest;
  }

  noteGap(first: number, last: number, now: number): void {
    this.gaps.push({ first, last, dueAt: now + this.policy.timing.reorderWait, requests: 0 });
  }

  /** A new highest packet has come. A leader alone starts no timer: it may come long before the exposure. */
  noteProgress(now: number, wasResent: boolean): void {
    const { reorderWait, retryInterval } = this.policy.timing;
    if (this.tailRounds > 0 && !wasResent) this.tailWait = Math.min(LONGEST_TAIL_WAIT, this.tailWait * 2);
    const stepOn = this.stepwise && wasResent;
    const wait = stepOn ? 0 : this.overtaken ? (wasResent ? retryInterval : reorderWait) : this.tailWait;
    this.tailDueAt = this.overtaken || this.block.packets.highest > 0 ? now + wait : Infinity;
    this.tailRounds = 0;
    this.heardAt = now;
  }

  noteTrailer(trailerId: number): void {
    this.awaitsTail = false;
    this.gaps = this.gaps.filter(({ first }) => first < trailerId);
    for (const gap of this.gaps) gap.last = Math.min(gap.last, trailerId - 1);
  }

  noteOvertaken(now: number): void {
    if (this.overtaken) return;
    this.overtaken = true;
    this.tailRounds = 0;
    this.tailDueAt = now + this.policy.timing.reorderWait;
  }

  noteRefusal(status: number, packetId: number, now: number): void {
    const { packets } = this.block;
    if (status === PacketStatus.NOT_YET_AVAILABLE || status === PacketStatus.TEMPORARILY_UNAVAILABLE) {
      if (!this.overtaken) this.heardAt = now;
      if (packetId > packets.highest) this.stepwise ||= this.overtaken;
      return;
    }
    const isInTail = this.awaitsTail && packetId > packets.highest;
    if (isInTail && !(this.stepwise && this.overtaken && this.tailRounds > 1)) this.stepwise = true;
    else if (GONE_FOR_GOOD.includes(status) && !packets.has(packetId)) this.hopeless = true;
  }

  /** Asks for what is due, and gives up what has been asked for often enough. */
  poll(now: number): void {
    const { packets } = this.block;
    if (packets.highest + 1 - packets.count > this.policy.timing.maxMissing) this.hopeless = true;
    this.gaps = this.gaps.flatMap((gap) => (gap.dueAt > now ? gap : this.retry(gap, now)));
    if (this.awaitsTail && this.tailDueAt <= now) this.pollTail(now);
  }

  private retry(gap: Gap, now: number): Gap[] {
    if (gap.requests >= (this.hopeless ? 1 : this.policy.timing.maxRequests)) return [];
    const requests = gap.requests + 1;
    return [...this.block.packets.absentRuns(gap.first, gap.last)].map(([first, last]) => {
      this.ask(first, last);
      return { first, last, requests, dueAt: now + this.policy.retryWait(requests) };
    });
  }

  private pollTail(now: number): void {
    const { maxRequests, frameTimeout } = this.policy.timing;
    this.awaitsTail = this.overtaken
      ? this.tailRounds < (this.hopeless ? 1 : maxRequests)
      : this.tailRounds < LEAST_TAIL_ROUNDS || now - this.heardAt < frameTimeout;
    if (!this.awaitsTail) return;

    // Every other round asks for one packet only, for a device that ignores a range that reaches too far.
    const first = this.block.packets.highest + 1;
    const single = this.stepwise || this.tailRounds % 2 === 1;
    this.ask(first, single ? first : Math.max(first, this.block.expectedLastId()));
    this.tailRounds++;
    const slowWait = Math.min(Math.max(LONGEST_TAIL_WAIT, this.tailWait), this.tailWait * 2 ** this.tailRounds);
    this.tailDueAt = now + (this.overtaken ? this.policy.retryWait(this.tailRounds) : slowWait);
  }

  private ask(first: number, last: number): void {
    const { id, extended, packets } = this.block;
    if (this.hopeless || this.commands >= LEAST_COMMANDS + packets.highest / 2) return;
    if (!this.policy.request({ blockId: id, first, last, extended })) return;
    this.commands++;
    packets.markAsked(first, last);
  }
}
