import { convertImage, swapRedBlue } from '../convert.js';
import { Image } from '../image.js';
import { flip } from '../orient.js';
import { applyPalette, ascii, checkStatedShape, FileBytes, readSamples, viewOf } from './bytes.js';
import { damaged, unsupported } from './problems.js';

const FILE_HEADER_BYTES = 14;
/** The sizes of the versions of the second header. */
const HEADER_BYTES = { core: 12, info: 40, withAlpha: 56, version4: 108 };
const COMPRESSION = { none: 0, rle8: 1, rle4: 2, bitFields: 3, alphaBitFields: 6 };
const MASKS_OFFSET = 54;
const BGRA_MASKS = [0xff0000, 0xff00, 0xff, 0xff000000];
const SRGB = 0x73524742;

interface Header {
  size: number;
  dataOffset: number;
  width: number;
  height: number;
  topDown: boolean;
  bits: number;
  compression: number;
}

function readHeader(file: FileBytes): Header {
  const [dataOffset, size] = [file.u32(10), file.u32(14)];
  if (size === HEADER_BYTES.core) {
    const [width, height, bits] = [file.u16(18), file.u16(20), file.u16(24)];
    return { size, dataOffset, width, height, topDown: false, bits, compression: COMPRESSION.none };
  }
  if (size < HEADER_BYTES.info || dataOffset < FILE_HEADER_BYTES + size) throw damaged('BMP', 'its header is broken');
  const [width, height] = [file.u32(18) | 0, file.u32(22) | 0];
  return {
    size,
    dataOffset,
    width,
    height: Math.abs(height),
    topDown: height < 0,
    bits: file.u16(28),
    compression: file.u32(30),
  };
}

function readPalette(file: FileBytes, { size, dataOffset, bits }: Header): Uint8Array {
  const start = FILE_HEADER_BYTES + size;
  const entry = size === HEADER_BYTES.core ? 3 : 4;
  const count = Math.min(2 ** bits, Math.floor((dataOffset - start) / entry));
  const colors = file.slice(start, count * entry);
  return Uint8Array.from({ length: 4 * count }, (_, i) => (i % 4 === 3 ? 255 : colors[entry * (i >> 2) + 2 - (i % 4)]));
}

function readMasks(file: FileBytes, { size, bits, compression }: Header): number[] {
  // Without masks, the fourth byte of a pixel is padding.
  if (compression === COMPRESSION.none) return bits === 16 ? [0x7c00, 0x3e0, 0x1f] : BGRA_MASKS.slice(0, 3);
  const masks = [0, 4, 8].map((offset) => file.u32(MASKS_OFFSET + offset));
  const hasAlpha = size >= HEADER_BYTES.withAlpha || compression === COMPRESSION.alphaBitFields;
  return hasAlpha && file.u32(MASKS_OFFSET + 12) ? [...masks, file.u32(MASKS_OFFSET + 12)] : masks;
}

const lineBytes = (width: number, bits: number): number => 4 * Math.ceil((width * bits) / 32);

/** Reads rows in the file's order. The last one may lack its padding. */
function readRows(
  file: FileBytes,
  header: Header,
  channels: number,
  read: (line: Uint8Array, row: Image['data']) => void,
): Image {
  const { width, height, bits, dataOffset } = header;
  const step = lineBytes(width, bits);
  const data = file.slice(dataOffset, (height - 1) * step + Math.ceil((width * bits) / 8));
  const image = Image.create({ width, height, channels: channels as Image['channels'] });
  for (let y = 0; y < height; y++) read(data.subarray(y * step), image.row(header.topDown ? y : height - 1 - y));
  return image;
}

function readMasked(file: FileBytes, header: Header): Image {
  const masks = readMasks(file, header);
  const size = header.bits / 8;
  return readRows(file, header, masks.length, (line, row) => {
    masks.forEach((mask, channel) => {
      for (let at = channel, i = 0; at < row.length; at += masks.length, i += size) {
        const word = line[i] | (line[i + 1] << 8) | (size === 4 ? (line[i + 2] << 16) | (line[i + 3] << 24) : 0);
        row[at] = (((word & mask) >>> 0) * 255) / mask + 0.5;
      }
    });
  });
}

