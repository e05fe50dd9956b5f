// Source positions for one row of output, from a coarse grid of f32 nodes that are `step` pixels apart. The row lies
// `fraction` of the way from one row of nodes to the next. Rows are padded to a multiple of 16 pixels.
import { toInteger } from './sample';

/** Positions within a cell are fixed-point numbers with this unit. */
const UNIT: f32 = 65536;
/** In source pixels: the longest cell that such numbers can span. */
const MAX_SPAN: f32 = 16384;

// Where each value is in a cell's plan. Four cells are planned at once, so each place holds a vector.
/** The address of the pixel that positions are counted from, and its coordinates as f32. */
export const BASE = 0;
const BASE_X = 16;
const BASE_Y = 32;
export const START_X = 48;
export const START_Y = 64;
export const STEP_X = 80;
export const STEP_Y = 96;
const IS_INSIDE = 112;
/** Whether it is inside, and every eight pixels come from a strip of 16 by 3. */
export const IS_LEVEL = 128;
const PLAN_BYTES = 144;

export function planOf(plans: usize, cell: i32): usize {
  return plans + (cell >> 2) * PLAN_BYTES + 4 * (cell & 3);
}

function nodeAt(nodes: usize, rowBytes: usize, fraction: f32): f32 {
  const upper = load<f32>(nodes);
  return upper + fraction * (load<f32>(nodes + rowBytes) - upper);
}

/** Writes one coordinate of each position, as f32. */
export function expandRow(nodes: usize, nodeBytes: usize, fraction: f32, step: i32, count: i32, row: usize): void {
  const ramp = f32x4.div(f32x4(0, 1, 2, 3), f32x4.splat(<f32>step));
  const stride = f32x4.splat(4 / <f32>step);
  let left = nodeAt(nodes, nodeBytes, fraction);
  for (let x = 0, node: usize = 4; x < count; node += 4) {
    const right = nodeAt(nodes + node, nodeBytes, fraction);
    let t = ramp;
    for (const end = x + step; x < end; x += 4) {
      v128.store(row + 4 * x, f32x4.add(f32x4.splat(left), f32x4.mul(f32x4.splat(right - left), t)));
      t = f32x4.add(t, stride);
    }
    left = right;
  }
}

function nodesAt(nodes: usize, rowBytes: usize, fraction: v128): v128 {
  const upper = v128.load(nodes);
  return f32x4.add(upper, f32x4.mul(fraction, f32x4.sub(v128.load(nodes + rowBytes), upper)));
}

/** Lanes in which both positions are from `low` to `high`. */
function bothWithin(a: v128, b: v128, low: v128, high: v128): v128 {
  return v128.and(f32x4.ge(f32x4.pmin(a, b), low), f32x4.le(f32x4.pmax(a, b), high));
}

/** Writes 36 bytes for each cell. `shift` is added to every position: 0.5 makes the nearest pixel the one up and left. */
export function planRow(
  nodeXs: usize,
  nodeYs: usize,
  nodeBytes: usize,
  fraction: f32,
  step: i32,
  count: i32,
  source: usize,
  width: i32,
  height: i32,
  pixelBytes: i32,
  rowBytes: i32,
  shift: f32,
  plans: usize,
): void {
  const low = f32x4.splat(shift - 0.5);
  const right = f32x4.add(low, f32x4.splat(<f32>width));
  const bottom = f32x4.add(low, f32x4.splat(<f32>height));
  const between = f32x4.splat(fraction);
  const unit = f32x4.splat(UNIT);
  const perPixel = f32x4.splat(UNIT / <f32>step);
  for (let x = 0, node: usize = 0; x < count; x += 4 * step, node += 16, plans += PLAN_BYTES) {
    const startX = f32x4.add(nodesAt(nodeXs + node, nodeBytes, between), f32x4.splat(shift));
    const startY = f32x4.add(nodesAt(nodeYs + node, nodeBytes, between), f32x4.splat(shift));
    const endX = f32x4.add(nodesAt(nodeXs + node + 4, nodeBytes, between), f32x4.splat(shift));
    const endY = f32x4.add(nodesAt(nodeYs + node + 4, nodeBytes, between), f32x4.splat(shift));
    const spanX = f32x4.sub(endX, startX);
    const spanY = f32x4.sub(endY, startY);
    const isUsable = f32x4.lt(f32x4.add(f32x4.abs(spanX), f32x4.abs(spanY)), f32x4.splat(MAX_SPAN));
    const isInside = v128.and(
      isUsable,
      v128.and(bothWithin(startX, endX, low, right), bothWithin(startY, endY, low, bottom)),
    );
    const goesRight = bothWithin(spanX, spanX, f32x4.splat(0), f32x4.splat(1.9 * <f32>step));
    const isFlat = f32x4.lt(f32x4.abs(spanY), f32x4.splat(0.14 * <f32>step));
    const baseX = f32x4.floor(startX);
    const baseY = f32x4.floor(startY);
    const offset = i32x4.add(
      i32x4.mul(toInteger(baseX), i32x4.splat(pixelBytes)),
      i32x4.mul(toInteger(baseY), i32x4.splat(rowBytes)),
    );
    v128.store(plans, i32x4.add(i32x4.splat(<i32>source), offset), BASE);
    // All bits set is a NaN, which is within nothing.
    v128.store(plans, v128.or(baseX, v128.not(isUsable)), BASE_X);
    v128.store(plans, baseY, BASE_Y);
    v128.store(plans, toInteger(f32x4.mul(f32x4.sub(startX, baseX), unit)), START_X);
    v128.store(plans, toInteger(f32x4.mul(f32x4.sub(startY, baseY), unit)), START_Y);
    v128.store(plans, i32x4.trunc_sat_f32x4_s(f32x4.mul(spanX, perPixel)), STEP_X);
    v128.store(plans, i32x4.trunc_sat_f32x4_s(f32x4.mul(spanY, perPixel)), STEP_Y);
    v128.store(plans, isInside, IS_INSIDE);
    v128.store(plans, v128.and(isInside, v128.and(goesRight, isFlat)), IS_LEVEL);
  }
}

