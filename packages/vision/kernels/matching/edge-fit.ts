// Scores and refines one pose by the pattern's edges. Gradients are computed on the spot, from the gray pixels.
import { clamp, covers, Plane } from './plane';
import { placeOn, pose, setEquation, takeStep, UNKNOWNS } from './pose';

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
  /** How far its position is trusted, up to 1. */
  weight: f32;
}

/** An edge of the scene pairs with one of the pattern if their normals are within about 37°. */
const MIN_COSINE_SQUARED: f32 = 0.64;
/** Limits, in the plane's pixels, of the distance beyond which a pair is an outlier. */
const WIDEST_CUTOFF: f32 = 4;
const NARROWEST_CUTOFF: f32 = 0.3;
const PROFILE = memory.data(48, 16);

export let ignorePolarity = false;
/** Weaker Sobel gradients count in proportion. */
export let minGradient: f32 = 1;

let foundX: f32 = 0;
let foundY: f32 = 0;
let meanResidual: f32 = 0;

export function setEdgeRules(eitherPolarity: bool, weakest: f32): void {
  ignorePolarity = eitherPolarity;
  minGradient = weakest;
}

export function edgeAt(edges: usize, index: i32): Edge {
  return changetype<Edge>(edges + index * offsetof<Edge>());
}

function fourPixels(at: usize): v128 {
  return f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_u(v128.load8x8_u(at)));
}

function mix(from: v128, to: v128, share: v128): v128 {
  return f32x4.add(from, f32x4.mul(share, f32x4.sub(to, from)));
}

/** The Sobel gradient at any position, in lanes 0 and 1. */
function gradientAt(plane: Plane, x: f32, y: f32): v128 {
  const stride = plane.stride;
  const at = plane.data + (i32(floor(y)) - 1) * stride + i32(floor(x)) - 1;
  const down = f32x4.splat(y - floor(y));
  const second = fourPixels(at + stride);
  const third = fourPixels(at + 2 * stride);
  const above = mix(fourPixels(at), second, down);
  const middle = mix(second, third, down);
  const below = mix(third, fourPixels(at + 3 * stride), down);
  const right = f32x4.splat(x - floor(x));
  const smooth = f32x4.add(f32x4.add(above, below), f32x4.add(middle, middle));
  const gx = f32x4.mul(smooth, mix(f32x4(-1, 0, 1, 0), f32x4(0, -1, 0, 1), right));
  const gy = f32x4.mul(f32x4.sub(below, above), mix(f32x4(1, 2, 1, 0), f32x4(0, 1, 2, 1), right));
  const pairs = f32x4.add(v128.shuffle<f32>(gx, gy, 0, 4, 1, 5), v128.shuffle<f32>(gx, gy, 2, 6, 3, 7));
  return f32x4.add(pairs, v128.shuffle<f32>(pairs, pairs, 2, 3, 0, 1));
}

/**
 * The mean agreement between the pattern's normals and the scene's gradients: the cubed cosine of the angle between
 * them or, without polarity, the cosine of twice that angle. Both average 0 on noise and clutter.
 */
export function scoreEdges(plane: Plane, edges: usize, count: i32): f32 {
  const place = placeOn(plane);
  let sum: f32 = 0;
  let found = 0;
  for (let i = 0; i < count; i++) {
    const edge = edgeAt(edges, i);
    const x = place.xx * edge.x + place.xy * edge.y + place.x;
    const y = place.yx * edge.x + place.yy * edge.y + place.y;
    if (!covers(plane, x, y)) continue;
    const nx = place.yy * edge.normalX - place.yx * edge.normalY;
    const ny = place.xx * edge.normalY - place.xy * edge.normalX;
    const gradient = gradientAt(plane, x, y);
    const gx = f32x4.extract_lane(gradient, 0);
    const gy = f32x4.extract_lane(gradient, 1);
    const strength = sqrt(gx * gx + gy * gy) + 1e-6;
    const cosine = (gx * nx + gy * ny) / (strength * sqrt(nx * nx + ny * ny));
    const aligned = ignorePolarity ? cosine * cosine * 2 - 1 : cosine * cosine * cosine;
    const agreement = strength < minGradient ? (aligned * strength) / minGradient : aligned;
    sum += agreement;
    found += i32(agreement > 0.5);
  }
  pose.missing = 1 - f64(found) / f64(count);
  return sum / f32(count);
}

/** Bytes 1 to 8 of a line, as 16-bit lanes. */
function fromSecond(line: v128): v128 {
  return i16x8.extend_low_i8x16_u(i8x16.shuffle(line, line, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 0));
}

function fromThird(line: v128): v128 {
  return i16x8.extend_low_i8x16_u(v128.shuffle<i16>(line, line, 1, 2, 3, 4, 5, 6, 7, 0));
}

function fourRows(at: usize, stride: i32): v128 {
  const two = v128.load32_lane(at + stride, v128.load32_zero(at), 1);
  return v128.load32_lane(at + 3 * stride, v128.load32_lane(at + 2 * stride, two, 2), 3);
}

