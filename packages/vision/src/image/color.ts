import { checkNumber, invalidArgument } from './checks.js';
import type { Image } from './image.js';
import { render, rowsOf } from './rows.js';
import { withColorMatrix, type ColorMatrix } from './stages.js';

/** The factor on each color. */
export interface WhiteBalanceGains {
  red: number;
  green: number;
  blue: number;
}

const LUMA = [0.299, 0.587, 0.114];
const MAX_GAIN = 256;
/** A channel above this share of its range may have been clipped, which hides the light's color. */
const CLIPPED = 0.98;

function requireColor(image: Image, work: string): void {
  if (image.channels === 1) throw invalidArgument(`${work} needs a color image. Demosaic a Bayer image first.`);
}

/** A copy in which each pixel's red, green and blue are the matrix times the old ones. Alpha is kept. */
export function applyColorMatrix(image: Image, matrix: ColorMatrix): Image {
  requireColor(image, 'A color matrix');
  const isRow = (row: readonly number[]): boolean => [3, 4].includes(row?.length) && row.every(Number.isFinite);
  if (matrix?.length !== 3 || !matrix.every(isRow)) {
    throw invalidArgument('A color matrix is three rows, each of three numbers and perhaps an offset.');
  }
  return render(withColorMatrix(rowsOf(image), matrix));
}

/** A copy with the same luma and `factor` times the color: 0 is gray, and 1 changes nothing. */
export function adjustSaturation(image: Image, factor: number): Image {
  requireColor(image, 'Saturation');
  checkNumber('The saturation', factor, 0, 100);
  const row = (channel: number): number[] =>
    LUMA.map((share, i) => (1 - factor) * share + (i === channel ? factor : 0));
  return applyColorMatrix(image, [row(0), row(1), row(2)]);
}

/** The gains that make the image gray on average, with green at 1. For the best result, pass a view of something gray. */
export function measureWhiteBalance(image: Image): WhiteBalanceGains {
  requireColor(image, 'White balance');
  const limit = CLIPPED * (2 ** image.depth - 1);
  let [red, green, blue] = [0, 0, 0];
  for (let y = 0; y < image.height; y++) {
    const row = image.row(y);
    for (let i = 0; i < row.length; i += image.channels) {
      if (row[i] > limit || row[i + 1] > limit || row[i + 2] > limit) continue;
      red += row[i];
      green += row[i + 1];
      blue += row[i + 2];
    }
  }
  if (!(green > 0 && green <= MAX_GAIN * Math.min(red, blue))) {
    throw invalidArgument(
      'Cannot measure the white balance: the image is overexposed, black, or lacks a color. Show it something gray.',
    );
  }
  return { red: green / red, green: 1, blue: green / blue };
}

/** A copy with each color multiplied by its gain. The default gains are measured from the image. */
export function whiteBalance(image: Image, gains: WhiteBalanceGains = measureWhiteBalance(image)): Image {
  requireColor(image, 'White balance');
  for (const color of ['red', 'green', 'blue'] as const) checkNumber(`The ${color} gain`, gains[color], 0, MAX_GAIN);
  return applyColorMatrix(image, [
    [gains.red, 0, 0],
    [0, gains.green, 0],
    [0, 0, gains.blue],
  ]);
}
