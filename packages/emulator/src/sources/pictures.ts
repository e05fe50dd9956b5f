import { expectedPattern } from '../pattern.js';
import type { FrameRequest, FrameSource } from './source.js';

export class Pictures implements FrameSource {
  pixels(request: FrameRequest): Uint8Array | Promise<Uint8Array> {
    return expectedPattern(request);
  }
}
