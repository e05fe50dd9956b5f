// The heavy calls again, on the worker pool. Their arguments must stay as they are until the promise settles.
import type { AsyncOptions } from '../runtime/pool.js';
import type { DemosaicOptions } from './demosaic.js';
import type { EncodeOptions, ImageFormat } from './files/codecs.js';
import type { DenoiseOptions, SharpenOptions } from './filters.js';
import type { Image } from './image.js';
import type { RotateOptions } from './orient.js';
import type { ResizeOptions } from './resize.js';
import { runTask } from './run-task.js';

/** `decodeImage` on a worker. */
export function decodeImageAsync(file: Uint8Array | ArrayBuffer, { signal }: AsyncOptions = {}): Promise<Image> {
  return runTask('decodeImage', [file], { signal });
}

/** `encodeImage` on a worker. */
export function encodeImageAsync(
  image: Image,
  format: ImageFormat,
  { signal, ...options }: EncodeOptions & AsyncOptions = {},
): Promise<Uint8Array> {
  return runTask('encodeImage', [image, format, options], { signal });
}

/** `demosaic` on a worker. */
export function demosaicAsync(mosaic: Image, { signal, ...options }: DemosaicOptions & AsyncOptions): Promise<Image> {
  return runTask('demosaic', [mosaic, options], { signal });
}

/** `resize` on a worker. */
export function resizeAsync(image: Image, { signal, ...options }: ResizeOptions & AsyncOptions): Promise<Image> {
  return runTask('resize', [image, options], { signal });
}

/** `rotate` on a worker. */
export function rotateAsync(
  image: Image,
  degrees: number,
  { signal, ...options }: RotateOptions & AsyncOptions = {},
): Promise<Image> {
  return runTask('rotate', [image, degrees, options], { signal });
}

/** `denoise` on a worker. */
export function denoiseAsync(image: Image, { signal, ...options }: DenoiseOptions & AsyncOptions = {}): Promise<Image> {
  return runTask('denoise', [image, options], { signal });
}

/** `sharpen` on a worker. */
export function sharpenAsync(image: Image, { signal, ...options }: SharpenOptions & AsyncOptions = {}): Promise<Image> {
  return runTask('sharpen', [image, options], { signal });
}
