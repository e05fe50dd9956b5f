// Scores and refines one pose by normalized correlation. The steps are inverse compositional: their equations come from
// the pattern's own gradients, so each step only has to sample the scene.
import { combine, gather, sumOfLanes } from './lanes';
import { coversLanes, pixelAddresses, Plane } from './plane';
import { Placement, placeOn, pose, setEquation, takeStep, UNKNOWNS } from './pose';

/** In gray levels squared. Flatter parts of the scene correlate with nothing. */
export const MIN_VARIANCE: f32 = 0.25;

// The terms of the fit: the derivative of the gray level by each unknown, then these two.
const GRAY = UNKNOWNS;
const VISIBLE = UNKNOWNS + 1;
const TERMS = UNKNOWNS + 2;
/** A step that costs more of the score than this is taken back. */
const TOLERATED_LOSS = 0.01;
/** A part that differs from the pattern has no exact pose. At no correlation it is this many pixels vague. */
const UNCERTAINTY = 0.5;

/** Points of the pattern. TERMS² doubles follow: the products of its terms when all points are visible. */
@unmanaged
class Samples {
  /** A multiple of 8. */
  count: i32;
  /** Columns of `count` floats: x, y, the gray level less its mean and, for fitting, the derivatives. */
  columns: usize;
  /** GRAY if it has no derivatives, otherwise 0. */
  firstTerm: i32;
  hasProducts: i32;
}

const PARTIAL_PRODUCTS = memory.data(8 * TERMS * TERMS, 16);
const EARLIER_POSE = memory.data(40, 16);

export let eitherSign = false;
/** Columns for the scene: its gray levels, and 1 where the point is visible. Both are 0 where it is not. */
let seen: usize = 0;
let visible: usize = 0;
let products: usize = 0;
let seenMean: f64 = 0;
let gain: f64 = 1;

/** `scratch` has room for two columns of `capacity` floats. */
export function setSampleRules(ignorePolarity: bool, scratch: usize, capacity: i32): void {
  eitherSign = ignorePolarity;
  seen = scratch;
  visible = scratch + 4 * capacity;
}

function columnOf(samples: Samples, term: i32): usize {
  return term === VISIBLE ? visible : samples.columns + 4 * samples.count * (term === GRAY ? 2 : term + 3);
}

function between(pairs: v128, share: v128): v128 {
  const lowByte = i32x4.splat(255);
  const left = f32x4.convert_i32x4_s(v128.and(pairs, lowByte));
  const right = f32x4.convert_i32x4_s(v128.and(i32x4.shr_u(pairs, 8), lowByte));
  return f32x4.add(left, f32x4.mul(share, f32x4.sub(right, left)));
}

/** Points go through in batches, stage by stage: the stages of one point depend on each other, but points do not. */
const BATCH_BYTES = 256;
/** For each point of a batch: its pixel's address, then the fractions of x and y. */
const STAGED = memory.data(3 * BATCH_BYTES, 16);

/** Stages the points from byte `first` of the columns to byte `end`, and says whether all are visible. */
function locate(plane: Plane, place: Placement, samples: Samples, first: i32, end: i32): bool {
  const xs = samples.columns;
  const ys = xs + 4 * samples.count;
  let allInside = i32x4.splat(-1);
  for (let i = first, staged = STAGED; i < end; i += 16, staged += 16) {
    const u = v128.load(xs + i);
    const v = v128.load(ys + i);
    const x = f32x4.add(combine(u, place.xx, v, place.xy), f32x4.splat(place.x));
    const y = f32x4.add(combine(u, place.yx, v, place.yy), f32x4.splat(place.y));
    const inside = coversLanes(plane, x, y);
    const column = f32x4.floor(x);
    const row = f32x4.floor(y);
    v128.store(staged, pixelAddresses(plane, column, row, inside));
    v128.store(staged, f32x4.sub(x, column), BATCH_BYTES);
    v128.store(staged, f32x4.sub(y, row), 2 * BATCH_BYTES);
    v128.store(visible + i, v128.and(f32x4.splat(1), inside));
    allInside = v128.and(allInside, inside);
  }
  return i32x4.all_true(allInside);
}

function interpolate(stride: i32, first: i32, end: i32): void {
  for (let i = first, staged = STAGED; i < end; i += 16, staged += 16) {
    const a = load<usize>(staged),
      b = load<usize>(staged, 4),
      c = load<usize>(staged, 8),
      d = load<usize>(staged, 12);
    const upper = between(gather(a, b, c, d, 0), v128.load(staged, BATCH_BYTES));
    const lower = between(gather(a, b, c, d, stride), v128.load(staged, BATCH_BYTES));
    const gray = f32x4.add(upper, f32x4.mul(v128.load(staged, 2 * BATCH_BYTES), f32x4.sub(lower, upper)));
    v128.store(seen + i, f32x4.mul(f32x4.sub(gray, f32x4.splat(128)), v128.load(visible + i)));
  }
}

