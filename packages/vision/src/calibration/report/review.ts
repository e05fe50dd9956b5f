// What a calibration that passed its checks may still be weak in.
import { cornersOf, extentOfPoints, extentOfRect, rectOfSize, type Size } from '../../geometry/rect.js';
import type { Calibration } from '../models/calibration.js';

export interface Coverage {
  size: Size;
  columns: number;
  rows: number;
  /** The points in each cell of the image, row by row. */
  counts: number[];
  /** The share of the cells that have any. */
  share: number;
}

const CELLS_ACROSS = 8;
const LOW_COVERAGE = 0.4;
/** A view with this many times the usual error stands out, unless its error is below the floor, in pixels. */
const OUTLIER_FACTOR = 3;
const OUTLIER_FLOOR = 0.2;
const HIGH_FOCAL_DOUBT = 0.01;
/** As a share of the image's width: one pixel in a thousand. */
const HIGH_RMS = 0.001;

export function coverageOf({ views, imageSize }: Calibration): Coverage {
  const points = views.flatMap((view) => view.pairs.map((pair) => pair.image));
  const { left, top, right, bottom } = extentOfPoints(points);
  const size = imageSize ?? {
    width: Math.ceil(Math.abs(right + left)) + 1,
    height: Math.ceil(Math.abs(bottom + top)) + 1,
  };
  const longer = Math.max(size.width, size.height);
  const [columns, rows] = [size.width, size.height].map((side) => Math.ceil((CELLS_ACROSS * side) / longer));
  const counts = new Array<number>(columns * rows).fill(0);
  const cellOf = (share: number, cells: number): number => Math.min(Math.max(Math.floor(share * cells), 0), cells - 1);
  for (const { x, y } of points) counts[cellOf(y / size.height, rows) * columns + cellOf(x / size.width, columns)]++;
  return { size, columns, rows, counts, share: counts.filter((count) => count > 0).length / counts.length };
}

export const percent = (share: number): string => `${Number((100 * share).toPrecision(2))}%`;

/** Sentences of advice. `names` are those of the views. */
export function reviewCalibration(calibration: Calibration, names: readonly string[]): string[] {
  const { views, intrinsics, uncertainty, imageSize, rms = 0 } = calibration;
  const advice: string[] = [];
  const usual = views.map((view) => view.rms).sort((a, b) => a - b)[views.length >> 1];
  views.forEach((view, i) => {
    if (view.rms <= Math.max(OUTLIER_FACTOR * usual, OUTLIER_FLOOR)) return;
    advice.push(
      `${names[i]} fits far worse than the others (${view.rms.toFixed(2)} px). It may be blurred, or the board bent.`,
    );
  });
  if (imageSize && rms > Math.max(HIGH_RMS * imageSize.width, 1)) {
    advice.push('The error is high. Check that the board is flat and sharp, or choose a richer model.');
  }
  if (intrinsics && uncertainty && uncertainty.fx > HIGH_FOCAL_DOUBT * intrinsics.fx) {
    advice.push(
      `The focal length is uncertain by ${percent(uncertainty.fx / intrinsics.fx)}. Add views with more tilt.`,
    );
  }
  if (uncertainty && views.length === 1) {
    advice.push(
      'One view measures its own plane well, but tells the lens only roughly. Add tilted views to know it better.',
    );
  }
  if (!imageSize || calibration.model === 'n-points') return advice;
  const { share } = coverageOf(calibration);
  if (share < LOW_COVERAGE) {
    advice.push(
      `The points cover ${percent(share)} of the image, and the model guesses elsewhere. Bring the board to the edges.`,
    );
  }
  if (
    cornersOf(extentOfRect(rectOfSize(imageSize))).some((corner) =>
      Number.isNaN(calibration.projection.undistort(corner).x),
    )
  ) {
    advice.push(
      "The lens model does not reach the image's corners. Add views there, or choose fewer distortion terms.",
    );
  }
  return advice;
}
