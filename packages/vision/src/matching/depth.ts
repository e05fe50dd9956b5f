// Settles how deep a pattern's pyramid goes by trying it. Size alone misleads: thin lines, fine teeth and the one notch
// that tells a ring's angle vanish at levels that look large enough.
import { distance, toDegrees, toRadians } from '../geometry/point.js';
import type { Image } from '../image/image.js';
import { matchingKernels } from './kernels.js';
import { deepestModel, type Model, shallowestTop, withTop } from './model.js';
import { findSettings } from './options.js';
import { placed, type Pose } from './outline.js';
import { allocatePlane, imagePyramid, type Plane, planeOf, pyramidOver, toPlane } from './pyramid.js';
import { type Candidate, scan } from './scan.js';
import type { PatternSource } from './source.js';
import { pivotBetween, type Symmetry, symmetryAbout, TWIN_SHARE, wrapRadians } from './symmetry.js';
import { Tracker } from './tracker.js';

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
const MIN_COARSE_SCORE = 0.7;
/** Correlation puts up with less where the next finer level has so many pixels that scanning it would be very slow. */
const RELUCTANT = { samples: 900, coarseScore: 0.5 };
/** Each level given up makes the scan ten to thirty times slower. */
const MAX_LEVELS_GIVEN_UP = 2;
const MAX_CANDIDATES = 64;
/** How far from the true position a trial looks, in the coarsest level's pixels. */
const WINDOW_REACH = 5;
/** A long, thin pattern with a greater radius than this, in those pixels, is tried only near its true angle. */
const MAX_TURNED_RADIUS = 64;
/** A pose that scores within this of the true one is as good. */
const EQUAL_SCORE = 0.01;
/** A smaller turn does not fix a pivot. */
const MIN_TWIN_TURN = toRadians(20);
const ANY_ANGLE = findSettings({ angleTolerance: 180 });

type Trial = (typeof TRIALS)[number];

interface Stage {
  planes: Plane[];
  truth: Pose;
}

export function learnModel(source: PatternSource): Model {
  const { arena } = matchingKernels();
  const deepest = deepestModel(source);
  const first = deepest.levels.length - 1;
  const last = Math.max(shallowestTop(deepest), first - MAX_LEVELS_GIVEN_UP);
  const images = imagePyramid((deepest.method === 'shape' && source.shape) || source.image, first);
  for (let top = first; ; top--) {
    const model = withTop(deepest, top);
    const image = images[Math.max(0, model.scoreLevel - 1)];
    const least = leastCoarseScore(model);
    model.symmetry = arena.scoped(() => findSymmetry(model, stage(model, image, TRIALS[0])));
    const passes = TRIALS.every((trial) => {
      const score = arena.scoped(() => coarseScoreOn(model, stage(model, image, trial)));
      model.coarseScore = Math.max(least, Math.min(model.coarseScore, score));
      return score >= least;
    });
    if (passes || top === last) return model;
  }
}

function leastCoarseScore({ method, levels }: Model): number {
  const finer = levels.at(-2)?.samples.count ?? 0;
  return method === 'ncc' && finer > RELUCTANT.samples ? RELUCTANT.coarseScore : MIN_COARSE_SCORE;
}

/** Each candidate near the true position, best first, with what it is refined to. */
function* findings(model: Model, { planes, truth }: Stage): Generator<{ coarseScore: number; found: Candidate }> {
  const plane = planes[planes.length - 1];
  const reach = WINDOW_REACH * plane.pitch;
  const nearby = { angleBias: toDegrees(truth.angle), angleTolerance: toDegrees(reach / model.radius) };
  const angles = model.radius > MAX_TURNED_RADIUS * plane.pitch ? { ...ANY_ANGLE, ...nearby } : ANY_ANGLE;
  const window = { x: truth.x - reach, y: truth.y - reach, width: 2 * reach, height: 2 * reach };
  const tracker = new Tracker(model, planes, ANY_ANGLE);
  let tried = 0;
  for (const candidate of scan(model, angles, { plane, window, minScore: leastCoarseScore(model) })) {
    if (++tried > MAX_CANDIDATES) return;
    const found = tracker.descend(candidate, model.scoreLevel, 0);
    if (found) yield { coarseScore: candidate.score, found };
  }
}

function findSymmetry(model: Model, scene: Stage): Symmetry | undefined {
  const { planes, truth } = scene;
  const turnOf = (pose: Pose): number => Math.abs(wrapRadians(pose.angle - truth.angle));
  const twins = Array.from(findings(model, scene), ({ found }) => found).filter(
    (found) => found.score >= TWIN_SHARE && turnOf(found) > MIN_TWIN_TURN,
  );
  if (twins.length === 0) return undefined;
  // Of equally good twins, the one that is turned farthest fixes the pivot best.
  const [twin] = twins.sort((a, b) => b.score - a.score + EQUAL_SCORE * (turnOf(b) - turnOf(a)));
  const tracker = new Tracker(model, planes, ANY_ANGLE);
  return symmetryAbout(pivotBetween(truth, twin), truth, model.radius / 2 ** model.scoreLevel, (pose) =>
    tracker.glance(pose),
  );
}

/** The coarse score of the first candidate that leads to the true pose or a twin of it, or 0 if none does. */
function coarseScoreOn(model: Model, scene: Stage): number {
  const ideal = new Tracker(model, scene.planes, ANY_ANGLE).glance(scene.truth);
  const landmarks = model.symmetry ? [model.symmetry.pivot] : model.support;
  const wanted = placed(landmarks, scene.truth);
  for (const { coarseScore, found } of findings(model, scene)) {
    const isInPlace = placed(landmarks, found).every(
      (point, i) => distance(point, wanted[i]) < 2 * 2 ** model.scoreLevel,
    );
    if (found.score >= (isInPlace ? TWIN_SHARE * ideal : ideal - EQUAL_SCORE)) return coarseScore;
  }
  return 0;
}

/** A scene that holds the pattern alone. `image` is the level below the one at which it is scored, or full size. */
function stage(model: Model, image: Image, { angle, shiftX, shiftY, background }: Trial): Stage {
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
