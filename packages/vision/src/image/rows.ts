// Operations are chained as sources of rows and run a band at a time. So what passes between them stays in the
// processor's cache, and the kernels' memory stays small however large the image is.
import { allocateUncleared } from '../runtime/allocate.js';
import { checkShape, Image, type ImageShape } from './image.js';
import { imageKernels } from './kernels.js';

const BAND_BYTES = 256 * 1024;
const MIN_BAND_ROWS = 16;
/** Kernels write whole vectors, and so run past the end of their output. */
const OVERRUN = 64;

export type Shape = Required<ImageShape>;

/** An image that is computed on demand. */
export interface Rows extends Shape {
  /** The address, in the kernels' arena, of `count` rows with no gaps between them. */
  read(top: number, count: number): number;
}

/** For a position outside 0 to `length - 1`, the one inside that stands in for it. */
export type Border = (position: number, length: number) => number;

export const repeatEdge: Border = (position, length) => Math.min(Math.max(position, 0), length - 1);

/** Mirrors about the outermost pixel, which keeps a Bayer pattern in step. */
export const mirrorEdge: Border = (position, length) => {
  const period = Math.max(2 * length - 2, 1);
  const folded = Math.abs(position) % period;
  return folded < length ? folded : period - folded;
};

export function shapeOf({ width, height, channels, depth }: Shape): Shape {
  return { width, height, channels, depth };
}

export function rowBytes({ width, channels, depth }: Shape): number {
  return (width * channels * depth) / 8;
}

/** A block for a kernel to write to. */
export function allocateOutput(bytes: number): number {
  return imageKernels().arena.allocate(bytes + OVERRUN);
}

export function rowsOf(image: Image): Rows {
  const { arena } = imageKernels();
  const read: Rows['read'] = (y, height) => arena.copyImageIn(image.view({ x: 0, y, width: image.width, height }));
  return { ...shapeOf(image), read };
}

/** For a caller that writes every sample. */
export function createUncleared(shape: Shape): Image {
  checkShape(shape);
  const buffer = allocateUncleared(rowBytes(shape) * shape.height);
  return new Image({ ...shapeOf(shape), data: shape.depth === 8 ? new Uint8Array(buffer) : new Uint16Array(buffer) });
}

/** Computes every row. */
export function render(rows: Rows, target = createUncleared(rows), minBandRows = MIN_BAND_ROWS): Image {
  const { arena } = imageKernels();
  const bandRows = Math.max(minBandRows, Math.floor(BAND_BYTES / rowBytes(rows)));
  for (let y = 0; y < rows.height; y += bandRows) {
    const height = Math.min(bandRows, rows.height - y);
    arena.scoped(() => arena.copyImageOut(rows.read(y, height), target.view({ x: 0, y, width: rows.width, height })));
  }
  return target;
}

/** An operation in which no pixel depends on its neighbors. */
export function mapPixels(
  source: Rows,
  changes: Partial<Shape>,
  convert: (from: number, to: number, pixels: number) => void,
): Rows {
  const shape = { ...shapeOf(source), ...changes };
  const read: Rows['read'] = (top, count) => {
    const from = source.read(top, count);
    const to = allocateOutput(count * rowBytes(shape));
    convert(from, to, count * shape.width);
    return to;
  };
  return { ...shape, read };
}

/** Rows with a margin all round. `origin` is the address of the first pixel inside it; `step` is the bytes of a row. */
export function readPadded(
  source: Rows,
  top: number,
  count: number,
  margin: number,
  border: Border,
): { origin: number; step: number } {
  const { arena, exports } = imageKernels();
  const { width, height } = source;
  const pixelBytes = rowBytes(source) / width;
  const step = (width + 2 * margin) * pixelBytes;
  const inside = (position: number, length: number): number =>
    position >= 0 && position < length ? position : border(position, length);
  const lines = Array.from({ length: count + 2 * margin }, (_, i) => inside(top - margin + i, height));
  const first = lines.reduce((a, b) => Math.min(a, b));
  const from = source.read(first, lines.reduce((a, b) => Math.max(a, b)) - first + 1);
  const columns = arena.allocate(8 * margin);
  const table = arena.i32(columns, 2 * margin);
  for (let i = 0; i < margin; i++) {
    table[i] = border(i - margin, width);
    table[margin + i] = border(width + i, width);
  }
  const to = allocateOutput(lines.length * step);
  lines.forEach((y, i) =>
    exports.padRow(from + (y - first) * width * pixelBytes, to + i * step, width, pixelBytes, margin, columns),
  );
  return { origin: to + margin * (step + pixelBytes), step };
}

/** An operation that looks `margin` pixels around. `makeRow` runs for each row, from the top down. */
export function mapNeighborhoods(
  source: Rows,
  { margin, border, channels = source.channels }: { margin: number; border: Border; channels?: Shape['channels'] },
  makeRow: (from: number, step: number, to: number, y: number) => void,
): Rows {
  const shape = { ...shapeOf(source), channels };
  const read: Rows['read'] = (top, count) => {
    const { origin, step } = readPadded(source, top, count, margin, border);
    const to = allocateOutput(count * rowBytes(shape));
    for (let i = 0; i < count; i++) makeRow(origin + i * step, step, to + i * rowBytes(shape), top + i);
    return to;
  };
  return { ...shape, read };
}
