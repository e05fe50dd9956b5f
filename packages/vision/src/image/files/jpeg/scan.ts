// Huffman decoding of one scan, sequential or progressive, into coefficients (ITU-T T.81, annexes F and G).
import type { BitReader, HuffmanTable } from './bit-reader.js';
import { ZIGZAG } from './tables.js';

export interface Component {
  id: number;
  /** Its blocks in one coded unit. */
  across: number;
  down: number;
  /** Its size in samples, which is less than the image's where it is subsampled. */
  width: number;
  height: number;
  blocksPerRow: number;
  coefficients: Int16Array;
  quantizationId: number;
  /** The quantization steps, known from its first scan on. */
  steps?: Int32Array;
}

export interface ScanPart {
  component: Component;
  dc: HuffmanTable;
  ac: HuffmanTable;
  /** The last DC value, from which the next is a difference. */
  previous: number;
}

export interface Scan {
  parts: ScanPart[];
  /** The coefficients that it holds, in zigzag order. */
  first: number;
  last: number;
  /** The lowest bit that it holds. */
  shift: number;
  /** Whether it adds one bit to what an earlier scan gave. */
  refines: boolean;
  /** Coded units between restart markers, or 0. */
  restartInterval: number;
}

const SIXTEEN_ZEROS = 15;

class BlockDecoder {
  /** Blocks still to come that have no new coefficient in this scan. */
  emptyBlocks = 0;

  constructor(
    private readonly reader: BitReader,
    private readonly scan: Scan,
  ) {}

  decode(part: ScanPart, row: number, column: number): void {
    const { reader, scan } = this;
    const { coefficients, blocksPerRow } = part.component;
    const block = 64 * (row * blocksPerRow + column);
    if (scan.first === 0 && scan.refines) coefficients[block] |= reader.bits(1) << scan.shift;
    else if (scan.first === 0)
      coefficients[block] = (part.previous += reader.signed(reader.symbol(part.dc) & 15)) << scan.shift;
    if (scan.last === 0) return;
    if (scan.refines) this.refine(part.ac, coefficients, block);
    else if (this.emptyBlocks > 0) this.emptyBlocks--;
    else this.readAc(part.ac, coefficients, block);
  }

  private readAc(table: HuffmanTable, coefficients: Int16Array, block: number): void {
    const { reader } = this;
    const { first, last, shift } = this.scan;
    for (let k = Math.max(first, 1); k <= last; k++) {
      const symbol = reader.symbol(table);
      const zeros = symbol >> 4;
      const size = symbol & 15;
      if (size === 0 && zeros < SIXTEEN_ZEROS) {
        if (first > 0) this.emptyBlocks = (1 << zeros) + reader.bits(zeros) - 1;
        return;
      }
      k += zeros;
      if (size > 0 && k > last) throw reader.broken();
      if (size > 0) coefficients[block + ZIGZAG[k]] = reader.signed(size) << shift;
    }
  }

  private refine(table: HuffmanTable, coefficients: Int16Array, block: number): void {
    const { reader } = this;
    const { first, last, shift } = this.scan;
    let k = first;
    while (k <= last && this.emptyBlocks === 0) {
      const symbol = reader.symbol(table);
      const zeros = symbol >> 4;
      const value = symbol & 15 ? reader.signed(1) << shift : 0;
      if (value === 0 && zeros < SIXTEEN_ZEROS) {
        this.emptyBlocks = (1 << zeros) + reader.bits(zeros);
      } else {
        k = this.refineUntilZero(coefficients, block, k, zeros);
        if (k <= last) coefficients[block + ZIGZAG[k++]] = value;
      }
    }
    if (this.emptyBlocks === 0) return;
    this.refineUntilZero(coefficients, block, k, 64);
    this.emptyBlocks--;
  }

  /** Passes `zeros` zero coefficients and stops at the next. Every other coefficient on the way gains a bit. */
  private refineUntilZero(coefficients: Int16Array, block: number, k: number, zeros: number): number {
    for (; k <= this.scan.last; k++) {
      const at = block + ZIGZAG[k];
      if (coefficients[at] !== 0)
        coefficients[at] += Math.sign(coefficients[at]) * (this.reader.bits(1) << this.scan.shift);
      else if (zeros-- === 0) break;
    }
    return k;
  }
}

export function decodeScan(reader: BitReader, scan: Scan): void {
  const { parts, restartInterval } = scan;
  const decoder = new BlockDecoder(reader, scan);
  const lead = parts[0].component;
  // A scan of one component has single blocks for units, and leaves out the blocks that only pad a unit.
  const isAlone = parts.length === 1;
  const columns = Math.ceil(lead.width / (8 * (isAlone ? 1 : lead.across)));
  const rows = Math.ceil(lead.height / (8 * (isAlone ? 1 : lead.down)));
  for (let unit = 0; unit < columns * rows; unit++) {
    if (restartInterval > 0 && unit > 0 && unit % restartInterval === 0) {
      reader.restart(unit / restartInterval - 1);
      decoder.emptyBlocks = 0;
      for (const part of parts) part.previous = 0;
    }
    const row = Math.floor(unit / columns);
    const column = unit % columns;
    for (const part of parts) {
      const across = isAlone ? 1 : part.component.across;
      const down = isAlone ? 1 : part.component.down;
      for (let y = 0; y < down; y++)
        for (let x = 0; x < across; x++) decoder.decode(part, row * down + y, column * across + x);
    }
    reader.checkNotPastEnd();
  }
}
