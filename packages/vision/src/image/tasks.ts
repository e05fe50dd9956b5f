// What the worker pool may run.
export { demosaic } from './demosaic.js';
export { decodeImage, encodeImage } from './files/codecs.js';
export { denoise, sharpen } from './filters.js';
export { frameToImage } from './frame/from-frame.js';
export { rotate } from './orient.js';
export { resize } from './resize.js';
