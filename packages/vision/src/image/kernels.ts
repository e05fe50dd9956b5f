import base64 from '../generated/image.js';
import { lazyKernels } from '../runtime/kernels.js';

type Kernel = (...args: (number | boolean)[]) => void;

/** What kernels/image exports. Each function's parameters are described there. */
type Name =
  | 'bilinearBayer'
  | 'colorMatrix'
  | 'filterColumns'
  | 'filterRow'
  | 'forwardDct'
  | 'interleave'
  | 'interpolateGreen'
  | 'interpolateRedBlue'
  | 'inverseDct'
  | 'medianFilter'
  | 'padRow'
  | 'repeatInnerPixels'
  | 'resampleRow'
  | 'rescale'
  | 'rgbToGray'
  | 'sharpen'
  | 'shuffleBytes'
  | 'unpackGige'
  | 'unpackLsb'
  | 'yuv422ToRgb';

export const imageKernels = lazyKernels<Record<Name, Kernel> & { encodeBlocks(...args: number[]): number }>(base64);
