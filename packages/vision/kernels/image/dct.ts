// JPEG's cosine transforms, as products of 8×8 matrices of i32. `basis` holds the matrix, then its transpose.
const MATRIX_BYTES: usize = 256;
const BLOCK = memory.data(256, 16);
const HALFWAY = memory.data(256, 16);

function multiply(left: usize, right: usize, to: usize, shift: i32): void {
  const half = i32x4.splat(1 << (shift - 1));
  for (let row: usize = 0; row < MATRIX_BYTES; row += 32) {
    let first = half;
    let second = half;
    for (let k: usize = 0; k < 8; k++) {
      const factor = v128.load32_splat(left + row + 4 * k);
      first = i32x4.add(first, i32x4.mul(factor, v128.load(right + 32 * k)));
      second = i32x4.add(second, i32x4.mul(factor, v128.load(right + 32 * k, 16)));
    }
    v128.store(to + row, i32x4.shr_s(first, shift));
    v128.store(to + row, i32x4.shr_s(second, shift), 16);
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
  for (let left: usize = 0; left < width; left += 8, to += 128) {
    for (let y: usize = 0; y < 8; y++) {
      const row = from + min(y, rows - 1) * width * channels;
      for (let x: usize = 0; x < 8; x++) {
        store<i32>(BLOCK + 32 * y + 4 * x, <i32>load<u8>(row + min(left + x, width - 1) * channels) - 128);
      }
    }
    multiply(basis + MATRIX_BYTES, BLOCK, HALFWAY, 11);
    multiply(HALFWAY, basis, BLOCK, 15);
    for (let i: usize = 0; i < MATRIX_BYTES; i += 16) {
      // The products leave each coefficient 8 times too large.
      const step = f32x4.convert_i32x4_s(i32x4.shl(v128.load(steps + i), 3));
      const whole = i32x4.trunc_sat_f32x4_s(
        f32x4.nearest(f32x4.div(f32x4.convert_i32x4_s(v128.load(BLOCK + i)), step)),
      );
      v128.store64_lane(to + i / 2, i16x8.narrow_i32x4_s(whole, whole), 0);
    }
  }
}
