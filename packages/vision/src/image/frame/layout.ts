import { FramewireError } from '@framewire/base';
import { findPixelFormat, type PixelFormatInfo } from '@framewire/pfnc';
import { checkInteger, invalidArgument } from '../checks.js';
import { checkShape } from '../image.js';

/** Pixels as a camera sends them. A `Frame` from a stream is one. */
export interface FramePixels {
  data: Uint8Array;
  width: number;
  height: number;
  /** A PFNC name such as `BayerRG12p`, or an older one such as `YUV422Packed`. */
  pixelFormat: string;
  /** Bytes after each line. Default: 0. */
  paddingX?: number;
  /** Whether 16-bit samples come high byte first. Default: false. */
  bigEndian?: boolean;
}

/** Where the samples of a plane are. An interleaved format has one plane. */
export interface Plane {
  offset: number;
  lines: number;
  samplesPerLine: number;
  /** Bits from the start of one line to the start of the next. Packed lines may start within a byte. */
  lineBits: number;
}

export interface FrameLayout {
  format: PixelFormatInfo;
  planes: Plane[];
  /** The bits that a sample takes. A third of a 16- or 32-bit word is a fraction. */
  sampleBits: number;
  bytes: number;
}

export function requireFormat(pixelFormat: string | number): PixelFormatInfo {
  const format = findPixelFormat(typeof pixelFormat === 'number' ? pixelFormat : String(pixelFormat));
  if (format) return format;
  throw new FramewireError(
    'NOT_SUPPORTED',
    `The pixel format ${pixelFormat} is not a standard one. Name a standard format with the same layout, such as Mono8, Mono12p, BayerRG8 or RGB8.`,
  );
}

/** How many pixels share one group of a format's components. */
export function pixelsPerGroup({ family, components }: PixelFormatInfo): number {
  if (family === 'yuv') return components.split('Y').length - 1;
  return family === 'filter' && components.length === 4 ? 2 : 1;
}

/** Samples in a line, and lines, for each plane. */
function planeSizes(format: PixelFormatInfo, width: number, height: number): [number, number][] {
  const { layout, components } = format;
  const group = pixelsPerGroup(format);
  if (layout === 'planar') return [...components].map(() => [width, height]);
  if (layout === 'interleaved') return [[(width / group) * components.length, height]];
  return [
    [width, height],
    [2 * Math.ceil(width / 2), Math.ceil(height / (group / 2))],
  ];
}

/** `wholeLines` starts every line on a byte; padding implies that. */
export function layoutOf(
  format: PixelFormatInfo,
  width: number,
  height: number,
  paddingX = 0,
  wholeLines = paddingX > 0,
): FrameLayout {
  const group = pixelsPerGroup(format);
  const sampleBits = (format.bitsPerPixel * group) / format.components.length;
  if (format.layout === 'interleaved' && width % group !== 0) {
    throw invalidArgument(`${format.name} needs a width that is a multiple of ${group}, not ${width}.`);
  }
  let bytes = 0;
  const planes = planeSizes(format, width, height).map(([samplesPerLine, lines]) => {
    const bits = Math.round(samplesPerLine * sampleBits);
    const lineBits = wholeLines ? 8 * (Math.ceil(bits / 8) + paddingX) : bits;
    const offset = bytes;
    bytes += Math.ceil((lineBits * lines) / 8);
    return { offset, lines, samplesPerLine, lineBits };
  });
  return { format, planes, sampleBits, bytes };
}

/** Checks a frame, and finds its samples. */
export function frameLayout({ data, width, height, pixelFormat, paddingX = 0 }: FramePixels): FrameLayout {
  const format = requireFormat(pixelFormat);
  checkShape({ width, height });
  checkInteger('paddingX', paddingX, 0, 2 ** 31);
  if (!(data instanceof Uint8Array)) throw invalidArgument("A frame's data must be a Uint8Array.");
  // Packed lines run on without a break, but some cameras round each one up to a byte. Only the size tells.
  const rounded = layoutOf(format, width, height, paddingX, true);
  const unbroken = layoutOf(format, width, height, paddingX);
  if (data.length === rounded.bytes && rounded.bytes !== unbroken.bytes) return rounded;
  if (data.length >= unbroken.bytes - paddingX) return unbroken;
  throw new FramewireError(
    'INVALID_FRAME',
    `A ${format.name} frame of ${width}×${height} takes ${unbroken.bytes} bytes, but there are only ${data.length}. Check the size and the pixel format.`,
  );
}
