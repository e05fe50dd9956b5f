import { asBuffer } from '@framewire/layout';
import { BufferPool } from '../buffer-pool.js';
import { newCounters, type Counters } from '../counters.js';
import { advanceBlockId, decodeHeader, PacketFormat, PacketStatus, type PacketHeader } from '../wire/index.js';
import type { AssembledBlock } from './assembled-block.js';
import { BlockOrder } from './block-order.js';
import { Block, type Run } from './block.js';
import { ResendPolicy, type ResendOptions, type ResendRange } from './resend-policy.js';
import { packetIdLimit, type StreamContext } from './stream-context.js';
import { readPacket, type StreamPacket } from './stream-packet.js';

export interface ReassemblerOptions extends ResendOptions {
  /** Gets every block of which anything came, in the device's order. */
  onBlock: (block: AssembledBlock) => void;
  /** Sends a resend request. Default: none are made, as for a recording or a device that cannot resend. */
  onResend?: (range: ResendRange) => void;
  /** The stream channel's packet size. Default: learned from the packets. */
  packetSize?: number;
  /** The device's PayloadSize. Default: learned from the blocks. */
  payloadSize?: number;
  /** How many blocks may wait for missing packets, or behind a block that does. Default: 64 MiB of them, 8 to 1024. */
  maxOpenBlocks?: number;
}

/** Of a run of skipped ids, this many of the latest are asked for. A device keeps few frames. */
const MOST_RECALLED = 16;
const TYPICAL_BODY = 1400;
const REFUSALS: readonly number[] = [
  PacketStatus.UNAVAILABLE,
  PacketStatus.NOT_YET_AVAILABLE,
  PacketStatus.REMOVED,
  PacketStatus.REMOVED_WITH_PREVIOUS,
  PacketStatus.TEMPORARILY_UNAVAILABLE,
];

/** How many frames of this size make 64 MiB, within bounds that suit a queue. */
export function framesToBuffer(payloadSize = 0): number {
  return Math.min(1024, Math.max(8, Math.floor(2 ** 26 / (payloadSize || 2 ** 20))));
}

/**
 * Turns a stream's datagrams into blocks. It does no I/O and has no clock: the caller brings each datagram with the
 * time in milliseconds, and calls `tick` when `deadline` has come.
 */
export class Reassembler {
  /** Live counts. */
  readonly counters: Readonly<Counters>;
  private readonly context: StreamContext;
  private readonly order = new BlockOrder((count) => this.countInvalid(count));
  /** Oldest first. */
  private readonly open: Block[] = [];
  private readonly maxOpen: number;
  private sequence = 0;
  private marksResends = false;

  constructor(private readonly options: ReassemblerOptions) {
    const { packetSize = 0, payloadSize = 0 } = options;
    const counters = (this.counters = newCounters());
    const policy = new ResendPolicy(options, payloadSize / TYPICAL_BODY, counters, options.onResend);
    this.context = {
      counters,
      pool: new BufferPool(),
      policy,
      packetSize,
      payloadSize,
      lastTrailerId: 0,
    };
    this.maxOpen = options.maxOpenBlocks ?? framesToBuffer(payloadSize);
  }

  /** When `tick` has something to do; Infinity when nothing is awaited. */
  get deadline(): number {
    let deadline = Infinity;
    for (const block of this.open) if (!block.isSettled) deadline = Math.min(deadline, block.loss.deadline);
    return deadline;
  }

  /** @internal How many more packets the newest block should bring; 0 between blocks. */
  get packetsToCome(): number {
    const block = this.open.at(-1);
    return block?.isFlowing ? Math.max(1, block.expectedLastId() - block.packets.highest) : 0;
  }

  /** @internal No block is open. */
  get isIdle(): boolean {
    return this.open.length === 0;
  }

  /** The datagram's memory may be reused as soon as this returns. */
  push(datagram: Uint8Array, now: number): void {
    const bytes = Buffer.isBuffer(datagram) ? datagram : asBuffer(datagram);
    const header = decodeHeader(bytes);
    // Block id 0 is a test packet.
    if (header?.blockId === 0n && header.packetId === 0) return;
    if (header && header.status & 0x8000 && !this.takeError(header, now)) return;
    const packet = header?.blockId ? readPacket(header, bytes) : undefined;
    if (packet) this.route(packet, now);
    else this.context.counters.packetsInvalid++;
    this.deliver();
  }

  /** Asks for what is missing, and gives up what has been asked for in vain. Read every waiting datagram first. */
  tick(now: number): void {
    for (const block of this.open) if (!block.isSettled && block.loss.deadline <= now) block.loss.poll(now);
    this.deliver();
  }

  /** Ends the stream: delivers the open blocks as they are. A last leader without data was no frame yet. */
  flush(): void {
    if (this.open.at(-1)?.packets.highest === 0 && this.open.at(-1)?.isFlowing) this.open.pop();
    while (this.open.length > 0) this.finishOldest();
    this.order.forgetDoubts();
  }

