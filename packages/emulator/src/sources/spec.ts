// Sources as plain data, which crosses threads.
import type { ImageInit } from '@framewire/vision';
import type { TestPattern } from './source.js';

/** A scene for the sensor to see, or a frame's very bytes. */
export type SourcePicture = ImageInit | Uint8Array;

export type SourceSpec =
  | { kind: 'default' }
  | { kind: 'pattern'; pattern: TestPattern }
  | { kind: 'files'; path: string }
  | { kind: 'images'; images: ImageInit[] }
  | { kind: 'callback' };
