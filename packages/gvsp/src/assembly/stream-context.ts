import type { BufferPool } from '../buffer-pool.js';
import type { Counters } from '../counters.js';
import type { StrideGuess } from '../payload/strided-payload.js';
import type { ResendPolicy } from './resend-policy.js';

/** The largest payload of one block: 1 GiB. */
export const MAX_PAYLOAD_SIZE = 2 ** 30;

/** What the blocks of one stream share, and what they learn for one another. */
export interface StreamContext {
  readonly counters: Counters;
  readonly pool: BufferPool;
  readonly policy: ResendPolicy;
  /** As set on the stream channel; 0 when not known. */
  readonly packetSize: number;
  /** The device's PayloadSize, or the largest whole block so far; 0 when not known. */
  payloadSize: number;
  /** Made when the first data packet shows which header the stream has. */
  stride?: StrideGuess;
  /** The packet id of the latest trailer; 0 before any. */
  lastTrailerId: number;
}

/** With no size known, a block may still be this large. */
const UNKNOWN_SIZE_LIMIT = 2 ** 28;
const SIZE_MARGIN = 2 ** 20;

/** The most that a block may hold. It leaves room for chunks and padding, but not for a wild offset. */
export function payloadLimit(context: StreamContext, announcedSize = 0): number {
  const known = Math.max(context.payloadSize, announcedSize);
  return known > 0 && context.packetSize > 0
    ? Math.min(MAX_PAYLOAD_SIZE, 2 * known + SIZE_MARGIN)
    : Math.max(known, UNKNOWN_SIZE_LIMIT);
}

const UNPROVEN_SIZE_LIMIT = 2 ** 26;
const TRUST_PER_BYTE = 16;

/** How much of an announced size to take memory for, when `received` bytes have come. One damaged leader may claim any. */
export function believedSize({ payloadSize }: StreamContext, announcedSize: number, received = 0): number {
  const usual = payloadSize > 0 ? 2 * payloadSize + SIZE_MARGIN : UNPROVEN_SIZE_LIMIT;
  return Math.min(announcedSize, Math.max(usual, TRUST_PER_BYTE * received), MAX_PAYLOAD_SIZE);
}

/** No device is known to put less into a full packet. */
const LEAST_STRIDE = 256;

/** The highest packet id that a block may have. */
export function packetIdLimit(context: StreamContext, announcedSize = 0): number {
  const stride = context.stride?.proven ? context.stride.bytes : LEAST_STRIDE;
  return Math.ceil(payloadLimit(context, announcedSize) / Math.max(stride, 32)) + 1;
}