/** Lanes whose fixed-point position, counted from the pixel `base`, is from `low` to `high`. */
function within(position: v128, base: v128, low: v128, high: v128): v128 {
  const exact = f32x4.add(base, f32x4.mul(f32x4.convert_i32x4_s(position), f32x4.splat(1 / UNIT)));
  return v128.and(f32x4.ge(exact, low), f32x4.le(exact, high));
}

/**
 * For the cells from `first` up to `end`, writes the address of the pixel up and left of each position, and the
 * fractions beyond it as 15-bit numbers. A position outside the image, or NaN, gets the address `blank`.
 */
export function locateCells(
  plans: usize,
  first: i32,
  end: i32,
  step: i32,
  width: i32,
  height: i32,
  pixelBytes: i32,
  rowBytes: i32,
  shift: f32,
  blank: usize,
  addresses: usize,
  fxs: usize,
  fys: usize,
): void {
  const low = f32x4.splat(shift - 0.5);
  const lanes = i32x4(0, 1, 2, 3);
  const across = i32x4.splat(pixelBytes);
  const down = i32x4.splat(rowBytes);
  for (let cell = first; cell < end; cell++) {
    const plan = planOf(plans, cell);
    const base = v128.load32_splat(plan, BASE);
    const stepX = v128.load32_splat(plan, STEP_X);
    const stepY = v128.load32_splat(plan, STEP_Y);
    let x = i32x4.add(v128.load32_splat(plan, START_X), i32x4.mul(stepX, lanes));
    let y = i32x4.add(v128.load32_splat(plan, START_Y), i32x4.mul(stepY, lanes));
    for (let i = 0; i < step; i += 4, addresses += 16, fxs += 8, fys += 8) {
      const offset = i32x4.add(i32x4.mul(i32x4.shr_s(x, 16), across), i32x4.mul(i32x4.shr_s(y, 16), down));
      let address = i32x4.add(base, offset);
      if (load<i32>(plan, IS_INSIDE) === 0) {
        const inX = within(x, v128.load32_splat(plan, BASE_X), low, f32x4.add(low, f32x4.splat(<f32>width)));
        const inY = within(y, v128.load32_splat(plan, BASE_Y), low, f32x4.add(low, f32x4.splat(<f32>height)));
        address = v128.bitselect(address, i32x4.splat(<i32>blank), v128.and(inX, inY));
      }
      v128.store(addresses, address);
      const fractions = i16x8.shr_u(v128.shuffle<u16>(x, y, 0, 2, 4, 6, 8, 10, 12, 14), 1);
      v128.store64_lane(fxs, fractions, 0);
      v128.store64_lane(fys, fractions, 1);
      x = i32x4.add(x, i32x4.shl(stepX, 2));
      y = i32x4.add(y, i32x4.shl(stepY, 2));
    }
  }
}
