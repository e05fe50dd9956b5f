import { FramewireError } from '@framewire/base';
import { integerBetween, invalid, positive } from '../geometry/checks.js';
import { luma } from '../geometry/drawing/color.js';
import { direction, type Point } from '../geometry/point.js';
import { type Interpolation, onImage, samplerOf } from '../geometry/sampler.js';
import type { Image } from '../image/image.js';
import { DataList } from './data-list.js';
import type { Line } from './line.js';

export interface ScanOptions {
  /** How many pixels across the line are averaged. Default: 1 for a profile, 9 for a caliper. */
  width?: number;
  /** The channel to read. Default: the gray level, or a color's brightness. */
  channel?: number;
}

export interface ProfileOptions extends ScanOptions {
  /** Pixels from one sample to the next. Default: 1. */
  step?: number;
  /** Default: `linear`. */
  interpolation?: Interpolation;
}

/** A path to scan: the point at a distance along it, and at a distance to its right. */
export type Track = (along: number, across: number) => Point;

const MAX_SCAN_WIDTH = 16_384;
const MAX_SCAN_SAMPLES = 2 ** 22;

export function straightTrack({ start, angle }: { start: Point; angle: number }): Track {
  const { x: cos, y: sin } = direction(angle);
  return (along, across) => ({ x: start.x + along * cos - across * sin, y: start.y + along * sin + across * cos });
}

/** How many samples fit a length, the one at its start included. */
export function sampleCount(length: number, step: number): number {
  const count = Math.floor(length / step + 1e-9) + 1;
  if (count <= MAX_SCAN_SAMPLES) return count;
  throw new FramewireError(
    'LIMIT_EXCEEDED',
    `The scan would take ${count} samples; the limit is ${MAX_SCAN_SAMPLES}. Shorten it.`,
  );
}

/** Reads the mean level across a track, or NaN where any of its width is off the image. */
export function bandReader(
  image: Image,
  { width = 1, channel }: ScanOptions,
  interpolation: Interpolation,
): (track: Track, along: number) => number {
  const reach = (integerBetween(width, 'width', 1, MAX_SCAN_WIDTH) - 1) / 2;
  const chosen = integerBetween(channel ?? 0, 'channel', 0, image.channels - 1);
  const sample = samplerOf(image, interpolation);
  const level =
    channel === undefined && image.channels > 1
      ? ({ x, y }: Point): number => luma([sample(x, y, 0), sample(x, y, 1), sample(x, y, 2)])
      : ({ x, y }: Point): number => sample(x, y, chosen);
  return (track, along) => {
    let sum = 0;
    for (let across = -reach; across <= reach; across++) {
      const point = track(along, across);
      if (!onImage(image, point)) return NaN;
      sum += level(point);
    }
    return sum / width;
  };
}

/** The levels along a line that lies within the image. Item i is taken at `line.pointAt(i * step)`. */
export function intensityProfile(image: Image, line: Line, options: ProfileOptions = {}): DataList {
  const { step = 1, interpolation = 'linear' } = options;
  const [read, track] = [bandReader(image, options, interpolation), straightTrack(line)];
  const levels = Array.from({ length: sampleCount(line.length, positive(step, 'step')) }, (_, i) =>
    read(track, i * step),
  );
  const outside = levels.findIndex(Number.isNaN);
  if (outside < 0) return new DataList(levels);
  const { x, y } = line.pointAt(outside * step);
  throw invalid(
    `The profile leaves the ${image.width}×${image.height} image near (${Math.round(x)}, ${Math.round(y)}). Shorten or narrow it.`,
  );
}
