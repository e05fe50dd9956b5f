import { FramewireError } from '@framewire/base';
import { findPixelFormat, type PixelFormatInfo } from '@framewire/pfnc';
import type { AsyncOptions } from '../../runtime/pool.js';
import { checkChoice, invalidArgument } from '../checks.js';
import { checkConvertOptions, type ConvertOptions } from '../convert.js';
import { demosaicRows, type DemosaicMethod } from '../demosaic.js';
import type { Image } from '../image.js';
import { render, type Rows } from '../rows.js';
import { runTask } from '../run-task.js';
import { pickChannels, withChannels, withColorMatrix, withDepth } from '../stages.js';
import { frameLayout, type FrameLayout, type FramePixels } from './layout.js';
import { isByteYuv422, unpackedBits, unpackRows, unpackYuv422 } from './unpack.js';
import { YUV_COLOR_SPACES, yuvToRgbMatrix, type YuvColorSpace } from './yuv.js';

/** How a frame becomes an image. */
export interface FrameOptions extends ConvertOptions {
  /** For Bayer frames. `none` gives the mosaic as a gray image. Default: `bilinear`. */
  demosaic?: DemosaicMethod | 'none';
  /** For YUV frames. Default: what the format's name says, and `full` where it names no standard. */
  colorSpace?: YuvColorSpace;
  /** An image of the frame's size to overwrite, which saves allocating one. It sets the channels and the depth. Default: a new one. */
  into?: Image;
}

function hasImageForm({ family, components, significantBits }: PixelFormatInfo): boolean {
  return significantBits <= 16 && (family === 'yuv' || family === 'rgb' || components.length % 2 === 1);
}

/** Whether `Image.fromFrame` takes frames of this pixel format. */
export function canConvertFormat(pixelFormat: string): boolean {
  const format = findPixelFormat(pixelFormat);
  return format !== undefined && hasImageForm(format);
}

function checkOptions(format: PixelFormatInfo, options: FrameOptions): void {
  if (!hasImageForm(format)) {
    throw new FramewireError(
      'NOT_SUPPORTED',
      `${format.name} has no form as a gray or color image of 8 or 16 bits. Read the frame's data yourself, or save it raw.`,
    );
  }
  checkConvertOptions(options, unpackedBits(format));
  checkChoice('demosaic', options.demosaic ?? 'none', ['bilinear', 'adaptive', 'none']);
  checkChoice('colorSpace', options.colorSpace ?? 'full', YUV_COLOR_SPACES);
  if (format.family === 'yuv' && options.lowBit !== undefined) {
    throw invalidArgument(`lowBit does not apply to ${format.name}, whose samples are not intensities.`);
  }
}

/** The frame in gray or RGB(A), at `depth`. */
function colorRows(frame: FramePixels, layout: FrameLayout, depth: 8 | 16, options: FrameOptions): Rows {
  const { format } = layout;
  const { demosaic = 'bilinear', colorSpace = format.colorSpace, channels, lowBit } = options;
  const signed = format.sampleType === 'signed';
  const rows = withDepth(unpackRows(frame, layout), { depth, bits: unpackedBits(format), lowBit, signed });
  if (format.bayerOrder && demosaic !== 'none') return demosaicRows(rows, format.bayerOrder, demosaic);
  if (format.family !== 'yuv' || !colorSpace) return rows;
  if (channels === 1 && colorSpace === 'full') return pickChannels(rows, [0]);
  const matrix = yuvToRgbMatrix(colorSpace, depth);
  return isByteYuv422(format) ? unpackYuv422(frame, layout, matrix) : withColorMatrix(rows, matrix);
}

/** @internal */
export function frameToImage(frame: FramePixels, options: FrameOptions = {}): Image {
  const layout = frameLayout(frame);
  const { format } = layout;
  checkOptions(format, options);
  const bits = unpackedBits(format);
  const { into, channels = into?.channels, depth = into?.depth ?? (bits > 8 ? 16 : 8) } = options;
  if (
    into &&
    (into.width !== frame.width || into.height !== frame.height || into.channels !== channels || into.depth !== depth)
  ) {
    throw invalidArgument(
      `into must be an image of ${frame.width}×${frame.height} with ${channels} channels of ${depth} bits.`,
    );
  }
  // Chroma that is stretched or cut short shifts the colors, so YUV changes its depth only once it is RGB.
  const early = format.family === 'yuv' ? (bits > 8 ? 16 : 8) : depth;
  const colors = withDepth(colorRows(frame, layout, early, { ...options, channels }), { depth, bits: early });
  return render(withChannels(colors, channels ?? colors.channels), into);
}

/** @internal */
export function frameToImageAsync(
  frame: FramePixels,
  { signal, ...options }: Omit<FrameOptions, 'into'> & AsyncOptions = {},
): Promise<Image> {
  const { data, width, height, pixelFormat, paddingX, bigEndian } = frame;
  return runTask('frameToImage', [{ data, width, height, pixelFormat, paddingX, bigEndian }, options], { signal });
}
