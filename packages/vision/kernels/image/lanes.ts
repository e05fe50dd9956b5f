// Moves samples of type u8, u16 or f32 to and from vectors.
// V8 rebuilds a constant vector on every turn of a loop, at the cost of several instructions, so constants are loaded.

/** Added to a float below 2^22, it leaves the nearest whole number in the low bits. */
export const ROUNDER = memory.data<f32>([12582912, 12582912, 12582912, 12582912], 16);

export function load4<T>(address: usize): v128 {
  if (isFloat<T>()) return v128.load(address);
  if (sizeof<T>() === 2) return f32x4.convert_i32x4_s(v128.load16x4_u(address));
  return f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_u(v128.load8x8_u(address)));
}

/** Four floats as i32, none below 0. Those above 2^22 come out wrong but large, which saturates all the same. */
export function rounded(values: v128): v128 {
  const rounder = v128.load(ROUNDER);
  return i32x4.sub(f32x4.pmax(f32x4.add(values, rounder), rounder), rounder);
}

/** Rounds and saturates. */
export function store4<T>(address: usize, values: v128): void {
  if (isFloat<T>()) return v128.store(address, values);
  const whole = inline.always(rounded(values));
  if (sizeof<T>() === 2) return v128.store64_lane(address, i16x8.narrow_i32x4_u(whole, whole), 0);
  const words = i16x8.narrow_i32x4_s(whole, whole);
  v128.store32_lane(address, i8x16.narrow_i16x8_u(words, words), 0);
}

export function scaled(values: v128, factor: f32): v128 {
  return f32x4.mul(values, f32x4.splat(factor));
}

/** The first halves of two vectors, a lane of each in turn. */
function zipLow<T>(a: v128, b: v128): v128 {
  if (sizeof<T>() === 8) return v128.shuffle<u64>(a, b, 0, 2);
  if (sizeof<T>() === 4) return v128.shuffle<u32>(a, b, 0, 4, 1, 5);
  if (sizeof<T>() === 2) return v128.shuffle<u16>(a, b, 0, 8, 1, 9, 2, 10, 3, 11);
  return v128.shuffle<u8>(a, b, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
}

function zipHigh<T>(a: v128, b: v128): v128 {
  if (sizeof<T>() === 8) return v128.shuffle<u64>(a, b, 1, 3);
  if (sizeof<T>() === 4) return v128.shuffle<u32>(a, b, 2, 6, 3, 7);
  if (sizeof<T>() === 2) return v128.shuffle<u16>(a, b, 4, 12, 5, 13, 6, 14, 7, 15);
  return v128.shuffle<u8>(a, b, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31);
}

/**
 * Interleaves the lanes of four vectors, and of every 16 bytes keeps the 12 that the swizzle `keep` picks. That writes 48
 * bytes, and 4 of waste after them. `Pair` is twice the size of `Lane`.
 */
export function storeInterleaved<Lane, Pair>(address: usize, a: v128, b: v128, c: v128, d: v128, keep: v128): void {
  let front = inline.always(zipLow<Lane>(a, b));
  let back = inline.always(zipLow<Lane>(c, d));
  v128.store(address, i8x16.swizzle(inline.always(zipLow<Pair>(front, back)), keep));
  v128.store(address, i8x16.swizzle(inline.always(zipHigh<Pair>(front, back)), keep), 12);
  front = inline.always(zipHigh<Lane>(a, b));
  back = inline.always(zipHigh<Lane>(c, d));
  v128.store(address, i8x16.swizzle(inline.always(zipLow<Pair>(front, back)), keep), 24);
  v128.store(address, i8x16.swizzle(inline.always(zipHigh<Pair>(front, back)), keep), 36);
}
