import { checkChoice, invalidArgument } from './checks.js';
import { checkShape, type Image } from './image.js';
import { imageKernels } from './kernels.js';
import { allocateOutput, render, repeatEdge, rowBytes, rowsOf, type Rows } from './rows.js';

/** The size to make. Give one side, and the other keeps the proportions. */
export interface ResizeOptions {
  width?: number;
  height?: number;
  /** `area` averages all that a pixel covers. Default: `area` along a side that shrinks, `linear` along one that grows. */
  method?: 'nearest' | 'linear' | 'cubic' | 'area';
}

type Method = NonNullable<ResizeOptions['method']>;

/** Along one side: pixel i is the sum of `taps` source pixels from `starts[i]`, each times its weight. */
interface Filter {
  taps: number;
  starts: Int32Array;
  weights: Float32Array;
}

/** Keys's cubic with a = -0.75, as in OpenCV. */
function cubic(distance: number): number {
  const d = Math.abs(distance);
  return d <= 1 ? (1.25 * d - 2.25) * d * d + 1 : ((-0.75 * d + 3.75) * d - 6) * d + 3;
}

/** For the pixel that covers `from` to `to` of the source: its first source pixel, and the weight of each. */
function footprint(method: Method, from: number, to: number): [first: number, weight: (position: number) => number] {
  const center = (from + to) / 2 - 0.5;
  if (method === 'nearest') return [Math.floor(center + 0.5), () => 1];
  if (method === 'linear') return [Math.floor(center), (position) => 1 - Math.abs(position - center)];
  if (method === 'cubic') return [Math.floor(center) - 1, (position) => cubic(position - center)];
  return [
    Math.floor(from),
    (position) => Math.max(Math.min(position + 1, to) - Math.max(position, from), 0) / (to - from),
  ];
}

function filterFor(source: number, target: number, method: Method = target < source ? 'area' : 'linear'): Filter {
  const scale = source / target;
  const reach = { nearest: 1, linear: 2, cubic: 4, area: Number.isInteger(scale) ? scale : Math.ceil(scale) + 1 }[
    method
  ];
  const taps = Math.min(reach, source);
  const [starts, weights] = [new Int32Array(target), new Float32Array(target * taps)];
  for (let i = 0; i < target; i++) {
    const [first, weight] = footprint(method, i * scale, (i + 1) * scale);
    starts[i] = Math.min(Math.max(first, 0), source - taps);
    for (let position = first; position < first + reach; position++) {
      weights[i * taps + repeatEdge(position, source) - starts[i]] += weight(position);
    }
  }
  return { taps, starts, weights };
}

function targetSize(image: Image, { width, height }: ResizeOptions): { width: number; height: number } {
  const scale = width === undefined ? height && height / image.height : width / image.width;
  if (scale === undefined) throw invalidArgument('resize needs a width, a height or both.');
  const scaled = (length: number): number => Math.max(Math.round(length * scale), 1);
  return { width: width ?? scaled(image.width), height: height ?? scaled(image.height) };
}

/** A copy of another size. The two images' outer edges correspond, so nothing shifts. */
export function resize(image: Image, options: ResizeOptions): Image {
  checkChoice('method', options.method ?? 'area', ['nearest', 'linear', 'cubic', 'area']);
  const source = rowsOf(image);
  const shape = { ...source, ...targetSize(image, options) };
  checkShape(shape);
  const { arena, exports } = imageKernels();
  const [across, down] = [
    filterFor(image.width, shape.width, options.method),
    filterFor(image.height, shape.height, options.method),
  ];
  const wide = image.depth === 16;
  const samples = image.width * image.channels;
  return arena.scoped(() => {
    const [starts, weightsAcross, weightsDown] = [across.starts, across.weights, down.weights].map((array) =>
      arena.copyIn(array),
    );
    const sums = allocateOutput(4 * samples);
    const read: Rows['read'] = (top, count) => {
      const to = allocateOutput(count * rowBytes(shape));
      for (let y = top; y < top + count; y++) {
        arena.scoped(() => {
          const from = source.read(down.starts[y], down.taps);
          exports.filterColumns(
            wide,
            from,
            rowBytes(source),
            weightsDown + 4 * y * down.taps,
            down.taps,
            sums,
            samples,
          );
        });
        exports.resampleRow(
          wide,
          sums,
          image.channels,
          starts,
          weightsAcross,
          across.taps,
          to + (y - top) * rowBytes(shape),
          shape.width,
        );
      }
      return to;
    };
    return render({ ...shape, read });
  });
}