/** Stores 16 times the Sobel gradient, along and across, at the middle eight of ten pixels on the line `on`. */
function storeProfile(before: v128, on: v128, after: v128): void {
  const slope = i16x8.sub(fromThird(on), i16x8.extend_low_i8x16_u(on));
  const rising = i16x8.sub(fromThird(after), i16x8.extend_low_i8x16_u(before));
  const falling = i16x8.sub(fromThird(before), i16x8.extend_low_i8x16_u(after));
  const across = i16x8.sub(fromSecond(after), fromSecond(before));
  v128.store(PROFILE, i16x8.shl(i16x8.add(i16x8.add(rising, falling), i16x8.shl(slope, 1)), 4));
  v128.store(PROFILE, i16x8.shl(i16x8.add(i16x8.sub(rising, falling), i16x8.shl(across, 1)), 4), 16);
}

/** Takes the profile from 3 pixels before `at` to 4 after it, along its row or its column. */
function takeProfile(at: usize, stride: i32, alongRow: bool): void {
  if (alongRow) {
    storeProfile(v128.load(at - stride - 4), v128.load(at - 4), v128.load(at + stride - 4));
    return;
  }
  const top = fourRows(at - 4 * stride - 1, stride);
  const middle = fourRows(at - 1, stride);
  const bottom = v128.load32_lane(at + 5 * stride - 1, v128.load32_zero(at + 4 * stride - 1), 1);
  const sides = i8x16.shuffle(top, middle, 0, 4, 8, 12, 16, 20, 24, 28, 2, 6, 10, 14, 18, 22, 26, 30);
  const center = i8x16.shuffle(top, middle, 1, 5, 9, 13, 17, 21, 25, 29, 0, 0, 0, 0, 0, 0, 0, 0);
  storeProfile(
    i8x16.shuffle(sides, bottom, 0, 1, 2, 3, 4, 5, 6, 7, 16, 20, 0, 0, 0, 0, 0, 0),
    i8x16.shuffle(center, bottom, 0, 1, 2, 3, 4, 5, 6, 7, 17, 21, 0, 0, 0, 0, 0, 0),
    i8x16.shuffle(sides, bottom, 8, 9, 10, 11, 12, 13, 14, 15, 18, 22, 0, 0, 0, 0, 0, 0),
  );
}

/** The lane of the crest that is strongest for its distance from lane 3 + `fraction`, or 0 if there is none. */
function bestCrest(slopes: v128, fraction: f32): i32 {
  const wall = i16x8.splat(32767);
  const isCrest = v128.and(
    i16x8.gt_s(slopes, v128.shuffle<i16>(slopes, wall, 8, 0, 1, 2, 3, 4, 5, 6)),
    i16x8.ge_s(slopes, v128.shuffle<i16>(slopes, wall, 1, 2, 3, 4, 5, 6, 7, 8)),
  );
  const distance = i16x8.sub(i16x8(-135, -90, -45, 0, 45, 90, 135, 180), i16x8.splat(i16(fraction * 45)));
  const nearness = i16x8.sub(wall, i16x8.mul(distance, distance));
  const merit = i16x8.q15mulr_sat_s(slopes, i16x8.q15mulr_sat_s(nearness, nearness));
  let keys = v128.and(v128.or(v128.and(merit, i16x8.splat(-8)), i16x8(0, 1, 2, 3, 4, 5, 6, 7)), isCrest);
  keys = i16x8.max_s(keys, v128.shuffle<i32>(keys, keys, 2, 3, 0, 1));
  keys = i16x8.max_s(keys, v128.shuffle<i32>(keys, keys, 1, 0, 3, 2));
  return max(i32(i16x8.extract_lane_s(keys, 0)), i32(i16x8.extract_lane_s(keys, 1))) & 7;
}

/** Seeks an edge with the unit normal (nx, ny) near (x, y), along the axis nearest to that normal. */
function findEdge(plane: Plane, x: f32, y: f32, nx: f32, ny: f32): bool {
  const alongRow = abs(nx) >= abs(ny);
  const column = alongRow ? floor(x) : nearest(x);
  const row = alongRow ? nearest(y) : floor(y);
  takeProfile(plane.data + i32(row) * plane.stride + i32(column), plane.stride, alongRow);
  const signed = i16x8.add(
    i16x8.q15mulr_sat_s(v128.load(PROFILE), i16x8.splat(i16((alongRow ? nx : ny) * 32700))),
    i16x8.q15mulr_sat_s(v128.load(PROFILE, 16), i16x8.splat(i16((alongRow ? ny : nx) * 32700))),
  );
  const slopes = ignorePolarity ? i16x8.abs(signed) : signed;
  v128.store(PROFILE, signed, 32);
  const lane = bestCrest(slopes, alongRow ? x - column : y - row);
  if (lane === 0) return false;
  const at = PROFILE + 2 * lane;
  const along = f32(load<i16>(at));
  const across = f32(load<i16>(at, 16));
  const crest = f32(load<i16>(at, 32));
  if (abs(crest) < 8 * minGradient || crest * crest < MIN_COSINE_SQUARED * (along * along + across * across))
    return false;
  const before = f32(load<i16>(at, 30));
  const after = f32(load<i16>(at, 34));
  const offset = f32(lane - 3) + (0.5 * (after - before)) / (2 * crest - before - after);
  foundX = alongRow ? column + offset : column;
  foundY = alongRow ? row : row + offset;
  return true;
}

