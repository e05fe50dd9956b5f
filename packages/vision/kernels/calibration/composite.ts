/** In pixels: so near an image's edge, rounding may have put a sample outside. */
const MARGIN: f32 = 0.002;

/** How deep a position lies in its image along one axis, in pixels: negative outside. */
function depth(position: v128, size: i32): v128 {
  return f32x4.pmin(f32x4.add(position, f32x4.splat(0.5)), f32x4.sub(f32x4.splat(<f32>size - 0.5), position));
}

function blendPixel<T>(source: usize, target: usize, pixelBytes: usize, share: f32): void {
  for (let i: usize = 0; i < pixelBytes; i += sizeof<T>()) {
    const old = <f32>load<T>(target + i);
    store<T>(target + i, <i32>(old + share * (<f32>load<T>(source + i) - old) + 0.5));
  }
}

/**
 * Lays one camera's row over the stitched row. A pixel weighs more the deeper it lies in its own image, on both axes.
 * `totals` (f32) holds the weight that each stitched pixel has so far: the sum if `blend`, else the largest.
 */
export function compositeRow(
  row: usize,
  xs: usize,
  ys: usize,
  count: i32,
  width: i32,
  height: i32,
  sampleBytes: i32,
  pixelBytes: usize,
  blend: bool,
  totals: usize,
  out: usize,
): void {
  const margin = f32x4.splat(MARGIN);
  for (let i = 0; i < count; i += 4) {
    const acrossX = depth(v128.load(xs + 4 * i), width);
    const acrossY = depth(v128.load(ys + 4 * i), height);
    const inRow = i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(count - i));
    const inside = v128.and(inRow, f32x4.gt(f32x4.pmin(acrossX, acrossY), margin));
    const weight = v128.and(f32x4.mul(acrossX, acrossY), inside);
    const before = v128.load(totals + 4 * i);
    const after = blend ? f32x4.add(before, weight) : f32x4.pmax(before, weight);
    v128.store(totals + 4 * i, after);
    const changed = i32x4.bitmask(f32x4.gt(after, before));
    const source = row + i * pixelBytes;
    const target = out + i * pixelBytes;
    if (changed === 15 && !(blend && v128.any_true(before))) {
      for (let k: usize = 0; k < 4 * pixelBytes; k += 4) store<u32>(target + k, load<u32>(source + k));
      continue;
    }
    // The positions are used up, so their place can hold the shares.
    v128.store(xs + 4 * i, blend ? f32x4.div(weight, after) : f32x4.splat(1));
    for (let lanes = changed; lanes !== 0; lanes &= lanes - 1) {
      const lane = ctz(lanes);
      const share = load<f32>(xs + 4 * (i + lane));
      if (sampleBytes === 1) blendPixel<u8>(source + lane * pixelBytes, target + lane * pixelBytes, pixelBytes, share);
      else blendPixel<u16>(source + lane * pixelBytes, target + lane * pixelBytes, pixelBytes, share);
    }
  }
}