  /** Hands a delivered block's memory back for reuse. */
  recycle(buffer: ArrayBuffer): void {
    this.context.pool.give(buffer);
  }

  /** @internal Where the next packets will go, if they are the ones expected. */
  nextRun(): Run | undefined {
    return this.open.at(-1)?.nextRun();
  }

  /** @internal The first `count` packets of that run are in place. */
  addRun(count: number, now: number): void {
    if (count === 0) return;
    (this.open.at(-1) as Block).addRun(count, now);
    this.countReceived(count);
    this.order.forgetDoubts();
  }

  /** @internal */
  countInvalid(count = 1): void {
    this.context.counters.packetsInvalid += count;
  }

  private find(id: bigint): Block | undefined {
    for (let index = this.open.length - 1; index >= 0; index--) if (this.open[index].id === id) return this.open[index];
    return undefined;
  }

  /** An error packet never opens a block. True for a trailer that, despite its status, still ends one. */
  private takeError({ status, blockId, packetId, format }: PacketHeader, now: number): boolean {
    const block = this.find(blockId);
    const isKnownFormat = format >= PacketFormat.LEADER && format <= PacketFormat.GENDC;
    this.context.counters[block || isKnownFormat ? 'packetsErrors' : 'packetsInvalid']++;
    if (!block) return false;
    const isRefusal = status !== PacketStatus.DATA_OVERRUN && block.packets.wasAskedFor(packetId);
    if (isRefusal || REFUSALS.includes(status)) {
      block.loss.noteRefusal(status, packetId, now);
      return false;
    }
    if (status !== PacketStatus.DATA_OVERRUN && format !== PacketFormat.TRAILER) return false;
    block.spoil();
    return format === PacketFormat.TRAILER;
  }

  private route(packet: StreamPacket, now: number): void {
    const { counters } = this.context;
    const block = this.find(packet.blockId);
    this.marksResends ||= packet.isResent;
    if (this.isMisdirectedResend(packet, block)) return void counters.packetsDuplicate++;
    if (block) return this.add(block, packet, now);
    if (packet.packetId > packetIdLimit(this.context)) return void counters.packetsInvalid++;

    const placement = this.order.place(packet, now);
    if (placement.kind === 'late') counters.packetsDuplicate++;
    if (placement.kind !== 'new') return;
    if (placement.isRestart) {
      counters.restarts++;
      while (this.open.length > 0) this.finishOldest();
    }
    const [first] = placement.packets;
    this.begin(first, placement.skipped, now);
    for (const held of placement.packets) this.route(held, now);
  }

  /** Whether the packet looks like the answer to a request that was made for another block. */
  private isMisdirectedResend({ blockId, packetId, isResent }: StreamPacket, block: Block | undefined): boolean {
    if (block?.packets.wasAskedFor(packetId)) return false;
    if (isResent) return this.context.policy.askedInOtherBlock(blockId, packetId);
    // An unmarked resend gives itself away only by jumping ahead.
    if (this.marksResends || !block || packetId <= block.packets.highest + 1) return false;
    return this.open.some(({ packets }) => packets.wasAskedFor(packetId) && packetId < packets.highest);
  }

  private add(block: Block, packet: StreamPacket, now: number): void {
    const verdict = block.add(packet, now);
    if (verdict === 'duplicate') this.context.counters.packetsDuplicate++;
    else if (verdict === 'invalid') this.context.counters.packetsInvalid++;
    else {
      this.countReceived(1);
      if (packet.leader) this.order.noteLeader(block.id, packet.leader.timestamp);
      if (block === this.open.at(-1) && !packet.isResent) this.order.forgetDoubts();
    }
  }

  private begin({ blockId, extended }: StreamPacket, skipped: number, now: number): void {
    const { counters, lastTrailerId } = this.context;
    const recalled = Math.min(skipped, MOST_RECALLED, this.maxOpen - 1);
    const lost = skipped - recalled;
    counters.framesLost += lost;
    counters.packetsMissing += lost * (lastTrailerId + 1);
    this.sequence += lost;
    for (let back = recalled; back >= 0; back--) {
      const id = advanceBlockId(blockId, -back, extended);
      this.open.at(-1)?.loss.noteOvertaken(now);
      this.open.push(new Block(id, extended, this.sequence++, this.context));
      this.order.noteOpened(id, now);
    }
    while (this.open.length > this.maxOpen) this.finishOldest();
  }

  private countReceived(count: number): void {
    this.context.counters.packetsReceived += count;
    this.context.policy.earn(count);
  }

  private deliver(): void {
    while (this.open[0]?.isSettled) this.finishOldest();
  }

  private finishOldest(): void {
    const { counters } = this.context;
    const block = (this.open.shift() as Block).finish();
    if (!block) return void counters.framesLost++;
    if (block.complete) {
      counters.framesComplete++;
      counters.bytes += block.data.length;
    } else counters.framesIncomplete++;
    this.options.onBlock(block);
  }
}
