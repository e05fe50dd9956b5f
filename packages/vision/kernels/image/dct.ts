// JPEG's cosine transforms, as products of 8×8 matrices of i32. `basis` holds the matrix, then its transpose.
import { ROUNDER } from './lanes';

const MATRIX_BYTES: usize = 256;
const BLOCK = memory.data(256, 16);
const HALFWAY = memory.data(256, 16);

/** One row of `left` times four columns of the other matrix, which are in registers. */
function weigh(left: usize, a: v128, b: v128, c: v128, d: v128): v128 {
  const first = i32x4.add(i32x4.mul(v128.load32_splat(left), a), i32x4.mul(v128.load32_splat(left, 4), b));
  return i32x4.add(
    first,
    i32x4.add(i32x4.mul(v128.load32_splat(left, 8), c), i32x4.mul(v128.load32_splat(left, 12), d)),
  );
}

function multiply(left: usize, right: usize, to: usize, shift: i32): void {
  const half = i32x4.splat(1 << (shift - 1));
  for (const end = right + 32; right < end; right += 16, to += 16) {
    const a = v128.load(right),
      b = v128.load(right, 32),
      c = v128.load(right, 64),
      d = v128.load(right, 96);
    const e = v128.load(right, 128),
      f = v128.load(right, 160),
      g = v128.load(right, 192),
      h = v128.load(right, 224);
    for (let row: usize = 0; row < MATRIX_BYTES; row += 32) {
      const sum = i32x4.add(
        inline.always(weigh(left + row, a, b, c, d)),
        inline.always(weigh(left + row + 16, e, f, g, h)),
      );
      v128.store(to + row, i32x4.shr_s(i32x4.add(sum, half), shift));
    }
  }
}

/** Turns a row of blocks of i16 coefficients, with their i32 quantization `steps`, into 8 rows of bytes. */
export function inverseDct(from: usize, blocks: usize, steps: usize, basis: usize, to: usize): void {
  for (let block: usize = 0; block < blocks; block++, from += 128) {
    for (let i: usize = 0; i < MATRIX_BYTES; i += 16) {
      v128.store(BLOCK + i, i32x4.mul(v128.load16x4_s(from + i / 2), v128.load(steps + i)));
    }
    multiply(basis, BLOCK, HALFWAY, 11);
    multiply(HALFWAY, basis + MATRIX_BYTES, BLOCK, 18);
    for (let y: usize = 0; y < 8; y++) {
      const words = i16x8.narrow_i32x4_s(v128.load(BLOCK + 32 * y), v128.load(BLOCK + 32 * y, 16));
      v128.store64_lane(
        to + 8 * (y * blocks + block),
        v128.xor(i8x16.narrow_i16x8_s(words, words), i8x16.splat(-128)),
        0,
      );
    }
  }
}

/** Turns one channel of up to 8 rows into blocks of i16 coefficients. Blocks at the edges repeat the last pixel. */
export function forwardDct(
  from: usize,
  channels: usize,
  width: usize,
  rows: usize,
  steps: usize,
  basis: usize,
  to: usize,
): void {
  const middle = i8x16.splat(-128);
  const rounder = v128.load(ROUNDER);
  for (let left: usize = 0; left < width; left += 8, to += 128) {
    const columns = i16x8.min_u(i16x8(0, 1, 2, 3, 4, 5, 6, 7), i16x8.splat(<i16>min(width - 1 - left, 7)));
    const places = i16x8.mul(columns, i16x8.splat(<i16>channels));
    const firstPicks = i8x16.narrow_i16x8_u(places, places);
    const laterPicks = i8x16.sub(firstPicks, i8x16.splat(16));
    for (let y: usize = 0; y < 8; y++) {
      const row = from + min(y, rows - 1) * width * channels;
      const at = row + left * channels;
      const bytes = v128.or(i8x16.swizzle(v128.load(at), firstPicks), i8x16.swizzle(v128.load(at, 16), laterPicks));
      const samples = i16x8.extend_low_i8x16_s(v128.xor(bytes, middle));
      v128.store(BLOCK + 32 * y, i32x4.extend_low_i16x8_s(samples));
      v128.store(BLOCK + 32 * y, i32x4.extend_high_i16x8_s(samples), 16);
    }
    multiply(basis + MATRIX_BYTES, BLOCK, HALFWAY, 11);
    multiply(HALFWAY, basis, BLOCK, 15);
    for (let i: usize = 0; i < MATRIX_BYTES; i += 16) {
      // The products leave each coefficient 8 times too large.
      const step = f32x4.convert_i32x4_s(i32x4.shl(v128.load(steps + i), 3));
      const whole = i32x4.sub(
        f32x4.add(f32x4.div(f32x4.convert_i32x4_s(v128.load(BLOCK + i)), step), rounder),
        rounder,
      );
      v128.store64_lane(to + i / 2, i16x8.narrow_i32x4_s(whole, whole), 0);
    }
  }
}
