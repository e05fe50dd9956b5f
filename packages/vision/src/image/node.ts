export { readImage, writeImage, type RawLayout, type ReadImageOptions, type WriteImageOptions } from './files/disk.js';
