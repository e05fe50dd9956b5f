/** Spare memory beyond this many bytes is left to the garbage collector, though a few buffers are always kept. */
const SPARE_BYTES = 2 ** 26;
const LEAST_SPARES = 4;

/** Frame memory for reuse: fresh pages cost more than receiving the packets that fill them. */
export class BufferPool {
  private readonly spares: ArrayBuffer[] = [];

  take(size: number): ArrayBuffer {
    // The buffer used last is the likeliest to be in the processor's cache.
    for (let spare = this.spares.pop(); spare; spare = this.spares.pop()) {
      if (spare.byteLength >= size && spare.byteLength <= 4 * size) return spare;
    }
    return new ArrayBuffer(size);
  }

  give(buffer: ArrayBuffer): void {
    const count = this.spares.length;
    if (count < LEAST_SPARES || (count + 1) * buffer.byteLength <= SPARE_BYTES) this.spares.push(buffer);
  }
}
