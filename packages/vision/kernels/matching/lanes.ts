// Small steps on vectors of four lanes.

/** The nearest integers, for floats below 2^22. Adding 1.5 × 2^23 leaves them in the low bits, faster than a conversion. */
export function roundLanes(floats: v128): v128 {
  const magic = f32x4.splat(12582912);
  return i32x4.sub(f32x4.add(floats, magic), magic);
}

export function sumOfLanes(lanes: v128): f32 {
  const pairs = f32x4.add(lanes, v128.shuffle<f32>(lanes, lanes, 2, 3, 0, 1));
  return f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1);
}

/** Four bytes from `offset` past each of four addresses. */
export function gather(a: usize, b: usize, c: usize, d: usize, offset: usize): v128 {
  const two = v128.load32_lane(b + offset, v128.load32_zero(a + offset), 1);
  return v128.load32_lane(d + offset, v128.load32_lane(c + offset, two, 2), 3);
}

/** Four bytes from each of four records that follow one another. */
export function fourFields(at: usize, recordBytes: i32): v128 {
  const two = v128.load32_lane(at + recordBytes, v128.load32_zero(at), 1);
  return v128.load32_lane(at + 3 * recordBytes, v128.load32_lane(at + 2 * recordBytes, two, 2), 3);
}

export function combine(a: v128, byA: f32, b: v128, byB: f32): v128 {
  return f32x4.add(f32x4.mul(a, f32x4.splat(byA)), f32x4.mul(b, f32x4.splat(byB)));
}

export function dot(ax: v128, ay: v128, bx: v128, by: v128): v128 {
  return f32x4.add(f32x4.mul(ax, bx), f32x4.mul(ay, by));
}
