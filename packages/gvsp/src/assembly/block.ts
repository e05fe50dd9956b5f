import { AddressedPayload } from '../payload/addressed-payload.js';
import { announce, type Announcement } from '../payload/announcement.js';
import { JoinedPayload } from '../payload/joined-payload.js';
import { PayloadMemory } from '../payload/payload-memory.js';
import { rangesBetween, type PayloadStore } from '../payload/payload-store.js';
import { StridedPayload } from '../payload/strided-payload.js';
import { bodySize, PacketFormat, PayloadType, type Leader, type Trailer } from '../wire/index.js';
import type { AssembledBlock } from './assembled-block.js';
import { LossTracker, type TrackedBlock } from './loss-tracker.js';
import { PacketMap } from './packet-map.js';
import type { StreamPacket } from './stream-packet.js';
import { believedSize, packetIdLimit, payloadLimit, type StreamContext } from './stream-context.js';

export type Verdict = 'accepted' | 'duplicate' | 'invalid';

/** Full data packets that are expected next, and may be read straight into the block's memory. */
export interface Run {
  memory: Buffer;
  /** Where the data of packet `firstId` belongs. */
  offset: number;
  stride: number;
  firstId: number;
  blockId: bigint;
  extended: boolean;
}

/** Damaged packets are asked for again this often. Then the device itself must be sending them so. */
const MOST_AUDITS = 4;
/** Devices differ in which headers they count in the packet size. */
const PACKET_SIZE_TOLERANCE = 48;
const LARGEST_DATAGRAM = 0xffff;
const LEAST_SLACK = 1024;

/** One block on its way in. */
export class Block implements TrackedBlock {
  readonly packets: PacketMap;
  readonly loss: LossTracker;
  leader?: Leader;
  private trailer?: Trailer;
  private trailerId?: number;
  private announcement: Announcement = announce(undefined, undefined);
  private readonly memory: PayloadMemory;
  private store?: PayloadStore;
  private dataFormat = 0;
  private whole = false;
  private audits = 0;
  private readonly resent = new Set<number>();
  /** The device has reported that it lost data of this block itself. */
  private spoiled = false;
  private lastPacketAt = 0;

  constructor(
    readonly id: bigint,
    readonly extended: boolean,
    private readonly sequence: number,
    private readonly context: StreamContext,
  ) {
    this.packets = new PacketMap(context.lastTrailerId + 1);
    this.loss = new LossTracker(this, context.policy);
    this.memory = new PayloadMemory(context.pool, context.payloadSize, Math.max(LEAST_SLACK, context.packetSize));
  }

  /** Nothing more will be added. */
  get isSettled(): boolean {
    return this.whole || this.loss.isExhausted;
  }

  /** Its packets are arriving, or are about to. */
  get isFlowing(): boolean {
    return this.trailerId === undefined && !this.isSettled;
  }

  /** The bytes after the header in a full data packet. */
  private get fullLength(): number {
    return this.store instanceof StridedPayload ? this.store.stride : this.strideGuess().bytes;
  }

  expectedLastId(): number {
    const { lastTrailerId, payloadSize } = this.context;
    if (this.trailerId !== undefined) return this.trailerId;
    const stride = this.fullLength;
    const isExact = this.announcement.size > 0 && !this.leader?.chunksFollow && !this.leader?.parts;
    if (isExact) return Math.ceil(this.announcement.size / stride) + 1;
    return lastTrailerId || Math.ceil(Math.max(payloadSize, this.announcement.size) / stride) + 1;
  }

