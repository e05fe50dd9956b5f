import { FramewireError } from '@framewire/base';
import { checkChoice, checkInteger, checkNumber, invalidArgument } from '../checks.js';
import type { Image } from '../image.js';
import { decodeBmp, encodeBmp } from './bmp.js';
import { headerAndRows } from './bytes.js';
import { decodeJpeg } from './jpeg/decode.js';
import { encodeJpeg } from './jpeg/encode.js';
import { decodePng } from './png/decode.js';
import { encodePng } from './png/encode.js';
import { decodePnm, encodePnm } from './pnm.js';
import { decodeTiff } from './tiff/decode.js';
import { encodeTiff } from './tiff/encode.js';

/** The formats that can be written. `raw` is the samples alone, row by row, 16-bit ones low byte first. */
export const IMAGE_FORMATS = ['png', 'jpeg', 'bmp', 'tiff', 'pgm', 'ppm', 'raw'] as const;

export type ImageFormat = (typeof IMAGE_FORMATS)[number];

/** How hard to compress. */
export interface EncodeOptions {
  /** Of a JPEG, from 1 to 100. Default: 90. */
  quality?: number;
  /** Of a PNG, from 0 (none) to 9 (slow; smallest for drawings). Default: 1, which suits photographs. */
  compression?: number;
}

const ENCODERS: Readonly<Record<ImageFormat, (image: Image, options: Required<EncodeOptions>) => Uint8Array>> = {
  png: (image, { compression }) => encodePng(image, compression),
  jpeg: (image, { quality }) => encodeJpeg(image, quality),
  bmp: encodeBmp,
  tiff: encodeTiff,
  pgm: (image) => encodePnm(image, 1),
  ppm: (image) => encodePnm(image, 3),
  raw: (image) => headerAndRows(new Uint8Array(0), image, true),
};

/** Each pattern is tried on the first bytes in hexadecimal. A name in place of a decoder is a format that we only know. */
const SIGNATURES: readonly [RegExp, ((bytes: Uint8Array) => Image) | string][] = [
  [/^89504e47/, decodePng],
  [/^ffd8ff/, decodeJpeg],
  [/^424d/, decodeBmp],
  [/^(49492[ab]00|4d4d002[ab])/, decodeTiff],
  [/^503[1-6]/, decodePnm],
  [/^efbbbf503[1-3]/, (bytes) => decodePnm(bytes.subarray(3))],
  [/^(fffe50003[1-3]00|feff0050003[1-3])/, (bytes) => decodePnm(fromUtf16(bytes))],
  [/^47494638/, 'GIF'],
  [/^52494646.{8}57454250/, 'WebP'],
  [/^.{8}66747970/, 'HEIF, AVIF or video'],
  [/^0000000c6a50/, 'JPEG 2000'],
  [/^25504446/, 'PDF'],
];

/** Windows PowerShell saves a text PGM so. */
function fromUtf16(bytes: Uint8Array): Uint8Array {
  return new TextEncoder().encode(new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-16be').decode(bytes));
}

/** The bytes of an image file. What a format cannot hold, such as 16 bits in a JPEG, is converted. */
export function encodeImage(
  image: Image,
  format: ImageFormat,
  { quality = 90, compression = 1 }: EncodeOptions = {},
): Uint8Array {
  checkChoice('The format', format, IMAGE_FORMATS);
  checkNumber('quality', quality, 1, 100);
  checkInteger('compression', compression, 0, 9);
  return ENCODERS[format](image, { quality, compression });
}

/** Reads a PNG, JPEG, BMP, TIFF, PGM, PPM or PBM file, which it tells apart by their content. */
export function decodeImage(file: Uint8Array | ArrayBuffer): Image {
  if (!(file instanceof Uint8Array || file instanceof ArrayBuffer)) {
    throw invalidArgument("decodeImage takes a file's bytes. For a path, use readImage from framewire/vision/node.");
  }
  // A plain view, because the decoders run faster when they never meet a Buffer.
  const bytes =
    file instanceof Uint8Array ? new Uint8Array(file.buffer, file.byteOffset, file.length) : new Uint8Array(file);
  const start = Array.from(bytes.subarray(0, 12), (byte) => byte.toString(16).padStart(2, '0')).join('');
  const decoder = SIGNATURES.find(([pattern]) => pattern.test(start))?.[1];
  if (typeof decoder === 'function') return decoder(bytes);
  if (decoder) throw new FramewireError('NOT_SUPPORTED', `${decoder} files cannot be read. Export the image as a PNG.`);
  throw new FramewireError(
    'INVALID_IMAGE',
    bytes.length === 0
      ? 'The image file is empty.'
      : 'This is not a PNG, JPEG, BMP, TIFF, PGM or PPM file. If it holds raw pixels, give their size and pixel format.',
  );
}

type Kind = Pick<Image, 'channels' | 'depth'>;

/** What an image of this kind becomes in a file. */
export function storedKind(format: ImageFormat, { channels, depth }: Kind): Kind {
  if (format === 'jpeg') return { channels: channels === 1 ? 1 : 3, depth: 8 };
  if (format === 'pgm' || format === 'ppm') return { channels: format === 'pgm' ? 1 : 3, depth };
  return { channels, depth: format === 'bmp' ? 8 : depth };
}

const OTHER_EXTENSIONS: Readonly<Record<string, ImageFormat>> = { jpg: 'jpeg', tif: 'tiff', bin: 'raw' };

/** The format that a path's extension names, or a bare name such as `jpg`. */
export function imageFormatOf(path: string): ImageFormat | undefined {
  const extension = path.slice(path.lastIndexOf('.') + 1).toLowerCase();
  return IMAGE_FORMATS.find((format) => format === extension || format === OTHER_EXTENSIONS[extension]);
}

/** The usual ending of a format's files, without the dot. */
export function extensionOf(format: string): string {
  return format === 'jpeg' ? 'jpg' : format;
}
