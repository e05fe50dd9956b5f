import { blockIdDistance, decodeLeader, headerSize, imageSize, PacketFormat, Reassembler } from '@framewire/gvsp';
import type { AssembledBlock, Counters, Leader, PacketHeader } from '@framewire/gvsp';
import type { PayloadContext } from '../../frame/payload.js';

interface OpenBlock {
  /** As it was when the block began. */
  context: PayloadContext;
  highestPacketId: number;
  receivedBytes: number;
  announcedBytes: number;
  timestamp?: bigint;
}

/** With no waits of its own, the reassembler's deadline is the time of its oldest gap. */
const NO_WAITS = { reorderWait: 0, retryInterval: 0, tailWait: 0, frameTimeout: 0 };
const MOST_OPEN_BLOCKS = 1024;

/**
 * A reassembler that does not give up by itself, since a file can be read on until the resend turns up. The caller
 * watches `heldBytes`, and says when a gap has been waited for long enough.
 */
export class PatientAssembly {
  private readonly reassembler: Reassembler;
  /** In the order of their first packets. */
  private readonly open = new Map<bigint, OpenBlock>();
  private newestId?: bigint;
  private newestLeader?: { id: bigint; timestamp: bigint };
  private deliveredId?: bigint;
  private largestBlock = 0;

  constructor(private readonly onBlock: (block: AssembledBlock, context?: PayloadContext) => void) {
    const options = { ...NO_WAITS, maxOpenBlocks: MOST_OPEN_BLOCKS };
    this.reassembler = new Reassembler({ ...options, onBlock: (block) => this.deliver(block) });
  }

  get counters(): Readonly<Counters> {
    return this.reassembler.counters;
  }

  get openBlocks(): number {
    return this.open.size;
  }

  /** The memory of the blocks that wait. Each has room for the largest so far, however little of it has come. */
  get heldBytes(): number {
    let sum = 0;
    for (const block of this.open.values())
      sum += Math.max(block.receivedBytes, block.announcedBytes, this.largestBlock);
    return sum;
  }

  /** When the oldest gap was seen; Infinity without one. */
  get oldestGap(): number {
    return this.reassembler.deadline;
  }

  isOpen(blockId: bigint): boolean {
    return this.open.has(blockId);
  }

  /** Whether the stream has already gone past this packet. */
  isLate({ blockId, packetId, extended }: PacketHeader): boolean {
    if (this.newestId === undefined) return false;
    if (blockId === this.newestId) return packetId < (this.open.get(blockId)?.highestPacketId ?? Infinity);
    return blockIdDistance(this.newestId, blockId, extended) < 0;
  }

  push(header: PacketHeader | undefined, datagram: Buffer, time: number, context: PayloadContext): void {
    if (header?.blockId && !(header.status & 0x8000)) this.track(header, datagram, context);
    this.reassembler.push(datagram, time);
  }

  giveUpBefore(time: number): void {
    for (let gap; (gap = this.oldestGap) <= time && gap < Infinity;) this.reassembler.tick(gap);
  }

  flush(): void {
    this.reassembler.flush();
    this.open.clear();
    this.newestId = this.newestLeader = this.deliveredId = undefined;
  }

  recycle({ data }: AssembledBlock): void {
    this.reassembler.recycle(data.buffer as ArrayBuffer);
  }

  private track(header: PacketHeader, datagram: Buffer, context: PayloadContext): void {
    const { blockId, packetId, format, extended, partCount } = header;
    const hasLeader = format === PacketFormat.LEADER || format === PacketFormat.ALL_IN;
    const leader = hasLeader ? decodeLeader(datagram.subarray(headerSize(extended)), partCount) : undefined;
    if (leader && this.reusesOpenId(header, leader)) this.flush();

    let block = this.open.get(blockId);
    if (!block) {
      if (!this.isLate(header)) this.newestId = blockId;
      this.open.set(blockId, (block = { context, highestPacketId: 0, receivedBytes: 0, announcedBytes: 0 }));
      if (this.open.size > 2 * MOST_OPEN_BLOCKS) this.open.delete(this.open.keys().next().value as bigint);
    }
    block.highestPacketId = Math.max(block.highestPacketId, packetId);
    block.receivedBytes += datagram.length;
    if (!leader) return;
    block.timestamp = leader.timestamp;
    const parts = leader.parts?.reduce((sum, { length }) => sum + length, 0);
    block.announcedBytes = leader.image
      ? imageSize(leader.image, leader.image.height)
      : (leader.dataSize ?? parts ?? 0);
    if (blockId === this.newestId) this.newestLeader = { id: blockId, timestamp: leader.timestamp };
  }

  /** A camera that counts anew must not fill the holes of its earlier frames. Its clock gives it away. */
  private reusesOpenId({ blockId, extended }: PacketHeader, { timestamp }: Leader): boolean {
    const { newestLeader, deliveredId } = this;
    if (deliveredId !== undefined && blockIdDistance(deliveredId, blockId, extended) <= 0) return false;
    const known = this.open.get(blockId)?.timestamp;
    if (known !== undefined) return known !== timestamp;
    return (
      !!newestLeader && blockIdDistance(newestLeader.id, blockId, extended) < 0 && timestamp > newestLeader.timestamp
    );
  }

  private deliver(block: AssembledBlock): void {
    const context = this.open.get(block.id)?.context;
    // What came before it and is still here was a stray, or a repeat of a finished block.
    for (const id of context ? this.open.keys() : []) {
      if (id === block.id || !this.follows(block.id, id)) this.open.delete(id);
      if (id === block.id) break;
    }
    if (this.newestId === undefined || !this.open.has(this.newestId)) this.newestId = block.id;
    this.deliveredId = block.id;
    if (block.complete) this.largestBlock = Math.max(this.largestBlock, block.data.length);
    this.onBlock(block, context);
  }

  private follows(earlier: bigint, id: bigint): boolean {
    const distance = blockIdDistance(earlier, id, earlier > 0xffffn || id > 0xffffn);
    return distance > 0 && distance <= MOST_OPEN_BLOCKS;
  }
}
