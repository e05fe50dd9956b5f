// From an image to the bytes that a camera would send. It shares no bit handling with unpack.ts.
import type { Packing, PixelFormatInfo } from '@framewire/pfnc';
import { convertImage } from '../convert.js';
import type { Image, ImageSamples } from '../image.js';
import { render, rowsOf } from '../rows.js';
import { withColorMatrix } from '../stages.js';
import { layoutOf, pixelsPerGroup, requireFormat, type Plane } from './layout.js';
import { rgbToYuvMatrix } from './yuv.js';

/** The image in the format's own channels, at a depth that holds its samples. */
function prepare(image: Image, { family, colorSpace, components, significantBits }: PixelFormatInfo): Image {
  const depth = significantBits > 8 ? 16 : 8;
  const isColor = family === 'bayer' ? image.channels > 1 : components !== 'Y' && family !== 'coord3d';
  const channels = !isColor ? 1 : components.length === 4 && family === 'rgb' ? 4 : 3;
  const converted = convertImage(image, { channels, depth });
  return colorSpace ? render(withColorMatrix(rowsOf(converted), rgbToYuvMatrix(colorSpace, depth))) : converted;
}

/** One plane of a YUV format. Chroma is the mean over the pixels that share it. */
function yuvSamples(
  { data, width, height }: Image,
  order: string,
  across: number,
  down: number,
  plane: Plane,
): ImageSamples {
  const samples = new Uint16Array(plane.samplesPerLine * plane.lines);
  const channels = [...order].map((letter) => 'YUV'.indexOf(letter));
  for (let y = 0, at = 0; y < height; y += down) {
    const [row, nextRow] = [y * width, Math.min(y + down - 1, height - 1) * width];
    for (let x = 0; x < width; x += across) {
      let lumaX = x;
      for (const channel of channels) {
        let sum = 0;
        for (let i = 0; channel > 0 && i < across; i++) {
          const column = Math.min(x + i, width - 1);
          sum += data[3 * (row + column) + channel] + data[3 * (nextRow + column) + channel];
        }
        samples[at++] = channel > 0 ? Math.round(sum / (2 * across)) : data[3 * (row + lumaX++)];
      }
    }
  }
  return samples;
}

/** One plane whose lines take turns through `orders`, each of which names the channels that repeat along a line. */
function pickedSamples({ data, width, height, channels }: Image, orders: string[], perPixel: number): ImageSamples {
  if (orders.length === 1 && perPixel === channels && (channels === 1 || 'RGBA'.startsWith(orders[0]))) return data;
  const samples = new Uint16Array(width * height * perPixel);
  const picks = orders.map((order) => [...order].map((letter) => (channels === 1 ? 0 : 'RGBA'.indexOf(letter))));
  for (let y = 0, at = 0, pixel = 0; y < height; y++) {
    const pick = picks[y % picks.length];
    for (let x = 0, turn = 0; x < width; x++, pixel += channels) {
      for (let i = 0; i < perPixel; i++) {
        samples[at++] = data[pixel + pick[turn]];
        if (++turn === pick.length) turn = 0;
      }
    }
  }
  return samples;
}

function planeSamples(image: Image, format: PixelFormatInfo, plane: Plane, index: number): ImageSamples {
  const { family, layout, components, bayerOrder } = format;
  const group = pixelsPerGroup(format);
  if (layout === 'semiplanar') {
    return index === 0
      ? yuvSamples(image, 'Y', 1, 1, plane)
      : yuvSamples(image, components.slice(-2), 2, group / 2, plane);
  }
  if (family === 'yuv') return yuvSamples(image, components, group, 1, plane);
  if (bayerOrder && image.channels > 1) return pickedSamples(image, [bayerOrder.slice(0, 2), bayerOrder.slice(2)], 1);
  if (layout === 'planar') return pickedSamples(image, [components[index]], 1);
  return pickedSamples(image, [components], components.length / group);
}

