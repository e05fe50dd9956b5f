// What `calibrate`, `undistort` and `stitch` share.
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Point, Size } from '@framewire/vision';
import { INTERPOLATIONS } from '@framewire/vision/calibration/warp/resampling.js';
import { integerIn } from './arguments.js';

/** Such as 9x6. */
export function parseSize(text: string): Size {
  const [, width, height] = (/^\s*(\d+)\s*[x×*,]\s*(\d+)\s*$/i.exec(text) ?? []).map(Number);
  if (width > 0 && height > 0) return { width, height };
  throw new InvalidArgumentError('It must be two whole numbers above 0, such as 9x6.');
}

export function parsePositive(text: string): number {
  if (Number(text) > 0 && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError('It must be a number above 0.');
}

function parseNumbers(text: string, counts: readonly number[], form: string): number[] {
  const numbers = text.split(',').map((part) => (part.trim() === '' ? NaN : Number(part)));
  if (counts.includes(numbers.length) && numbers.every(Number.isFinite)) return numbers;
  throw new InvalidArgumentError(`It must be numbers in the form ${form}.`);
}

export function parsePoint(text: string): Point {
  const [x, y] = parseNumbers(text, [2], 'X,Y');
  return { x, y };
}

export function parseOrigin(text: string): Point & { angle?: number } {
  const [x, y, angle] = parseNumbers(text, [2, 3], 'X,Y or X,Y,ANGLE');
  return { x, y, angle };
}

export function withResamplingOptions(command: Command): Command {
  return command
    .addOption(
      new Option('--interpolation <kind>', 'how pixels are resampled; cubic unless told').choices(INTERPOLATIONS),
    )
    .option('--fill <value>', 'the value where no camera sees anything; 0 unless told', integerIn(0, 65535));
}