/** Fills the scene's columns, and says whether all points are visible. */
function sampleScene(plane: Plane, samples: Samples): bool {
  const place = placeOn(plane);
  let allVisible = true;
  for (let first = 0; first < 4 * samples.count; first += BATCH_BYTES) {
    const end = min(first + BATCH_BYTES, 4 * samples.count);
    if (!locate(plane, place, samples, first, end)) allVisible = false;
    interpolate(plane.stride, first, end);
  }
  return allVisible;
}

/** Sums in blocks, since one float would lose the variance of a large, faint pattern. */
function dot(a: usize, b: usize, count: i32): f64 {
  let total: f64 = 0;
  for (let block = 0; block < 4 * count; block += 2048) {
    let even = f32x4.splat(0);
    let odd = even;
    for (let i = block, end = min(block + 2048, 4 * count); i < end; i += 32) {
      even = f32x4.add(even, f32x4.mul(v128.load(a + i), v128.load(b + i)));
      odd = f32x4.add(odd, f32x4.mul(v128.load(a + i, 16), v128.load(b + i, 16)));
    }
    total += sumOfLanes(f32x4.add(even, odd));
  }
  return total;
}

function visibleDot(a: usize, b: usize, count: i32): f64 {
  let sums = f32x4.splat(0);
  for (let i = 0; i < 4 * count; i += 16) {
    sums = f32x4.add(sums, f32x4.mul(f32x4.mul(v128.load(a + i), v128.load(b + i)), v128.load(visible + i)));
  }
  return sumOfLanes(sums);
}

function multiplyTerms(samples: Samples, allVisible: bool): void {
  products = allVisible ? changetype<usize>(samples) + offsetof<Samples>() : PARTIAL_PRODUCTS;
  if (allVisible && samples.hasProducts) return;
  for (let i = samples.firstTerm; i < TERMS; i++) {
    for (let j = i; j < TERMS; j++) {
      const a = columnOf(samples, i);
      const b = columnOf(samples, j);
      const sum = allVisible ? dot(a, b, samples.count) : visibleDot(a, b, samples.count);
      store<f64>(products + 8 * (i * TERMS + j), sum);
      store<f64>(products + 8 * (j * TERMS + i), sum);
    }
  }
  if (allVisible) samples.hasProducts = 1;
}

function product(i: i32, j: i32): f64 {
  return load<f64>(products + 8 * (i * TERMS + j));
}

/** The product of two terms less their means. */
function centered(i: i32, j: i32): f64 {
  return product(i, j) - (product(i, VISIBLE) * product(j, VISIBLE)) / product(VISIBLE, VISIBLE);
}

function withScene(samples: Samples, term: i32): f64 {
  return dot(columnOf(samples, term), seen, samples.count) - seenMean * product(term, VISIBLE);
}

/** The correlation, up to 1. What lies beyond the scene explains none of the pattern. */
export function scoreSamples(plane: Plane, samples: Samples): f64 {
  const count = samples.count;
  const allVisible = sampleScene(plane, samples);
  multiplyTerms(samples, allVisible);
  const shown = product(VISIBLE, VISIBLE);
  if (shown < 4 || centered(GRAY, GRAY) < 1e-3) return 0;
  seenMean = dot(seen, visible, count) / shown;
  const spread = max(dot(seen, seen, count) - seenMean * seenMean * shown, MIN_VARIANCE * shown);
  const covariance = withScene(samples, GRAY);
  const energy = allVisible ? centered(GRAY, GRAY) : dot(columnOf(samples, GRAY), columnOf(samples, GRAY), count);
  gain = covariance / centered(GRAY, GRAY);
  return (eitherSign ? abs(covariance) : covariance) / sqrt(spread * energy);
}

/** The scene's gain and offset are free, so they are projected out of every term. */
function setEquations(samples: Samples): void {
  for (let i = 0; i < UNKNOWNS; i++) {
    const alongGray = centered(i, GRAY) / centered(GRAY, GRAY);
    for (let j = 0; j < UNKNOWNS; j++) setEquation(i, j, centered(i, j) - alongGray * centered(j, GRAY));
    setEquation(i, UNKNOWNS, centered(i, GRAY) - withScene(samples, i) / gain);
  }
}

/** Refines the pose until a step is shorter than `precision` of the plane's pixels, and returns its score. */
export function fitSamples(plane: Plane, samples: Samples, steps: i32, precision: f64): f64 {
  let score: f64 = 0;
  for (let step = 0; step <= steps; step++) {
    const earlier = score;
    score = scoreSamples(plane, samples);
    if (step > 0 && score < earlier - TOLERATED_LOSS) {
      memory.copy(changetype<usize>(pose), EARLIER_POSE, 40);
      return earlier;
    }
    if (step === steps || score < 0.05) break;
    memory.copy(EARLIER_POSE, changetype<usize>(pose), 40);
    setEquations(samples);
    const uncertainty = UNCERTAINTY * sqrt(max(0, 1 - score * score));
    if (takeStep(1.5 * plane.pitch, true) < max(precision, uncertainty) * plane.pitch) break;
  }
  return score;
}
