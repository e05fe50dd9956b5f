export type { BayerOrder } from '@framewire/pfnc';
export { configureWorkers, stopWorkers, type AsyncOptions, type WorkerPoolOptions } from '../runtime/pool.js';
export { convertImage, getChannel, setChannel, swapRedBlue, toGray8, type ConvertOptions } from './convert.js';
export { demosaic, type DemosaicMethod, type DemosaicOptions } from './demosaic.js';
export { canConvertFormat, type FrameOptions } from './frame/from-frame.js';
export type { FramePixels } from './frame/layout.js';
export type { YuvColorSpace } from './frame/yuv.js';
export { Image, type ImageInit, type ImageSamples, type ImageShape } from './image.js';
export { decodeImageAsync, encodeImageAsync, processImageAsync } from './async.js';
export {
  adjustSaturation,
  applyColorMatrix,
  measureWhiteBalance,
  whiteBalance,
  type WhiteBalanceGains,
} from './color.js';
export { correctDefects, findDefects, type CorrectDefectsOptions, type DefectOptions } from './defects.js';
export { decodeImage, encodeImage, type EncodeOptions, type ImageFormat } from './files/codecs.js';
export { denoise, sharpen, type DenoiseOptions, type SharpenOptions } from './filters.js';
export { flip, rotate, type RotateOptions } from './orient.js';
export { processImage, type ProcessOptions } from './process.js';
export { resize, type ResizeOptions } from './resize.js';
export type { ColorMatrix } from './stages.js';
export { adjustTone, applyTable, toneTable, type LookupTable, type ToneOptions } from './tone.js';
