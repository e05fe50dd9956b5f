import { EXTENDED_HEADER_SIZE, headerSize, STANDARD_HEADER_SIZE } from './constants.js';

export const EXTENDED_BIT = 0x80;
const FORMAT_MASK = 0x0f;

export interface PacketHeader {
  status: number;
  format: number;
  extended: boolean;
  blockId: bigint;
  packetId: number;
  /** Extended headers only. */
  flags: number;
  /** Byte 7 of an extended header: in a multi-part leader, the number of parts. */
  partCount: number;
}

/** Undefined for a datagram that is too short. The body starts at `headerSize(extended)`. */
export function decodeHeader(packet: Buffer): PacketHeader | undefined {
  if (packet.length < STANDARD_HEADER_SIZE) return undefined;
  const extended = (packet[4] & EXTENDED_BIT) !== 0;
  if (extended && packet.length < EXTENDED_HEADER_SIZE) return undefined;
  return {
    status: packet.readUInt16BE(0),
    format: packet[4] & FORMAT_MASK,
    extended,
    blockId: extended ? packet.readBigUInt64BE(8) : BigInt(packet.readUInt16BE(2)),
    packetId: extended ? packet.readUInt32BE(16) : packet.readUIntBE(5, 3),
    flags: extended ? packet.readUInt16BE(2) : 0,
    partCount: extended ? packet[7] : 0,
  };
}

type HeaderFields = Pick<PacketHeader, 'format' | 'extended' | 'blockId' | 'packetId'> & Partial<PacketHeader>;

/** A whole packet: the header, then the pieces of its body. */
export function encodePacket(fields: HeaderFields, ...body: Uint8Array[]): Buffer {
  const { status = 0, format, extended, blockId, packetId, flags = 0, partCount = 0 } = fields;
  const header = Buffer.alloc(headerSize(extended));
  header.writeUInt16BE(status, 0);
  if (extended) {
    header.writeUInt16BE(flags, 2);
    header[4] = format | EXTENDED_BIT;
    header[7] = partCount;
    header.writeBigUInt64BE(blockId, 8);
    header.writeUInt32BE(packetId, 16);
  } else {
    header.writeUInt16BE(Number(blockId), 2);
    header[4] = format;
    header.writeUIntBE(packetId, 5, 3);
  }
  return Buffer.concat([header, ...body]);
}