function addScaled(sum: v128, terms: v128, factor: f32): v128 {
  return f32x4.add(sum, f32x4.mul(terms, f32x4.splat(factor)));
}

function setColumn(column: i32, sums: v128): void {
  setEquation(0, column, f32x4.extract_lane(sums, 0));
  setEquation(1, column, f32x4.extract_lane(sums, 1));
  setEquation(2, column, f32x4.extract_lane(sums, 2));
  setEquation(3, column, f32x4.extract_lane(sums, 3));
}

/** Sets the equations that bring each edge onto the scene's, with Tukey's weights. False if too few have a partner. */
function pairEdges(plane: Plane, edges: usize, count: i32, cutoff: f32): bool {
  const place = placeOn(plane);
  const pitch = f32(plane.pitch);
  const zero = f32x4.splat(0);
  let byX = zero,
    byY = zero,
    byAngle = zero,
    byScaleX = zero,
    byScaleY = zero,
    byResidual = zero,
    rest = zero;
  let pairs = 0;
  for (let i = 0; i < count; i++) {
    const edge = edgeAt(edges, i);
    const dx = place.xx * edge.x + place.xy * edge.y;
    const dy = place.yx * edge.x + place.yy * edge.y;
    if (!covers(plane, dx + place.x, dy + place.y)) continue;
    let nx = place.yy * edge.normalX - place.yx * edge.normalY;
    let ny = place.xx * edge.normalY - place.xy * edge.normalX;
    const toUnit: f32 = 1 / sqrt(nx * nx + ny * ny);
    nx *= toUnit;
    ny *= toUnit;
    if (!findEdge(plane, dx + place.x, dy + place.y, nx, ny)) continue;
    const residual = nx * (foundX - place.x - dx) + ny * (foundY - place.y - dy);
    const closeness: f32 = 1 - (residual * residual) / (cutoff * cutoff);
    if (!(closeness > 0)) continue;
    const weight = edge.weight * closeness * closeness;
    const turning = (ny * dx - nx * dy) * pitch;
    const widening = (nx * place.xx + ny * place.yx) * edge.x * pitch;
    const heightening = (nx * place.xy + ny * place.yy) * edge.y * pitch;
    const terms = f32x4.mul(f32x4(nx, ny, turning, widening), f32x4.splat(weight));
    byX = addScaled(byX, terms, nx);
    byY = addScaled(byY, terms, ny);
    byAngle = addScaled(byAngle, terms, turning);
    byScaleX = addScaled(byScaleX, terms, widening);
    byScaleY = addScaled(byScaleY, terms, heightening);
    byResidual = addScaled(byResidual, terms, residual * pitch);
    rest = addScaled(rest, f32x4(heightening * heightening, heightening * residual * pitch, abs(residual), 1), weight);
    pairs++;
  }
  setColumn(0, byX);
  setColumn(1, byY);
  setColumn(2, byAngle);
  setColumn(3, byScaleX);
  setColumn(4, byScaleY);
  setColumn(UNKNOWNS, byResidual);
  setEquation(4, 0, f32x4.extract_lane(byScaleY, 0));
  setEquation(4, 1, f32x4.extract_lane(byScaleY, 1));
  setEquation(4, 2, f32x4.extract_lane(byScaleY, 2));
  setEquation(4, 3, f32x4.extract_lane(byScaleY, 3));
  setEquation(4, 4, f32x4.extract_lane(rest, 0));
  setEquation(4, UNKNOWNS, f32x4.extract_lane(rest, 1));
  meanResidual = f32x4.extract_lane(rest, 2) / f32x4.extract_lane(rest, 3);
  return pairs > UNKNOWNS;
}

/**
 * Refines the pose until a step is shorter than `precision` of the plane's pixels. The cutoff for outliers closes in
 * as the fit improves, so that the edges of whatever touches or hides the part lose their pull.
 */
export function fitEdges(plane: Plane, edges: usize, count: i32, steps: i32, precision: f32, firstCutoff: f32): void {
  let cutoff = firstCutoff;
  for (let step = 0; step < steps && pairEdges(plane, edges, count, cutoff); step++) {
    const moved = f32(takeStep(2 * plane.pitch, false)) / f32(plane.pitch);
    if (moved < precision) return;
    cutoff = clamp<f32>(max(max(meanResidual * 5, moved * 2), cutoff / 2), NARROWEST_CUTOFF, WIDEST_CUTOFF);
  }
}
