import { FramewireError } from '@framewire/base';
import { rgbToYuvMatrix } from '../../frame/yuv.js';
import type { Image } from '../../image.js';
import { imageKernels } from '../../kernels.js';
import { rowsOf, type Rows } from '../../rows.js';
import { withChannels, withColorMatrix, withDepth } from '../../stages.js';
import { ascii, concat } from '../bytes.js';
import { DCT_BASIS, forEachCode, HUFFMAN_SPECS, MARKERS, QUANTIZATION, ZIGZAG, type HuffmanSpec } from './tables.js';

const MAX_SIDE = 65500;
/** 64 coefficients of 27 bits, with every byte stuffed. */
const MAX_BLOCK_BYTES = 432;
const [END_OF_BLOCK, SIXTEEN_ZEROS] = [0x00, 0xf0];

/** For each symbol: its code, times 256, plus the code's length. */
function codesOf(id: number): Int32Array {
  const codes = new Int32Array(256);
  forEachCode(HUFFMAN_SPECS.get(id) as HuffmanSpec, (symbol, code, length) => (codes[symbol] = (code << 8) | length));
  return codes;
}

/** One channel, as the entropy coder sees it. */
interface Channel {
  steps: Int32Array;
  dc: Int32Array;
  ac: Int32Array;
  previous: number;
}

class BlockWriter {
  private readonly bytes: Uint8Array;
  private at = 0;
  private pending = 0;
  private count = 0;

  constructor(blocksBetweenTakes: number) {
    this.bytes = new Uint8Array(blocksBetweenTakes * MAX_BLOCK_BYTES);
  }

  block(coefficients: Int16Array, start: number, channel: Channel): void {
    const { dc, ac } = channel;
    this.coefficient(dc, 0, coefficients[start] - channel.previous);
    channel.previous = coefficients[start];
    let zeros = 0;
    for (let k = 1; k < 64; k++) {
      const value = coefficients[start + ZIGZAG[k]];
      if (value === 0) {
        zeros++;
        continue;
      }
      for (; zeros > 15; zeros -= 16) this.code(ac[SIXTEEN_ZEROS]);
      this.coefficient(ac, zeros, value);
      zeros = 0;
    }
    if (zeros > 0) this.code(ac[END_OF_BLOCK]);
  }

  /** The whole bytes written since the last call. */
  take(): Uint8Array {
    const taken = this.bytes.slice(0, this.at);
    this.at = 0;
    return taken;
  }

  finish(): Uint8Array {
    this.bits(0x7f, 7);
    return this.take();
  }

  private coefficient(codes: Int32Array, zeros: number, value: number): void {
    const size = 32 - Math.clz32(Math.abs(value));
    this.code(codes[(zeros << 4) | size]);
    this.bits((value + (value >> 31)) & ((1 << size) - 1), size);
  }

  private code(entry: number): void {
    this.bits(entry >> 8, entry & 0xff);
  }

  private bits(value: number, length: number): void {
    this.pending = ((this.pending & 0xff) << length) | value;
    for (this.count += length; this.count >= 8;) {
      this.count -= 8;
      const byte = (this.pending >> this.count) & 0xff;
      this.bytes[this.at++] = byte;
      if (byte === 0xff) this.bytes[this.at++] = 0;
    }
  }
}

const word = (value: number): number[] => [value >> 8, value & 0xff];
const segment = (marker: number, body: number[]): number[] => [0xff, marker, ...word(body.length + 2), ...body];
/** Luma has the first tables, and both chroma channels the second. */
const tableOf = (channel: number): number => Math.min(channel, 1);

function headerOf({ width, height }: Rows, channels: Channel[]): Uint8Array {
  const tables = channels.slice(0, 2).flatMap(({ steps }, id) => [id, ...Array.from(ZIGZAG, (place) => steps[place])]);
  const huffman = [...HUFFMAN_SPECS]
    .filter(([id]) => (id & 1) < channels.length)
    .flatMap(([id, { counts, symbols }]) => [id, ...Array.from(counts), ...Array.from(symbols)]);
  const sampling = channels.flatMap((_, i) => [i + 1, 0x11, tableOf(i)]);
  const coding = channels.flatMap((_, i) => [i + 1, 0x11 * tableOf(i)]);
  return Uint8Array.from([
    ...[0xff, MARKERS.startOfImage],
    ...segment(MARKERS.jfif, [...ascii('JFIF\0'), 1, 1, 0, ...word(1), ...word(1), 0, 0]),
    ...segment(MARKERS.quantizationTables, tables),
    ...segment(MARKERS.baseline, [8, ...word(height), ...word(width), channels.length, ...sampling]),
    ...segment(MARKERS.huffmanTables, huffman),
    ...segment(MARKERS.startOfScan, [channels.length, ...coding, 0, 63, 0]),
  ]);
}

function channelFor(index: number, quality: number): Channel {
  const table = tableOf(index);
  const percent = quality < 50 ? 5000 / quality : 200 - 2 * quality;
  const steps = QUANTIZATION[table].map((step) => Math.min(Math.max(Math.round((step * percent) / 100), 1), 255));
  return { steps, dc: codesOf(table), ac: codesOf(0x10 | table), previous: 0 };
}

function writeBand(rows: Rows, top: number, channels: Channel[], writer: BlockWriter): void {
  const { arena, exports } = imageKernels();
  const count = Math.min(8, rows.height - top);
  const length = 64 * Math.ceil(rows.width / 8);
  const [from, basis, to] = [
    rows.read(top, count),
    arena.copyIn(DCT_BASIS),
    arena.allocate(2 * length * channels.length),
  ];
  channels.forEach(({ steps }, i) =>
    exports.forwardDct(from + i, channels.length, rows.width, count, arena.copyIn(steps), basis, to + 2 * length * i),
  );
  const coefficients = arena.i16(to, length * channels.length);
  for (let start = 0; start < length; start += 64) {
    for (let i = 0; i < channels.length; i++) writer.block(coefficients, i * length + start, channels[i]);
  }
}

/** Baseline JPEG: gray stays gray, and color is not subsampled. Alpha and the low 8 of 16 bits are dropped. */
export function encodeJpeg(image: Image, quality: number): Uint8Array {
  if (Math.max(image.width, image.height) > MAX_SIDE) {
    throw new FramewireError(
      'LIMIT_EXCEEDED',
      `A JPEG cannot be more than ${MAX_SIDE} pixels wide or high. Use PNG or TIFF.`,
    );
  }
  const bytes = withDepth(rowsOf(image), { depth: 8, bits: image.depth });
  const rows = image.channels === 1 ? bytes : withColorMatrix(withChannels(bytes, 3), rgbToYuvMatrix('full', 8));
  const channels = Array.from({ length: rows.channels }, (_, i) => channelFor(i, quality));
  const writer = new BlockWriter(Math.ceil(rows.width / 8) * channels.length);
  const parts = [headerOf(rows, channels)];
  for (let top = 0; top < rows.height; top += 8) {
    imageKernels().arena.scoped(() => writeBand(rows, top, channels, writer));
    parts.push(writer.take());
  }
  return concat([...parts, writer.finish(), Uint8Array.of(0xff, MARKERS.endOfImage)]);
}
