import { CUT_SHORT, damaged, unsupported } from '../problems.js';
import { inflate } from '../zlib.js';

/** Gives at least `size` bytes. A last strip may be stored at the full size of the others, `most`. */
export type Decompress = (bytes: Uint8Array, size: number, most: number) => Uint8Array;

/** No supported method shrinks anything further than this. */
export const MAX_RATIO = 4096;

const LZW = { clear: 256, end: 257, firstFree: 258, codes: 4096 };

function lzw(bytes: Uint8Array, size: number): Uint8Array {
  const to = new Uint8Array(size);
  // The string of each code is a stretch of what has been written already.
  const [starts, lengths] = [new Uint32Array(LZW.codes), new Uint16Array(LZW.codes)];
  let [free, at, pending, count, written] = [LZW.firstFree, 0, 0, 0, 0];
  while (written < size) {
    const bits = Math.min(32 - Math.clz32(free), 12);
    for (; count < bits && at < bytes.length; count += 8) pending = (pending << 8) | bytes[at++];
    count -= bits;
    const code = (pending >> count) & ((1 << bits) - 1);
    if (count < 0 || code === LZW.end) throw damaged('TIFF', CUT_SHORT);
    if (code >= free) throw damaged('TIFF', 'its compressed data is broken');
    if (code === LZW.clear) {
      free = LZW.firstFree;
      continue;
    }
    const start = written;
    if (code < LZW.clear) to[written++] = code;
    else for (let from = starts[code], end = from + lengths[code]; from < end;) to[written++] = to[from++];
    if (free === LZW.codes) continue;
    // The new code is this string and the first byte of the next.
    starts[free] = start;
    lengths[free++] = written - start + 1;
  }
  return to;
}

function packBits(bytes: Uint8Array, size: number): Uint8Array {
  const to = new Uint8Array(size);
  for (let at = 0, written = 0; written < size;) {
    const code = bytes[at++];
    if (code === 128) continue;
    const [read, length] = code < 128 ? [code + 1, code + 1] : [1, 257 - code];
    if (at + read > bytes.length) throw damaged('TIFF', CUT_SHORT);
    if (code < 128) to.set(bytes.subarray(at, at + Math.min(length, size - written)), written);
    else to.fill(bytes[at], written, written + length);
    at += read;
    written += length;
  }
  return to;
}

function stored(bytes: Uint8Array, size: number): Uint8Array {
  if (bytes.length < size) throw damaged('TIFF', CUT_SHORT);
  return bytes;
}

const deflated: Decompress = (bytes, size, most) => inflate('TIFF', bytes, size, most);

const METHODS: Readonly<Record<number, Decompress | undefined>> = {
  1: stored,
  5: lzw,
  8: deflated,
  32773: packBits,
  32946: deflated,
};
const OTHER_METHODS: Readonly<Record<number, string | undefined>> = {
  2: 'fax',
  3: 'fax',
  4: 'fax',
  6: 'JPEG',
  7: 'JPEG',
  34925: 'LZMA',
  50000: 'Zstandard',
};

export function decompressorFor(compression: number): Decompress {
  const method = METHODS[compression];
  if (!method) throw unsupported('TIFF', `${OTHER_METHODS[compression] ?? `type ${compression}`} compression`);
  return method;
}
