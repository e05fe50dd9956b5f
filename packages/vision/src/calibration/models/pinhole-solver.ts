import { FramewireError } from '@framewire/base';
import { invalid, nonNegative } from '../../geometry/checks.js';
import { type Matrix3, multiply } from '../../geometry/matrix3.js';
import { centroid, type Point, subtract, toDegrees } from '../../geometry/point.js';
import type { Size } from '../../geometry/rect.js';
import { degenerate } from '../../geometry/transform-fit.js';
import { type CalibrationView, centerOf, checkedView, isSameSize, type PointPair, sizeText } from '../view.js';
import { adjust, deviationsOf, type Estimate, type Prior, type Problem, type Solution } from './bundle.js';
import { DISTORTION_MODELS, type DistortionModel, formulaOf, paddedCoefficients } from './distortion.js';
import { checkFit, fitPlane, type ViewRecord } from './fit.js';
import type { Intrinsics } from './lens.js';
import { checkPinholeOptions, expectedFocal, type PinholeOptions, type PlaneOptions } from './pinhole-options.js';
import { type BoardPose, columnOf, dot3, planeHomography, poseFromHomography, withOriginAt } from './pose.js';
import { COEFFICIENTS, CX, CY, FX, FY, POSE_SIZE, residualsOf } from './reprojection.js';
import type { CalibrationState } from './state.js';

/** In degrees: the least difference in tilt between the two most different views. */
const MIN_TILT_RANGE = 3;
/** The largest standard deviation of the focal length, as a share of it. One view measures well with more. */
const MAX_FOCAL_DOUBT = 0.05;
const MAX_SINGLE_FOCAL_DOUBT = 0.15;
/** In pixels. Made-up points fit perfectly, which must not pass for certainty. */
const MIN_NOISE = 0.02;
/** One view says little about the camera. These are the standard deviations, as shares, of what is assumed instead. */
const CENTER_DOUBT = 0.02;
const DATA_SHEET_DOUBT = 0.02;
/** k4 to k6. Left alone they grow to cancel k1 to k3, and put a pole in the image to fit a little noise. */
const DIVISOR_PLACES = [5, 6, 7].map((index) => COEFFICIENTS + index);
const DIVISOR_DOUBT = 1;
/** In image diagonals: the focal lengths to try where the first guess leads to a fit worse than a pixel. */
const OTHER_FOCALS = [0.25, 0.5, 1.5, 5];

/** A view with the world's origin moved to the middle of its points, where a turn disturbs them least. */
interface CenteredView {
  original: readonly PointPair[];
  pairs: PointPair[];
  middle: Point;
  homography: Matrix3;
}

export function solvePinhole(input: readonly CalibrationView[], options: PinholeOptions): CalibrationState {
  checkPinholeOptions(options);
  const { imageSize, views } = prepare(input);
  const { distortionModel = views.length > 1 ? 'brown-conrady' : 'radial2', boardThickness = 0 } = options;
  const focal = expectedFocal(options, resolutionOf(views[0].homography));
  let problem = poseProblem(views, distortionModel, freePlaces(options, distortionModel, views.length));
  const freedom = degreesOfFreedom(problem);
  const priorsFor = (noise: number): Prior[] => [
    ...(views.length > 1 ? [] : singleViewPriors(imageSize, focal, noise)),
    ...DIVISOR_PLACES.map((place) => ({ place, value: 0, weight: noise / DIVISOR_DOUBT })),
  ];

  problem = { ...problem, priors: priorsFor(1) };
  let solution = bestSolution(problem, views, imageSize, focal);
  const noiseOf = ({ cost }: Solution): number => Math.max(Math.sqrt(cost / freedom), MIN_NOISE);
  // What is assumed must weigh in proportion to the noise, which only a first fit reveals.
  if (problem.priors.some(({ place }) => problem.free.includes(place))) {
    problem = { ...problem, priors: priorsFor(noiseOf(solution)) };
    solution = adjust(problem, solution);
  }

  const records = recordsOf(views, solution, problem);
  checkFit(records, options);
  const deviations = deviationsOf(problem, solution).map((deviation) => deviation * noiseOf(solution));
  if (!options.fixFocalLength) checkDetermined(solution, deviations[FX] / solution.camera[FX]);
  const [fx, fy, cx, cy, ...coefficients] = solution.camera;
  const distortion = coefficients.slice(0, DISTORTION_MODELS[distortionModel].length);
  const intrinsics = { fx, fy, cx, cy, distortionModel, distortion };
  return {
    model: 'pinhole',
    imageSize,
    intrinsics,
    uncertainty: { fx: deviations[FX], fy: deviations[FY], cx: deviations[CX], cy: deviations[CY] },
    plane: planeHomography(records[0].pose, intrinsics, boardThickness),
    views: records,
  };
}

