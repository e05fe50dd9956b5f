// The steps that conversions of frames, files and images share.
import { imageKernels } from './kernels.js';
import { mapPixels, type Rows, type Shape } from './rows.js';

/** In a pattern of `shuffleSamples`: a sample at its greatest value. */
export const OPAQUE = -1;
const VECTOR_BYTES = 16;

/**
 * Rearranges `groups` groups of `inputs` samples, of `size` bytes each. `pattern` gives the index of the input for each
 * sample of an output group. Neither group may exceed 16 bytes.
 */
export function shuffleSamples(
  from: number,
  to: number,
  groups: number,
  size: number,
  inputs: number,
  pattern: readonly number[],
): void {
  const { arena, exports } = imageKernels();
  const [fromStep, toStep] = [inputs * size, pattern.length * size];
  const together = Math.floor(VECTOR_BYTES / Math.max(fromStep, toStep));
  const address = arena.allocate(VECTOR_BYTES);
  const indices = arena.u8(address, VECTOR_BYTES);
  for (let i = 0; i < VECTOR_BYTES; i++) {
    const sample = pattern[Math.floor((i % toStep) / size)];
    indices[i] = sample === OPAQUE ? 255 : Math.floor(i / toStep) * fromStep + sample * size + (i % size);
  }
  exports.shuffleBytes(from, fromStep * together, to, toStep * together, Math.ceil(groups / together), address);
}

/** Each output channel is the input channel that `pattern` names. */
export function pickChannels(rows: Rows, pattern: readonly number[]): Rows {
  if (pattern.length === rows.channels && pattern.every((channel, i) => channel === i)) return rows;
  return mapPixels(rows, { channels: pattern.length as Shape['channels'] }, (from, to, pixels) =>
    shuffleSamples(from, to, pixels, rows.depth / 8, rows.channels, pattern),
  );
}

export function withChannels(rows: Rows, channels: Shape['channels']): Rows {
  if (channels === rows.channels) return rows;
  if (channels > 1)
    return pickChannels(rows, (rows.channels === 1 ? [0, 0, 0, OPAQUE] : [0, 1, 2, OPAQUE]).slice(0, channels));
  return mapPixels(rows, { channels }, (from, to, pixels) =>
    imageKernels().exports.rgbToGray(rows.depth === 16, from, rows.channels, to, pixels),
  );
}

/** How samples become those of another depth. */
export interface Rescaling {
  depth: Shape['depth'];
  /** The bits that the input uses. */
  bits: number;
  /** The input bit that becomes bit 0. Default: the input's range fills the output's. */
  lowBit?: number;
  signed?: boolean;
}

export function withDepth(rows: Rows, { depth, bits, lowBit, signed = false }: Rescaling): Rows {
  const shift = lowBit ?? Math.max(bits - depth, 0);
  const most = 2 ** Math.min(bits, depth + shift) - 1;
  let factor = 1;
  // More than 8 bits are shifted, which is easy to undo. Fewer are stretched, or their white would be gray.
  if (lowBit === undefined && bits < depth) factor = bits <= 8 ? (2 ** depth - 1) / most : 2 ** (depth - bits);
  if (depth === rows.depth && bits === depth && shift === 0 && !signed) return rows;
  const flip = signed ? 2 ** (bits - 1) : 0;
  return mapPixels(rows, { depth }, (from, to, pixels) =>
    imageKernels().exports.rescale(
      rows.depth === 16,
      from,
      depth === 16,
      to,
      pixels * rows.channels,
      flip,
      most,
      factor,
      shift,
    ),
  );
}

/** Three rows, each with the weights of three channels and perhaps an offset in levels. */
export type ColorMatrix = readonly (readonly number[])[];

export function withColorMatrix(rows: Rows, matrix: ColorMatrix): Rows {
  const { arena, exports } = imageKernels();
  const columns = Float32Array.from({ length: 16 }, (_, i) => matrix[i % 4]?.[i >> 2] ?? 0);
  return mapPixels(rows, {}, (from, to, pixels) =>
    exports.colorMatrix(rows.depth === 16, from, rows.channels, to, pixels, arena.copyIn(columns)),
  );
}
