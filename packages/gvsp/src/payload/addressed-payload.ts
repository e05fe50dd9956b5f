import { gendcPrefix, PacketFormat, partPrefix } from '../wire/index.js';
import type { Announcement } from './announcement.js';
import type { PayloadMemory } from './payload-memory.js';
import { appendRange, type ByteRange, type PayloadStore, type StoreLimits } from './payload-store.js';

interface Piece extends ByteRange {
  packetId: number;
  part: number;
}

/** Multi-part, multi-zone and GenDC packets, each of which states its own offset. */
export class AddressedPayload implements PayloadStore {
  private readonly pieces = new Map<number, Piece>();

  constructor(
    private readonly memory: PayloadMemory,
    private readonly format: number,
    private readonly limits: StoreLimits,
  ) {}

  add(packetId: number, body: Buffer): boolean {
    const piece = this.decode(packetId, body);
    if (!piece || body.length > this.limits.body || piece.offset + piece.length > this.limits.payload()) return false;
    const start = this.format === PacketFormat.GENDC ? gendcPrefix.size : partPrefix.size;
    this.memory.write(piece.offset, body.subarray(start, start + piece.length));
    this.pieces.set(packetId, piece);
    return true;
  }

  mend(packetId: number, body: Buffer): boolean {
    const first = this.pieces.get(packetId);
    const second = this.decode(packetId, body);
    if (!first || second?.offset !== first.offset || second.length <= first.length) return false;
    return this.add(packetId, body);
  }

  audit(lastId: number, { size, partSizes = [size] }: Announcement): number[] {
    // A GenDC packet states its own size, and the container may have holes.
    if (this.format === PacketFormat.GENDC) return [];
    const pieces = this.inOrder(lastId);
    const damaged = new Set<number>();
    const received: number[] = [];
    const lastOfPart: number[] = [];
    pieces.forEach(({ packetId, part, offset, length }, index) => {
      const next = pieces[index + 1] as Piece | undefined;
      if (next && offset + length > next.offset) damaged.add(packetId).add(next.packetId);
      if (next?.part === part && offset + length < next.offset) damaged.add(packetId);
      received[part] = (received[part] ?? 0) + length;
      lastOfPart[part] = packetId;
    });
    partSizes.forEach((needed, part) => {
      if ((received[part] ?? 0) < needed) damaged.add(lastOfPart[part] ?? lastId);
    });
    for (const id of damaged) this.pieces.delete(id);
    return [...damaged];
  }

  finish(lastId: number): ByteRange[] {
    const ranges: ByteRange[] = [];
    for (const { offset, length } of this.inOrder(lastId)) appendRange(ranges, offset, length);
    return ranges;
  }

  partOffsets(): (number | undefined)[] {
    const offsets: (number | undefined)[] = [];
    for (const { part, offset } of this.pieces.values()) offsets[part] = Math.min(offsets[part] ?? offset, offset);
    return offsets;
  }

  private inOrder(lastId: number): Piece[] {
    return [...this.pieces.values()].filter(({ packetId }) => packetId <= lastId).sort((a, b) => a.offset - b.offset);
  }

  private decode(packetId: number, body: Buffer): Piece | undefined {
    if (this.format === PacketFormat.GENDC) {
      if (body.length < gendcPrefix.size) return undefined;
      const { size, offset } = gendcPrefix.decode(body);
      return body.length < gendcPrefix.size + size
        ? undefined
        : { packetId, part: 0, offset: Number(offset), length: size };
    }
    if (body.length < partPrefix.size) return undefined;
    const { part, offset } = partPrefix.decode(body);
    return {
      packetId,
      part: this.format === PacketFormat.MULTI_PART ? part : 0,
      offset,
      length: body.length - partPrefix.size,
    };
  }
}
