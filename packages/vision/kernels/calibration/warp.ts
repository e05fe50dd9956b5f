import { BASE, IS_LEVEL, locateCells, planOf, planRow, START_X, START_Y, STEP_X, STEP_Y } from './cells';
import { sampleRow } from './sample';

const CONSTANTS = memory.data<u16>([0xff, 0x100, 0x1000, 64]);

/** From the low byte of each lane to its high byte, by a share of 128. The result is 128 times as large. */
function mixPairs(pairs: v128, share: v128, low: v128): v128 {
  const first = v128.and(pairs, low);
  return i16x8.add(i16x8.shl(first, 7), i16x8.mul(i16x8.sub(i16x8.shr_u(pairs, 8), first), share));
}

/**
 * Linear interpolation of gray bytes where the output runs along the source's rows, as it does in undistortion:
 * eight pixels are picked from three loads, with no address for each. Returns the first cell that is not level.
 */
function mixLevelCells(plans: usize, cell: i32, end: i32, step: i32, down: i32, out: usize): i32 {
  const lanes = i16x8(0, 1, 2, 3, 4, 5, 6, 7);
  // V8 builds a literal vector anew in every round of a loop, but keeps a loaded one in a register.
  const low = v128.load16_splat(CONSTANTS);
  const next = v128.load16_splat(CONSTANTS, 2);
  const middleRow = v128.load16_splat(CONSTANTS, 4);
  const half = v128.load16_splat(CONSTANTS, 6);
  for (; cell < end; cell++) {
    const plan = planOf(plans, cell);
    if (load<i32>(plan, IS_LEVEL) === 0) break;
    const stepX = load<i32>(plan, STEP_X);
    const stepY = load<i32>(plan, STEP_Y);
    // Within eight pixels, positions have 12 bits of fraction and start from the top left of their strip.
    const rise = max(-7 * (stepY >> 4), 0);
    const rampX = i16x8.mul(lanes, i16x8.splat(<i16>(stepX >> 4)));
    const rampY = i16x8.add(i16x8.mul(lanes, i16x8.splat(<i16>(stepY >> 4))), i16x8.splat(<i16>rise));
    // Half a step of the share rounds it.
    let x = load<i32>(plan, START_X) + 256;
    let y = load<i32>(plan, START_Y) - (rise << 4);
    for (let i = 0; i < step; i += 8, out += 8, x += 8 * stepX, y += 8 * stepY) {
      const strip = load<usize>(plan, BASE) + (y >> 16) * down + (x >> 16);
      const xs = i16x8.add(i16x8.shr_u(i16x8.splat(<i16>x), 4), rampX);
      const ys = i16x8.add(i16x8.shr_u(i16x8.splat(<i16>y), 4), rampY);
      const columns = i16x8.shr_u(xs, 12);
      const pairs = i16x8.add(v128.or(columns, i16x8.shl(columns, 8)), next);
      const middle = i8x16.swizzle(v128.load(strip + down), pairs);
      // The middle row always counts. The other is the one above or the one below, whichever the position is towards.
      const below = i16x8.sub(ys, middleRow);
      const above = i8x16.swizzle(v128.load(strip), pairs);
      const outer = v128.bitselect(above, i8x16.swizzle(v128.load(strip + 2 * down), pairs), i16x8.shr_s(below, 15));
      const share = i16x8.shr_u(i16x8.shl(xs, 4), 9);
      const near = inline.always(mixPairs(middle, share, low));
      const far = inline.always(mixPairs(outer, share, low));
      // A whole row away comes out as −32768, so the distance is negated, and its product is subtracted.
      const away = i16x8.neg(i16x8.shl(i16x8.abs(below), 3));
      const sum = i16x8.sub(near, i16x8.q15mulr_sat_s(i16x8.sub(far, near), away));
      const mixed = i16x8.shr_u(i16x8.add(sum, half), 7);
      v128.store64_lane(out, i8x16.narrow_i16x8_u(mixed, mixed), 0);
    }
  }
  return cell;
}

/**
 * Resamples `count` pixels of one row; cells.ts describes the grid. `taps` is 1 for the nearest pixel, 2 for linear and
 * 4 for cubic. The source needs a border of two pixels, and `scratch` 20 bytes for each pixel and 64 pixels more.
 */
export function warpRow(
  nodeXs: usize,
  nodeYs: usize,
  nodeBytes: usize,
  fraction: f32,
  step: i32,
  count: i32,
  source: usize,
  width: i32,
  height: i32,
  sampleBytes: i32,
  pixelBytes: i32,
  rowBytes: i32,
  blank: usize,
  taps: i32,
  scratch: usize,
  out: usize,
): void {
  const cells = (count + step - 1) / step;
  const padded = (count + 31) & ~15;
  const fxs = scratch + 4 * padded;
  const fys = fxs + 2 * padded;
  const plans = fys + 2 * padded;
  const shift: f32 = taps === 1 ? 0.5 : 0;
  const hasShortcut = pixelBytes === 1 && taps === 2 && step >= 8;
  planRow(nodeXs, nodeYs, nodeBytes, fraction, step, count, source, width, height, pixelBytes, rowBytes, shift, plans);
  for (let cell = 0; cell < cells;) {
    let end = hasShortcut ? cell : cells;
    while (end < cells && load<i32>(planOf(plans, end), IS_LEVEL) === 0) end++;
    locateCells(plans, cell, end, step, width, height, pixelBytes, rowBytes, shift, blank, scratch, fxs, fys);
    sampleRow(
      scratch,
      fxs,
      fys,
      (end - cell) * step,
      sampleBytes,
      pixelBytes,
      rowBytes,
      taps,
      out + cell * step * pixelBytes,
    );
    cell = mixLevelCells(plans, end, cells, step, rowBytes, out + end * step);
  }
}
