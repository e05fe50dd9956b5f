import { integerBetween, oneOf, positive } from '../../geometry/checks.js';
import { project } from '../../geometry/matrix3.js';
import { type Point, subtract } from '../../geometry/point.js';
import { cornersOf, extentOfPoints, extentOfRect, rectOfSize, type Size } from '../../geometry/rect.js';
import { degenerate } from '../../geometry/transform-fit.js';
import type { AsyncOptions } from '../../runtime/pool.js';
import { runTask } from '../run-task.js';
import { type CalibrationView, checkedPairs, checkedView, type PointPair } from '../view.js';
import { Calibration } from './calibration.js';
import { deformationLens, fitDeformation, MAX_CELLS } from './deformation.js';
import { type CalibrateOptions, checkFit, fitPlane, type ViewRecord } from './fit.js';
import type { PinholeOptions } from './pinhole-options.js';
import { solvePinhole } from './pinhole-solver.js';

export interface NPointsOptions extends CalibrateOptions {
  /** `affine` needs three pairs and a camera that looks straight down; `homography` needs four. Default: `affine`. */
  transform?: 'affine' | 'homography';
}

export interface FreeFormOptions extends CalibrateOptions {
  /** Spline cells along the longer side of the points, from 1 to 32. Default: about one for every two points. */
  cells?: number;
  /** Higher values follow noise less, and small deformations too. Default: 0.05. */
  smoothing?: number;
}

const MIN_FREE_FORM_POINTS = 16;
/** Barrel distortion puts the image's corners outside its undistorted frame. The spline reaches this share beyond. */
const FREE_FORM_MARGIN = 0.1;

/**
 * Fits a camera with a distorting lens. The first view gives the world plane; the others only improve the camera.
 * Throws `DEGENERATE_POINTS`, `IMAGE_SIZE_MISMATCH`, `VIEWS_TOO_ALIKE`, `FOCAL_LENGTH_UNKNOWN` or `POOR_FIT`.
 */
export function calibratePinhole(views: readonly CalibrationView[], options: PinholeOptions = {}): Calibration {
  return Calibration.fromState(solvePinhole(views, options));
}

/** As `calibratePinhole`, on a worker thread. */
export async function calibratePinholeAsync(
  views: readonly CalibrationView[],
  { signal, ...options }: PinholeOptions & AsyncOptions = {},
): Promise<Calibration> {
  return Calibration.fromState(await runTask('solvePinhole', [views, options], { signal }));
}

/** Fits one matrix to a few pairs, as in a robot's nine-point calibration. Only fixing and stitching need the size. */
export function calibrateNPoints(
  view: { readonly pairs: readonly PointPair[]; readonly imageSize?: Size },
  options: NPointsOptions = {},
): Calibration {
  const imageSize = view?.imageSize;
  const pairs = imageSize ? checkedView({ ...view, imageSize }, 'view').pairs : checkedPairs(view?.pairs, 'view.pairs');
  const plane = fitPlane(pairs, oneOf(options.transform ?? 'affine', 'transform', ['affine', 'homography']));
  const views = [recordOf(pairs, (world) => project(plane, world))];
  checkFit(views, options);
  return Calibration.fromState({ model: 'n-points', imageSize, plane, views });
}

/** Fits a perspective and a smooth deformation to one view, for optics and surfaces that no lens formula describes. */
export function calibrateFreeForm(view: CalibrationView, options: FreeFormOptions = {}): Calibration {
  const { imageSize, pairs } = checkedView(view, 'view');
  if (pairs.length < MIN_FREE_FORM_POINTS) {
    throw degenerate(
      `Too few points: the free-form model needs at least ${MIN_FREE_FORM_POINTS}, and has ${pairs.length}. Use the n-points model.`,
    );
  }
  const { cells = Math.min(Math.round(0.6 * Math.sqrt(pairs.length)), MAX_CELLS / 2), smoothing = 0.05 } = options;
  const plane = fitPlane(pairs, 'homography');
  const ideal = pairs.map((pair) => project(plane, pair.world));
  const covered = extentOfPoints(ideal);
  const { left, top, right, bottom } = extentOfPoints([...ideal, ...cornersOf(extentOfRect(rectOfSize(imageSize)))]);
  const margin = FREE_FORM_MARGIN * Math.max(imageSize.width, imageSize.height);
  const deformation = fitDeformation(
    ideal,
    pairs.map((pair) => pair.image),
    { left: left - margin, top: top - margin, right: right + margin, bottom: bottom + margin },
    Math.max(covered.right - covered.left, covered.bottom - covered.top) / integerBetween(cells, 'cells', 1, MAX_CELLS),
    positive(smoothing, 'smoothing'),
  );
  const lens = deformationLens(deformation);
  const views = [recordOf(pairs, (world) => lens(project(plane, world)))];
  checkFit(views, options);
  return Calibration.fromState({ model: 'free-form', imageSize, deformation, plane, views });
}

function recordOf(pairs: readonly PointPair[], toImage: (world: Point) => Point): ViewRecord {
  return { pairs, residuals: pairs.map(({ image, world }) => subtract(toImage(world), image)) };
}
