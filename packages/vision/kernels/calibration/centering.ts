// Weighted sums of whole pixels around a mark, from which a Newton step finds its center. Nothing is interpolated.
//
// `window` holds f32 values: the center x and y; how far the sums reach in x and y; the 2×2 matrix from pixel offsets
// to board units; and for u and then v the factors of u², uv and v² that take out the curvature of the view.
// The sums replace the first four values.

const ONE = f32x4(1, 1, 1, 1);
const ZERO = f32x4(0, 0, 0, 0);
const LANES = f32x4(0, 1, 2, 3);
const SLACK: f32 = 0.04;

function field(window: usize, index: usize): v128 {
  return v128.load32_splat(window + 4 * index);
}

function total(v: v128): f32 {
  return f32x4.extract_lane(v, 0) + f32x4.extract_lane(v, 1) + f32x4.extract_lane(v, 2) + f32x4.extract_lane(v, 3);
}

/** 1 − t², or 0 beyond ±1. */
function arch(t: v128): v128 {
  return f32x4.pmax(ZERO, f32x4.sub(ONE, f32x4.mul(t, t)));
}

/** (1 − t²)²(1 − 7t²), the weight across an edge. It has no mean and no slope, so a ramp of light sums to nothing. */
function hat(t: v128): v128 {
  const a = arch(t);
  return f32x4.mul(f32x4.mul(a, a), f32x4.sub(f32x4.mul(a, f32x4.splat(7)), f32x4.splat(6)));
}

function hatSlope(t: v128): v128 {
  const a = arch(t);
  return f32x4.mul(f32x4.mul(t, a), f32x4.sub(f32x4.splat(24), f32x4.mul(a, f32x4.splat(42))));
}

function sums(
  isRing: bool,
  image: usize,
  width: i32,
  height: i32,
  window: usize,
  size: f32,
  halfU: f32,
  halfV: f32,
): void {
  const cx = load<f32>(window);
  const cy = load<f32>(window, 4);
  const left = max(<i32>ceil(cx - load<f32>(window, 8)), 0);
  const right = min(<i32>(cx + load<f32>(window, 8)), width - 1);
  const bottom = min(<i32>(cy + load<f32>(window, 12)), height - 1);
  const level = f32x4.splat(<f32>load<u8>(image + <usize>(<i32>cy * width + <i32>cx)));
  const perU = f32x4.splat(1 / halfU);
  const perV = f32x4.splat(1 / halfV);
  const perSize = f32x4.splat(1 / size);
  // A corner's weights fill only a cross. Curvature moves it by less than the slack, where the weights are still tiny.
  const nearU = f32x4.splat(halfU + SLACK * size);
  const nearV = f32x4.splat(halfV + SLACK * size);
  const far = f32x4.splat(max(size, max(halfU, halfV)) * (1 + SLACK));
  let first = ZERO;
  let second = ZERO;
  let third = ZERO;
  let fourth = ZERO;
  for (let y = max(<i32>ceil(cy - load<f32>(window, 12)), 0); y <= bottom; y++) {
    const dy = f32x4.splat(<f32>y - cy);
    for (let x = left; x <= right; x += 4) {
      const dx = f32x4.add(f32x4.splat(<f32>x - cx), LANES);
      const p = f32x4.add(f32x4.mul(dx, field(window, 4)), f32x4.mul(dy, field(window, 5)));
      const q = f32x4.add(f32x4.mul(dx, field(window, 6)), f32x4.mul(dy, field(window, 7)));
      if (!isRing) {
        const near = v128.or(f32x4.lt(f32x4.abs(p), nearU), f32x4.lt(f32x4.abs(q), nearV));
        if (!v128.any_true(v128.and(near, f32x4.lt(f32x4.pmax(f32x4.abs(p), f32x4.abs(q)), far)))) continue;
      }
      const pp = f32x4.mul(p, p);
      const pq = f32x4.mul(p, q);
      const qq = f32x4.mul(q, q);
      const u = f32x4.add(
        f32x4.add(p, f32x4.mul(pp, field(window, 8))),
        f32x4.add(f32x4.mul(pq, field(window, 9)), f32x4.mul(qq, field(window, 10))),
      );
      const v = f32x4.add(
        f32x4.add(q, f32x4.mul(pp, field(window, 11))),
        f32x4.add(f32x4.mul(pq, field(window, 12)), f32x4.mul(qq, field(window, 13))),
      );
      const bytes = v128.load32_zero(image + <usize>(y * width + x));
      const gray = f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(bytes)));
      const value = f32x4.sub(gray, level);
      if (isRing) {
        const radius = f32x4.sqrt(f32x4.add(f32x4.add(f32x4.mul(u, u), f32x4.mul(v, v)), f32x4.splat(1e-12)));
        const perRadius = f32x4.div(ONE, radius);
        const t = f32x4.mul(f32x4.sub(radius, f32x4.splat(size)), perU);
        const weighted = f32x4.mul(value, perRadius);
        const rim = f32x4.mul(weighted, hat(t));
        first = f32x4.add(first, f32x4.mul(rim, f32x4.mul(u, perRadius)));
        second = f32x4.add(second, f32x4.mul(rim, f32x4.mul(v, perRadius)));
        third = f32x4.add(third, rim);
        fourth = f32x4.add(fourth, f32x4.mul(weighted, hatSlope(t)));
      } else {
        const s = f32x4.mul(u, perSize);
        const t = f32x4.mul(v, perSize);
        const alongU = f32x4.mul(value, f32x4.mul(s, arch(s)));
        const alongV = f32x4.mul(value, f32x4.mul(t, arch(t)));
        first = f32x4.add(first, f32x4.mul(alongV, hat(f32x4.mul(u, perU))));
        second = f32x4.add(second, f32x4.mul(alongU, hat(f32x4.mul(v, perV))));
        third = f32x4.add(third, f32x4.mul(alongV, hatSlope(f32x4.mul(u, perU))));
        fourth = f32x4.add(fourth, f32x4.mul(alongU, hatSlope(f32x4.mul(v, perV))));
      }
    }
  }
  store<f32>(window, total(first));
  store<f32>(window, total(second), 4);
  store<f32>(window, total(third), 8);
  store<f32>(window, total(fourth), 12);
}

/** Along both edges through a corner, for `length` each way: the imbalance in u and v, then the slope of each. */
export function cornerSums(image: usize, w: i32, h: i32, window: usize, length: f32, halfU: f32, halfV: f32): void {
  sums(false, image, w, h, window, length, halfU, halfV);
}

/** Around the rim of a dot: the imbalance in u, in v and in the radius, then the slope of the last. */
export function ringSums(image: usize, w: i32, h: i32, window: usize, radius: f32, half: f32): void {
  sums(true, image, w, h, window, radius, half, half);
}
