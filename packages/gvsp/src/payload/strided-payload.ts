import type { Announcement } from './announcement.js';
import type { PayloadMemory } from './payload-memory.js';
import { appendRange, type ByteRange, type PayloadStore, type StoreLimits } from './payload-store.js';

/** How many data bytes a full packet of this stream carries. */
export interface StrideGuess {
  bytes: number;
  /** Whether a whole block has shown it. Until then it comes from the packet size, which some devices do not fill. */
  proven: boolean;
}

/**
 * Ordinary data packets, whose place follows from their id. All but the last are equally long, so a packet of another
 * length is set aside until the end shows what it was: the last, a damaged one, or a sign that the guess was wrong.
 */
export class StridedPayload implements PayloadStore {
  stride: number;
  private placed = 0;
  private highest = 0;
  private readonly odd = new Map<number, Buffer>();
  private readonly oddLengths = new Map<number, number>();

  constructor(
    private readonly memory: PayloadMemory,
    private readonly guess: StrideGuess,
    private readonly limits: StoreLimits,
    private readonly isPresent: (packetId: number) => boolean,
  ) {
    this.stride = guess.bytes;
  }

  /** Whether this block's own packets agree with the stride. */
  get isSteady(): boolean {
    return this.placed > this.odd.size;
  }

  add(packetId: number, body: Buffer): boolean {
    if (!this.fits(packetId, body)) return false;
    this.highest = Math.max(this.highest, packetId);
    if (body.length === this.stride) {
      this.place(packetId, body);
      return true;
    }
    this.odd.set(packetId, Buffer.from(body));
    const alike = (this.oddLengths.get(body.length) ?? 0) + 1;
    this.oddLengths.set(body.length, alike);
    if (alike > Math.max(1, this.placed)) this.changeStride(body.length);
    return true;
  }

  /** Notes full packets that the receiver has read straight into the memory. */
  addPlaced(count: number): void {
    this.placed += count;
    this.highest += count;
  }

  mend(packetId: number, body: Buffer, { size }: Announcement): boolean {
    const first = this.odd.get(packetId);
    if (!first || !this.fits(packetId, body) || this.isTooLong(body)) return false;
    const start = (packetId - 1) * this.stride;
    const endsTheBlock = start < size && size <= start + first.length;
    if (!this.isTooLong(first) && (endsTheBlock || body.length <= first.length)) return false;
    this.odd.delete(packetId);
    return this.add(packetId, body);
  }

  audit(lastId: number, { size, mayBeUpperBound }: Announcement): number[] {
    // In a block of two packets no majority can correct the guess.
    const first = this.odd.get(1);
    if (first && lastId === 2 && this.placed === 0 && !this.guess.proven) this.changeStride(first.length);

    const damaged = [...this.odd].filter(([id, body]) => id < lastId || (id === lastId && this.isTooLong(body)));
    if (damaged.length > 0) return this.forget(damaged.map(([id]) => id));

    const received = (lastId - 1) * this.stride + (this.odd.get(lastId)?.length ?? this.stride);
    if (received >= size || (mayBeUpperBound && size > lastId * this.stride)) {
      if (lastId > 1) Object.assign(this.guess, { bytes: this.stride, proven: true });
      return [];
    }
    if (this.stride === this.guess.bytes) return this.forget([lastId]);
    // Packets that were cut to one length have passed for the stride.
    this.stride = this.guess.bytes;
    this.oddLengths.clear();
    return this.forget(Array.from({ length: lastId }, (_, index) => index + 1));
  }

  /**
   * Some devices, while they resend, put one packet's data under another's id. This forgets those of the resent packets
   * that hold the same bytes as just one other packet, and gives their ids. More twins than one are a flat picture.
   */
  forgetTwins(resentIds: readonly number[], lastId: number): number[] {
    const { stride } = this;
    const { bytes } = this.memory;
    const lastFull = this.odd.has(lastId) ? lastId - 1 : lastId;
    const hasOneTwin = (id: number): boolean => {
      const start = (id - 1) * stride;
      const firstWord = bytes.readInt32BE(start);
      let twins = 0;
      for (let other = 0; other < lastFull * stride && twins < 2; other += stride) {
        if (other === start || bytes.readInt32BE(other) !== firstWord) continue;
        if (bytes.compare(bytes, start, start + stride, other, other + stride) === 0) twins++;
      }
      return twins === 1;
    };
    return stride < 4 ? [] : this.forget(resentIds.filter((id) => id >= 1 && id <= lastFull && hasOneTwin(id)));
  }

  finish(lastId: number): ByteRange[] {
    const ranges: ByteRange[] = [];
    for (let id = 1; id <= Math.min(lastId, this.highest); id++) {
      const odd = this.odd.get(id);
      if (!this.isPresent(id) || (odd && (id < lastId || this.isTooLong(odd)))) continue;
      const offset = (id - 1) * this.stride;
      // With no full packet to go by, only the first has a sure place.
      if (odd && offset > 0 && (!(this.guess.proven || this.placed > 0) || offset > this.limits.payload())) continue;
      if (odd) this.memory.write(offset, odd);
      appendRange(ranges, offset, odd?.length ?? this.stride);
    }
    return ranges;
  }

  private place(packetId: number, body: Buffer): void {
    this.memory.write((packetId - 1) * this.stride, body);
    this.placed++;
  }

  private fits(packetId: number, { length }: Buffer): boolean {
    return length > 0 && (packetId - 1) * Math.min(length, this.stride) <= this.limits.payload();
  }

  private isTooLong(body: Buffer): boolean {
    return body.length > Math.max(this.stride, this.limits.body);
  }

  private forget(packetIds: number[]): number[] {
    for (const id of packetIds) if (!this.odd.delete(id)) this.placed--;
    return packetIds;
  }

  private changeStride(stride: number): void {
    if (this.highest * stride > this.limits.payload() + stride) return;
    for (let id = 1; id <= this.highest && this.placed > 0; id++) {
      if (!this.isPresent(id) || this.odd.has(id)) continue;
      this.odd.set(id, Buffer.from(this.memory.bytes.subarray((id - 1) * this.stride, id * this.stride)));
    }
    this.oddLengths.set(this.stride, this.placed).delete(stride);
    this.placed = 0;
    this.stride = stride;
    for (const [id, body] of this.odd) {
      if (body.length !== stride) continue;
      this.odd.delete(id);
      this.place(id, body);
    }
  }
}
