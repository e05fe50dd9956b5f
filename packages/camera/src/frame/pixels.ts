import type { NodeMap } from '@framewire/genicam';
import { linesSent, imageSize, type ByteRange, type ImageLayout } from '@framewire/gvsp';
import { asBuffer } from '@framewire/layout';
import { findPixelFormat, pixelFormatName } from '@framewire/pfnc';

/** Bytes, and how they make a picture. Data that is no picture has a width and a height of 0. */
export interface Pixels {
  /** Lines follow one another without padding, and samples of 16 bits are little-endian. */
  readonly data: Uint8Array;
  readonly width: number;
  readonly height: number;
  /** The region's place on the sensor. */
  readonly offsetX: number;
  readonly offsetY: number;
  /** The standard's name, such as `Mono8`; else the vendor's, or the code in hexadecimal. Empty without a picture. */
  readonly pixelFormat: string;
}

/** What one camera means by its pixels. */
export interface PixelConventions {
  bigEndian?: boolean;
  features?: NodeMap;
}

export function withoutPicture(data: Uint8Array): Pixels {
  return { data, width: 0, height: 0, offsetX: 0, offsetY: 0, pixelFormat: '' };
}

function lineBits({ width, pixelFormat }: ImageLayout): number {
  return width * ((pixelFormat >>> 16) & 0xff);
}

/** A copy in which each line begins at the bit where the one before ends. */
function withoutPadding(bytes: Uint8Array, layout: ImageLayout, lines: number): Uint8Array {
  const bits = lineBits(layout);
  const lineBytes = Math.ceil(bits / 8);
  // A damaged leader may claim any size.
  const height = Math.min(lines, Math.ceil(bytes.length / (lineBytes + layout.paddingX)));
  const data = new Uint8Array(Math.min(bytes.length, Math.ceil((bits * height) / 8)));
  for (let row = 0; row < height; row++) {
    const from = row * (lineBytes + layout.paddingX);
    const line = bytes.subarray(from, from + lineBytes);
    if (bits % 8 === 0) {
      data.set(line, row * lineBytes);
      continue;
    }
    // Packed formats fill a byte from its lowest bit.
    const [start, shift] = [Math.floor((row * bits) / 8), (row * bits) % 8];
    line.forEach((byte, index) => {
      const value = (index === lineBytes - 1 ? byte & ((1 << (bits % 8)) - 1) : byte) << shift;
      data[start + index] |= value;
      if (value > 0xff) data[start + index + 1] |= value >> 8;
    });
  }
  return data;
}

/** Some vendors have codes of their own for standard formats, which only their description names. */
function formatName(code: number, features: NodeMap | undefined): string {
  if (findPixelFormat(code) || !features?.has('PixelFormat')) return pixelFormatName(code);
  const entries = features.description.definition('PixelFormat').nested('EnumEntry');
  return entries.find((entry) => Number(entry.text('Value')) >>> 0 === code)?.name ?? pixelFormatName(code);
}

function hasWordSamples(pixelFormat: string): boolean {
  const format = findPixelFormat(pixelFormat);
  return format?.packing === 'none' && format.significantBits > 8 && format.significantBits <= 16;
}

/** The picture at the start of `bytes`. Unless its lines are padded or its bytes swapped, it shares their memory. */
export function pixelsIn(
  bytes: Uint8Array,
  layout: ImageLayout,
  trailerHeight: number | undefined,
  { bigEndian, features }: PixelConventions = {},
): Pixels {
  const { width, offsetX, offsetY, pixelFormat } = layout;
  const height = linesSent(layout, trailerHeight);
  // A vendor's format may not tell its bits.
  let data = bytes.subarray(0, imageSize(layout, height) || bytes.length);
  if (layout.paddingX > 0 && lineBits(layout) > 0) data = withoutPadding(data, layout, height);
  const name = formatName(pixelFormat, features);
  if (bigEndian && hasWordSamples(name)) {
    data = data.slice();
    asBuffer(data.subarray(0, data.length & ~1)).swap16();
  }
  return { data, width, height, offsetX, offsetY, pixelFormat: name };
}

/** Where ranges of the payload lie in `pixels.data`, which begins `start` bytes into it. */
export function rangesInPixels(
  ranges: readonly ByteRange[],
  pixels: Pixels,
  start: number,
  layout?: ImageLayout,
): ByteRange[] {
  const place = (offset: number, round: (value: number) => number): number => {
    const from = Math.max(0, offset - start);
    if (!layout?.paddingX) return Math.min(from, pixels.data.length);
    const line = lineBits(layout) / 8;
    const pitch = Math.ceil(line) + layout.paddingX;
    return Math.min(round(Math.floor(from / pitch) * line + Math.min(from % pitch, line)), pixels.data.length);
  };
  return ranges
    .map(({ offset, length }) => [place(offset, Math.floor), place(offset + length, Math.ceil)])
    .filter(([from, to]) => to > from)
    .map(([from, to]) => ({ offset: from, length: to - from }));
}
