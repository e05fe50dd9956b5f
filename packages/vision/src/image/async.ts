// The heavy calls again, on the worker pool. Their arguments must stay as they are until the promise settles.
import type { AsyncOptions } from '../runtime/pool.js';
import type { EncodeOptions, ImageFormat } from './files/codecs.js';
import type { Image } from './image.js';
import type { ProcessOptions } from './process.js';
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

/** `processImage` on a worker: the async form of every operation from an image to an image. */
export function processImageAsync(image: Image, { signal, ...options }: ProcessOptions & AsyncOptions): Promise<Image> {
  return runTask('processImage', [image, options], { signal });
}
