import type { Size } from '../geometry/rect.js';
import { Image } from '../image/image.js';
import { type Address, matchingKernels } from './kernels.js';

/** A level of a pyramid, in the kernels' scratch memory. */
export interface Plane extends Size {
  /** Of the kernels' description of it. */
  address: Address;
  pixels: Address;
  stride: number;
  /** Full-size pixels from one of its pixels to the next. */
  pitch: number;
}

/** As in `kernels/matching/plane.ts`. */
const PAD = 8;
const HEADER_BYTES = 32;

export const toPlane = (fullSize: number, pitch: number): number => (fullSize + 0.5) / pitch - 0.5;
export const fromPlane = (position: number, pitch: number): number => (position + 0.5) * pitch - 0.5;

export function allocatePlane({ width, height }: Size, pitch: number): Plane {
  const { arena } = matchingKernels();
  const stride = 16 * Math.ceil((width + 2 * PAD + 32) / 16);
  const address = arena.allocate(HEADER_BYTES + stride * (height + 2 * PAD + 1));
  const pixels = address + HEADER_BYTES + PAD * stride + 16;
  arena.u32(address, 5).set([pixels, stride, width, height, pitch]);
  return { address, pixels, stride, width, height, pitch };
}

/** Copies in an 8-bit gray image. */
export function planeOf(image: Image, pitch = 1): Plane {
  const { arena, exports } = matchingKernels();
  const plane = allocatePlane(image, pitch);
  arena.writeImage(plane.pixels, image, plane.stride);
  exports.padPlane(plane.address);
  return plane;
}

/** Planes by level, from that of `base` up to `top`. */
export function pyramidOver(base: Plane, top: number): Plane[] {
  const { arena, exports } = matchingKernels();
  const line = arena.allocate(base.stride + 64);
  const planes: Plane[] = [];
  const first = Math.log2(base.pitch);
  planes[first] = base;
  for (let level = first; level < top; level++) {
    const { address, width, height, pitch } = planes[level];
    planes[level + 1] = allocatePlane({ width: Math.ceil(width / 2), height: Math.ceil(height / 2) }, 2 * pitch);
    exports.halve(address, planes[level + 1].address, line);
  }
  return planes;
}

/** The levels of an image from 0 to `top`, in ordinary memory. */
export function imagePyramid(image: Image, top: number): Image[] {
  const { arena } = matchingKernels();
  return arena.scoped(() =>
    pyramidOver(planeOf(image), top).map(({ pixels, stride, width, height }) =>
      arena.copyImageOut(pixels, Image.create({ width, height }), stride),
    ),
  );
}
