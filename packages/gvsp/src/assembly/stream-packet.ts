import { announce } from '../payload/announcement.js';
import {
  decodeLeader,
  decodeTrailer,
  headerSize,
  leaderSize,
  PacketFlag,
  PacketFormat,
  PacketStatus,
  PayloadType,
  trailerSize,
  type Leader,
  type PacketHeader,
  type Trailer,
} from '../wire/index.js';
import { MAX_PAYLOAD_SIZE } from './stream-context.js';

/** A packet that is well formed, taken by itself. */
export interface StreamPacket {
  format: number;
  extended: boolean;
  blockId: bigint;
  packetId: number;
  /** The device has marked it as sent again. */
  isResent: boolean;
  /** What follows the header; in an all-in packet, the data. A view of the datagram. */
  body: Buffer;
  leader?: Leader;
  trailer?: Trailer;
}

function plausibleLeader(body: Buffer, partCount: number): Leader | undefined {
  const leader = decodeLeader(body, partCount);
  return leader && announce(leader, undefined).size <= MAX_PAYLOAD_SIZE ? leader : undefined;
}

function splitAllIn(packet: StreamPacket): StreamPacket | undefined {
  const { body } = packet;
  const leader = plausibleLeader(body, 0);
  if (!leader) return undefined;
  let trailerAt = leaderSize(leader.payloadType);
  if (leader.payloadType === PayloadType.FILE) trailerAt = body.indexOf(0, trailerAt) + 1;
  const dataAt = trailerAt + trailerSize(leader.payloadType, leader.chunksFollow);
  if (trailerAt === 0 || dataAt > body.length) return undefined;
  const trailer = decodeTrailer(body.subarray(trailerAt, dataAt));
  return { ...packet, packetId: 0, leader, trailer, body: body.subarray(dataAt) };
}

/** Undefined for a datagram that is cut short, or is no stream packet. */
export function readPacket(header: PacketHeader, datagram: Buffer): StreamPacket | undefined {
  const { format, extended, blockId, packetId } = header;
  const isResent = header.status === PacketStatus.RESENT || (header.flags & PacketFlag.RESENT) !== 0;
  const body = datagram.subarray(headerSize(extended));
  const packet: StreamPacket = {
    format,
    extended,
    blockId,
    packetId,
    isResent,
    body,
    leader: undefined,
    trailer: undefined,
  };
  if (format === PacketFormat.ALL_IN) return splitAllIn(packet);
  if ((format === PacketFormat.LEADER) !== (packetId === 0)) return undefined;
  if (format === PacketFormat.LEADER) return (packet.leader = plausibleLeader(body, header.partCount)) && packet;
  if (format === PacketFormat.TRAILER) return (packet.trailer = decodeTrailer(body)) && packet;
  return format >= PacketFormat.DATA && format <= PacketFormat.GENDC ? packet : undefined;
}
