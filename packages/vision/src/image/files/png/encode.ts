import type { Image } from '../../image.js';
import { ascii, concat, viewOf, writeSamples } from '../bytes.js';
import { crc32, deflate } from '../zlib.js';

const SIGNATURE = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a);
const COLOR_TYPES = { 1: 0, 3: 2, 4: 6 };
const SUB_FILTER = 1;
/** libpng refuses very long chunks. */
const MAX_CHUNK_BYTES = 2 ** 20;

function chunk(type: string, data: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(data.length + 12);
  bytes.set(ascii(type), 4);
  bytes.set(data, 8);
  viewOf(bytes).setUint32(0, data.length);
  viewOf(bytes).setUint32(bytes.length - 4, crc32(bytes.subarray(4, -4)));
  return bytes;
}

/** Every row as the differences from the pixel to the left. */
function filteredRows(image: Image): Uint8Array {
  const line = image.row(0).byteLength + 1;
  const step = (image.channels * image.depth) / 8;
  const bytes = new Uint8Array(line * image.height);
  for (let y = 0, start = 0; y < image.height; y++, start += line) {
    bytes[start] = SUB_FILTER;
    writeSamples(image.row(y), bytes, start + 1);
    for (let i = start + line - 1; i > start + step; i--) bytes[i] -= bytes[i - step];
  }
  return bytes;
}

export function encodePng(image: Image, level: number): Uint8Array {
  const header = new Uint8Array(13);
  viewOf(header).setUint32(0, image.width);
  viewOf(header).setUint32(4, image.height);
  header.set([image.depth, COLOR_TYPES[image.channels]], 8);
  const data = deflate(filteredRows(image), level);
  const parts = [SIGNATURE, chunk('IHDR', header)];
  for (let at = 0; at < data.length; at += MAX_CHUNK_BYTES)
    parts.push(chunk('IDAT', data.subarray(at, at + MAX_CHUNK_BYTES)));
  return concat([...parts, chunk('IEND', new Uint8Array(0))]);
}
