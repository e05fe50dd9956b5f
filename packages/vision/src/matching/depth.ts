// Settles how deep a pattern's pyramid goes by trying it. Size alone misleads: thin lines, fine teeth and the one notch
// that tells a ring's angle vanish at levels that look large enough.
import { distance, toRadians } from '../geometry/point.js';
import { matchingKernels } from './kernels.js';
import { deepestModel, type Model, shallowestTop, withTop } from './model.js';
import { findSettings } from './options.js';
import { placed, type Pose } from './outline.js';
import { allocatePlane, type Plane, planeOf, pyramidOver, toPlane } from './pyramid.js';
import { imagePyramid } from './pyramid.js';
import { scan } from './scan.js';
import type { PatternSource } from './source.js';
import { Tracker } from './tracker.js';
import type { Image } from '../image/image.js';

/** Angles in degrees; shifts in pixels of the coarsest level; the background from the pattern's darkest to its brightest. */
const TRIALS = [
  { angle: 2.5, shiftX: 0.5, shiftY: 0.5, background: 0.5 },
  { angle: 43, shiftX: 0.1, shiftY: 0.45, background: 0 },
  { angle: 88, shiftX: 0.45, shiftY: 0, background: 1 },
  { angle: 161, shiftX: 0.3, shiftY: 0.7, background: 0.25 },
  { angle: -112, shiftX: 0.6, shiftY: 0.3, background: 0.75 },
  { angle: -27, shiftX: 0.8, shiftY: 0.55, background: 0.5 },
];
/** A level at which the pattern itself scores less leaves no room for a real part's flaws. */
const MIN_COARSE_SCORE = { shape: 0.65, ncc: 0.5 };
/** Each level given up makes the scan about ten times slower. */
const MAX_LEVELS_GIVEN_UP = 2;
const MAX_CANDIDATES = 64;
/** A pose that scores within this of the true one is a symmetry of the pattern. */
const SYMMETRY = 0.005;

export function learnModel(source: PatternSource): Model {
  const deepest = deepestModel(source);
  const first = deepest.levels.length - 1;
  const last = Math.max(shallowestTop(deepest), first - MAX_LEVELS_GIVEN_UP);
  const images = imagePyramid((deepest.method === 'shape' && source.shape) || source.image, first);
  const least = MIN_COARSE_SCORE[deepest.method];
  for (let top = first; ; top--) {
    const model = withTop(deepest, top);
    const image = images[Math.max(0, model.scoreLevel - 1)];
    let coarseScore = 1;
    for (const trial of TRIALS) {
      coarseScore = Math.min(
        coarseScore,
        matchingKernels().arena.scoped(() => tryOut(model, image, trial)),
      );
      if (coarseScore < least) break;
    }
    if (coarseScore >= least || top === last) return { ...model, coarseScore: Math.max(coarseScore, least) };
  }
}

/** The coarse score of the candidate that leads to the true pose, or 0 if none does. */
function tryOut(model: Model, image: Image, trial: (typeof TRIALS)[number]): number {
  const settings = findSettings({ angleTolerance: 180 });
  const { planes, truth } = stage(model, image, trial);
  const plane = planes[planes.length - 1];
  const reach = 3 * plane.pitch;
  const window = { x: truth.x - reach, y: truth.y - reach, width: 2 * reach, height: 2 * reach };
  const candidates = scan(model, settings, { plane, window, minScore: MIN_COARSE_SCORE[model.method] });
  const ideal = new Tracker(model, planes, settings).descend(truth, model.scoreLevel, -1)?.score ?? 1;
  const tracker = new Tracker(model, planes, settings);
  const corners = placed(model.support, truth);
  let tried = 0;
  for (const candidate of candidates) {
    if (++tried > MAX_CANDIDATES) break;
    const found = tracker.descend(candidate, model.scoreLevel, 0);
    if (!found) continue;
    const isTrue = placed(model.support, found).every(
      (corner, i) => distance(corner, corners[i]) < 2 ** model.scoreLevel,
    );
    if (isTrue || found.score >= ideal - SYMMETRY) return candidate.score;
  }
  return 0;
}

/** A scene that holds the pattern alone. `image` is the level below the one at which it is scored, or full size. */
function stage(
  model: Model,
  image: Image,
  { angle, shiftX, shiftY, background }: (typeof TRIALS)[number],
): { planes: Plane[]; truth: Pose } {
  const { middle, pitch: topPitch } = model.levels[model.levels.length - 1];
  const pitch = 2 ** Math.max(0, model.scoreLevel - 1);
  const half = topPitch * (Math.ceil(model.radius / topPitch) + 4);
  const x = half + (shiftX + 0.5) * topPitch - 0.5;
  const y = half + (shiftY + 0.5) * topPitch - 0.5;
  const truth = { x, y, angle: toRadians(angle), scaleX: 1, scaleY: 1 };
  const side = (2 * (half + topPitch)) / pitch;
  const canvas = allocatePlane({ width: side, height: side }, pitch);
  let [darkest, brightest] = [255, 0];
  for (const value of image.data) {
    darkest = Math.min(darkest, value);
    brightest = Math.max(brightest, value);
  }
  const level = Math.round(darkest + background * (brightest - darkest));
  const from = [planeOf(image).address, toPlane(middle.x, pitch), toPlane(middle.y, pitch)] as const;
  matchingKernels().exports.renderTurned(
    ...from,
    canvas.address,
    toPlane(x, pitch),
    toPlane(y, pitch),
    truth.angle,
    level,
  );
  return { planes: pyramidOver(canvas, model.levels.length - 1), truth };
}
