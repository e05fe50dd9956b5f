// A picture's numbers: one pixel's, and the histogram of all.
import type { Size } from './view.js';

export interface Samples extends Size {
  data: Uint8Array | Uint8ClampedArray | Uint16Array;
  /** Samples from one pixel to the next. */
  step: number;
  /** How many of those are gray or color. */
  colors: 1 | 3;
}

export interface Levels {
  /** 256 counts for each color. */
  bins: Uint32Array[];
  min: number;
  max: number;
  mean: number;
  /** The share of samples in the top bin. */
  saturated: number;
}

/** The daemon's `raw` format has no header, but each kind of image has its own number of bytes to a pixel. */
export function samplesFromRaw(buffer: ArrayBuffer, { width, height }: Size): Samples {
  const pixelBytes = buffer.byteLength / (width * height);
  const data = [2, 6, 8].includes(pixelBytes) ? new Uint16Array(buffer) : new Uint8Array(buffer);
  const step = pixelBytes / data.BYTES_PER_ELEMENT;
  return { width, height, data, step, colors: step === 1 ? 1 : 3 };
}

const shiftTo8Bits = ({ data }: Samples): number => 8 * (data.BYTES_PER_ELEMENT - 1);

export function toRgba(samples: Samples): Uint8ClampedArray<ArrayBuffer> {
  const { width, height, data, step, colors } = samples;
  const rgba = new Uint8ClampedArray(4 * width * height).fill(255);
  const [shift, next] = [shiftTo8Bits(samples), colors === 1 ? 0 : 1];
  for (let from = 0, to = 0; to < rgba.length; from += step, to += 4) {
    rgba[to] = data[from] >> shift;
    rgba[to + 1] = data[from + next] >> shift;
    rgba[to + 2] = data[from + 2 * next] >> shift;
  }
  return rgba;
}

export function pixelAt({ width, data, step, colors }: Samples, x: number, y: number): number[] {
  const at = (y * width + x) * step;
  return [...data.subarray(at, at + colors)];
}

export function measureLevels(samples: Samples): Levels {
  const { data, step, colors } = samples;
  const shift = shiftTo8Bits(samples);
  const bins = Array.from({ length: colors }, () => new Uint32Array(256));
  let [min, max, sum] = [Infinity, 0, 0];
  for (const [color, counts] of bins.entries()) {
    for (let at = color; at < data.length; at += step) {
      const value = data[at];
      counts[value >> shift]++;
      sum += value;
      if (value < min) min = value;
      if (value > max) max = value;
    }
  }
  const total = (data.length / step) * colors;
  return { bins, min, max, mean: sum / total, saturated: bins.reduce((all, counts) => all + counts[255], 0) / total };
}
