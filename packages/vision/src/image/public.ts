export type { BayerOrder } from '@framewire/pfnc';
export { configureWorkers, stopWorkers, type AsyncOptions, type WorkerOptions } from '../runtime/pool.js';
export { convertImage, getChannel, setChannel, swapRedBlue, toGray8, type ConvertOptions } from './convert.js';
export { demosaic, type DemosaicMethod, type DemosaicOptions } from './demosaic.js';
export { canConvertFormat, type FrameOptions } from './frame/from-frame.js';
export type { FramePixels } from './frame/layout.js';
export type { YuvColorSpace } from './frame/yuv.js';
export { Image, type ImageInit, type ImageSamples, type ImageShape, type PixelArea } from './image.js';
