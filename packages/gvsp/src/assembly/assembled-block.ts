import type { ByteRange } from '../payload/payload-store.js';
import type { Leader, Trailer } from '../wire/index.js';

/** One block of a stream, put together as far as it came. */
export interface AssembledBlock {
  id: bigint;
  /** Counts the stream's blocks from 0, the lost ones too, and does not wrap. */
  sequence: number;
  complete: boolean;
  /** An incomplete block may lack it. */
  leader?: Leader;
  trailer?: Trailer;
  /** The payload. The block owns the memory behind it. */
  data: Uint8Array;
  /** The parts of `data` that never came. They hold zeros. */
  missing: ByteRange[];
  /** Where each part of a multi-part block begins in `data`. */
  partOffsets?: (number | undefined)[];
  /** The caller's time at the block's last packet. */
  receivedAt: number;
}
