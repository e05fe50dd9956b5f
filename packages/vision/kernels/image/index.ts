// Every kernel here may read and write up to 64 bytes past the end of its data. `wide` means 16-bit samples.
export { bilinearBayer, interpolateGreen, interpolateRedBlue, repeatInnerPixels } from './bayer';
export { colorMatrix, interleave, rgbToGray, shuffleBytes } from './color';
export { forwardDct, inverseDct } from './dct';
export { filterColumns, filterRow, medianFilter, padRow, resampleRow, sharpen } from './filter';
export { encodeBlocks } from './huffman';
export { rescale, unpackGige, unpackLsb } from './unpack';
export { yuv422ToRgb } from './yuv';
