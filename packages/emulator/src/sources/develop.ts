// What a sensor makes of a scene. Loading this file loads the vision code.
import { convertImage, encodeImage, Image, type ImageSamples } from '@framewire/vision/image/public.js';
import { packPixels } from '@framewire/vision/image/frame/pack.js';
import { findPixelFormat } from '@framewire/pfnc';
import type { FrameRequest } from './source.js';

/** For each pixel along one axis, the scene pixels that are binned into it. Those beyond the scene are -1. */
function samplePositions(
  count: number,
  offset: number,
  binning: number,
  mirrorWithin: number,
  sceneSize: number,
): Int32Array {
  return Int32Array.from({ length: count * binning }, (_, i) => {
    const onSensor = offset * binning + i;
    const position = mirrorWithin > 0 ? mirrorWithin - 1 - onSensor : onSensor;
    return position >= 0 && position < sceneSize ? position : -1;
  });
}

function lookUp(table: readonly number[], level: number): number {
  const below = Math.floor(level * 255);
  const share = level * 255 - below;
  return (table[below] * (1 - share) + table[Math.min(below + 1, 255)] * share) / 255;
}

/** The sample that each level of the scene becomes: exposure and gain, black level, gamma, then the look-up table. */
function toneCurve(
  { brightness, blackLevel, gamma, lookUpTable }: FrameRequest,
  from: 8 | 16,
  to: 8 | 16,
): Uint16Array {
  const [top, newTop] = [2 ** from - 1, 2 ** to - 1];
  return Uint16Array.from({ length: top + 1 }, (_, sample) => {
    const level = Math.min((sample / top) * brightness + blackLevel / 255, 1) ** gamma;
    return Math.round((lookUpTable ? lookUp(lookUpTable, level) : level) * newTop);
  });
}

/** The mean of one channel over a bin. */
function binned(data: ImageSamples, rowStarts: Int32Array, columnStarts: Int32Array, channel: number): number {
  let sum = 0;
  for (const row of rowStarts) {
    for (const column of columnStarts) if (row >= 0 && column >= 0) sum += data[row + column + channel];
  }
  return Math.round(sum / (rowStarts.length * columnStarts.length));
}

function expose(scene: Image, request: FrameRequest, depth: 8 | 16): Image {
  const { width, height, offsetX, offsetY, binningX, binningY, reverseX, reverseY } = request;
  const { channels, stride, data } = scene;
  const xs = samplePositions(width, offsetX, binningX, reverseX ? request.sensorWidth : 0, scene.width);
  const ys = samplePositions(height, offsetY, binningY, reverseY ? request.sensorHeight : 0, scene.height);
  const [columns, rows] = [xs.map((x) => x * channels), ys.map((y) => y * stride)];
  const bins = Array.from({ length: width }, (_, x) => columns.subarray(x * binningX, (x + 1) * binningX));
  const curve = toneCurve(request, scene.depth, depth);
  const picture = Image.create({ width, height, channels, depth });
  const isBinned = binningX * binningY > 1;
  for (let y = 0, at = 0; y < height; y++) {
    const rowStarts = rows.subarray(y * binningY, (y + 1) * binningY);
    const row = rowStarts[0];
    for (let x = 0; x < width; x++) {
      const isInside = row >= 0 && columns[x] >= 0;
      for (let c = 0; c < channels; c++) {
        const sample = isBinned ? binned(data, rowStarts, bins[x], c) : isInside ? data[row + columns[x] + c] : 0;
        picture.data[at++] = curve[sample];
      }
    }
  }
  return picture;
}

/** The frame's pixels. The scene lies on the sensor from its top left corner, pixel for pixel, with black beyond. */
export function develop(scene: Image, request: FrameRequest): Uint8Array {
  const opaque = scene.channels === 4 ? convertImage(scene, { channels: 3 }) : scene;
  const depth = (findPixelFormat(request.pixelFormat)?.significantBits ?? 8) > 8 ? 16 : 8;
  return packPixels(expose(opaque, request, depth), request.pixelFormat);
}

export function compress(data: Uint8Array, { width, height, pixelFormat, jpegQuality }: FrameRequest): Uint8Array {
  const image = Image.fromFrame({ data, width, height, pixelFormat });
  const plain = convertImage(image, { depth: 8, channels: image.channels === 1 ? 1 : 3 });
  return encodeImage(plain, 'jpeg', { quality: jpegQuality });
}
