// Node's zlib is several times faster than JavaScript; browsers have none that works without waiting.
import { unzlibSync, zlibSync } from 'fflate';
import { nodeBuiltin } from '../../runtime/node-builtin.js';
import { CUT_SHORT, damaged } from './problems.js';

/** Deflate cannot shrink anything further than this. */
export const MAX_DEFLATE_RATIO = 1032;

const zlib = nodeBuiltin('zlib');

/** Expands data that must hold at least `size` bytes, and may hold up to `most`. */
export function inflate(format: string, bytes: Uint8Array, size: number, most = size): Uint8Array {
  if (size > bytes.length * MAX_DEFLATE_RATIO) throw damaged(format, CUT_SHORT);
  let result: Uint8Array;
  try {
    result = zlib
      ? zlib.inflateSync(bytes, { maxOutputLength: most, chunkSize: Math.max(size + 1, 64) })
      : unzlibSync(bytes, { out: new Uint8Array(most) });
  } catch {
    throw damaged(format, 'its compressed data is broken');
  }
  if (result.length < size) throw damaged(format, CUT_SHORT);
  return result;
}

/** Level 1 looks only for runs, which on photographs is both faster and smaller than a hurried search. */
export function deflate(bytes: Uint8Array, level: number): Uint8Array {
  if (!zlib) return zlibSync(bytes, { level: level as 1 });
  const strategy = level === 1 ? zlib.constants.Z_RLE : zlib.constants.Z_DEFAULT_STRATEGY;
  return zlib.deflateSync(bytes, { level, strategy, chunkSize: 256 * 1024 });
}

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, value) => {
  for (let bit = 0; bit < 8; bit++) value = (value >>> 1) ^ (value & 1 ? 0xedb88320 : 0);
  return value;
});

export function crc32(bytes: Uint8Array): number {
  if (zlib?.crc32) return zlib.crc32(bytes);
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = CRC_TABLE[(crc ^ bytes[i]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}
