import { checkChoice, checkInteger, invalidArgument } from './checks.js';
import type { Image } from './image.js';
import { render, rowsOf } from './rows.js';
import { pickChannels, withChannels, withDepth } from './stages.js';

/** The kind of image to make. */
export interface ConvertOptions {
  /** 1 for gray (BT.601 luma), 3 for RGB, 4 for RGBA. Default: as the source. */
  channels?: 1 | 3 | 4;
  /** Bits in a sample. Default: the least that holds the source's. */
  depth?: 8 | 16;
  /**
   * The valid bits: this bit of the source becomes bit 0, and values too large saturate. So 2 takes bits 2 to 9 into 8
   * bits, and 0 keeps a sensor's own numbers in 16. Default: the source's range fills the image's.
   */
  lowBit?: number;
}

/** @internal */
export function checkConvertOptions({ channels = 1, depth = 8, lowBit = 0 }: ConvertOptions, bits: number): void {
  checkChoice('channels', channels, [1, 3, 4]);
  checkChoice('depth', depth, [8, 16]);
  checkInteger('lowBit', lowBit, 0, bits - 1);
}

/** A new image with another number of channels or another depth. */
export function convertImage(image: Image, options: ConvertOptions = {}): Image {
  checkConvertOptions(options, image.depth);
  const { channels = image.channels, depth = image.depth, lowBit } = options;
  const rescaling = { depth, bits: image.depth, lowBit };
  // Mixing channels at the greater depth loses less.
  if (depth < image.depth && channels === 1) return render(withDepth(withChannels(rowsOf(image), 1), rescaling));
  return render(withChannels(withDepth(rowsOf(image), rescaling), channels));
}

/** The image as 8-bit gray: itself, stride and all, where it is that already. */
export function toGray8(image: Image): Image {
  return image.channels === 1 && image.depth === 8 ? image : convertImage(image, { channels: 1, depth: 8 });
}

/** A copy of one channel, as a gray image. */
export function getChannel(image: Image, channel: number): Image {
  checkInteger('The channel', channel, 0, image.channels - 1);
  return render(pickChannels(rowsOf(image), [channel]));
}

/** Overwrites one channel of `image` with a gray image of the same size and depth. */
export function setChannel(image: Image, channel: number, gray: Image): void {
  const { width, height, channels, depth } = image;
  checkInteger('The channel', channel, 0, channels - 1);
  if (gray.channels !== 1 || gray.width !== width || gray.height !== height || gray.depth !== depth) {
    throw invalidArgument(`The channel must be a gray image of ${width}×${height} and ${depth} bits.`);
  }
  for (let y = 0; y < height; y++) {
    const [from, to] = [gray.row(y), image.row(y)];
    for (let x = 0; x < width; x++) to[x * channels + channel] = from[x];
  }
}

/** A copy with red and blue exchanged, to or from libraries that work in BGR. */
export function swapRedBlue(image: Image): Image {
  return render(pickChannels(rowsOf(image), image.channels === 1 ? [0] : [2, 1, 0, 3].slice(0, image.channels)));
}
