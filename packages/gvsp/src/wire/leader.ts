import { decodeText, record, u16, u32, u48, u64, u8 } from '@framewire/layout';
import { CHUNKS_FOLLOW, PartType, PayloadType } from './constants.js';

/** How the pixels of an image or of one part are laid out. */
export interface ImageLayout {
  /** PFNC code. */
  pixelFormat: number;
  width: number;
  height: number;
  offsetX: number;
  offsetY: number;
  /** Bytes after each line. */
  paddingX: number;
  /** Bytes after the last line. */
  paddingY: number;
}

export interface LeaderPart {
  /** One of `PartType`, or the vendor's own. */
  dataType: number;
  length: number;
  sourceId: number;
  purposeId: number;
  regionId: number;
  image?: ImageLayout;
}

export interface Leader {
  /** One of `PayloadType` or the vendor's own, without `CHUNKS_FOLLOW`. */
  payloadType: number;
  chunksFollow: boolean;
  /** Device ticks. */
  timestamp: bigint;
  image?: ImageLayout;
  /** Of raw, file, JPEG, H.264 and GenDC payloads. */
  dataSize?: number;
  fileName?: string;
  parts?: LeaderPart[];
}

const head = record(12, { type: [2, u16], timestamp: [4, u64] });
const geometry = record(20, {
  width: [0, u32],
  height: [4, u32],
  offsetX: [8, u32],
  offsetY: [12, u32],
  paddingX: [16, u16],
  paddingY: [18, u16],
});
const part = record(48, {
  dataType: [0, u16],
  length: [2, u48],
  pixelFormat: [8, u32],
  sourceId: [14, u8],
  purposeId: [20, u16],
  regionId: [22, u16],
});
const PART_GEOMETRY_AT = 24;

/** Each payload type's leader size, and where its pixel format (then geometry) or its data size stands. */
const SHAPES: Readonly<Record<number, { size: number; imageAt?: number; dataSizeAt?: number }>> = {
  [PayloadType.IMAGE]: { size: 36, imageAt: 12 },
  [PayloadType.RAW]: { size: 20, dataSizeAt: 12 },
  [PayloadType.FILE]: { size: 20, dataSizeAt: 12 },
  [PayloadType.EXTENDED_CHUNK]: { size: 36, imageAt: 12 },
  [PayloadType.JPEG]: { size: 32, dataSizeAt: 12 },
  [PayloadType.JPEG2000]: { size: 32, dataSizeAt: 12 },
  [PayloadType.H264]: { size: 32, dataSizeAt: 4 },
  [PayloadType.MULTI_ZONE]: { size: 40, imageAt: 16 },
  [PayloadType.GENDC]: { size: 28, dataSizeAt: 12 },
};

export function hasGeometry(dataType: number): boolean {
  return dataType >= PartType.IMAGE && dataType <= PartType.CONFIDENCE;
}

/** The size of a leader of this type, without a file name or parts. */
export function leaderSize(payloadType: number): number {
  return SHAPES[payloadType]?.size ?? head.size;
}

function decodeParts(body: Buffer, partCount: number): LeaderPart[] | undefined {
  const present = Math.floor((body.length - head.size) / part.size);
  if (present < Math.max(partCount, 1)) return undefined;
  return Array.from({ length: partCount || present }, (_, i) => {
    const at = head.size + i * part.size;
    const { pixelFormat, ...fields } = part.decode(body, at);
    if (!hasGeometry(fields.dataType)) return fields;
    return { ...fields, image: { pixelFormat, ...geometry.decode(body, at + PART_GEOMETRY_AT) } };
  });
}

/** Undefined when the body is too short for its type. `partCount` comes from the packet's header. */
export function decodeLeader(body: Buffer, partCount = 0): Leader | undefined {
  if (body.length < head.size) return undefined;
  const { type, timestamp } = head.decode(body);
  const payloadType = type & ~CHUNKS_FOLLOW;
  const leader: Leader = { payloadType, chunksFollow: type !== payloadType, timestamp };
  const { size = head.size, imageAt, dataSizeAt } = SHAPES[payloadType] ?? {};
  if (body.length < size) return undefined;
  if (imageAt) leader.image = { pixelFormat: u32.decode(body, imageAt), ...geometry.decode(body, imageAt + 4) };
  if (dataSizeAt) leader.dataSize = Number(u64.decode(body, dataSizeAt));
  if (payloadType === PayloadType.H264) leader.timestamp = 0n;
  if (payloadType === PayloadType.FILE) leader.fileName = decodeText(body.subarray(size));
  if (payloadType !== PayloadType.MULTI_PART) return leader;
  const parts = decodeParts(body, partCount);
  return parts && { ...leader, parts };
}

function encodePart({ image, ...fields }: LeaderPart): Buffer {
  const entry = part.encode({ ...fields, pixelFormat: image?.pixelFormat });
  if (image) entry.set(geometry.encode(image), PART_GEOMETRY_AT);
  return entry;
}

export function encodeLeader(leader: Leader): Buffer {
  const { payloadType, image, dataSize, fileName, parts = [] } = leader;
  const { imageAt, dataSizeAt } = SHAPES[payloadType] ?? {};
  const body = Buffer.alloc(leaderSize(payloadType));
  body.set(head.encode({ type: payloadType | (leader.chunksFollow ? CHUNKS_FOLLOW : 0), timestamp: leader.timestamp }));
  if (imageAt && image) {
    u32.encode(image.pixelFormat, body, imageAt);
    body.set(geometry.encode(image), imageAt + 4);
  }
  if (dataSizeAt) u64.encode(BigInt(dataSize ?? 0), body, dataSizeAt);
  const name = payloadType === PayloadType.FILE ? [Buffer.from(`${fileName ?? ''}\0`)] : [];
  return Buffer.concat([body, ...name, ...parts.map(encodePart)]);
}

/** Bytes from the first pixel to the end of line `height`. Without line padding, packed lines need not end on a byte. */
export function imageSize({ pixelFormat, width, paddingX }: ImageLayout, height: number): number {
  const lineBits = width * ((pixelFormat >>> 16) & 0xff);
  return paddingX > 0 ? (Math.ceil(lineBits / 8) + paddingX) * height : Math.ceil((lineBits * height) / 8);
}
