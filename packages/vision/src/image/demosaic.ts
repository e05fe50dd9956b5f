import type { BayerOrder } from '@framewire/pfnc';
import { checkChoice, invalidArgument } from './checks.js';
import type { Image } from './image.js';
import { imageKernels } from './kernels.js';
import {
  allocateOutput,
  mapNeighborhoods,
  mirrorEdge,
  readPadded,
  render,
  rowBytes,
  rowsOf,
  type Rows,
} from './rows.js';

/** `bilinear` is the fastest. `adaptive` follows edges, and so is sharper and leaves less false color. */
export type DemosaicMethod = 'bilinear' | 'adaptive';

/** How to read a Bayer mosaic. */
export interface DemosaicOptions {
  /** The colors of the top-left 2×2 pixels, row by row. */
  order: BayerOrder;
  /** Default: `bilinear`. */
  method?: DemosaicMethod;
}

/** RGB from a gray image that holds a Bayer mosaic. */
export function demosaic(mosaic: Image, { order, method = 'bilinear' }: DemosaicOptions): Image {
  if (mosaic.channels !== 1) throw invalidArgument(`A Bayer mosaic has 1 channel; this image has ${mosaic.channels}.`);
  checkChoice('order', order, ['RGGB', 'GRBG', 'GBRG', 'BGGR']);
  checkChoice('method', method, ['bilinear', 'adaptive']);
  return render(demosaicRows(rowsOf(mosaic), order, method));
}

/** @internal */
export function demosaicRows(mosaic: Rows, order: BayerOrder, method: DemosaicMethod): Rows {
  if (method === 'adaptive') return adaptive(mosaic, order);
  return Math.min(mosaic.width, mosaic.height) < 3 ? bilinearMirrored(mosaic, order) : bilinear(mosaic, order);
}

const greenFirst = (order: BayerOrder, y: number): boolean => order[(y & 1) * 2] === 'G';
const hasRed = (order: BayerOrder, y: number): boolean => order.indexOf('R') >> 1 === (y & 1);

/** For a mosaic too narrow to have inner pixels. */
function bilinearMirrored(mosaic: Rows, order: BayerOrder): Rows {
  const { bilinearBayer } = imageKernels().exports;
  return mapNeighborhoods(mosaic, { margin: 1, border: mirrorEdge, channels: 3 }, (from, step, to, y) =>
    bilinearBayer(mosaic.depth === 16, from, step, to, mosaic.width, greenFirst(order, y), hasRed(order, y)),
  );
}

/** The outermost pixels repeat their inner neighbors, as they do in OpenCV. */
function bilinear(mosaic: Rows, order: BayerOrder): Rows {
  const { bilinearBayer, repeatInnerPixels } = imageKernels().exports;
  const { width, height, depth } = mosaic;
  const line = rowBytes(mosaic);
  const inner = (y: number): number => Math.min(Math.max(y, 1), height - 2);
  const read: Rows['read'] = (top, count) => {
    const first = inner(top) - 1;
    const from = mosaic.read(first, inner(top + count - 1) + 2 - first);
    const to = allocateOutput(3 * line * count);
    for (let i = 0; i < count; i++) {
      const [y, row] = [inner(top + i), to + 3 * line * i];
      bilinearBayer(depth === 16, from + (y - first) * line, line, row, width, greenFirst(order, y), hasRed(order, y));
      repeatInnerPixels(row, 3 * line, (3 * depth) / 8);
    }
    return to;
  };
  return { ...mosaic, channels: 3, read };
}

function adaptive(mosaic: Rows, order: BayerOrder): Rows {
  const { exports } = imageKernels();
  const { width } = mosaic;
  const wide = mosaic.depth === 16;
  const line = rowBytes(mosaic);
  const excessStep = 4 * (width + 2);
  const read: Rows['read'] = (top, count) => {
    const { origin, step } = readPadded(mosaic, top, count, 3, mirrorEdge);
    const excess = allocateOutput((count + 2) * excessStep);
    for (let i = -1; i <= count; i++) {
      const from = origin + i * step - mosaic.depth / 8;
      exports.interpolateGreen(wide, from, step, excess + (i + 1) * excessStep, width + 2, !greenFirst(order, top + i));
    }
    const [red, green, blue, to] = [line, line, line, 3 * line * count].map(allocateOutput);
    for (let i = 0; i < count; i++) {
      const [own, other] = hasRed(order, top + i) ? [red, blue] : [blue, red];
      const rowExcess = excess + (i + 1) * excessStep + 4;
      exports.interpolateRedBlue(
        wide,
        origin + i * step,
        rowExcess,
        excessStep,
        own,
        green,
        other,
        width,
        greenFirst(order, top + i),
      );
      exports.interleave(wide, red, green, blue, to + 3 * i * line, width);
    }
    return to;
  };
  return { ...mosaic, channels: 3, read };
}
