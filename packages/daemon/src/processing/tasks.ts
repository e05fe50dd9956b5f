// What the chain's threads run. Each task takes a frame's bytes all the way, so that only one copy crosses over.
import { isFramewireError } from '@framewire/base';
import { Calibration, encodeImage, Image, Pattern, resize } from '@framewire/vision';
import type { FrameOptions, FramePixels, ImageFormat, Match } from '@framewire/vision';
import type { SearchOptions } from '../config/processing.js';
import type { FrameResult, ResultMatch } from './result.js';

export interface Optics {
  convert?: FrameOptions;
  calibration?: Calibration;
}

export interface Encoding {
  format: ImageFormat;
  /** Of a JPEG, from 1 to 100. Default: 90. */
  quality?: number;
  /** A wider picture is shrunk to this. Default: none is. */
  maxWidth?: number;
}

export interface EncodedPicture {
  bytes: Uint8Array;
  width: number;
  height: number;
}

export function loadOptics(convert?: FrameOptions, calibration?: string): Optics {
  return { convert, calibration: calibration === undefined ? undefined : Calibration.fromJSON(calibration) };
}

export function loadPattern(json: string): Pattern {
  return Pattern.fromJSON(json);
}

/** Its arguments stay on the thread, which is all that it is for. */
export function receive(_optics: Optics, _pattern: Pattern | undefined): void {}

export function develop(frame: FramePixels, { convert, calibration }: Optics): Image {
  const { width, height, data, pixelFormat } = frame;
  const isReady = pixelFormat === 'Mono8' && !convert && data.length === width * height;
  const image = isReady ? new Image({ width, height, channels: 1, data }) : Image.fromFrame(frame, convert);
  return calibration && calibration.fixing.mode !== 'none' ? calibration.fixImage(image) : image;
}

export function encode(frame: FramePixels, optics: Optics, encoding: Encoding): EncodedPicture {
  const { format, quality, maxWidth = Infinity } = encoding;
  let image = develop(frame, optics);
  if (image.width > maxWidth) {
    image = resize(image, { width: maxWidth, height: Math.ceil((image.height * maxWidth) / image.width) });
  }
  return { bytes: encodeImage(image, format, { quality }), width: image.width, height: image.height };
}

function inWorld({ x, y, angle }: Match, calibration?: Calibration): Pick<ResultMatch, 'world'> {
  if (!calibration?.hasPlane) return {};
  const radians = (angle * Math.PI) / 180;
  try {
    const at = calibration.imageToWorld({ x, y });
    const ahead = calibration.imageToWorld({ x: x + Math.cos(radians), y: y + Math.sin(radians) });
    return { world: { x: at.x, y: at.y, angle: (Math.atan2(ahead.y - at.y, ahead.x - at.x) * 180) / Math.PI } };
  } catch (error) {
    // A place that the model does not reach, as beyond the horizon, is still a match.
    if (isFramewireError(error)) return {};
    throw error;
  }
}

export function search(
  frame: FramePixels,
  optics: Optics,
  pattern: Pattern | undefined,
  options: SearchOptions,
): Pick<FrameResult, 'width' | 'height' | 'matches'> {
  const image = develop(frame, optics);
  const { width, height } = image;
  if (!pattern) return { width, height, matches: [] };
  const [right, bottom] = [pattern.width - 0.5, pattern.height - 0.5];
  const outline = [
    { x: -0.5, y: -0.5 },
    { x: right, y: -0.5 },
    { x: right, y: bottom },
    { x: -0.5, y: bottom },
  ];
  const matches = pattern.find(image, options).map((match) => {
    const transform = pattern.transformOf(match);
    return { ...match, ...inWorld(match, optics.calibration), corners: outline.map((point) => transform.apply(point)) };
  });
  return { width, height, matches };
}