/** Finds the world plane for a known camera. `ideal` is the view with the distortion taken out of its image points. */
export function solvePlane(
  pairs: readonly PointPair[],
  ideal: readonly PointPair[],
  intrinsics: Intrinsics,
  options: PlaneOptions,
): Pick<CalibrationState, 'plane' | 'views'> {
  const thickness = nonNegative(options.boardThickness ?? 0, 'boardThickness');
  const { fx, fy, cx, cy, distortionModel, distortion } = intrinsics;
  const pose = poseFromHomography(centered(ideal, '').homography, intrinsics);
  const views = [centered(pairs, '')];
  const problem = poseProblem(views, distortionModel, []);
  const solution = adjust(problem, { camera: [fx, fy, cx, cy, ...paddedCoefficients(distortion)], poses: [pose] });
  const records = recordsOf(views, solution, problem);
  checkFit(records, options);
  return { plane: planeHomography(records[0].pose, intrinsics, thickness), views: records };
}

function prepare(input: readonly CalibrationView[]): { imageSize: Size; views: CenteredView[] } {
  if (!Array.isArray(input) || input.length === 0) throw invalid('A calibration needs an array of at least one view.');
  const views = input.map((view, i) => checkedView(view, `views[${i}]`));
  const { imageSize } = views[0];
  const odd = views.findIndex((view) => !isSameSize(view.imageSize, imageSize));
  if (odd >= 0) {
    throw new FramewireError(
      'IMAGE_SIZE_MISMATCH',
      `View ${odd + 1} is ${sizeText(views[odd].imageSize)}, and view 1 is ${sizeText(imageSize)}. ` +
        'All views must come from one camera at one image size.',
      { details: { view: odd } },
    );
  }
  return { imageSize, views: views.map(({ pairs }, i) => centered(pairs, views.length > 1 ? `View ${i + 1}: ` : '')) };
}

function centered(original: readonly PointPair[], where: string): CenteredView {
  const middle = centroid(original.map((pair) => pair.world));
  const pairs = original.map(({ image, world }) => ({ image, world: subtract(world, middle) }));
  return { original, pairs, middle, homography: fitPlane(pairs, 'homography', where) };
}

function poseProblem(views: CenteredView[], model: DistortionModel, free: number[]): Problem {
  return { views: views.map((view) => view.pairs), formula: formulaOf(model), free, priors: [] };
}

function freePlaces(options: PinholeOptions, model: DistortionModel, viewCount: number): number[] {
  const { fixFocalLength, fixPrincipalPoint, squarePixels = viewCount === 1 } = options;
  return [
    ...(fixFocalLength ? [] : squarePixels ? [FX] : [FX, FY]),
    ...(fixPrincipalPoint ? [] : [CX, CY]),
    ...DISTORTION_MODELS[model].used.map((index) => COEFFICIENTS + index),
  ];
}

function degreesOfFreedom({ views, free }: Problem): number {
  const points = views.reduce((sum, pairs) => sum + pairs.length, 0);
  const unknowns = free.length + POSE_SIZE * views.length;
  // With fewer to spare, any points at all would fit.
  const needed = Math.ceil(unknowns / 2) + 2;
  if (points >= needed) return 2 * points - unknowns;
  throw degenerate(
    `Too few points: this model needs at least ${needed}, and has ${points}. Add points or choose a simpler distortion model.`,
  );
}

function singleViewPriors(size: Size, focal: number | undefined, noise: number): Prior[] {
  const { x, y } = centerOf(size);
  const weight = noise / (CENTER_DOUBT * Math.max(size.width, size.height));
  return [
    { place: CX, value: x, weight },
    { place: CY, value: y, weight },
    ...(focal ? [{ place: FX, value: focal, weight: noise / (DATA_SHEET_DOUBT * focal) }] : []),
  ];
}