/** Writes samples whose lowest `drop` bits are unwanted. Bytes past the end of `to` are ignored. */
type Writer = (samples: ImageSamples, drop: number, to: Uint8Array, format: PixelFormatInfo) => void;

function wordWriter(join: (a: number, b: number, c: number) => number): Writer {
  return (samples, _drop, to, { bitsPerPixel }) => {
    for (let i = 0, at = 0; i < samples.length; i += 3) {
      const word = join(samples[i], samples[i + 1], samples[i + 2]);
      for (let bit = 0; bit < bitsPerPixel; bit += 8) to[at++] = word >> bit;
    }
  };
}

/** Floats run from 0 to 1. Integers of 32 and 64 bits hold the sample in their top 16. */
const writeLarge: Writer = (samples, _drop, to, { significantBits, sampleType }) => {
  const view = new DataView(to.buffer, to.byteOffset, to.length);
  const size = significantBits / 8;
  for (let i = 0; i < samples.length; i++) {
    if (sampleType !== 'float')
      view.setUint16((i + 1) * size - 2, samples[i] ^ (sampleType === 'signed' ? 0x8000 : 0), true);
    else if (size === 4) view.setFloat32(i * size, samples[i] / 0xffff, true);
    else view.setFloat64(i * size, samples[i] / 0xffff, true);
  }
};

const WRITERS: Readonly<Record<Packing, Writer>> = {
  none(samples, drop, to, format) {
    const bits = format.significantBits;
    if (bits > 16) return writeLarge(samples, drop, to, format);
    const flip = format.sampleType === 'signed' ? 1 << (bits - 1) : 0;
    if (bits === 8 && !flip) return to.set(samples);
    for (let i = 0, at = 0; i < samples.length; i++) {
      const value = (samples[i] >> drop) ^ flip;
      to[at++] = value;
      if (bits > 8) to[at++] = value >> 8;
    }
  },
  lsb(samples, drop, to, { significantBits }) {
    let [pending, count, at] = [0, 0, 0];
    for (let i = 0; i < samples.length; i++) {
      pending |= (samples[i] >> drop) << count;
      for (count += significantBits; count >= 8; count -= 8, pending >>= 8) to[at++] = pending;
    }
    if (count > 0) to[at] = pending;
  },
  gige(samples, drop, to) {
    for (let i = 0, at = 0; i < samples.length; i += 2) {
      const second = i + 1 < samples.length ? samples[i + 1] : 0;
      to[at++] = samples[i] >> 8;
      to[at++] = ((samples[i] & 0xff) >> drop) | (((second & 0xff) >> drop) << 4);
      to[at++] = second >> 8;
    }
  },
  lsb32: wordWriter((a, b, c) => (a >> 6) | ((b >> 6) << 10) | ((c >> 6) << 20)),
  gige32: wordWriter(
    (a, b, c) =>
      ((a >> 6) & 3) | ((b >> 4) & 12) | ((c >> 2) & 48) | (a & 0xff00) | ((b >> 8) << 16) | ((c >> 8) << 24),
  ),
  565: wordWriter((a, b, c) => (a >> 3) | ((b >> 2) << 5) | ((c >> 3) << 11)),
};

/** The inverse of `Image.fromFrame`, for every standard format, with no padding. A gray image is its own Bayer mosaic. */
export function packPixels(image: Image, pixelFormat: string | number): Uint8Array {
  const format = requireFormat(pixelFormat);
  const { planes, bytes } = layoutOf(format, image.width, image.height);
  const source = prepare(image, format);
  const data = new Uint8Array(bytes);
  planes.forEach((plane, index) => {
    const to = data.subarray(plane.offset, planes[index + 1]?.offset);
    WRITERS[format.packing](
      planeSamples(source, format, plane, index),
      source.depth - format.significantBits,
      to,
      format,
    );
  });
  return data;
}
