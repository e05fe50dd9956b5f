// Each function makes one row of `count` samples. `dx` and `dy` are the bytes to a sample's neighbors.
import { load4, scaled, store4 } from './lanes';

/** Copies a row between two margins. `columns` lists, as i32, the pixel that each place in the margins repeats. */
export function padRow(from: usize, to: usize, width: usize, pixelBytes: usize, margin: usize, columns: usize): void {
  memory.copy(to + margin * pixelBytes, from, width * pixelBytes);
  for (let i: usize = 0; i < 2 * margin; i++) {
    const source = from + load<usize>(columns + 4 * i) * pixelBytes;
    const target = to + (i < margin ? i : width + i) * pixelBytes;
    for (let byte: usize = 0; byte < pixelBytes; byte++) store<u8>(target + byte, load<u8>(source + byte));
  }
}

function weightedSum<From, To>(from: usize, step: usize, weights: usize, taps: usize, to: usize, count: usize): void {
  for (const end = to + count * sizeof<To>(); to < end; from += 8 * sizeof<From>(), to += 8 * sizeof<To>()) {
    let first = f32x4.splat(0);
    let second = first;
    for (let tap: usize = 0, at = from; tap < taps; tap++, at += step) {
      const weight = v128.load32_splat(weights + 4 * tap);
      first = f32x4.add(first, f32x4.mul(inline.always(load4<From>(at)), weight));
      second = f32x4.add(second, f32x4.mul(inline.always(load4<From>(at + 4 * sizeof<From>())), weight));
    }
    inline.always(store4<To>(to, first));
    inline.always(store4<To>(to + 4 * sizeof<To>(), second));
  }
}

/** Sums `taps` rows, each with its f32 weight, into a row of f32. */
export function filterColumns(
  wide: bool,
  from: usize,
  dy: usize,
  weights: usize,
  taps: usize,
  to: usize,
  count: usize,
): void {
  if (wide) weightedSum<u16, f32>(from, dy, weights, taps, to, count);
  else weightedSum<u8, f32>(from, dy, weights, taps, to, count);
}

/** Sums `taps` neighbors in a row of f32. */
export function filterRow(
  wide: bool,
  from: usize,
  dx: usize,
  weights: usize,
  taps: usize,
  to: usize,
  count: usize,
): void {
  if (wide) weightedSum<f32, u16>(from, dx, weights, taps, to, count);
  else weightedSum<f32, u8>(from, dx, weights, taps, to, count);
}

function resampleAs<T>(
  from: usize,
  channels: usize,
  starts: usize,
  weights: usize,
  taps: usize,
  to: usize,
  width: usize,
): void {
  for (const end = starts + 4 * width; starts < end; starts += 4, to += channels * sizeof<T>()) {
    let at = from + load<usize>(starts) * channels * 4;
    let sum = f32x4.splat(0);
    for (let tap: usize = 0; tap < taps; tap++, at += channels * 4, weights += 4) {
      sum = f32x4.add(sum, f32x4.mul(v128.load(at), v128.load32_splat(weights)));
    }
    inline.always(store4<T>(to, sum));
  }
}

/** Makes each pixel from `taps` pixels of a row of f32: from its own start (an i32), with its own weights. */
export function resampleRow(
  wide: bool,
  from: usize,
  channels: usize,
  starts: usize,
  weights: usize,
  taps: usize,
  to: usize,
  width: usize,
): void {
  if (wide) resampleAs<u16>(from, channels, starts, weights, taps, to, width);
  else resampleAs<u8>(from, channels, starts, weights, taps, to, width);
}

function smoothedRow<T>(at: usize, dx: usize): v128 {
  const sides = f32x4.add(inline.always(load4<T>(at - dx)), inline.always(load4<T>(at + dx)));
  return f32x4.add(sides, scaled(inline.always(load4<T>(at)), 2));
}

function sharpenAs<T>(from: usize, dx: usize, dy: usize, to: usize, count: usize, amount: f32): void {
  for (const end = to + count * sizeof<T>(); to < end; from += 4 * sizeof<T>(), to += 4 * sizeof<T>()) {
    const outer = f32x4.add(inline.always(smoothedRow<T>(from - dy, dx)), inline.always(smoothedRow<T>(from + dy, dx)));
    const blurred = scaled(f32x4.add(outer, scaled(inline.always(smoothedRow<T>(from, dx)), 2)), 1.0 / 16);
    const center = inline.always(load4<T>(from));
    inline.always(store4<T>(to, f32x4.add(center, scaled(f32x4.sub(center, blurred), amount))));
  }
}

/** Adds `amount` times the difference from a 3×3 binomial blur. */
export function sharpen(wide: bool, from: usize, dx: usize, dy: usize, to: usize, count: usize, amount: f32): void {
  if (wide) sharpenAs<u16>(from, dx, dy, to, count, amount);
  else sharpenAs<u8>(from, dx, dy, to, count, amount);
}

function least<T>(a: v128, b: v128, c: v128): v128 {
  return v128.min<T>(v128.min<T>(a, b), c);
}

function greatest<T>(a: v128, b: v128, c: v128): v128 {
  return v128.max<T>(v128.max<T>(a, b), c);
}

function middle<T>(a: v128, b: v128, c: v128): v128 {
  return v128.max<T>(v128.min<T>(a, b), v128.min<T>(v128.max<T>(a, b), c));
}

function medianAs<T>(from: usize, dx: usize, dy: usize, to: usize, count: usize, threshold: i32): void {
  const thresholds = v128.splat<T>(<T>threshold);
  for (const end = to + count * sizeof<T>(); to < end; from += 16, to += 16) {
    const a = v128.load(from - dy - dx),
      b = v128.load(from - dy),
      c = v128.load(from - dy + dx);
    const d = v128.load(from - dx),
      center = v128.load(from),
      f = v128.load(from + dx);
    const g = v128.load(from + dy - dx),
      h = v128.load(from + dy),
      i = v128.load(from + dy + dx);
    let result = middle<T>(
      greatest<T>(least<T>(a, b, c), least<T>(d, center, f), least<T>(g, h, i)),
      middle<T>(middle<T>(a, b, c), middle<T>(d, center, f), middle<T>(g, h, i)),
      least<T>(greatest<T>(a, b, c), greatest<T>(d, center, f), greatest<T>(g, h, i)),
    );
    if (threshold >= 0) {
      const low = v128.sub_sat<T>(least<T>(least<T>(a, b, c), v128.min<T>(d, f), least<T>(g, h, i)), thresholds);
      const high = v128.add_sat<T>(
        greatest<T>(greatest<T>(a, b, c), v128.max<T>(d, f), greatest<T>(g, h, i)),
        thresholds,
      );
      result = v128.bitselect(center, result, v128.eq<T>(center, middle<T>(low, high, center)));
    }
    v128.store(to, result);
  }
}

/** The 3×3 median. With a threshold of 0 or more, only for samples that far beyond all eight neighbors. */
export function medianFilter(
  wide: bool,
  from: usize,
  dx: usize,
  dy: usize,
  to: usize,
  count: usize,
  threshold: i32,
): void {
  if (wide) medianAs<u16>(from, dx, dy, to, count, threshold);
  else medianAs<u8>(from, dx, dy, to, count, threshold);
}
