import { decodeHeader, decodeLeader, decodeTrailer, headerSize, PacketFormat, PacketStatus } from '@framewire/gvsp';
import { imageSize, leaderSize, MAX_PAYLOAD_SIZE, PayloadType, trailerSize, type PacketHeader } from '@framewire/gvsp';
import type { Datagram } from '../packets/datagrams.js';

interface Suspect {
  datagrams: Datagram[];
  bytes: number;
  previous?: PacketHeader;
  /** The latest block that had a leader or a trailer. */
  framedBlock?: bigint;
}

const MOST_HELD_BYTES = 2 ** 26;
/** Roughly what keeping a datagram costs beside its bytes. */
const OVERHEAD = 512;
const PAYLOAD_TYPES: readonly number[] = Object.values(PayloadType);
const FIRST_VENDOR_TYPE = 0x8000;
const FREE_SIZE_TYPES: readonly number[] = [PayloadType.FILE, PayloadType.MULTI_PART, PayloadType.GENDC];
const MOST_PADDING = 12;
const FORMAT_BITS = 0x8f;

function plausibleHeader(payload: Buffer): PacketHeader | undefined {
  const header = decodeHeader(payload);
  if (!header?.blockId || payload[4] & ~FORMAT_BITS) return undefined;
  const { status, format, packetId } = header;
  if (status !== PacketStatus.SUCCESS && status !== PacketStatus.RESENT) return undefined;
  if (format < PacketFormat.LEADER || format > PacketFormat.GENDC) return undefined;
  return format === PacketFormat.ALL_IN || (format === PacketFormat.LEADER) === (packetId === 0) ? header : undefined;
}

/** Where a leader has no picture to be judged by, its size must be that of its type, if the type has one. */
function isLeader(body: Buffer, { format, partCount }: PacketHeader): boolean {
  const leader = decodeLeader(body, partCount);
  if (!leader || !PAYLOAD_TYPES.includes(leader.payloadType)) return false;
  const { image, payloadType } = leader;
  if (image)
    return image.pixelFormat >>> 16 !== 0 && image.width > 0 && imageSize(image, image.height) <= MAX_PAYLOAD_SIZE;
  const hasFreeSize = format === PacketFormat.ALL_IN || FREE_SIZE_TYPES.includes(payloadType);
  return hasFreeSize || body.length <= leaderSize(payloadType) + MOST_PADDING;
}

function isTrailer(body: Buffer): boolean {
  const trailer = decodeTrailer(body);
  if (!trailer || body.readUInt16BE() !== 0) return false;
  const { payloadType, chunksFollow } = trailer;
  const isKnown = PAYLOAD_TYPES.includes(payloadType) || payloadType >= FIRST_VENDOR_TYPE;
  return isKnown && body.length <= trailerSize(payloadType, chunksFollow) + MOST_PADDING;
}

/** Whether the packet is a well-formed leader or trailer, or has both. */
function isFraming(header: PacketHeader, payload: Buffer): boolean {
  const body = payload.subarray(headerSize(header.extended));
  if (header.format === PacketFormat.TRAILER) return isTrailer(body);
  return (header.format === PacketFormat.LEADER || header.format === PacketFormat.ALL_IN) && isLeader(body, header);
}

/** Tells a stream that no command announced from other UDP: two packets of one block, one of them framing it. */
export class StreamFinder {
  /** Oldest first. */
  private readonly suspects = new Map<string, Suspect>();
  private heldBytes = 0;

  /** All that has come under `key`, once this datagram proves it to be a stream. */
  add(key: string, datagram: Datagram): Datagram[] | undefined {
    const header = plausibleHeader(datagram.payload);
    if (!header) return undefined;
    const suspect: Suspect = this.suspects.get(key) ?? { datagrams: [], bytes: 0 };
    this.suspects.set(key, suspect);
    suspect.datagrams.push({ ...datagram, payload: Buffer.from(datagram.payload) });
    suspect.bytes += datagram.payload.length + OVERHEAD;
    this.heldBytes += datagram.payload.length + OVERHEAD;

    const { previous } = suspect;
    suspect.previous = header;
    if (isFraming(header, datagram.payload)) suspect.framedBlock = header.blockId;
    const follows =
      header.format === PacketFormat.ALL_IN
        ? previous?.format === header.format && previous.blockId + 1n === header.blockId
        : previous?.blockId === header.blockId && previous.packetId !== header.packetId;
    if (follows && suspect.framedBlock === header.blockId) return this.release(key);

    for (const oldest of this.suspects.keys()) {
      if (this.heldBytes <= MOST_HELD_BYTES) break;
      this.release(oldest);
    }
    return undefined;
  }

  /** Forgets what was held under `key`, and gives it. */
  release(key: string): Datagram[] {
    const suspect = this.suspects.get(key);
    this.suspects.delete(key);
    this.heldBytes -= suspect?.bytes ?? 0;
    return suspect?.datagrams ?? [];
  }
}
