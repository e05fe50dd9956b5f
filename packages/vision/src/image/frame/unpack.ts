// From a frame's bytes to rows of samples, with the values that the camera sent.
import type { Packing, PixelFormatInfo } from '@framewire/pfnc';
import { imageKernels } from '../kernels.js';
import { allocateOutput, rowBytes, type Rows, type Shape } from '../rows.js';
import { shuffleSamples, type ColorMatrix } from '../stages.js';
import { pixelsPerGroup, type FrameLayout, type FramePixels, type Plane } from './layout.js';

/** This many samples fill whole bytes in every packing. */
const WHOLE_RUN = 24;

/** For packings that hold a pixel in a word: its three samples. */
const SPLIT_WORD: Partial<Record<Packing, (word: number, to: Uint16Array, at: number) => void>> = {
  lsb32(word, to, at) {
    for (let i = 0; i < 3; i++) to[at + i] = (word >> (10 * i)) & 0x3ff;
  },
  gige32(word, to, at) {
    for (let i = 0; i < 3; i++) to[at + i] = ((word >> (8 * i + 6)) & 0x3fc) | ((word >> (2 * i)) & 3);
  },
  565(word, to, at) {
    to[at] = (word << 3) & 0xf8;
    to[at + 1] = (word >> 3) & 0xfc;
    to[at + 2] = (word >> 8) & 0xf8;
  },
};

/** The bits of an unpacked sample. */
export function unpackedBits({ packing, significantBits }: PixelFormatInfo): number {
  return packing === '565' ? 8 : significantBits;
}

class SampleReader {
  /** Bytes in an unpacked sample. */
  readonly size: number;
  private readonly kernels = imageKernels();

  constructor(
    private readonly frame: FramePixels,
    private readonly layout: FrameLayout,
  ) {
    this.size = layout.format.packing === 'none' ? layout.sampleBits / 8 : 2;
  }

  /** The address of some lines of a plane, unpacked. */
  lines({ offset, samplesPerLine, lineBits }: Plane, top: number, count: number): number {
    const { sampleBits } = this.layout;
    const to = allocateOutput((count * samplesPerLine + WHOLE_RUN) * this.size);
    if (lineBits !== Math.round(samplesPerLine * sampleBits)) {
      for (let i = 0; i < count; i++) {
        this.run(offset + ((top + i) * lineBits) / 8, samplesPerLine, to + i * samplesPerLine * this.size);
      }
      return to;
    }
    const early = lineBits % 24 === 0 || this.layout.format.packing === 'none' ? 0 : (top * samplesPerLine) % WHOLE_RUN;
    this.run(offset + Math.round((top * samplesPerLine - early) * sampleBits) / 8, early + count * samplesPerLine, to);
    return to + early * this.size;
  }

  private run(offset: number, count: number, to: number): void {
    const { arena, exports } = this.kernels;
    const { format, sampleBits } = this.layout;
    const bytes = this.frame.data.subarray(offset, offset + Math.ceil(Math.round(count * sampleBits) / 8));
    const splitWord = SPLIT_WORD[format.packing];
    if (splitWord) {
      const samples = arena.u16(to, count);
      for (let at = 0, i = 0; at < count; at += 3, i += format.bitsPerPixel / 8) {
        splitWord(bytes[i] | (bytes[i + 1] << 8) | (bytes[i + 2] << 16) | (bytes[i + 3] << 24), samples, at);
      }
    } else if (format.packing !== 'none') {
      const unpack = format.packing === 'lsb' ? exports.unpackLsb : exports.unpackGige;
      unpack(arena.copyIn(bytes), to, count, format.significantBits);
    } else if (this.frame.bigEndian && this.size === 2) shuffleSamples(arena.copyIn(bytes), to, count, 1, 2, [1, 0]);
    else arena.u8(to, bytes.length).set(bytes);
  }
}

/** For each sample of a group's pixels in RGB(A) or YUV order, its place among the components. */
function samplePattern({ family, components }: PixelFormatInfo): number[] {
  const places = [...components].map((_, i) => i);
  if (family === 'rgb') return places.map((i) => components.indexOf('RGBA'[i]));
  if (family !== 'yuv') return places;
  return places
    .filter((i) => components[i] === 'Y')
    .flatMap((i) => [i, components.indexOf('U'), components.indexOf('V')]);
}

