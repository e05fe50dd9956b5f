import { FramewireError } from '@framewire/base';
import type { Image } from '../image/image.js';

const PAGE = 65536;
const ALIGNMENT = 64;
/** Bytes that stay readable after the last block, so a vector load may run over its end. */
const SLACK = 256;
const MAX_BYTES = 2 ** 32 - PAGE;

/**
 * Scratch space in a kernel module's memory, handed out like a stack. It grows when it must and is then reused, since
 * fresh pages are dear. Blocks are not cleared. Addresses run up to 4 GiB: pass them to kernels as `usize`, and use no
 * `|` or `>>` on them in TypeScript. Growing detaches every view, so take views after the last `allocate`.
 */
export class Arena {
  private top: number;

  /** The arena begins above the module's static data. Kernels must allocate nothing themselves. */
  constructor(private readonly memory: WebAssembly.Memory) {
    this.top = memory.buffer.byteLength + ALIGNMENT;
  }

  /** The size of the module's memory in bytes. */
  get capacity(): number {
    return this.memory.buffer.byteLength;
  }

  /** The address of a block aligned to 64 bytes. */
  allocate(bytes: number): number {
    if (!(bytes >= 0)) throw new FramewireError('INVALID_ARGUMENT', `Cannot allocate ${bytes} bytes.`);
    const address = this.top;
    const top = address + Math.ceil(bytes / ALIGNMENT) * ALIGNMENT;
    if (top + SLACK > this.capacity) this.growTo(top + SLACK);
    this.top = top;
    return address;
  }

  /** A position to `reset` to. */
  mark(): number {
    return this.top;
  }

  /** Frees everything allocated since `mark`. */
  reset(mark: number): void {
    this.top = mark;
  }

  /** Runs `work`, which must not wait, and frees what it allocated. */
  scoped<T>(work: () => T): T {
    const mark = this.top;
    try {
      return work();
    } finally {
      this.top = mark;
    }
  }

  /** Copies an array into a new block. */
  copyIn(array: ArrayBufferView): number {
    const address = this.allocate(array.byteLength);
    this.u8(address, array.byteLength).set(new Uint8Array(array.buffer, array.byteOffset, array.byteLength));
    return address;
  }

  /** Copies an image into a new block, with `stride` samples from row to row. */
  copyImageIn(image: Image, stride = image.width * image.channels): number {
    const address = this.allocate((stride * image.height * image.depth) / 8);
    this.writeImage(address, image, stride);
    return address;
  }

  /** Copies an image to `address`. What lies between its rows there is left alone. */
  writeImage(address: number, image: Image, stride = image.width * image.channels): void {
    copyRows(image, image.data, image.stride, this.samples(address, image, stride), stride);
  }

  /** Fills `image` from `address`, and returns it. */
  copyImageOut(address: number, image: Image, stride = image.width * image.channels): Image {
    copyRows(image, this.samples(address, image, stride), stride, image.data, image.stride);
    return image;
  }

  u8(address: number, length: number): Uint8Array {
    return new Uint8Array(this.memory.buffer, address, length);
  }

  u16(address: number, length: number): Uint16Array {
    return new Uint16Array(this.memory.buffer, address, length);
  }

  i16(address: number, length: number): Int16Array {
    return new Int16Array(this.memory.buffer, address, length);
  }

  u32(address: number, length: number): Uint32Array {
    return new Uint32Array(this.memory.buffer, address, length);
  }

  i32(address: number, length: number): Int32Array {
    return new Int32Array(this.memory.buffer, address, length);
  }

  f32(address: number, length: number): Float32Array {
    return new Float32Array(this.memory.buffer, address, length);
  }

  f64(address: number, length: number): Float64Array {
    return new Float64Array(this.memory.buffer, address, length);
  }

  private samples(address: number, { width, height, channels, depth }: Image, stride: number): Image['data'] {
    const length = (height - 1) * stride + width * channels;
    return depth === 8 ? this.u8(address, length) : this.u16(address, length);
  }

  private growTo(bytes: number): void {
    const needs = `This operation needs ${Math.ceil(bytes / 2 ** 20)} MiB of working memory`;
    if (bytes > MAX_BYTES) {
      throw new FramewireError('LIMIT_EXCEEDED', `${needs}, and the limit is 4 GiB. Use a smaller image or region.`);
    }
    try {
      this.memory.grow(Math.ceil((bytes - this.capacity) / PAGE));
    } catch (cause) {
      throw new FramewireError('LIMIT_EXCEEDED', `${needs}, which the system refused. Use a smaller image.`, { cause });
    }
  }
}

function copyRows(shape: Image, from: Image['data'], fromStride: number, to: Image['data'], toStride: number): void {
  const length = shape.width * shape.channels;
  if (fromStride === length && toStride === length) return to.set(from.subarray(0, length * shape.height));
  for (let y = 0; y < shape.height; y++) to.set(from.subarray(y * fromStride, y * fromStride + length), y * toStride);
}
