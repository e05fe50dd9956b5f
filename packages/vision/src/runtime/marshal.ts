// Structured cloning drops an Image's class, and copies the whole buffer behind a view. These functions mend both.
import { Image, type ImageInit } from '../image/image.js';

/** Applies `replace` to everything that is neither an array nor a plain object, at any depth. */
function mapLeaves(value: unknown, replace: (leaf: unknown) => unknown): unknown {
  if (Array.isArray(value)) return value.map((item) => mapLeaves(item, replace));
  if (!isPlainObject(value) || '$image' in value) return replace(value);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, mapLeaves(item, replace)]));
}

function isPlainObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}

function plainImage({ width, height, channels, stride, data }: Image): { $image: ImageInit } {
  return { $image: { width, height, channels, stride, data } };
}

function isShared(array: ArrayBufferView): boolean {
  return !(array.buffer instanceof ArrayBuffer);
}

/** Readies arguments for posting. Images and bytes are copied into buffers from `allocate`, for the caller to transfer. */
export function packCopies(value: unknown, allocate: (bytes: number) => ArrayBuffer): unknown {
  return mapLeaves(value, (leaf) => {
    if (leaf instanceof Image) return plainImage(isShared(leaf.data) ? leaf : copyImage(leaf, allocate));
    if (!(leaf instanceof Uint8Array) || isShared(leaf)) return leaf;
    const copy = new Uint8Array(allocate(leaf.length));
    copy.set(leaf);
    return copy;
  });
}

function copyImage(image: Image, allocate: (bytes: number) => ArrayBuffer): Image {
  const { width, height, channels, depth } = image;
  const buffer = allocate((width * height * channels * depth) / 8);
  const copy = new Image({
    width,
    height,
    channels,
    data: depth === 8 ? new Uint8Array(buffer) : new Uint16Array(buffer),
  });
  if (image.stride === copy.stride) copy.data.set(image.data.subarray(0, copy.data.length));
  else for (let y = 0; y < height; y++) copy.data.set(image.row(y), y * copy.stride);
  return copy;
}

/** Readies a result for posting. The buffers of its images join `transfer`; those of its other arrays join `used`. */
export function packResult(value: unknown, transfer: Set<ArrayBuffer>, used: Set<ArrayBufferLike>): unknown {
  return mapLeaves(value, (leaf) => {
    if (ArrayBuffer.isView(leaf)) used.add(leaf.buffer);
    if (!(leaf instanceof Image)) return leaf;
    used.add(leaf.data.buffer);
    // A part of a larger buffer may be a kernel's memory or Node's pool, and neither can be transferred.
    const image = leaf.data.byteLength === leaf.data.buffer.byteLength ? leaf : leaf.clone();
    if (image.data.buffer instanceof ArrayBuffer) transfer.add(image.data.buffer);
    return plainImage(image);
  });
}

/** Undoes `packCopies` and `packResult`. */
export function unpack(value: unknown): unknown {
  return mapLeaves(value, (leaf) => (isPlainObject(leaf) ? new Image(leaf.$image as ImageInit) : leaf));
}