function readInterleaved(reader: SampleReader, { format, planes }: FrameLayout, shape: Shape): Rows['read'] {
  const pattern = samplePattern(format);
  const inOrder = pattern.every((place, i) => place === i);
  return (top, count) => {
    const from = reader.lines(planes[0], top, count);
    if (inOrder) return from;
    const to = allocateOutput(count * rowBytes(shape));
    const groups = (count * shape.width) / pixelsPerGroup(format);
    shuffleSamples(from, to, groups, reader.size, format.components.length, pattern);
    return to;
  };
}

function readPlanar(reader: SampleReader, { planes }: FrameLayout, shape: Shape): Rows['read'] {
  return (top, count) => {
    const [first, second, third] = planes.map((plane) => reader.lines(plane, top, count));
    const to = allocateOutput(count * rowBytes(shape));
    imageKernels().exports.interleave(reader.size === 2, first, second, third, to, count * shape.width);
    return to;
  };
}

function readSemiplanar(reader: SampleReader, { format, planes }: FrameLayout, { width }: Shape): Rows['read'] {
  const linesPerChroma = pixelsPerGroup(format) / 2;
  const uPlace = format.components.endsWith('UV') ? 0 : 1;
  return (top, count) => {
    const luma = reader.lines(planes[0], top, count);
    const [u, v, to] = [width, width, 3 * width * count].map(allocateOutput);
    for (let i = 0; i < count; i++) {
      const chroma = reader.lines(planes[1], Math.floor((top + i) / linesPerChroma), 1);
      shuffleSamples(chroma, u, width / 2, 1, 2, [uPlace, uPlace]);
      shuffleSamples(chroma, v, width / 2, 1, 2, [1 - uPlace, 1 - uPlace]);
      imageKernels().exports.interleave(false, luma + i * width, u, v, to + 3 * i * width, width);
    }
    return to;
  };
}

const READERS = { interleaved: readInterleaved, planar: readPlanar, semiplanar: readSemiplanar };

/** A frame's samples in gray, RGB, RGBA or YUV order, each in the low bits of a byte or a word. */
export function unpackRows(frame: FramePixels, layout: FrameLayout): Rows {
  const { format } = layout;
  const reader = new SampleReader(frame, layout);
  const channels = format.family === 'yuv' ? 3 : format.components.length;
  const shape = { width: frame.width, height: frame.height, channels, depth: 8 * reader.size } as Shape;
  return { ...shape, read: READERS[format.layout](reader, layout, shape) };
}

/** Whether `unpackYuv422` can read it. */
export function isByteYuv422(format: PixelFormatInfo): boolean {
  const { family, layout, components, bitsPerPixel } = format;
  return family === 'yuv' && layout === 'interleaved' && components.length === 4 && bitsPerPixel === 16;
}

/** The commonest kind of YUV, as RGB in one pass. */
export function unpackYuv422(frame: FramePixels, layout: FrameLayout, matrix: ColorMatrix): Rows {
  const { arena, exports } = imageKernels();
  const reader = new SampleReader(frame, layout);
  const pattern = samplePattern(layout.format);
  const picks = Uint16Array.from({ length: 24 }, (_, i) => {
    const [component, pixel] = [i >> 3, i & 7];
    return ((4 * (pixel >> 1) + pattern[3 * (pixel & 1) + component]) << 8) | 0x80;
  });
  const channelTerms = matrix.flatMap(([, u, v, offset]) => [8192 * u, 8192 * v, 32 * offset + 16]);
  const terms = Int16Array.from([8192 * matrix[0][0], ...channelTerms], Math.round);
  const read: Rows['read'] = (top, count) => {
    const [from, pixels] = [reader.lines(layout.planes[0], top, count), count * frame.width];
    const to = allocateOutput(3 * pixels);
    exports.yuv422ToRgb(from, to, pixels, arena.copyIn(picks), arena.copyIn(terms));
    return to;
  };
  return { width: frame.width, height: frame.height, channels: 3, depth: 8, read };
}
