// What the worker pool may run.
export { decodeImage, encodeImage } from './files/codecs.js';
export { frameToImage } from './frame/from-frame.js';
export { processImage } from './process.js';
