// Each function makes one row. `step` is the bytes between the rows of its source, which has a margin all round.
// In a row, green alternates with one color, its "own"; the "other" lies in the rows above and below.
import { load4, scaled, store4, storeInterleaved } from './lanes';

const ONE = memory.data<u16>([1]);

/** (a + b + c + d + 2) / 4, without widening: the mean of two means, less 1 where both stages rounded up. */
function mean4<T>(a: v128, b: v128, c: v128, d: v128, ones: v128): v128 {
  const first = v128.avgr<T>(a, b);
  const second = v128.avgr<T>(c, d);
  const roundedUp = v128.and(v128.or(v128.xor(a, b), v128.xor(c, d)), v128.xor(first, second));
  return v128.sub<T>(v128.avgr<T>(first, second), v128.and(roundedUp, ones));
}

/**
 * For a pair of pixels, `bilinearRow` has eight samples: two each of center, means of four, means across and means down.
 * These are the places among them of own, green and other for both pixels: with green second, then with green first.
 */
const PAIR_PLACES = memory.data<u8>([0, 2, 3, 5, 1, 7, 4, 0, 6, 1, 3, 2]);

/** The swizzle from those samples to RGB. */
function pairsToRgb<T>(greenFirst: bool, red: bool): v128 {
  const size = sizeof<T>();
  const swizzle = memory.data(16, 16);
  for (let byte: usize = 0; byte < 12; byte++) {
    const sample = byte / size;
    const channel = sample % 3;
    const slot = (sample % 6) - channel + (red ? channel : 2 - channel);
    const place = 8 * (sample / 6) + load<u8>(PAIR_PLACES + (greenFirst ? 6 : 0) + slot);
    store<u8>(swizzle + byte, place * size + (byte % size));
  }
  return v128.load(swizzle);
}

/** Only every second pixel needs means of four, but it needs two: of its cross, and of its corners in the green's lane. */
function bilinearRow<T, Pair, Quad>(
  from: usize,
  step: usize,
  to: usize,
  width: usize,
  greenFirst: bool,
  red: bool,
): void {
  const size = sizeof<T>();
  const evenLanes = size === 1 ? i16x8.splat(0xff) : i32x4.splat(0xffff);
  const isGreen = greenFirst ? evenLanes : v128.not(evenLanes);
  const ones = v128.load_splat<T>(ONE);
  const toRgb = pairsToRgb<T>(greenFirst, red);
  // Each row has a pointer of its own, because V8 would work the addresses out again on every turn.
  let above = from - step;
  let below = from + step;
  let cornerAbove = greenFirst ? above + 2 * size : above - 2 * size;
  let cornerBelow = cornerAbove + 2 * step;
  for (let at = from - size, end = at + width * size; at < end; at += 16, to += 48) {
    const left = v128.load(at);
    const center = v128.load(at, sizeof<T>());
    const right = v128.load(at, 2 * sizeof<T>());
    const up = v128.load(above);
    const down = v128.load(below);
    const first = v128.bitselect(v128.load(cornerAbove), left, isGreen);
    const second = v128.bitselect(v128.load(cornerBelow), right, isGreen);
    const means = inline.always(mean4<T>(first, second, up, down, ones));
    inline.always(
      storeInterleaved<Pair, Quad>(to, center, means, v128.avgr<T>(left, right), v128.avgr<T>(up, down), toRgb),
    );
    above += 16;
    below += 16;
    cornerAbove += 16;
    cornerBelow += 16;
  }
}

/** `red` says whether the row's own color is red. */
export function bilinearBayer(
  wide: bool,
  from: usize,
  step: usize,
  to: usize,
  width: usize,
  greenFirst: bool,
  red: bool,
): void {
  if (wide) bilinearRow<u16, u32, u64>(from, step, to, width, greenFirst, red);
  else bilinearRow<u8, u16, u32>(from, step, to, width, greenFirst, red);
}

/** Overwrites the first and the last pixel of a row with their neighbors. */
export function repeatInnerPixels(row: usize, rowBytes: usize, pixelBytes: usize): void {
  for (let at = row, last = row + rowBytes - pixelBytes; at < row + pixelBytes; at++, last++) {
    store<u8>(at, load<u8>(at + pixelBytes));
    store<u8>(last, load<u8>(last - pixelBytes));
  }
}

