// The first pass over a photograph of a board. Planes have no gaps between rows, and need 32 spare bytes at each end.

/** Averages blocks of 2×2 bytes. */
export function halve(source: usize, width: i32, height: i32, target: usize): void {
  const half = width >> 1;
  for (let y = 0; y < height >> 1; y++) {
    const upper = source + <usize>(2 * y * width);
    const row = target + <usize>(y * half);
    for (let x: usize = 0; x < <usize>half; x += 8) {
      const sum = i16x8.add(
        i16x8.extadd_pairwise_i8x16_u(v128.load(upper + 2 * x)),
        i16x8.extadd_pairwise_i8x16_u(v128.load(upper + 2 * x + width)),
      );
      const mean = i16x8.shr_u(i16x8.add(sum, i16x8.splat(2)), 2);
      v128.store64_lane(row + x, i8x16.narrow_i16x8_u(mean, mean), 0);
    }
  }
}

function binomial(a: v128, b: v128, c: v128, d: v128, e: v128): v128 {
  const inner = i16x8.add(i16x8.shl(i16x8.add(b, d), 2), i16x8.mul(c, i16x8.splat(6)));
  return i16x8.add(i16x8.add(a, e), inner);
}

/** Blurs bytes with 1 4 6 4 1 each way, into 16-bit samples 256 times as large. `line` holds width + 16 of those. */
export function smooth(source: usize, width: i32, height: i32, line: usize, target: usize): void {
  const end = <usize>width;
  for (let y = 0; y < height; y++) {
    const a = source + <usize>(max(y - 2, 0) * width);
    const b = source + <usize>(max(y - 1, 0) * width);
    const c = source + <usize>(y * width);
    const d = source + <usize>(min(y + 1, height - 1) * width);
    const e = source + <usize>(min(y + 2, height - 1) * width);
    for (let x: usize = 0; x < end; x += 8) {
      const column = binomial(
        v128.load8x8_u(a + x),
        v128.load8x8_u(b + x),
        v128.load8x8_u(c + x),
        v128.load8x8_u(d + x),
        v128.load8x8_u(e + x),
      );
      v128.store(line + 2 * x, column, 4);
    }
    store<u32>(line, <u32>load<u16>(line, 4) * 0x10001);
    store<u32>(line + 2 * end, <u32>load<u16>(line + 2 * end, 2) * 0x10001, 4);
    const row = target + 2 * end * <usize>y;
    for (let x: usize = 0; x < 2 * end; x += 16) {
      const p = line + x;
      v128.store(row + x, binomial(v128.load(p), v128.load(p, 2), v128.load(p, 4), v128.load(p, 6), v128.load(p, 8)));
    }
  }
}

/** The negated determinant of the Hessian, taken over steps of two pixels: positive on a saddle. */
function respond(smoothed: usize, width: i32, height: i32, response: usize): void {
  const down = <usize>(4 * width);
  for (let i = <usize>(2 * width); i < <usize>((height - 2) * width); i += 4) {
    const p = smoothed + 2 * i;
    const twice = i32x4.shl(v128.load16x4_u(p), 1);
    const xx = i32x4.sub(i32x4.add(v128.load16x4_u(p - 4), v128.load16x4_u(p + 4)), twice);
    const yy = i32x4.sub(i32x4.add(v128.load16x4_u(p - down), v128.load16x4_u(p + down)), twice);
    const falling = i32x4.add(v128.load16x4_u(p - down - 4), v128.load16x4_u(p + down + 4));
    const rising = i32x4.add(v128.load16x4_u(p - down + 4), v128.load16x4_u(p + down - 4));
    const xy = f32x4.mul(f32x4.convert_i32x4_s(i32x4.sub(falling, rising)), f32x4.splat(0.25));
    const product = f32x4.mul(f32x4.convert_i32x4_s(xx), f32x4.convert_i32x4_s(yy));
    v128.store(response + 4 * i, f32x4.sub(f32x4.mul(xy, xy), product));
  }
}

function rowMaximum(p: usize): v128 {
  return f32x4.pmax(v128.load(p), f32x4.pmax(v128.load(p - 4), v128.load(p + 4)));
}

/** Where the parabola through a maximum and its two neighbors peaks. */
function peakOffset(p: usize, step: usize): f32 {
  const before = load<f32>(p - step);
  const after = load<f32>(p + step);
  return (0.5 * (after - before)) / max<f32>(2 * load<f32>(p) - before - after, 1);
}

/** Writes x and y (f32) of up to `capacity` peaks of the saddle response above `threshold`, and returns their count. */
export function findSaddles(
  smoothed: usize,
  width: i32,
  height: i32,
  response: usize,
  threshold: f32,
  found: usize,
  capacity: i32,
): i32 {
  respond(smoothed, width, height, response);
  const down = <usize>(4 * width);
  let count = 0;
  for (let y = 3; y < height - 3; y++) {
    for (let x = 3; x < width - 3; x += 4) {
      const p = response + <usize>y * down + 4 * <usize>x;
      const earlier = f32x4.pmax(f32x4.pmax(rowMaximum(p - down), v128.load(p - 4)), f32x4.splat(threshold));
      const later = f32x4.pmax(rowMaximum(p + down), v128.load(p + 4));
      const value = v128.load(p);
      let peaks = i32x4.bitmask(v128.and(f32x4.gt(value, earlier), f32x4.ge(value, later)));
      for (; peaks !== 0; peaks &= peaks - 1) {
        const lane = ctz(peaks);
        if (x + lane >= width - 3 || count === capacity) break;
        store<f32>(found + 8 * count, <f32>(x + lane) + peakOffset(p + 4 * lane, 4));
        store<f32>(found + 8 * count, <f32>y + peakOffset(p + 4 * lane, down), 4);
        count++;
      }
    }
  }
  return count;
}