function bestSolution(problem: Problem, views: CenteredView[], size: Size, expected?: number): Solution {
  const { x: cx, y: cy } = centerOf(size);
  const diagonal = Math.hypot(size.width, size.height);
  // The higher terms can mimic one another, so they join once the first five have found the valley.
  const simple = { ...problem, free: problem.free.filter((place) => place < COEFFICIENTS + 5) };
  const solveFrom = (f: number): Solution => {
    const poses = views.map(({ homography }) => poseFromHomography(homography, { fx: f, fy: f, cx, cy }));
    return adjust(simple, { camera: [f, f, cx, cy, ...paddedCoefficients([])], poses });
  };
  let best = solveFrom(expected ?? focalFromHomographies(views, cx, cy) ?? diagonal);
  const points = views.reduce((sum, view) => sum + view.pairs.length, 0);
  for (const factor of problem.free.includes(FX) ? OTHER_FOCALS : []) {
    if (best.cost < points) break;
    const other = solveFrom(factor * diagonal);
    if (other.cost < best.cost) best = other;
  }
  return simple.free.length < problem.free.length ? adjust(problem, best) : best;
}

/** Zhang's constraints: seen through the right focal length, a board's axes are at right angles and equally long. */
function focalFromHomographies(views: CenteredView[], cx: number, cy: number): number | undefined {
  let [product, square] = [0, 0];
  for (const { homography } of views) {
    const h = multiply([1, 0, -cx, 0, 1, -cy, 0, 0, 1], homography);
    const norm = h[0] ** 2 + h[1] ** 2 + h[3] ** 2 + h[4] ** 2;
    const constraints = [
      [2 * (h[0] * h[1] + h[3] * h[4]), 2 * h[6] * h[7]],
      [h[0] ** 2 + h[3] ** 2 - h[1] ** 2 - h[4] ** 2, h[6] ** 2 - h[7] ** 2],
    ];
    for (const [inPlane, inDepth] of constraints) {
      product -= (inPlane * inDepth) / norm ** 2;
      square += (inDepth / norm) ** 2;
    }
  }
  const focal = Math.sqrt(product / square);
  return focal > cx / 4 && focal < 200 * cx ? focal : undefined;
}

function recordsOf(
  views: CenteredView[],
  { camera, poses }: Estimate,
  { formula }: Problem,
): (ViewRecord & { pose: BoardPose })[] {
  return views.map(({ original, pairs, middle }, i) => ({
    pairs: original,
    residuals: residualsOf(pairs, poses[i], camera, formula),
    pose: withOriginAt(poses[i], middle),
  }));
}

function checkDetermined({ poses }: Estimate, focalDoubt: number): void {
  if (poses.length === 1) {
    if (focalDoubt < MAX_SINGLE_FOCAL_DOUBT) return;
    throw new FramewireError(
      'FOCAL_LENGTH_UNKNOWN',
      'This one view does not reveal the focal length: the board faces the camera too squarely. Give the cell size ' +
        'and the focal length, or the distance; add tilted views; or use the free-form model, which needs none.',
    );
  }
  const normals = poses.map(({ rotation }) => columnOf(rotation, 2));
  const differs = (a: readonly number[], b: readonly number[]): boolean =>
    toDegrees(Math.acos(Math.min(Math.abs(dot3(a, b)), 1))) >= MIN_TILT_RANGE;
  if (focalDoubt < MAX_FOCAL_DOUBT && normals.some((a) => normals.some((b) => differs(a, b)))) return;
  throw new FramewireError(
    'VIEWS_TOO_ALIKE',
    `The ${poses.length} views are too alike to reveal the focal length. Tilt the board by 20° or more, ` +
      'in a different direction for each view.',
  );
}

/** Pixels for each unit of the world at its origin, in the direction that tilt does not shorten. */
function resolutionOf(h: Matrix3): number {
  const [a, b, c, d] = [0, 1, 3, 4].map((i) => (h[i] - (h[i < 3 ? 2 : 5] * h[6 + (i % 3)]) / h[8]) / h[8]);
  return (Math.hypot(a + d, b - c) + Math.hypot(a - d, b + c)) / 2;
}
