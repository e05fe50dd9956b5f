// Reads what a stream channel sent, trusting that nothing was lost.
import {
  decodeHeader,
  decodeLeader,
  decodeTrailer,
  headerSize,
  PacketFormat,
  partPrefix,
  type Leader,
  type PacketHeader,
  type Trailer,
} from '@framewire/gvsp/wire/index.js';

export interface SeenPacket extends PacketHeader {
  body: Buffer;
  time: number;
}

export interface SeenFrame {
  id: bigint;
  leader: Leader;
  trailer: Trailer;
  data: Buffer;
  packets: SeenPacket[];
}

export function packetsOf(datagrams: readonly { bytes: Buffer; time: number }[]): SeenPacket[] {
  return datagrams.flatMap(({ bytes, time }) => {
    const header = decodeHeader(bytes);
    return header ? { ...header, body: bytes.subarray(headerSize(header.extended)), time } : [];
  });
}

function dataOf({ format, body }: SeenPacket): Buffer {
  return format === PacketFormat.MULTI_PART ? body.subarray(partPrefix.size) : body;
}

/** The frames whose trailer has come. */
export function framesOf(all: readonly SeenPacket[]): SeenFrame[] {
  const frames: SeenFrame[] = [];
  let packets: SeenPacket[] = [];
  for (const packet of all) {
    if (packet.format === PacketFormat.LEADER) packets = [];
    packets.push(packet);
    if (packet.format !== PacketFormat.TRAILER) continue;
    const leader = decodeLeader(packets[0].body, packets[0].partCount);
    const trailer = decodeTrailer(packet.body);
    const data = Buffer.concat(packets.slice(1, -1).map(dataOf));
    if (leader && trailer) frames.push({ id: packet.blockId, leader, trailer, data, packets });
  }
  return frames;
}
