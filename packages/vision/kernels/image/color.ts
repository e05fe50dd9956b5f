import { load4, rounded, store4, storeInterleaved } from './lanes';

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

/** Swizzles that drop every fourth sample. */
export const DROP_FOURTH_8 = memory.data<u8>([0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14, 0, 0, 0, 0], 16);
const DROP_FOURTH_16 = memory.data<u8>([0, 1, 2, 3, 4, 5, 8, 9, 10, 11, 12, 13, 0, 0, 0, 0], 16);

function interleaveAs<T, Pair>(first: usize, second: usize, third: usize, to: usize, count: usize): void {
  const keep = v128.load(sizeof<T>() === 1 ? DROP_FOURTH_8 : DROP_FOURTH_16);
  for (let at: usize = 0; at < count * sizeof<T>(); at += 16, to += 48) {
    const last = v128.load(third + at);
    inline.always(storeInterleaved<T, Pair>(to, v128.load(first + at), v128.load(second + at), last, last, keep));
  }
}

export function interleave(wide: bool, first: usize, second: usize, third: usize, to: usize, count: usize): void {
  if (wide) interleaveAs<u16, u32>(first, second, third, to, count);
  else interleaveAs<u8, u16>(first, second, third, to, count);
}

// The weights of BT.601 luma, in 15 bits.
const RED = 9798;
const GREEN = 19235;
const BLUE = 3735;
/** Pairs of i16 for a dot product, and half a level. */
const GRAY_TERMS = memory.data<i32>([RED | (GREEN << 16), BLUE, 0x4000]);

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
      i32x4.dot_i16x8_s(i8x16.swizzle(pixels, redGreen), v128.load32_splat(GRAY_TERMS)),
      i32x4.dot_i16x8_s(i8x16.swizzle(pixels, blue), v128.load32_splat(GRAY_TERMS, 4)),
    );
    const gray = i32x4.shr_u(i32x4.add(sum, v128.load32_splat(GRAY_TERMS, 8)), 15);
    const words = i16x8.narrow_i32x4_u(gray, gray);
    v128.store32_lane(to, i8x16.narrow_i16x8_u(words, words), 0);
  }
}

function colorMatrix16(from: usize, channels: usize, to: usize, count: usize, columns: usize): void {
  const byFirst = v128.load(columns);
  const bySecond = v128.load(columns, 16);
  const byThird = v128.load(columns, 32);
  const offsets = v128.load(columns, 48);
  const alphaLane = i32x4(0, 0, 0, -1);
  const step = channels * 2;
  for (const end = to + count * step; to < end; from += step, to += step) {
    const pixel = inline.always(load4<u16>(from));
    let sum = f32x4.add(offsets, v128.and(pixel, alphaLane));
    sum = f32x4.add(sum, f32x4.mul(byFirst, v128.shuffle<f32>(pixel, pixel, 0, 0, 0, 0)));
    sum = f32x4.add(sum, f32x4.mul(bySecond, v128.shuffle<f32>(pixel, pixel, 1, 1, 1, 1)));
    sum = f32x4.add(sum, f32x4.mul(byThird, v128.shuffle<f32>(pixel, pixel, 2, 2, 2, 2)));
    inline.always(store4<u16>(to, sum));
  }
}

/** Swizzles from four reds, four greens and four blues to pixels: of three channels, then of four. */
const PLANES_TO_RGB = memory.data<u8>([0, 4, 8, 1, 5, 9, 2, 6, 10, 3, 7, 11, 0, 0, 0, 0], 16);
const PLANES_TO_RGBA = memory.data<u8>([0, 4, 8, 128, 1, 5, 9, 128, 2, 6, 10, 128, 3, 7, 11, 128], 16);

function mixChannel(first: v128, second: v128, third: v128, weights: usize): v128 {
  const firstTwo = f32x4.add(
    f32x4.mul(first, v128.load32_splat(weights)),
    f32x4.mul(second, v128.load32_splat(weights, 16)),
  );
  const rest = f32x4.add(f32x4.mul(third, v128.load32_splat(weights, 32)), v128.load32_splat(weights, 48));
  return inline.always(rounded(f32x4.add(firstTwo, rest)));
}

function colorMatrix8(from: usize, channels: usize, to: usize, count: usize, columns: usize): void {
  const firsts = i32x4.add(i32x4.mul(i32x4(0, 1, 2, 3), i32x4.splat(<i32>channels)), i32x4.splat(0x80808000));
  const seconds = i32x4.add(firsts, i32x4.splat(1));
  const thirds = i32x4.add(firsts, i32x4.splat(2));
  const toPixels = v128.load(channels === 3 ? PLANES_TO_RGB : PLANES_TO_RGBA);
  const alphas = i8x16.shr_s(toPixels, 7);
  for (const end = to + count * channels; to < end; from += 4 * channels, to += 4 * channels) {
    const pixels = v128.load(from);
    const first = f32x4.convert_i32x4_s(i8x16.swizzle(pixels, firsts));
    const second = f32x4.convert_i32x4_s(i8x16.swizzle(pixels, seconds));
    const third = f32x4.convert_i32x4_s(i8x16.swizzle(pixels, thirds));
    const red = inline.always(mixChannel(first, second, third, columns));
    const green = inline.always(mixChannel(first, second, third, columns + 4));
    const blue = inline.always(mixChannel(first, second, third, columns + 8));
    const planes = i8x16.narrow_i16x8_u(i16x8.narrow_i32x4_s(red, green), i16x8.narrow_i32x4_s(blue, blue));
    v128.store(to, v128.or(i8x16.swizzle(planes, toPixels), v128.and(pixels, alphas)));
  }
}

/** `columns` holds four vectors: what each of three channels adds to a pixel, and an offset. Alpha passes through. */
export function colorMatrix(wide: bool, from: usize, channels: usize, to: usize, count: usize, columns: usize): void {
  if (wide) colorMatrix16(from, channels, to, count, columns);
  else colorMatrix8(from, channels, to, count, columns);
}
