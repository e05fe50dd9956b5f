import base64 from '../generated/calibration.js';
import { lazyKernels } from '../runtime/kernels.js';

/** Each is described in kernels/calibration. Addresses, sizes and flags are all numbers. */
interface CalibrationExports {
  halve(source: number, width: number, height: number, target: number): void;
  smooth(source: number, width: number, height: number, line: number, target: number): void;
  findSaddles(
    smoothed: number,
    width: number,
    height: number,
    response: number,
    threshold: number,
    found: number,
    capacity: number,
  ): number;
  cornerSums(image: number, w: number, h: number, window: number, length: number, halfU: number, halfV: number): void;
  ringSums(image: number, w: number, h: number, window: number, radius: number, half: number): void;
  expandRow(nodes: number, nodeBytes: number, fraction: number, step: number, count: number, row: number): void;
  warpRow(
    nodeXs: number,
    nodeYs: number,
    nodeBytes: number,
    fraction: number,
    step: number,
    count: number,
    source: number,
    width: number,
    height: number,
    sampleBytes: number,
    pixelBytes: number,
    rowBytes: number,
    blank: number,
    taps: number,
    scratch: number,
    out: number,
  ): void;
  compositeRow(
    row: number,
    xs: number,
    ys: number,
    count: number,
    width: number,
    height: number,
    sampleBytes: number,
    pixelBytes: number,
    blend: boolean,
    totals: number,
    out: number,
  ): void;
}

export const calibrationKernels = lazyKernels<CalibrationExports>(base64);
