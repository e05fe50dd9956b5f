// The default picture: a diagonal ramp that moves by one pixel in each frame, under fine noise. Each line is a slice
// of one long table, so it costs a copy to make, and no two lines or frames share their noise.
import { FramewireError } from '@framewire/base';
import { bitsPerPixel, findPixelFormat } from '@framewire/pfnc';

/** What decides the bytes of the default pattern. A received frame fits. */
export interface PatternFrame {
  /** The block id. */
  id: number | bigint;
  width: number;
  height: number;
  /** A PFNC name or code. Default: `Mono8`. */
  pixelFormat?: string | number;
}

/** Samples in a table. The pattern repeats after as many frames. */
const PERIOD = 2 ** 18;
// Both are 1 more than a multiple of the ramp's 256 samples, and odd, so that they visit the whole table.
const LINE_STEP = 256 * 67 + 1;
const FRAME_STEP = 256 * 389 + 1;

const tables = new Map<number, Buffer>();

/** Samples of 8 bits take a byte, and deeper ones two. */
function tableFor(bits: number): Buffer {
  let table = tables.get(bits);
  if (table) return table;
  const samples = bits > 8 ? new Uint16Array(PERIOD) : new Uint8Array(PERIOD);
  const noiseBits = bits - 5;
  for (let i = 0, state = 1; i < PERIOD; i++) {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    samples[i] = (((i & 0xff) >> 3) << noiseBits) | (state >>> (32 - noiseBits));
  }
  tables.set(bits, (table = Buffer.from(samples.buffer)));
  return table;
}

function codeOf(pixelFormat: string | number): number {
  const code = findPixelFormat(pixelFormat)?.code ?? Number(pixelFormat);
  if (bitsPerPixel(code) > 0) return code;
  throw new FramewireError('INVALID_ARGUMENT', `There is no pixel format ${pixelFormat}. Give one such as Mono8.`);
}

/** The pixels that the emulator sends in a frame when it has no other source, without any line padding. */
export function expectedPattern(frame: PatternFrame): Buffer {
  return drawPattern(frame, Buffer.allocUnsafe);
}

/** @internal */
export function drawPattern(
  { id, width, height, pixelFormat = 'Mono8' }: PatternFrame,
  allocate: (size: number) => Buffer,
): Buffer {
  const code = codeOf(pixelFormat);
  const format = findPixelFormat(code);
  // Where samples take two bytes, the bits above them must be 0. In the other formats any byte is valid.
  const isWide = format?.packing === 'none' && format.significantBits > 8 && format.significantBits <= 16;
  const table = tableFor(isWide ? format.significantBits : 8);
  const lineBits = width * bitsPerPixel(code);
  const bytes = allocate(Math.ceil((lineBits * height) / 8));
  const frameStart = Number(BigInt(id) % BigInt(PERIOD)) * FRAME_STEP;
  for (let y = 0, at = 0; y < height; y++) {
    const end = Math.ceil((lineBits * (y + 1)) / 8);
    const start = ((frameStart + y * LINE_STEP) % PERIOD) * (isWide ? 2 : 1);
    for (let from = start; at < end; from = 0)
      at += table.copy(bytes, at, from, Math.min(from + end - at, table.length));
  }
  return bytes;
}