function readRuns(file: FileBytes, { width, height, bits, dataOffset, topDown }: Header): Image {
  const image = Image.create({ width, height });
  const indexIn = (byte: number, i: number): number => (bits === 8 ? byte : i % 2 === 0 ? byte >> 4 : byte & 15);
  const [END_OF_LINE, END_OF_IMAGE, JUMP] = [0, 1, 2];
  for (let at = dataOffset, x = 0, y = 0; y < height; at += 2) {
    const [count, code] = file.slice(at, 2);
    if (count > 0) {
      for (let i = 0; i < count && x < width; i++) image.data[y * width + x++] = indexIn(code, i);
    } else if (code === END_OF_IMAGE) {
      break;
    } else if (code === END_OF_LINE) {
      [x, y] = [0, y + 1];
    } else if (code === JUMP) {
      at += 2;
      [x, y] = [x + file.u8(at), y + file.u8(at + 1)];
    } else {
      const literal = file.slice(at + 2, 2 * Math.ceil((code * bits) / 16));
      for (let i = 0; i < code && x < width; i++) image.data[y * width + x++] = indexIn(literal[(i * bits) >> 3], i);
      at += literal.length;
    }
  }
  return topDown ? image : flip(image, 'vertical');
}

export function decodeBmp(bytes: Uint8Array): Image {
  const file = new FileBytes('BMP', bytes, true);
  const header = readHeader(file);
  const { bits, compression } = header;
  checkStatedShape('BMP', header);
  if ((compression === COMPRESSION.rle8 && bits === 8) || (compression === COMPRESSION.rle4 && bits === 4)) {
    return applyPalette('BMP', readRuns(file, header), readPalette(file, header));
  }
  if (compression === COMPRESSION.none && [1, 2, 4, 8].includes(bits)) {
    const indices = readRows(file, header, 1, (line, row) => readSamples(line, bits, row));
    return applyPalette('BMP', indices, readPalette(file, header));
  }
  if (compression === COMPRESSION.none && bits === 24) {
    return swapRedBlue(readRows(file, header, 3, (line, row) => readSamples(line, 8, row)));
  }
  const isMasked = [COMPRESSION.none, COMPRESSION.bitFields, COMPRESSION.alphaBitFields].includes(compression);
  if (isMasked && (bits === 16 || bits === 32)) return readMasked(file, header);
  throw unsupported('BMP', `${bits} bits in a pixel and compression ${compression}`);
}

/** Gray is written with a palette, and RGBA with masks. BMP has no 16-bit samples, so those keep their top 8 bits. */
export function encodeBmp(source: Image): Uint8Array {
  const image = swapRedBlue(source.depth === 8 ? source : convertImage(source, { depth: 8 }));
  const { width, height, channels } = image;
  const headerSize = channels === 4 ? HEADER_BYTES.version4 : HEADER_BYTES.info;
  const grays = channels === 1 ? Array.from({ length: 256 }, (_, level) => level * 0x010101) : [];
  const dataOffset = FILE_HEADER_BYTES + headerSize + 4 * grays.length;
  const step = lineBytes(width, 8 * channels);
  const file = new Uint8Array(dataOffset + step * height);
  const planesAndBits = 1 | ((8 * channels) << 16);
  const compression = channels === 4 ? COMPRESSION.bitFields : COMPRESSION.none;
  const words = [
    file.length,
    0,
    dataOffset,
    headerSize,
    width,
    height,
    planesAndBits,
    compression,
    step * height,
    0,
    0,
    grays.length,
    0,
  ];
  file.set(ascii('BM'));
  [...words, ...(channels === 4 ? [...BGRA_MASKS, SRGB] : grays)].forEach((word, i) =>
    viewOf(file).setUint32(2 + 4 * i, word, true),
  );
  for (let y = 0; y < height; y++) file.set(image.row(height - 1 - y), dataOffset + y * step);
  return file;
}
