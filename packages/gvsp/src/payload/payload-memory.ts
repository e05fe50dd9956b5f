import type { BufferPool } from '../buffer-pool.js';

const EMPTY = Buffer.alloc(0);

/** The bytes of one block. They are taken from the pool on first use, and grow when the block is larger than thought. */
export class PayloadMemory {
  bytes: Buffer = EMPTY;
  /** How much to take on first use. */
  plannedSize: number;

  /** `slack` is room after the payload, into which a packet that was not the expected one can be read. */
  constructor(
    private readonly pool: BufferPool,
    plannedSize: number,
    private readonly slack: number,
  ) {
    this.plannedSize = plannedSize;
  }

  reserve(size: number): void {
    const old = this.bytes;
    if (size <= old.length && old !== EMPTY) return;
    this.bytes = Buffer.from(this.pool.take(Math.max(size, this.plannedSize, old.length * 2) + this.slack));
    this.bytes.set(old);
  }

  write(offset: number, data: Uint8Array): void {
    this.reserve(offset + data.length);
    this.bytes.set(data, offset);
  }
}
