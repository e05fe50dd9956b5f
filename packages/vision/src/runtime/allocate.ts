import { nodeBuiltin } from './node-builtin.js';

const LARGE_BYTES = 2 ** 20;
/** Just under the largest block that moves glibc's thresholds. */
const PRIMER_BYTES = 32 * 2 ** 20 - 2 ** 16;

let isPrimed = false;

/** Memory for a caller that writes every byte. In Node it is not cleared first, which takes as long as filling it. */
export function allocateUncleared(bytes: number): ArrayBuffer {
  const buffers = nodeBuiltin('buffer')?.Buffer;
  if (!buffers) return new ArrayBuffer(bytes);
  if (bytes >= LARGE_BYTES && !isPrimed) {
    // glibc keeps free memory up to twice the largest block that it has unmapped (see mallopt(3)). Images are collected
    // several at a time, so without this block, which is never touched, their pages go back and must be faulted in again.
    buffers.allocUnsafeSlow(PRIMER_BYTES);
    isPrimed = true;
  }
  return buffers.allocUnsafeSlow(bytes).buffer;
}
