// Moves samples of type u8, u16 or f32 to and from vectors.

/** Added to a float below 2^22, it leaves the nearest whole number in the low bits. */
const ROUNDER: f32 = 12582912;

export function load4<T>(address: usize): v128 {
  if (isFloat<T>()) return v128.load(address);
  if (sizeof<T>() === 2) return f32x4.convert_i32x4_s(v128.load16x4_u(address));
  return f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_u(v128.load8x8_u(address)));
}

/** Rounds and saturates. */
export function store4<T>(address: usize, values: v128): void {
  if (isFloat<T>()) return v128.store(address, values);
  const limited = f32x4.pmin(f32x4.pmax(values, f32x4.splat(0)), f32x4.splat(sizeof<T>() === 1 ? 255 : 65535));
  const whole = i32x4.sub(f32x4.add(limited, f32x4.splat(ROUNDER)), f32x4.splat(ROUNDER));
  const words = i16x8.narrow_i32x4_u(whole, whole);
  if (sizeof<T>() === 2) v128.store64_lane(address, words, 0);
  else v128.store32_lane(address, i8x16.narrow_i16x8_u(words, words), 0);
}

export function scaled(values: v128, factor: f32): v128 {
  return f32x4.mul(values, f32x4.splat(factor));
}

/** Which byte of `plane` goes to byte `at` of three interleaved planes, or -128 for none. */
function sourceByte<T>(plane: i32, at: i32): i8 {
  const size = <i32>sizeof<T>();
  return <i8>select<i32>((at / size / 3) * size + (at % size), -128, (at / size) % 3 === plane);
}

/** A plane's share of the 16 interleaved bytes from `at`. Inlined, the indices fold into one constant. */
function share<T>(samples: v128, plane: i32, at: i32): v128 {
  // prettier-ignore
  return i8x16.swizzle(samples, i8x16(
    inline.always(sourceByte<T>(plane, at)), inline.always(sourceByte<T>(plane, at + 1)),
    inline.always(sourceByte<T>(plane, at + 2)), inline.always(sourceByte<T>(plane, at + 3)),
    inline.always(sourceByte<T>(plane, at + 4)), inline.always(sourceByte<T>(plane, at + 5)),
    inline.always(sourceByte<T>(plane, at + 6)), inline.always(sourceByte<T>(plane, at + 7)),
    inline.always(sourceByte<T>(plane, at + 8)), inline.always(sourceByte<T>(plane, at + 9)),
    inline.always(sourceByte<T>(plane, at + 10)), inline.always(sourceByte<T>(plane, at + 11)),
    inline.always(sourceByte<T>(plane, at + 12)), inline.always(sourceByte<T>(plane, at + 13)),
    inline.always(sourceByte<T>(plane, at + 14)), inline.always(sourceByte<T>(plane, at + 15)),
  ));
}

function mixed<T>(first: v128, second: v128, third: v128, at: i32): v128 {
  const two = v128.or(inline.always(share<T>(first, 0, at)), inline.always(share<T>(second, 1, at)));
  return v128.or(two, inline.always(share<T>(third, 2, at)));
}

/** Writes 48 bytes. */
export function storeInterleaved<T>(address: usize, first: v128, second: v128, third: v128): void {
  v128.store(address, inline.always(mixed<T>(first, second, third, 0)));
  v128.store(address, inline.always(mixed<T>(first, second, third, 16)), 16);
  v128.store(address, inline.always(mixed<T>(first, second, third, 32)), 32);
}
