import { CUT_SHORT, damaged } from '../problems.js';
import { forEachCode, MARKERS, type HuffmanSpec } from './tables.js';

/** For every 16 bits that can come next: the length of the code that they start with, times 256, plus its symbol. */
export type HuffmanTable = Uint16Array;

export function huffmanTable(spec: HuffmanSpec): HuffmanTable {
  const table = new Uint16Array(0x10000);
  forEachCode(spec, (symbol, code, length) =>
    table.fill((length << 8) | symbol, code << (16 - length), (code + 1) << (16 - length)),
  );
  return table;
}

/** The place of the next marker's second byte, at or after `at`; or the end. */
export function nextMarker(bytes: Uint8Array, at: number): number {
  while (at + 1 < bytes.length && !(bytes[at] === 0xff && bytes[at + 1] !== 0 && bytes[at + 1] !== 0xff)) at++;
  return at + 1;
}

/** Reads the entropy-coded data of a scan. */
export class BitReader {
  private pending = 0;
  private count = 0;
  /** Zero bits that were made up past the data's end, so that a code can be looked up. None may be consumed. */
  private invented = 0;

  constructor(
    private readonly bytes: Uint8Array,
    public at: number,
  ) {}

  /** Up to 16 bits. */
  bits(length: number): number {
    if (this.count < length) this.fill();
    this.count -= length;
    return (this.pending >> this.count) & ((1 << length) - 1);
  }

  /** A coefficient of `size` bits; the lower half of their range stands for negative numbers. */
  signed(size: number): number {
    const value = this.bits(size);
    return size > 0 && value >> (size - 1) === 0 ? value - (1 << size) + 1 : value;
  }

  symbol(table: HuffmanTable): number {
    if (this.count < 16) this.fill();
    const entry = table[(this.pending >> (this.count - 16)) & 0xffff];
    if (entry === 0) throw this.broken();
    this.count -= entry >> 8;
    return entry & 0xff;
  }

  broken(): Error {
    return damaged('JPEG', this.at >= this.bytes.length - 1 ? CUT_SHORT : 'its compressed data is broken');
  }

  checkNotPastEnd(): void {
    if (this.count < this.invented) throw this.broken();
  }

  /** Steps over restart marker number `index`. */
  restart(index: number): void {
    this.at = nextMarker(this.bytes, this.at);
    if (this.bytes[this.at++] !== MARKERS.firstRestart + (index % 8)) throw this.broken();
    this.count = this.invented = 0;
  }

  private fill(): void {
    const { bytes } = this;
    for (; this.count <= 22; this.count += 8) {
      const ended = this.at >= bytes.length || (bytes[this.at] === 0xff && bytes[this.at + 1] !== 0);
      const byte = ended ? 0 : bytes[this.at];
      if (ended) this.invented += 8;
      else this.at += byte === 0xff ? 2 : 1;
      this.pending = ((this.pending & 0x3fffff) << 8) | byte;
    }
  }
}