function greenLanes(greenFirst: bool): v128 {
  return greenFirst ? i32x4(-1, 0, -1, 0) : i32x4(0, -1, 0, -1);
}

function sumAround<T>(at: usize, step: usize): v128 {
  return f32x4.add(inline.always(load4<T>(at - step)), inline.always(load4<T>(at + step)));
}

function slopeAround<T>(at: usize, step: usize): v128 {
  return f32x4.abs(f32x4.sub(inline.always(load4<T>(at - step)), inline.always(load4<T>(at + step))));
}

/** Mixes two estimates, favoring the one along which the image changes less. */
function alongEdge(first: v128, firstChange: v128, second: v128, secondChange: v128): v128 {
  const tiny = f32x4.splat(0.01);
  const firstWeight = f32x4.add(f32x4.mul(secondChange, secondChange), tiny);
  const secondWeight = f32x4.add(f32x4.mul(firstChange, firstChange), tiny);
  const share = f32x4.div(firstWeight, f32x4.add(firstWeight, secondWeight));
  return f32x4.add(second, f32x4.mul(f32x4.sub(first, second), share));
}

function greenRow<T>(from: usize, step: usize, to: usize, width: usize, greenFirst: bool): void {
  const size = sizeof<T>();
  const isGreen = greenLanes(greenFirst);
  for (let at = from, end = from + width * size; at < end; at += 4 * size, to += 16) {
    const center = inline.always(load4<T>(at));
    const bendX = f32x4.sub(scaled(center, 2), inline.always(sumAround<T>(at, 2 * size)));
    const bendY = f32x4.sub(scaled(center, 2), inline.always(sumAround<T>(at, 2 * step)));
    const greenX = f32x4.add(scaled(inline.always(sumAround<T>(at, size)), 0.5), scaled(bendX, 0.25));
    const greenY = f32x4.add(scaled(inline.always(sumAround<T>(at, step)), 0.5), scaled(bendY, 0.25));
    const changeX = f32x4.add(inline.always(slopeAround<T>(at, size)), f32x4.abs(bendX));
    const changeY = f32x4.add(inline.always(slopeAround<T>(at, step)), f32x4.abs(bendY));
    const green = inline.always(alongEdge(greenX, changeX, greenY, changeY));
    v128.store(to, v128.andnot(f32x4.sub(center, green), isGreen));
  }
}

/** Estimates green after Hamilton and Adams, and writes each sample's excess over it as an f32. Margin: 2. */
export function interpolateGreen(
  wide: bool,
  from: usize,
  step: usize,
  to: usize,
  width: usize,
  greenFirst: bool,
): void {
  if (wide) greenRow<u16>(from, step, to, width, greenFirst);
  else greenRow<u8>(from, step, to, width, greenFirst);
}

function redBlueRow<T>(
  from: usize,
  excess: usize,
  step: usize,
  own: usize,
  green: usize,
  other: usize,
  width: usize,
  greenFirst: bool,
): void {
  const isGreen = greenLanes(greenFirst);
  for (let x: usize = 0; x < width * sizeof<T>(); x += 4 * sizeof<T>(), excess += 16) {
    const here = v128.load(excess);
    const level = f32x4.sub(inline.always(load4<T>(from + x)), here);
    const corners = scaled(f32x4.add(sumAround<f32>(excess, step - 4), sumAround<f32>(excess, step + 4)), 0.25);
    const ownExcess = v128.bitselect(scaled(sumAround<f32>(excess, 4), 0.5), here, isGreen);
    const otherExcess = v128.bitselect(scaled(sumAround<f32>(excess, step), 0.5), corners, isGreen);
    inline.always(store4<T>(own + x, f32x4.add(level, ownExcess)));
    inline.always(store4<T>(green + x, level));
    inline.always(store4<T>(other + x, f32x4.add(level, otherExcess)));
  }
}

/** Interpolates the excesses, which are smooth across edges, into three planes. `step` is theirs. Margin: 1. */
export function interpolateRedBlue(
  wide: bool,
  from: usize,
  excess: usize,
  step: usize,
  own: usize,
  green: usize,
  other: usize,
  width: usize,
  greenFirst: bool,
): void {
  if (wide) redBlueRow<u16>(from, excess, step, own, green, other, width, greenFirst);
  else redBlueRow<u8>(from, excess, step, own, green, other, width, greenFirst);
}
