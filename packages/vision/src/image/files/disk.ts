import { readFile, stat } from 'node:fs/promises';
import { fileError, FramewireError, isFramewireError, throwIfAborted } from '@framewire/base';
import { pathOf, writeWholeFile } from '@framewire/base/files.js';
import type { AsyncOptions } from '../../runtime/pool.js';
import { decodeImageAsync, encodeImageAsync } from '../async.js';
import { checkInteger, invalidArgument } from '../checks.js';
import type { FrameOptions } from '../frame/from-frame.js';
import { frameLayout, type FramePixels } from '../frame/layout.js';
import { Image } from '../image.js';
import {
  decodeImage,
  encodeImage,
  IMAGE_FORMATS,
  imageFormatOf,
  type EncodeOptions,
  type ImageFormat,
} from './codecs.js';

/** Less than this takes a few milliseconds, which is less than starting a worker. */
const SMALL_BYTES = 128 * 1024;
const MAX_FILE_BYTES = 2 ** 31 - 1;

/** What a file of raw pixels does not say about itself, and how to convert them. */
export interface RawLayout extends Omit<FramePixels, 'data'>, Omit<FrameOptions, 'into'> {
  /** Bytes before the first pixel. With it, bytes after the last are ignored too. Default: the file is exactly one frame. */
  offset?: number;
}

export interface ReadImageOptions extends AsyncOptions {
  /** Reads the file as a camera's pixels. Default: what a name like `7-640x480-Mono12p.raw` says, or else a header. */
  raw?: RawLayout;
}

export interface WriteImageOptions extends EncodeOptions, AsyncOptions {
  /** Default: what the path's extension names. */
  format?: ImageFormat;
}

/** The size and pixel format in the name of a raw file, as the capture command writes them. */
export function rawLayoutInName(path: string): RawLayout | undefined {
  const [, width, height, pixelFormat] = /(\d+)x(\d+)-(\w+)\.raw$/i.exec(path) ?? [];
  return pixelFormat ? { width: Number(width), height: Number(height), pixelFormat } : undefined;
}

function decodeRaw(bytes: Uint8Array, { offset, ...raw }: RawLayout, signal?: AbortSignal): Image | Promise<Image> {
  checkInteger('offset', offset ?? 0, 0, bytes.length);
  const frame = { ...raw, data: bytes.subarray(offset) };
  const expected = frameLayout(frame).bytes;
  // A wrong size or format would otherwise give a scrambled picture and no error.
  if (offset === undefined && bytes.length > expected) {
    throw new FramewireError(
      'INVALID_FRAME',
      `A ${raw.pixelFormat} frame of ${raw.width}×${raw.height} takes ${expected} bytes, but there are ${bytes.length}. Check the size and the pixel format, or give an offset (0 will do) to ignore the rest.`,
    );
  }
  return bytes.length < SMALL_BYTES ? Image.fromFrame(frame, raw) : Image.fromFrameAsync(frame, { ...raw, signal });
}

/** Reads an image file. Large ones are decoded on a worker. */
export async function readImage(file: string | URL, options: ReadImageOptions = {}): Promise<Image> {
  const path = pathOf(file);
  const { raw = rawLayoutInName(path), signal } = options;
  try {
    if ((await stat(path)).size > MAX_FILE_BYTES)
      throw new FramewireError('LIMIT_EXCEEDED', 'The limit for a file is 2 GiB.');
    const bytes = await readFile(path, { signal });
    if (raw) return await decodeRaw(bytes, raw, signal);
    return bytes.length < SMALL_BYTES ? decodeImage(bytes) : await decodeImageAsync(bytes, { signal });
  } catch (error) {
    throwIfAborted(signal);
    if (!isFramewireError(error)) throw fileError(error, 'read', path);
    throw new FramewireError(error.code, `Cannot read ${path}. ${error.message}`, { cause: error, details: { path } });
  }
}

/** Writes an image file, whole or not at all. Large ones are encoded on a worker: leave the image alone until it is done. */
export async function writeImage(file: string | URL, image: Image, options: WriteImageOptions = {}): Promise<void> {
  const path = pathOf(file);
  const { format = imageFormatOf(path), quality, compression, signal } = options;
  if (!format)
    throw invalidArgument(`Cannot tell the format of ${path}. End its name in one of: .${IMAGE_FORMATS.join(', .')}.`);
  const bytes =
    image.data.byteLength < SMALL_BYTES
      ? encodeImage(image, format, options)
      : await encodeImageAsync(image, format, { quality, compression, signal });
  await writeWholeFile(path, bytes, signal);
}
