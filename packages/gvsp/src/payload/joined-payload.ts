import { H264_PREFIX_SIZE } from '../wire/index.js';
import type { PayloadMemory } from './payload-memory.js';
import { appendRange, type ByteRange, type PayloadStore, type StoreLimits } from './payload-store.js';

/** H.264 packets, which have any length and no offset. They are joined in the order of their ids. */
export class JoinedPayload implements PayloadStore {
  private readonly pieces = new Map<number, Buffer>();
  private size = 0;

  constructor(
    private readonly memory: PayloadMemory,
    private readonly limits: StoreLimits,
  ) {}

  add(packetId: number, body: Buffer): boolean {
    if (body.length < H264_PREFIX_SIZE || body.length > this.limits.body) return false;
    if (this.size + body.length > this.limits.payload()) return false;
    this.size += body.length;
    this.pieces.set(packetId, Buffer.from(body.subarray(H264_PREFIX_SIZE)));
    return true;
  }

  mend(): boolean {
    return false;
  }

  audit(): number[] {
    return [];
  }

  /** After a missing packet nothing has a known place, so the data ends there. */
  finish(lastId: number): ByteRange[] {
    const ranges: ByteRange[] = [];
    for (let id = 1, offset = 0; id <= lastId; id++) {
      const piece = this.pieces.get(id);
      if (!piece) break;
      this.memory.write(offset, piece);
      appendRange(ranges, offset, piece.length);
      offset += piece.length;
    }
    return ranges;
  }
}
