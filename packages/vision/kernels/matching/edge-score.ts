// Scores one pose by the pattern's edges. Gradients are computed on the spot, from the gray pixels.
import { combine, dot, fourFields, gather, roundLanes, sumOfLanes } from './lanes';
import { coversLanes, pixelAddresses, Plane } from './plane';
import { Placement, placeOn, pose } from './pose';

@unmanaged
export class Edge {
  /** From the pattern's middle, in full-size pixels. */
  x: f32;
  y: f32;
  /** The unit normal, toward the bright side. */
  normalX: f32;
  normalY: f32;
  /** The normal's direction, in turns. */
  turns: f32;
  /** How much it counts, up to 1: faint edges vary most from part to part. */
  weight: f32;
}

export let ignorePolarity = false;
/** Weaker Sobel gradients count in proportion. */
export let minGradient: f32 = 1;

export function setEdgeRules(eitherPolarity: bool, weakest: f32): void {
  ignorePolarity = eitherPolarity;
  minGradient = weakest;
}

export function edgeAt(edges: usize, index: i32): Edge {
  return changetype<Edge>(edges + index * offsetof<Edge>());
}

/** The gradients come out this many times the Sobel response. */
const GRADIENT_GAIN: f32 = 16 * 128;
/** Two vectors for each of four rows: pixels 0 and 2 of each patch, then 1 and 3. */
const PATCHES = memory.data(128, 16);

let gradientX = f32x4.splat(0);
let gradientY = f32x4.splat(0);

/** Takes the 4×4 pixels from each of four addresses. */
function takePatches(corners: v128, stride: i32): void {
  const a = usize(i32x4.extract_lane(corners, 0)),
    b = usize(i32x4.extract_lane(corners, 1));
  const c = usize(i32x4.extract_lane(corners, 2)),
    d = usize(i32x4.extract_lane(corners, 3));
  const lowBytes = i16x8.splat(255);
  for (let row = 0; row < 4; row++) {
    const pixels = gather(a, b, c, d, row * stride);
    v128.store(PATCHES + 32 * row, i16x8.shl(v128.and(pixels, lowBytes), 4));
    v128.store(PATCHES + 32 * row, i16x8.shl(i16x8.shr_u(pixels, 8), 4), 16);
  }
}

/** A row of the patches, moved toward the next by `down` in Q15. */
function rowBetween(at: usize, down: v128): v128 {
  return i16x8.add(v128.load(at), i16x8.q15mulr_sat_s(i16x8.sub(v128.load(at, 32), v128.load(at)), down));
}

function pairOf(low: v128, high: v128): v128 {
  return v128.or(i32x4.shr_u(i32x4.shl(low, 16), 16), i32x4.shl(high, 16));
}

/** Sets the Sobel gradients at four positions between the patches' middle pixels. `right` and `down` are from 0 to 1. */
function takeGradients(right: v128, down: v128): void {
  const lowered = roundLanes(f32x4.mul(down, f32x4.splat(32767)));
  const downPair = pairOf(lowered, lowered);
  const whole = i32x4.splat(128);
  const far = roundLanes(f32x4.mul(right, f32x4.splat(128)));
  const near = i32x4.sub(whole, far);
  let x = i32x4.splat(0);
  let y = x;
  for (let odd = 0; odd < 2; odd++) {
    const above = rowBetween(PATCHES + 16 * odd, downPair);
    const middle = rowBetween(PATCHES + 16 * odd + 32, downPair);
    const below = rowBetween(PATCHES + 16 * odd + 64, downPair);
    const share = odd ? far : near;
    const smoothing = odd ? pairOf(i32x4.add(whole, near), far) : pairOf(near, i32x4.add(whole, far));
    const smooth = i16x8.add(i16x8.add(above, below), i16x8.add(middle, middle));
    x = i32x4.add(x, i32x4.dot_i16x8_s(smooth, pairOf(i32x4.neg(share), share)));
    y = i32x4.add(y, i32x4.dot_i16x8_s(i16x8.sub(below, above), smoothing));
  }
  gradientX = f32x4.convert_i32x4_s(x);
  gradientY = f32x4.convert_i32x4_s(y);
}

/** How well the scene agrees with four edges, from -1 to 1. */
function agreementOf(plane: Plane, place: Placement, edges: usize): v128 {
  const size = i32(offsetof<Edge>());
  const u = fourFields(edges + offsetof<Edge>('x'), size);
  const v = fourFields(edges + offsetof<Edge>('y'), size);
  const x = f32x4.add(combine(u, place.xx, v, place.xy), f32x4.splat(place.x));
  const y = f32x4.add(combine(u, place.yx, v, place.yy), f32x4.splat(place.y));
  const inside = coversLanes(plane, x, y);
  const pixels = pixelAddresses(plane, f32x4.floor(x), f32x4.floor(y), inside);
  takePatches(i32x4.sub(pixels, i32x4.splat(plane.stride + 1)), plane.stride);
  takeGradients(f32x4.sub(x, f32x4.floor(x)), f32x4.sub(y, f32x4.floor(y)));
  const ownX = fourFields(edges + offsetof<Edge>('normalX'), size);
  const ownY = fourFields(edges + offsetof<Edge>('normalY'), size);
  const nx = combine(ownX, place.yy, ownY, -place.yx);
  const ny = combine(ownX, -place.xy, ownY, place.xx);
  const one = f32x4.splat(1);
  const energy = f32x4.add(dot(gradientX, gradientY, gradientX, gradientY), one);
  const cosine = f32x4.div(dot(gradientX, gradientY, nx, ny), f32x4.sqrt(f32x4.mul(energy, dot(nx, ny, nx, ny))));
  const squared = f32x4.mul(cosine, cosine);
  const aligned = ignorePolarity ? f32x4.sub(f32x4.add(squared, squared), one) : f32x4.mul(squared, cosine);
  const strength = f32x4.pmin(f32x4.mul(f32x4.sqrt(energy), f32x4.splat(1 / (minGradient * GRADIENT_GAIN))), one);
  return v128.and(f32x4.mul(aligned, strength), inside);
}

/**
 * The weighted mean agreement between the pattern's normals and the scene's gradients: the cubed cosine of the angle between
 * them or, without polarity, the cosine of twice that angle. Both average 0 on noise and clutter.
 */
export function scoreEdges(plane: Plane, edges: usize, count: i32): f32 {
  const place = placeOn(plane);
  const whole = count & ~3;
  pose.missing = 0;
  if (whole === 0) return 0;
  let sums = f32x4.splat(0);
  let weights = sums;
  let found = 0;
  for (let i = 0; i < whole; i += 4) {
    const agreement = agreementOf(plane, place, edges + i * offsetof<Edge>());
    const weight = fourFields(edges + i * offsetof<Edge>() + offsetof<Edge>('weight'), i32(offsetof<Edge>()));
    sums = f32x4.add(sums, f32x4.mul(agreement, weight));
    weights = f32x4.add(weights, weight);
    found += popcnt(i32x4.bitmask(f32x4.gt(agreement, f32x4.splat(0.5))));
  }
  pose.missing = 1 - f64(found) / f64(whole);
  return sumOfLanes(sums) / sumOfLanes(weights);
}
