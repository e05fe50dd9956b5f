// Resamples one row of output in three passes: source positions, addresses and fractions, samples.
// Rows of positions are f32, and all rows are padded to a multiple of 16 pixels.

const ONE = f32x4(1, 1, 1, 1);
const HALF = f32x4(0.5, 0.5, 0.5, 0.5);
const BYTE = i32x4(255, 255, 255, 255);

/** Fills `row` from a coarse grid: `fraction` of the way from its row `upper` to `lower`, nodes `step` pixels apart. */
export function expandRow(upper: usize, lower: usize, fraction: f32, step: i32, width: i32, row: usize): void {
  const ramp = f32x4.div(f32x4(0, 1, 2, 3), f32x4.splat(<f32>step));
  const stride = f32x4.splat(4 / <f32>step);
  let left = load<f32>(upper) + fraction * (load<f32>(lower) - load<f32>(upper));
  for (let x = 0, node: usize = 4; x < width; node += 4) {
    const right = load<f32>(upper + node) + fraction * (load<f32>(lower + node) - load<f32>(upper + node));
    const start = f32x4.splat(left);
    const span = f32x4.splat(right - left);
    let t = ramp;
    for (const end = x + step; x < end; x += 4) {
      v128.store(row + 4 * x, f32x4.add(start, f32x4.mul(span, t)));
      t = f32x4.add(t, stride);
    }
    left = right;
  }
}

/** Whole numbers of small size as integers, by the place that adding 1.5 × 2²³ gives them in the mantissa. */
function toInteger(v: v128): v128 {
  const magic = f32x4.splat(12582912);
  return i32x4.sub(f32x4.add(v, magic), magic);
}

/**
 * Writes the address of the pixel up and left of each position (the nearest one, if `nearest`), and the fractions
 * beyond it. A position outside the image, or NaN, gets the address `blank`.
 */
export function locateRow(
  xs: usize,
  ys: usize,
  count: i32,
  source: usize,
  width: i32,
  height: i32,
  pixelBytes: i32,
  rowBytes: i32,
  blank: usize,
  nearest: bool,
  addresses: usize,
  fxs: usize,
  fys: usize,
): void {
  const low = f32x4.splat(-0.5);
  const right = f32x4.splat(<f32>width - 0.5);
  const bottom = f32x4.splat(<f32>height - 0.5);
  const shift = f32x4.splat(nearest ? 0.5 : 0);
  for (let i: usize = 0; i < <usize>(4 * count); i += 16) {
    const x = v128.load(xs + i);
    const y = v128.load(ys + i);
    const inside = v128.and(
      v128.and(f32x4.ge(x, low), f32x4.le(x, right)),
      v128.and(f32x4.ge(y, low), f32x4.le(y, bottom)),
    );
    const column = f32x4.floor(f32x4.add(x, shift));
    const row = f32x4.floor(f32x4.add(y, shift));
    const offset = i32x4.add(
      i32x4.mul(toInteger(row), i32x4.splat(rowBytes)),
      i32x4.mul(toInteger(column), i32x4.splat(pixelBytes)),
    );
    const address = i32x4.add(offset, i32x4.splat(<i32>source));
    v128.store(addresses + i, v128.bitselect(address, i32x4.splat(<i32>blank), inside));
    v128.store(fxs + i, v128.and(f32x4.sub(x, column), inside));
    v128.store(fys + i, v128.and(f32x4.sub(y, row), inside));
  }
}

function mix(a: v128, b: v128, t: v128): v128 {
  return f32x4.add(a, f32x4.mul(f32x4.sub(b, a), t));
}

/** The Catmull-Rom spline from `b` to `c`. Unlike sharper cubics it keeps ramps straight, so it moves no edge. */
function spline(a: v128, b: v128, c: v128, d: v128, t: v128): v128 {
  const rise = f32x4.sub(c, b);
  const bendB = f32x4.sub(rise, f32x4.sub(b, a));
  const bendC = f32x4.sub(f32x4.sub(d, c), rise);
  const sag = f32x4.mul(f32x4.mul(HALF, f32x4.sub(ONE, t)), mix(bendB, bendC, t));
  return f32x4.add(b, f32x4.mul(t, f32x4.sub(rise, sag)));
}

/** Four bytes from each of four addresses. */
function gather(addresses: usize, offset: usize): v128 {
  let v = v128.load32_zero(load<usize>(addresses) + offset);
  v = v128.load32_lane(load<usize>(addresses, 4) + offset, v, 1);
  v = v128.load32_lane(load<usize>(addresses, 8) + offset, v, 2);
  return v128.load32_lane(load<usize>(addresses, 12) + offset, v, 3);
}

