import type { Rect } from '../geometry/rect.js';
import type { BayerOrder } from '@framewire/pfnc';
import { adjustSaturation, applyColorMatrix, whiteBalance, type WhiteBalanceGains } from './color.js';
import { convertImage, type ConvertOptions } from './convert.js';
import { correctDefects, type CorrectDefectsOptions } from './defects.js';
import { demosaic, type DemosaicMethod } from './demosaic.js';
import { denoise, sharpen, type DenoiseOptions } from './filters.js';
import type { Image } from './image.js';
import { flip, rotate } from './orient.js';
import { resize, type ResizeOptions } from './resize.js';
import type { ColorMatrix } from './stages.js';
import { adjustTone, type ToneOptions } from './tone.js';

/** The steps of `processImage`, in the order in which they run. By default, each is left out. */
export interface ProcessOptions extends ToneOptions, ConvertOptions {
  /** `true` corrects the pixels that stand out. */
  defects?: boolean | Omit<CorrectDefectsOptions, 'mosaic'>;
  /** Says that the image is a Bayer mosaic. */
  bayerOrder?: BayerOrder;
  /** For a mosaic. Default: `bilinear`. */
  demosaic?: DemosaicMethod | 'none';
  crop?: Rect;
  denoise?: boolean | DenoiseOptions;
  whiteBalance?: 'auto' | WhiteBalanceGains;
  colorMatrix?: ColorMatrix;
  /** 0 is gray, and 1 changes nothing. Gamma, contrast and brightness come next. */
  saturation?: number;
  flip?: 'horizontal' | 'vertical';
  /** Degrees clockwise. */
  rotate?: number;
  resize?: ResizeOptions;
  /** The amount. Channels and depth come last. */
  sharpen?: number;
}

/** A switch or its options, as options or nothing. */
function optionsOf<T extends object>(value: boolean | T | undefined): Partial<T> | undefined {
  return value === true ? {} : value || undefined;
}

/** Runs several operations in a camera's order: from defects, through color, to geometry. With none, it returns `source`. */
export function processImage(source: Image, options: ProcessOptions): Image {
  const { bayerOrder, demosaic: method, gamma, contrast, brightness, channels, depth, lowBit } = options;
  let image = source;
  const step = <T>(value: T | undefined, apply: (value: T) => Image): void => {
    if (value !== undefined) image = apply(value);
  };
  step(lowBit, () => convertImage(image, { depth, lowBit }));
  step(optionsOf(options.defects), (defects) =>
    correctDefects(image, { ...defects, mosaic: bayerOrder !== undefined }),
  );
  if (method !== 'none') step(bayerOrder, (order) => demosaic(image, { order, method }));
  step(options.crop, (area) => image.view(area).clone());
  step(optionsOf(options.denoise), (how) => denoise(image, how));
  step(options.whiteBalance, (gains) => whiteBalance(image, gains === 'auto' ? undefined : gains));
  step(options.colorMatrix, (matrix) => applyColorMatrix(image, matrix));
  step(options.saturation, (factor) => adjustSaturation(image, factor));
  step(gamma ?? contrast ?? brightness, () => adjustTone(image, { gamma, contrast, brightness }));
  step(options.flip, (direction) => flip(image, direction));
  step(options.rotate, (degrees) => rotate(image, degrees));
  step(options.resize, (size) => resize(image, size));
  step(options.sharpen, (amount) => sharpen(image, { amount }));
  step(channels ?? depth, () => convertImage(image, { channels, depth }));
  return image;
}