  add(packet: StreamPacket, now: number): Verdict {
    const { packetId, format } = packet;
    if (this.whole) return 'duplicate';
    if (format === PacketFormat.ALL_IN) return this.addAllIn(packet, now);
    if (this.packets.has(packetId)) return this.addAgain(packet);
    if (packetId >= (this.trailerId ?? packetIdLimit(this.context, this.announcement.size))) return 'invalid';

    if (packet.leader) this.describe(packet.leader, this.trailer);
    else if (packet.trailer) return this.addTrailer(packet, packet.trailer, now);
    else if (!this.storeFor(format)?.add(packetId, packet.body)) return 'invalid';
    else if (packet.body.length >= this.fullLength) this.context.counters.packetsFull++;
    return this.record(packet, now);
  }

  spoil(): void {
    this.spoiled = true;
  }

  nextRun(): Run | undefined {
    const { store, packets } = this;
    if (!(store instanceof StridedPayload) || !store.isSteady || !this.isFlowing) return undefined;
    const { stride } = store;
    const { id: blockId, extended } = this;
    return {
      memory: this.memory.bytes,
      offset: packets.highest * stride,
      stride,
      firstId: packets.highest + 1,
      blockId,
      extended,
    };
  }

  addRun(count: number, now: number): void {
    (this.store as StridedPayload).addPlaced(count);
    this.context.counters.packetsFull += count;
    this.packets.add(this.packets.highest + 1, count);
    this.loss.noteProgress(now, false);
    this.lastPacketAt = now;
  }

  /** Ends the block as it is. Undefined when nothing of it came. */
  finish(): AssembledBlock | undefined {
    const { counters } = this.context;
    const lastId = this.whole ? this.packets.highest : Math.max(this.expectedLastId(), this.packets.highest);
    if (!this.whole) counters.packetsMissing += lastId + 1 - this.packets.count;
    if (this.packets.highest < 0) return undefined;

    const lastDataId = this.trailerId === undefined ? this.packets.highest : this.trailerId - 1;
    const complete = (this.whole || this.lacksOnlyTrailer()) && !this.spoiled;
    const present = this.store?.finish(lastDataId) ?? [];
    const end = present.reduce((_, { offset, length }) => offset + length, 0);
    const received = present.reduce((sum, { length }) => sum + length, 0);
    const expected = believedSize(this.context, this.announcement.size || this.context.payloadSize, received);
    const size = complete ? end : Math.max(end, expected);
    this.memory.reserve(size);
    // Reused memory must not show an earlier frame.
    const holes = rangesBetween(present, size);
    for (const { offset, length } of holes) this.memory.bytes.fill(0, offset, offset + length);

    if (complete) this.context.payloadSize = Math.max(this.context.payloadSize, size);
    if (complete && this.resent.size > 0) counters.framesRescued++;
    return {
      id: this.id,
      sequence: this.sequence,
      complete,
      leader: this.leader,
      trailer: this.trailer,
      data: new Uint8Array(this.memory.bytes.buffer, 0, size),
      missing: complete ? [] : holes,
      partOffsets: this.store?.partOffsets?.(),
      receivedAt: this.lastPacketAt,
    };
  }

  /** A plain image of the full announced size needs no trailer. */
  private lacksOnlyTrailer(): boolean {
    const { leader, packets } = this;
    if (this.trailer || leader?.payloadType !== PayloadType.IMAGE || leader.chunksFollow) return false;
    if (this.announcement.size === 0 || packets.count !== packets.highest + 1) return false;
    if (packets.highest + 1 < this.expectedLastId()) return false;
    const damaged = this.store?.audit(packets.highest, this.announcement);
    for (const id of damaged ?? []) packets.remove(id);
    return damaged?.length === 0;
  }

  private describe(leader: Leader | undefined, trailer: Trailer | undefined): void {
    this.leader = leader;
    this.trailer = trailer;
    this.announcement = announce(leader, trailer);
    const believed = believedSize(this.context, this.announcement.size);
    if (!trailer) this.memory.plannedSize = Math.max(this.memory.plannedSize, believed);
  }

