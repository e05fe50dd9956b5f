import { load4, store4, storeInterleaved } from './lanes';

/** Rearranges groups of up to 16 bytes by the 16 indices at `pattern`. The index 255 stands for a byte of all ones. */
export function shuffleBytes(
  from: usize,
  fromStep: usize,
  to: usize,
  toStep: usize,
  groups: usize,
  pattern: usize,
): void {
  const indices = v128.load(pattern);
  const ones = i8x16.eq(indices, i8x16.splat(-1));
  for (const end = to + groups * toStep; to < end; from += fromStep, to += toStep) {
    v128.store(to, v128.or(i8x16.swizzle(v128.load(from), indices), ones));
  }
}

function interleaveAs<T>(first: usize, second: usize, third: usize, to: usize, count: usize): void {
  for (let at: usize = 0; at < count * sizeof<T>(); at += 16, to += 48) {
    inline.always(storeInterleaved<T>(to, v128.load(first + at), v128.load(second + at), v128.load(third + at)));
  }
}

export function interleave(wide: bool, first: usize, second: usize, third: usize, to: usize, count: usize): void {
  if (wide) interleaveAs<u16>(first, second, third, to, count);
  else interleaveAs<u8>(first, second, third, to, count);
}

// The weights of BT.601 luma, in 15 bits.
const RED = 9798;
const GREEN = 19235;
const BLUE = 3735;

export function rgbToGray(wide: bool, from: usize, channels: u32, to: usize, count: usize): void {
  if (wide) {
    for (const end = to + 2 * count; to < end; from += 2 * channels, to += 2) {
      const sum = <u32>load<u16>(from) * RED + <u32>load<u16>(from, 2) * GREEN + <u32>load<u16>(from, 4) * BLUE;
      store<u16>(to, (sum + 0x4000) >> 15);
    }
    return;
  }
  const starts = i32x4.mul(i32x4(0, 1, 2, 3), i32x4.splat(channels * 0x10001));
  const redGreen = i32x4.add(starts, i32x4.splat(0x80018000));
  const blue = i32x4.add(starts, i32x4.splat(0x80808002));
  for (const end = to + count; to < end; from += 4 * channels, to += 4) {
    const pixels = v128.load(from);
    const sum = i32x4.add(
      i32x4.dot_i16x8_s(i8x16.swizzle(pixels, redGreen), i32x4.splat(RED | (GREEN << 16))),
      i32x4.dot_i16x8_s(i8x16.swizzle(pixels, blue), i32x4.splat(BLUE)),
    );
    const gray = i32x4.shr_u(i32x4.add(sum, i32x4.splat(0x4000)), 15);
    const words = i16x8.narrow_i32x4_u(gray, gray);
    v128.store32_lane(to, i8x16.narrow_i16x8_u(words, words), 0);
  }
}

function colorMatrixAs<T>(from: usize, channels: usize, to: usize, count: usize, columns: usize): void {
  const byFirst = v128.load(columns);
  const bySecond = v128.load(columns, 16);
  const byThird = v128.load(columns, 32);
  const offsets = v128.load(columns, 48);
  const alphaLane = i32x4(0, 0, 0, -1);
  const step = channels * sizeof<T>();
  for (const end = to + count * step; to < end; from += step, to += step) {
    const pixel = inline.always(load4<T>(from));
    let sum = f32x4.add(offsets, v128.and(pixel, alphaLane));
    sum = f32x4.add(sum, f32x4.mul(byFirst, v128.shuffle<f32>(pixel, pixel, 0, 0, 0, 0)));
    sum = f32x4.add(sum, f32x4.mul(bySecond, v128.shuffle<f32>(pixel, pixel, 1, 1, 1, 1)));
    sum = f32x4.add(sum, f32x4.mul(byThird, v128.shuffle<f32>(pixel, pixel, 2, 2, 2, 2)));
    inline.always(store4<T>(to, sum));
  }
}

/** `columns` holds four vectors: what each of three channels adds to a pixel, and an offset. Alpha passes through. */
export function colorMatrix(wide: bool, from: usize, channels: usize, to: usize, count: usize, columns: usize): void {
  if (wide) colorMatrixAs<u16>(from, channels, to, count, columns);
  else colorMatrixAs<u8>(from, channels, to, count, columns);
}
