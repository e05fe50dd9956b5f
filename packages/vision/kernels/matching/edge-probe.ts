// Seeks the scene's edge near one of the pattern's, along the row or the column that is nearer to its normal.
import { ignorePolarity } from './edge-score';
import { fourFields } from './lanes';

/** A pixel's length in `Probe.fraction`: four pixels, squared, still fit 16 bits. */
export const PIXEL: f32 = 45;
const TRANSPOSE = memory.data<u8>([0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15], 16);

/** Profiles hold eight pixels, of which the fourth is the one at or before the pattern's edge. */
@unmanaged
export class Probe {
  /** 16 times the Sobel gradient along the probe, across it, and along the edge's normal. */
  along: v128;
  across: v128;
  slopes: v128;
  /** The edge's unit normal in Q15. */
  normalAlong: i16;
  normalAcross: i16;
  /** How far the edge lies beyond the fourth pixel, in PIXEL. */
  fraction: i16;
  /** The lane of the scene's edge, or 0 for none. */
  crest: i16;
}

/** Bytes 1 to 8 of a line, as 16-bit lanes. */
function fromSecond(line: v128): v128 {
  return i16x8.extend_low_i8x16_u(i8x16.shuffle(line, line, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 0));
}

function fromThird(line: v128): v128 {
  return i16x8.extend_low_i8x16_u(v128.shuffle<i16>(line, line, 1, 2, 3, 4, 5, 6, 7, 0));
}

/** Stores 16 times the Sobel gradient, along and across, at the middle eight of ten pixels on the line `on`. */
function storeProfile(profile: usize, before: v128, on: v128, after: v128): void {
  const slope = i16x8.sub(fromThird(on), i16x8.extend_low_i8x16_u(on));
  const rising = i16x8.sub(fromThird(after), i16x8.extend_low_i8x16_u(before));
  const falling = i16x8.sub(fromThird(before), i16x8.extend_low_i8x16_u(after));
  const across = i16x8.sub(fromSecond(after), fromSecond(before));
  v128.store(profile, i16x8.shl(i16x8.add(i16x8.add(rising, falling), i16x8.shl(slope, 1)), 4));
  v128.store(profile, i16x8.shl(i16x8.add(i16x8.sub(rising, falling), i16x8.shl(across, 1)), 4), 16);
}

/** Takes the profile from 3 pixels before `at` to 4 after it, along its row or its column. */
export function takeProfile(profile: usize, at: usize, stride: i32, alongRow: bool): void {
  if (alongRow) {
    storeProfile(profile, v128.load(at - stride - 4), v128.load(at - 4), v128.load(at + stride - 4));
    return;
  }
  // Only shuffles that are one instruction on x86: V8 builds the masks of the others on the stack, each time.
  const transpose = v128.load(TRANSPOSE);
  const top = i8x16.swizzle(fourFields(at - 4 * stride - 1, stride), transpose);
  const middle = i8x16.swizzle(fourFields(at - 1, stride), transpose);
  const bottom = i8x16.swizzle(
    v128.load32_lane(at + 5 * stride - 1, v128.load32_zero(at + 4 * stride - 1), 1),
    transpose,
  );
  const leftAndCenter = v128.shuffle<i32>(top, middle, 0, 4, 1, 5);
  storeProfile(
    profile,
    v128.shuffle<i64>(leftAndCenter, bottom, 0, 2),
    v128.shuffle<i32>(leftAndCenter, bottom, 2, 3, 5, 5),
    v128.shuffle<i32>(v128.shuffle<i32>(top, middle, 2, 6, 3, 7), bottom, 0, 1, 6, 7),
  );
}

/** The lane of the crest that is strongest for its distance from lane 3 + `fraction`, or 0 if there is none. */
function bestCrest(slopes: v128, fraction: v128): i32 {
  const wall = i16x8.splat(32767);
  const isCrest = v128.and(
    i16x8.gt_s(slopes, v128.shuffle<i16>(wall, slopes, 7, 8, 9, 10, 11, 12, 13, 14)),
    i16x8.ge_s(slopes, v128.shuffle<i16>(slopes, wall, 1, 2, 3, 4, 5, 6, 7, 8)),
  );
  const distance = i16x8.sub(i16x8(-135, -90, -45, 0, 45, 90, 135, 180), fraction);
  const nearness = i16x8.sub(wall, i16x8.mul(distance, distance));
  const merit = i16x8.q15mulr_sat_s(slopes, i16x8.q15mulr_sat_s(nearness, nearness));
  let keys = v128.and(v128.or(v128.and(merit, i16x8.splat(-8)), i16x8(0, 1, 2, 3, 4, 5, 6, 7)), isCrest);
  keys = i16x8.max_s(keys, v128.shuffle<i32>(keys, keys, 2, 3, 0, 1));
  keys = i16x8.max_s(keys, v128.shuffle<i32>(keys, keys, 1, 0, 3, 2));
  return i16x8.extract_lane_u(i16x8.max_s(keys, i32x4.shr_u(keys, 16)), 0) & 7;
}

export function findCrest(probe: Probe): void {
  const at = changetype<usize>(probe);
  const slopes = i16x8.add(
    i16x8.q15mulr_sat_s(probe.along, v128.load16_splat(at, offsetof<Probe>('normalAlong'))),
    i16x8.q15mulr_sat_s(probe.across, v128.load16_splat(at, offsetof<Probe>('normalAcross'))),
  );
  probe.slopes = slopes;
  probe.crest = i16(
    bestCrest(ignorePolarity ? i16x8.abs(slopes) : slopes, v128.load16_splat(at, offsetof<Probe>('fraction'))),
  );
}
