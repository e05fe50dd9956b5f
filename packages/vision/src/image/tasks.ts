// What the worker pool may run.
export { frameToImage } from './frame/from-frame.js';
