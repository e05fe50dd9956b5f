// A frame as a block of packets.
import {
  bodySize,
  encodeLeader,
  encodePacket,
  encodeTrailer,
  EXTENDED_BIT,
  headerSize,
  PacketFlag,
  PacketFormat,
  partPrefix,
  ZoneInfo,
  type Leader,
  type Trailer,
} from '@framewire/gvsp/wire/index.js';

export interface Block {
  id: bigint;
  extended: boolean;
  leader: Leader;
  trailer: Trailer;
  data: Uint8Array;
  /** With IP and UDP headers. */
  packetSize: number;
  /** Whether to send it as one packet, if it fits. */
  allIn: boolean;
  /** Milliseconds between the leader and the data. */
  leaderLead: number;
  /** False sends it in one burst. */
  isPaced: boolean;
}

interface PartSlice {
  part: number;
  start: number;
  end: number;
  isLast: boolean;
}

/** Gives room for a packet. */
export type Allocate = (size: number) => Buffer;

/** Each part starts in a new packet. */
function sliceParts(lengths: readonly number[], stride: number): PartSlice[] {
  const slices: PartSlice[] = [];
  let start = 0;
  lengths.forEach((length, part) => {
    for (const partEnd = start + length; start < partEnd;) {
      const end = Math.min(start + stride, partEnd);
      slices.push({ part, start, end, isLast: end === partEnd });
      start = end;
    }
  });
  return slices;
}

/** Makes any packet of a block on demand, so that a resend costs no more than the first sending. */
export class Packetizer {
  /** Packet ids run from 0 to this. */
  readonly lastId: number;
  private readonly stride: number;
  private readonly slices?: PartSlice[];
  private readonly allInBody?: Buffer;
  private readonly shortId: number;

  constructor(readonly block: Block) {
    const { leader, trailer, data } = block;
    this.stride = bodySize(block.packetSize, block.extended);
    this.shortId = Number(block.id & 0xffffn);
    const lengths = leader.parts?.map(({ length }) => length);
    if (lengths) this.slices = sliceParts(lengths, this.stride - partPrefix.size);
    else if (block.allIn && data.length < this.stride) {
      const body = Buffer.concat([encodeLeader(leader), encodeTrailer(trailer), data]);
      if (body.length <= this.stride) this.allInBody = body;
    }
    this.lastId = this.allInBody ? 0 : (this.slices?.length ?? Math.ceil(data.length / this.stride)) + 1;
  }

  packet(packetId: number, isResent: boolean, allocate: Allocate): Buffer {
    const { id: blockId, extended, leader, trailer, data } = this.block;
    const flags = isResent ? PacketFlag.RESENT : 0;
    const isData = packetId > 0 && packetId < this.lastId;
    if (isData && !this.slices) return this.dataPacket(packetId, flags, allocate);
    const encode = (format: number, ...body: Uint8Array[]): Buffer => {
      const partCount = format === PacketFormat.LEADER ? leader.parts?.length : 0;
      return encodePacket({ format, extended, blockId, packetId, flags, partCount }, ...body);
    };
    if (this.allInBody) return encode(PacketFormat.ALL_IN, this.allInBody);
    if (packetId === 0) return encode(PacketFormat.LEADER, encodeLeader(leader));
    const slice = this.slices?.[packetId - 1];
    if (!slice) return encode(PacketFormat.TRAILER, encodeTrailer(trailer));
    const { part, start, end, isLast } = slice;
    const prefix = partPrefix.encode({ part, offset: start, zoneInfo: isLast ? ZoneInfo.END_OF_PART : 0 });
    return encode(PacketFormat.MULTI_PART, prefix, data.subarray(start, end));
  }

  /** Nearly every packet is one of these, so its header is written in place. */
  private dataPacket(packetId: number, flags: number, allocate: Allocate): Buffer {
    const { id, extended, data } = this.block;
    const body = data.subarray((packetId - 1) * this.stride, packetId * this.stride);
    const packet = allocate(headerSize(extended) + body.length);
    packet.writeUInt32BE(extended ? flags : this.shortId, 0);
    packet.writeUInt32BE(extended ? 0 : packetId, 4);
    packet[4] = PacketFormat.DATA | (extended ? EXTENDED_BIT : 0);
    if (extended) {
      packet.writeBigUInt64BE(id, 8);
      packet.writeUInt32BE(packetId, 16);
    }
    packet.set(body, headerSize(extended));
    return packet;
  }
}
