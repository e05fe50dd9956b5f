// From coefficients to an image. The rounding is libjpeg's throughout, which is what other programs show.
import { Image } from '../../image.js';
import { imageKernels } from '../../kernels.js';
import type { Component } from './scan.js';
import { DCT_BASIS } from './tables.js';

function planeOf({ width, height, blocksPerRow, coefficients }: Component, steps: Int32Array): Image {
  const { arena, exports } = imageKernels();
  const plane = Image.create({ width, height });
  const bandLength = 64 * blocksPerRow;
  arena.scoped(() => {
    const [stepsAt, basis] = [arena.copyIn(steps), arena.copyIn(DCT_BASIS)];
    const [from, to] = [arena.allocate(2 * bandLength), arena.allocate(bandLength)];
    for (let y = 0, at = 0; y < height; y += 8, at += bandLength) {
      arena.i16(from, bandLength).set(coefficients.subarray(at, at + bandLength));
      exports.inverseDct(from, blocksPerRow, stepsAt, basis, to);
      arena.copyImageOut(to, plane.view({ x: 0, y, width, height: Math.min(8, height - y) }), 8 * blocksPerRow);
    }
  });
  return plane;
}

/** A function that gives any row of a component at the image's size. Doubling interpolates; other ratios repeat. */
function upsampler(plane: Image, across: number, down: number, width: number): (y: number) => Image['data'] {
  if (across === 1 && down === 1) return (y) => plane.row(y);
  const row = new Uint8Array(width);
  const isSmooth = [1, 2].includes(down) && (across === 1 || (across === 2 && plane.width > 2));
  return (y) => {
    const nearY = Math.floor(y / down);
    const near = plane.row(nearY);
    const far = down === 2 ? plane.row(Math.min(Math.max(nearY + (y % 2 ? 1 : -1), 0), plane.height - 1)) : near;
    if (!isSmooth) {
      for (let x = 0; x < width; x++) row[x] = near[Math.floor(x / across)];
    } else if (across === 1) {
      for (let x = 0; x < width; x++) row[x] = (3 * near[x] + far[x] + 1 + (y % 2)) >> 2;
    } else {
      const [evenBias, oddBias] = down === 2 ? [8, 7] : [4, 8];
      for (let x = 0; x < width; x++) {
        const beside = x & 1 ? Math.min((x >> 1) + 1, near.length - 1) : Math.max((x >> 1) - 1, 0);
        row[x] =
          (9 * near[x >> 1] + 3 * (far[x >> 1] + near[beside]) + far[beside] + (x & 1 ? oddBias : evenBias)) >> 4;
      }
    }
    return row;
  };
}

function writeRgb([first, second, third, black]: Image['data'][], isYcc: boolean, to: Uint8ClampedArray): void {
  for (let x = 0, at = 0; at < to.length; x++, at += 3) {
    const u = second[x] - 128;
    const v = third[x] - 128;
    to[at] = isYcc ? first[x] + ((91881 * v + 0x8000) >> 16) : first[x];
    to[at + 1] = isYcc ? first[x] + ((0x8000 - 22554 * u - 46802 * v) >> 16) : second[x];
    to[at + 2] = isYcc ? first[x] + ((116130 * u + 0x8000) >> 16) : third[x];
    // Adobe stores CMYK inverted, and YCCK as the YCC of the inks themselves.
    if (black) for (let i = at; i < at + 3; i++) to[i] = ((isYcc ? 255 - to[i] : to[i]) * black[x]) / 255;
  }
}

/** Every component must have its `steps`. */
export function imageOf(components: Component[], width: number, height: number, isYcc: boolean): Image {
  const planes = components.map((component) => planeOf(component, component.steps as Int32Array));
  if (planes.length === 1) return planes[0];
  const [across, down] = (['across', 'down'] as const).map((key) =>
    Math.max(...components.map((component) => component[key])),
  );
  const readers = components.map((component, i) =>
    upsampler(planes[i], across / component.across, down / component.down, width),
  );
  const image = Image.create({ width, height, channels: 3 });
  for (let y = 0; y < height; y++) {
    writeRgb(
      readers.map((read) => read(y)),
      isYcc,
      new Uint8ClampedArray(image.data.buffer, y * image.stride, image.stride),
    );
  }
  return image;
}