  private addTrailer(packet: StreamPacket, trailer: Trailer, now: number): Verdict {
    if (this.trailer) return 'invalid';
    this.packets.cutAt(packet.packetId);
    this.context.lastTrailerId = this.trailerId = packet.packetId;
    this.describe(this.leader, trailer);
    this.loss.noteTrailer(packet.packetId);
    return this.record(packet, now);
  }

  private addAgain({ packetId, format, body, isResent }: StreamPacket): Verdict {
    // A resend that we did not ask for may hold another packet's data.
    if (format !== this.dataFormat || isResent) return 'duplicate';
    // The copy that is replaced is what counts as invalid.
    return this.store?.mend(packetId, body, this.announcement) ? 'invalid' : 'duplicate';
  }

  private addAllIn(packet: StreamPacket, now: number): Verdict {
    if (this.packets.count > 0 || packet.body.length < announce(packet.leader, packet.trailer).size) return 'invalid';
    this.describe(packet.leader, packet.trailer);
    this.memory.write(0, packet.body);
    const { length } = packet.body;
    this.store = { add: () => false, mend: () => false, audit: () => [], finish: () => [{ offset: 0, length }] };
    this.record(packet, now);
    this.whole = true;
    return 'accepted';
  }

  private record({ packetId, isResent }: StreamPacket, now: number): Verdict {
    const { packets, loss } = this;
    const wasResent = isResent || (packets.wasAskedFor(packetId) && loss.isOverdue(packetId));
    if (wasResent) {
      this.resent.add(packetId);
      this.context.counters.packetsResent++;
    }
    const { highest } = packets;
    packets.add(packetId);
    if (packetId > highest + 1) loss.noteGap(highest + 1, packetId - 1, now);
    if (packetId > highest) loss.noteProgress(now, wasResent);
    this.lastPacketAt = now;
    if (this.trailerId === packets.count - 1) this.audit(this.trailerId - 1, now);
    return 'accepted';
  }

  private audit(lastDataId: number, now: number): void {
    const damaged = lastDataId > 0 ? this.findDamaged(lastDataId) : [];
    if (lastDataId === 0 && this.announcement.size > 0) this.spoil();
    this.whole = damaged.length === 0;
    this.audits++;
    const { counters } = this.context;
    for (const id of damaged) {
      this.packets.remove(id);
      counters.packetsReceived--;
      counters.packetsInvalid++;
      if (this.audits < MOST_AUDITS) this.loss.noteGap(id, id, now);
    }
  }

  private findDamaged(lastDataId: number): number[] {
    const { store } = this;
    const damaged = store?.audit(lastDataId, this.announcement) ?? [];
    // A test pattern may have true twins, so those that come again and again are believed.
    const mayHaveTwins = this.resent.size > 0 && this.context.policy.canAsk && this.audits < MOST_AUDITS - 1;
    if (damaged.length > 0 || !mayHaveTwins || !(store instanceof StridedPayload)) return damaged;
    return store.forgetTwins([...this.resent], lastDataId);
  }

  private strideGuess(): { bytes: number; proven: boolean } {
    const bytes = bodySize(this.context.packetSize || 1500, this.extended);
    return this.context.stride ?? { bytes, proven: false };
  }

  /** Undefined when the block's other data has another format. */
  private storeFor(format: number): PayloadStore | undefined {
    if (this.store) return format === this.dataFormat ? this.store : undefined;
    const { context, memory } = this;
    const limits = {
      body: context.packetSize ? bodySize(context.packetSize, this.extended) + PACKET_SIZE_TOLERANCE : LARGEST_DATAGRAM,
      payload: () => payloadLimit(context, this.announcement.size),
    };
    this.dataFormat = format;
    if (format === PacketFormat.H264) return (this.store = new JoinedPayload(memory, limits));
    if (format !== PacketFormat.DATA) return (this.store = new AddressedPayload(memory, format, limits));
    context.stride = this.strideGuess();
    return (this.store = new StridedPayload(memory, context.stride, limits, (id) => this.packets.has(id)));
  }
}
