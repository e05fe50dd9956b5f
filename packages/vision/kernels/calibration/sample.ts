// Samples one row of output at the addresses and 15-bit fractions that `locateCells` wrote.

const ONE = f32x4(1, 1, 1, 1);
const HALF = f32x4(0.5, 0.5, 0.5, 0.5);
const PER_FRACTION: f32 = 1.0 / 32768;

/** Whole numbers of small size as integers, by the place that adding 1.5 × 2²³ gives them in the mantissa. */
export function toInteger(v: v128): v128 {
  const magic = f32x4.splat(12582912);
  return i32x4.sub(f32x4.add(v, magic), magic);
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

/** Four bytes from each of four addresses. */
function gather(addresses: usize, offset: usize): v128 {
  let v = v128.load32_zero(load<usize>(addresses) + offset);
  v = v128.load32_lane(load<usize>(addresses, 4) + offset, v, 1);
  v = v128.load32_lane(load<usize>(addresses, 8) + offset, v, 2);
  return v128.load32_lane(load<usize>(addresses, 12) + offset, v, 3);
}

/** One of the samples in each lane. */
function sampleOf<T>(v: v128, index: i32): v128 {
  const mask = i32x4.splat(sizeof<T>() === 1 ? 0xff : 0xffff);
  return f32x4.convert_i32x4_s(v128.and(i32x4.shr_u(v, 8 * sizeof<T>() * index), mask));
}

function splineLine<T>(addresses: usize, offset: usize, t: v128): v128 {
  const first = inline.always(gather(addresses, offset - sizeof<T>()));
  const second = sizeof<T>() === 1 ? i32x4.shr_u(first, 16) : inline.always(gather(addresses, offset + 2));
  const a = inline.always(sampleOf<T>(first, 0));
  const b = inline.always(sampleOf<T>(first, 1));
  const c = inline.always(sampleOf<T>(second, 0));
  const d = inline.always(sampleOf<T>(second, 1));
  return inline.always(spline(a, b, c, d, t));
}

function mixLine<T>(addresses: usize, offset: usize, t: v128): v128 {
  const pairs = inline.always(gather(addresses, offset));
  return mix(inline.always(sampleOf<T>(pairs, 0)), inline.always(sampleOf<T>(pairs, 1)), t);
}

/** Gray images: a lane for each of four pixels. */
function sampleGray<T>(
  addresses: usize,
  fxs: usize,
  fys: usize,
  count: i32,
  down: usize,
  cubic: bool,
  out: usize,
): void {
  const scale = f32x4.splat(PER_FRACTION);
  for (let i: usize = 0; i < <usize>count; i += 4, out += 4 * sizeof<T>()) {
    const at = addresses + 4 * i;
    const fx = f32x4.mul(f32x4.convert_i32x4_s(v128.load16x4_u(fxs + 2 * i)), scale);
    const fy = f32x4.mul(f32x4.convert_i32x4_s(v128.load16x4_u(fys + 2 * i)), scale);
    if (cubic) {
      const a = inline.always(splineLine<T>(at, 0 - down, fx));
      const b = inline.always(splineLine<T>(at, 0, fx));
      const c = inline.always(splineLine<T>(at, down, fx));
      const d = inline.always(splineLine<T>(at, 2 * down, fx));
      inline.always(put<T>(out, inline.always(spline(a, b, c, d, fy))));
    } else {
      const upper = inline.always(mixLine<T>(at, 0, fx));
      inline.always(put<T>(out, mix(upper, inline.always(mixLine<T>(at, down, fx)), fy)));
    }
  }
}

/** Eight bilinear samples at once, from bytes in 16-bit lanes, with seven bits of fraction on the way. */
function mixBytes(a: v128, b: v128, c: v128, d: v128, fx: v128, fy: v128): v128 {
  const share = i16x8.avgr_u(i16x8.shr_u(fx, 7), i16x8.splat(0));
  const upper = i16x8.add(i16x8.shl(a, 7), i16x8.mul(i16x8.sub(b, a), share));
  const lower = i16x8.add(i16x8.shl(c, 7), i16x8.mul(i16x8.sub(d, c), share));
  const mixed = i16x8.add(upper, i16x8.q15mulr_sat_s(i16x8.sub(lower, upper), fy));
  return i16x8.shr_u(i16x8.add(mixed, i16x8.splat(64)), 7);
}

function mixGrayBytes(addresses: usize, fxs: usize, fys: usize, count: i32, down: usize, out: usize): void {
  const low = i16x8.splat(0xff);
  for (let i: usize = 0; i < <usize>count; i += 8) {
    const at = addresses + 4 * i;
    let upper = v128.load32_zero(load<usize>(at));
    let lower = v128.load32_zero(load<usize>(at) + down);
    upper = v128.load16_lane(load<usize>(at, 4), upper, 1);
    lower = v128.load16_lane(load<usize>(at, 4) + down, lower, 1);
    upper = v128.load16_lane(load<usize>(at, 8), upper, 2);
    lower = v128.load16_lane(load<usize>(at, 8) + down, lower, 2);
    upper = v128.load16_lane(load<usize>(at, 12), upper, 3);
    lower = v128.load16_lane(load<usize>(at, 12) + down, lower, 3);
    upper = v128.load16_lane(load<usize>(at, 16), upper, 4);
    lower = v128.load16_lane(load<usize>(at, 16) + down, lower, 4);
    upper = v128.load16_lane(load<usize>(at, 20), upper, 5);
    lower = v128.load16_lane(load<usize>(at, 20) + down, lower, 5);
    upper = v128.load16_lane(load<usize>(at, 24), upper, 6);
    lower = v128.load16_lane(load<usize>(at, 24) + down, lower, 6);
    upper = v128.load16_lane(load<usize>(at, 28), upper, 7);
    lower = v128.load16_lane(load<usize>(at, 28) + down, lower, 7);
    const fx = v128.load(fxs + 2 * i);
    const fy = v128.load(fys + 2 * i);
    const mixed = inline.always(
      mixBytes(v128.and(upper, low), i16x8.shr_u(upper, 8), v128.and(lower, low), i16x8.shr_u(lower, 8), fx, fy),
    );
    v128.store64_lane(out + i, i8x16.narrow_i16x8_u(mixed, mixed), 0);
  }
}

/** Each of four fractions in both halves of a 32-bit lane. */
function doubled(fractions: usize): v128 {
  const four = v128.load64_zero(fractions);
  return v128.shuffle<u16>(four, four, 0, 0, 1, 1, 2, 2, 3, 3);
}

/** Four pixels at a time: their first and third channels together, and then the second and fourth. */
function mixColorBytes(
  addresses: usize,
  fxs: usize,
  fys: usize,
  count: i32,
  next: usize,
  down: usize,
  out: usize,
): void {
  const low = i16x8.splat(0xff);
  for (let i: usize = 0; i < <usize>count; i += 4, out += 4 * next) {
    const at = addresses + 4 * i;
    const a = inline.always(gather(at, 0));
    const b = inline.always(gather(at, next));
    const c = inline.always(gather(at, down));
    const d = inline.always(gather(at, down + next));
    const fx = doubled(fxs + 2 * i);
    const fy = doubled(fys + 2 * i);
    const even = inline.always(
      mixBytes(v128.and(a, low), v128.and(b, low), v128.and(c, low), v128.and(d, low), fx, fy),
    );
    const odd = inline.always(
      mixBytes(i16x8.shr_u(a, 8), i16x8.shr_u(b, 8), i16x8.shr_u(c, 8), i16x8.shr_u(d, 8), fx, fy),
    );
    const pixels = v128.or(even, i16x8.shl(odd, 8));
    v128.store(
      out,
      next === 4 ? pixels : i8x16.shuffle(pixels, pixels, 0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14, 0, 0, 0, 0),
    );
  }
}

/** The four weights of `spline` at `t`, as 16-bit numbers with 14 bits of fraction. */
function splineWeights(t: v128): v128 {
  let weights = f32x4.add(f32x4.mul(t, f32x4(-8192, 24576, -24576, 8192)), f32x4(16384, -40960, 32768, -8192));
  weights = f32x4.add(f32x4.mul(t, weights), f32x4(-8192, 0, 8192, 0));
  const whole = toInteger(f32x4.add(f32x4.mul(t, weights), f32x4(0, 16384, 0, 0)));
  return i16x8.narrow_i32x4_s(whole, whole);
}

/** Weighs four pixels in a row, two at a time. The picks pair the samples of one channel in each lane. */
function weighLine(address: usize, firstPick: v128, lastPick: v128, firstWeights: v128, lastWeights: v128): v128 {
  const bytes = v128.load(address);
  const first = i32x4.dot_i16x8_s(i8x16.swizzle(bytes, firstPick), firstWeights);
  return f32x4.convert_i32x4_s(i32x4.add(first, i32x4.dot_i16x8_s(i8x16.swizzle(bytes, lastPick), lastWeights)));
}

function fractionAt(fractions: usize, index: usize): v128 {
  return f32x4.mul(f32x4.convert_i32x4_s(i32x4.splat(load<u16>(fractions + 2 * index))), f32x4.splat(PER_FRACTION));
}

/** A lane for each channel. What a spare lane stores, the next pixel overwrites. */
function splineColorBytes(
  addresses: usize,
  fxs: usize,
  fys: usize,
  count: i32,
  next: usize,
  down: usize,
  out: usize,
): void {
  // A pick of 0x80 gives a byte of 0.
  const firstPick = i32x4.add(i32x4(0, 0x10001, 0x20002, 0x30003), i32x4.splat(<i32>(0x80008000 + (next << 16))));
  const lastPick = i16x8.add(firstPick, i16x8.splat(<i16>(2 * next)));
  for (let i: usize = 0; i < <usize>count; i++, out += next) {
    const p = load<usize>(addresses + 4 * i) - next;
    const weights = inline.always(splineWeights(fractionAt(fxs, i)));
    const first = v128.shuffle<u32>(weights, weights, 0, 0, 0, 0);
    const last = v128.shuffle<u32>(weights, weights, 1, 1, 1, 1);
    const a = inline.always(weighLine(p - down, firstPick, lastPick, first, last));
    const b = inline.always(weighLine(p, firstPick, lastPick, first, last));
    const c = inline.always(weighLine(p + down, firstPick, lastPick, first, last));
    const d = inline.always(weighLine(p + 2 * down, firstPick, lastPick, first, last));
    const scaled = inline.always(spline(a, b, c, d, fractionAt(fys, i)));
    inline.always(put<u8>(out, f32x4.mul(scaled, f32x4.splat(1.0 / 16384))));
  }
}

function pixel(address: usize): v128 {
  return f32x4.convert_i32x4_s(v128.load16x4_u(address));
}

function splinePixels(p: usize, next: usize, t: v128): v128 {
  return inline.always(spline(pixel(p - next), pixel(p), pixel(p + next), pixel(p + 2 * next), t));
}

/** 16-bit color, with a lane for each channel. */
function sampleColorWords(
  addresses: usize,
  fxs: usize,
  fys: usize,
  count: i32,
  next: usize,
  down: usize,
  cubic: bool,
  out: usize,
): void {
  for (let i: usize = 0; i < <usize>count; i++, out += next) {
    const p = load<usize>(addresses + 4 * i);
    const fx = fractionAt(fxs, i);
    if (cubic) {
      const a = inline.always(splinePixels(p - down, next, fx));
      const b = inline.always(splinePixels(p, next, fx));
      const c = inline.always(splinePixels(p + down, next, fx));
      const d = inline.always(splinePixels(p + 2 * down, next, fx));
      inline.always(put<u16>(out, inline.always(spline(a, b, c, d, fractionAt(fys, i)))));
    } else {
      const upper = mix(pixel(p), pixel(p + next), fx);
      inline.always(put<u16>(out, mix(upper, mix(pixel(p + down), pixel(p + down + next), fx), fractionAt(fys, i))));
    }
  }
}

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
  } else if (sampleBytes === 2) {
    if (pixelBytes === 2) sampleGray<u16>(addresses, fxs, fys, count, rowBytes, taps === 4, out);
    else sampleColorWords(addresses, fxs, fys, count, pixelBytes, rowBytes, taps === 4, out);
  } else if (taps === 2) {
    if (pixelBytes === 1) mixGrayBytes(addresses, fxs, fys, count, rowBytes, out);
    else mixColorBytes(addresses, fxs, fys, count, pixelBytes, rowBytes, out);
  } else if (pixelBytes === 1) {
    sampleGray<u8>(addresses, fxs, fys, count, rowBytes, true, out);
  } else {
    splineColorBytes(addresses, fxs, fys, count, pixelBytes, rowBytes, out);
  }
}
