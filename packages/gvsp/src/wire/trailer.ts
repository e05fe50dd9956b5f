import { record, u16, u32, u48 } from '@framewire/layout';
import { CHUNKS_FOLLOW, PayloadType } from './constants.js';

export interface TrailerPart {
  dataType: number;
  length: number;
  /** Lines sent, for a part with pixels. */
  height: number;
}

export interface Trailer {
  /** Without `CHUNKS_FOLLOW`. */
  payloadType: number;
  chunksFollow: boolean;
  /** Lines really sent, which may be fewer than the leader announced. */
  height?: number;
  /** Bytes of a payload with chunks. */
  dataLength?: number;
  chunkLayoutId?: number;
  parts?: TrailerPart[];
}

type Word = 'height' | 'dataLength' | 'chunkLayoutId';

const head = record(4, { type: [2, u16] });
const part = record(16, { dataType: [0, u16], length: [2, u48], height: [8, u32] });

/** The 32-bit fields after the head, by payload type. */
const WORDS: Readonly<Record<number, readonly Word[]>> = {
  [PayloadType.IMAGE]: ['height'],
  [PayloadType.CHUNK]: ['dataLength'],
  [PayloadType.EXTENDED_CHUNK]: ['dataLength', 'height', 'chunkLayoutId'],
  [PayloadType.MULTI_ZONE]: ['height'],
};

function wordsOf(payloadType: number, chunksFollow: boolean): Word[] {
  return [...(WORDS[payloadType] ?? []), ...(chunksFollow ? (['dataLength', 'chunkLayoutId'] as const) : [])];
}

/** The size of a trailer of this type, without parts. */
export function trailerSize(payloadType: number, chunksFollow: boolean): number {
  return head.size + 4 * wordsOf(payloadType, chunksFollow).length;
}

/** Undefined when not even the type is there. Fields that a short trailer lacks stay undefined. */
export function decodeTrailer(body: Buffer): Trailer | undefined {
  if (body.length < head.size) return undefined;
  const { type } = head.decode(body);
  const payloadType = type & ~CHUNKS_FOLLOW;
  const trailer: Trailer = { payloadType, chunksFollow: type !== payloadType };
  let at = head.size;
  if (payloadType === PayloadType.MULTI_PART) {
    for (trailer.parts = []; at + part.size <= body.length; at += part.size) trailer.parts.push(part.decode(body, at));
  }
  for (const word of wordsOf(payloadType, trailer.chunksFollow)) {
    if (at + 4 <= body.length) trailer[word] = u32.decode(body, at);
    at += 4;
  }
  return trailer;
}

export function encodeTrailer(trailer: Trailer): Buffer {
  const { payloadType, chunksFollow, parts = [] } = trailer;
  const words = wordsOf(payloadType, chunksFollow);
  const tail = Buffer.alloc(4 * words.length);
  words.forEach((word, i) => u32.encode(trailer[word] ?? 0, tail, 4 * i));
  const type = payloadType | (chunksFollow ? CHUNKS_FOLLOW : 0);
  return Buffer.concat([head.encode({ type }), ...parts.map(part.encode), tail]);
}