function byteOf(v: v128, index: i32): v128 {
  return f32x4.convert_i32x4_s(v128.and(i32x4.shr_u(v, 8 * index), BYTE));
}

function mixBytes(v: v128, t: v128): v128 {
  return mix(byteOf(v, 0), byteOf(v, 1), t);
}

function splineBytes(v: v128, t: v128): v128 {
  return inline.always(spline(byteOf(v, 0), byteOf(v, 1), byteOf(v, 2), byteOf(v, 3), t));
}

/** Rounds four samples, holds them within their range and stores them. */
function put<T>(target: usize, samples: v128): void {
  const whole = toInteger(samples);
  if (sizeof<T>() === 2) {
    v128.store64_lane(target, i16x8.narrow_i32x4_u(whole, whole), 0);
  } else {
    const shorts = i16x8.narrow_i32x4_s(whole, whole);
    v128.store32_lane(target, i8x16.narrow_i16x8_u(shorts, shorts), 0);
  }
}

/** Gray bytes: a lane for each of four pixels. */
function sampleGray(addresses: usize, fxs: usize, fys: usize, count: i32, down: usize, cubic: bool, out: usize): void {
  for (let i: usize = 0; i < <usize>count; i += 4) {
    const at = addresses + 4 * i;
    const fx = v128.load(fxs + 4 * i);
    const fy = v128.load(fys + 4 * i);
    if (cubic) {
      const a = inline.always(splineBytes(inline.always(gather(at, -1 - down)), fx));
      const b = inline.always(splineBytes(inline.always(gather(at, -1)), fx));
      const c = inline.always(splineBytes(inline.always(gather(at, down - 1)), fx));
      const d = inline.always(splineBytes(inline.always(gather(at, 2 * down - 1)), fx));
      inline.always(put<u8>(out + i, inline.always(spline(a, b, c, d, fy))));
    } else {
      const upper = inline.always(mixBytes(inline.always(gather(at, 0)), fx));
      const lower = inline.always(mixBytes(inline.always(gather(at, down)), fx));
      inline.always(put<u8>(out + i, mix(upper, lower, fy)));
    }
  }
}

function pixel<T>(address: usize): v128 {
  if (sizeof<T>() === 2) return f32x4.convert_i32x4_s(v128.load16x4_u(address));
  return f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_u(v128.load8x8_u(address)));
}

function splinePixels<T>(p: usize, next: usize, t: v128): v128 {
  return inline.always(spline(pixel<T>(p - next), pixel<T>(p), pixel<T>(p + next), pixel<T>(p + 2 * next), t));
}

/** Any other image: a lane for each channel. What the spare lanes store, the next pixel overwrites. */
function sampleChannels<T>(
  addresses: usize,
  fxs: usize,
  fys: usize,
  count: i32,
  next: usize,
  down: usize,
  cubic: bool,
  out: usize,
): void {
  for (let i: usize = 0; i < <usize>(4 * count); i += 4, out += next) {
    const p = load<usize>(addresses + i);
    const fx = v128.load32_splat(fxs + i);
    const fy = v128.load32_splat(fys + i);
    if (cubic) {
      const a = inline.always(splinePixels<T>(p - down, next, fx));
      const b = inline.always(splinePixels<T>(p, next, fx));
      const c = inline.always(splinePixels<T>(p + down, next, fx));
      const d = inline.always(splinePixels<T>(p + 2 * down, next, fx));
      inline.always(put<T>(out, inline.always(spline(a, b, c, d, fy))));
    } else {
      const upper = mix(pixel<T>(p), pixel<T>(p + next), fx);
      inline.always(put<T>(out, mix(upper, mix(pixel<T>(p + down), pixel<T>(p + down + next), fx), fy)));
    }
  }
}

/** `taps` is 1 for the nearest pixel, 2 for linear and 4 for cubic. The source needs a border of two pixels. */
export function sampleRow(
  addresses: usize,
  fxs: usize,
  fys: usize,
  count: i32,
  sampleBytes: i32,
  pixelBytes: usize,
  rowBytes: usize,
  taps: i32,
  out: usize,
): void {
  if (taps === 1) {
    for (let i = 0; i < count; i++) store<u64>(out + i * pixelBytes, load<u64>(load<usize>(addresses + 4 * i)));
  } else if (pixelBytes === 1) {
    sampleGray(addresses, fxs, fys, count, rowBytes, taps === 4, out);
  } else if (sampleBytes === 1) {
    sampleChannels<u8>(addresses, fxs, fys, count, pixelBytes, rowBytes, taps === 4, out);
  } else {
    sampleChannels<u16>(addresses, fxs, fys, count, pixelBytes, rowBytes, taps === 4, out);
  }
}
