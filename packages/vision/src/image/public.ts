export { toGray8 } from './convert.js';
export { Image, type ImageInit, type ImageSamples, type ImageShape, type PixelArea } from './image.js';
export { configureWorkers, stopWorkers, type AsyncOptions, type WorkerOptions } from '../runtime/pool.js';
