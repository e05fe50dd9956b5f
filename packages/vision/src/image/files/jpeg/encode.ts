import { FramewireError } from '@framewire/base';
import { rgbToYuvMatrix } from '../../frame/yuv.js';
import type { Image } from '../../image.js';
import { imageKernels } from '../../kernels.js';
import { allocateOutput, rowsOf, type Rows } from '../../rows.js';
import { withChannels, withColorMatrix, withDepth } from '../../stages.js';
import { ascii, concat } from '../bytes.js';
import { DCT_BASIS, forEachCode, HUFFMAN_SPECS, MARKERS, QUANTIZATION, ZIGZAG, type HuffmanSpec } from './tables.js';

const MAX_SIDE = 65500;
/** 64 coefficients of 27 bits, with every byte stuffed. */
const MAX_BLOCK_BYTES = 432;

/** For each symbol: its code, times 256, plus the code's length. */
function codesOf(id: number): Int32Array {
  const codes = new Int32Array(256);
  forEachCode(HUFFMAN_SPECS.get(id) as HuffmanSpec, (symbol, code, length) => (codes[symbol] = (code << 8) | length));
  return codes;
}

const word = (value: number): number[] => [value >> 8, value & 0xff];
const segment = (marker: number, body: number[]): number[] => [0xff, marker, ...word(body.length + 2), ...body];
/** Luma has the first tables, and both chroma channels the second. */
const tableOf = (channel: number): number => Math.min(channel, 1);

function headerOf({ width, height }: Rows, channels: Int32Array[]): Uint8Array {
  const tables = channels.slice(0, 2).flatMap((steps, id) => [id, ...Array.from(ZIGZAG, (place) => steps[place])]);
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

/** A channel's quantization steps. */
function stepsFor(channel: number, quality: number): Int32Array {
  const percent = quality < 50 ? 5000 / quality : 200 - 2 * quality;
  return QUANTIZATION[tableOf(channel)].map((step) => Math.min(Math.max(Math.round((step * percent) / 100), 1), 255));
}

/** The coded picture, in pieces. kernels/image/huffman.ts describes the coder's state. */
function scanOf(rows: Rows, channels: Int32Array[]): Uint8Array[] {
  const { arena, exports } = imageKernels();
  const records = channels.flatMap((_, i) => [0, ...codesOf(tableOf(i)), ...codesOf(0x10 | tableOf(i))]);
  const tables = [Int32Array.from([0, 0, ...records]), DCT_BASIS, ZIGZAG, ...channels];
  const [state, basis, zigzag, ...steps] = tables.map((table) => arena.copyIn(table));
  const blocks = Math.ceil(rows.width / 8);
  const [coefficients, bytes] = [128, MAX_BLOCK_BYTES].map((size) => allocateOutput(size * blocks * steps.length));
  const parts: Uint8Array[] = [];
  for (let top = 0; top < rows.height; top += 8) {
    arena.scoped(() => {
      const count = Math.min(8, rows.height - top);
      const from = rows.read(top, count);
      steps.forEach((table, i) =>
        exports.forwardDct(from + i, steps.length, rows.width, count, table, basis, coefficients + 128 * blocks * i),
      );
    });
    parts.push(arena.u8(bytes, exports.encodeBlocks(coefficients, blocks, steps.length, zigzag, state, bytes)).slice());
  }
  const [pending, count] = arena.i32(state, 2);
  const last = ((pending << (8 - count)) | (0xff >> count)) & 0xff;
  return count === 0 ? parts : [...parts, last === 0xff ? Uint8Array.of(last, 0) : Uint8Array.of(last)];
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
  const channels = Array.from({ length: rows.channels }, (_, i) => stepsFor(i, quality));
  const scan = imageKernels().arena.scoped(() => scanOf(rows, channels));
  return concat([headerOf(rows, channels), ...scan, Uint8Array.of(0xff, MARKERS.endOfImage)]);
}
