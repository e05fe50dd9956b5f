import { roundLanes } from './lanes';

/** Pixels of repeated border on every side of a plane. */
export const PAD = 8;

/** One level of a pyramid. Its pixel u lies at (u + 0.5) × pitch − 0.5 in the full image. */
@unmanaged
export class Plane {
  /** The address of pixel (0, 0). */
  data: usize;
  /** At least width + 2 × PAD + 32, since rows are written in whole vectors. */
  stride: i32;
  width: i32;
  height: i32;
  pitch: i32;
}

export function clamp<T>(value: T, low: T, high: T): T {
  return min<T>(max<T>(value, low), high);
}

/** All bits set in the lanes whose position lies within the plane. */
export function coversLanes(plane: Plane, x: v128, y: v128): v128 {
  const right = f32x4.splat(f32(plane.width) - 0.5);
  const bottom = f32x4.splat(f32(plane.height) - 0.5);
  return v128.and(f32x4.ge(f32x4.pmin(x, y), f32x4.splat(-0.5)), v128.and(f32x4.le(x, right), f32x4.le(y, bottom)));
}

/** The addresses of four pixels. Those that are not `inside` get that of the first pixel. */
export function pixelAddresses(plane: Plane, column: v128, row: v128, inside: v128): v128 {
  const offset = i32x4.add(i32x4.mul(roundLanes(row), i32x4.splat(plane.stride)), roundLanes(column));
  return i32x4.add(i32x4.splat(i32(plane.data)), v128.and(offset, inside));
}

export function padPlane(plane: Plane): void {
  const stride = plane.stride;
  for (let y = 0; y < plane.height; y++) {
    const row = plane.data + y * stride;
    v128.store64_lane(row - PAD, v128.load8_splat(row), 0);
    v128.store64_lane(row + plane.width, v128.load8_splat(row + plane.width - 1), 0);
  }
  const first = plane.data - PAD;
  const last = first + (plane.height - 1) * stride;
  for (let y = 1; y <= PAD; y++) {
    memory.copy(first - y * stride, first, stride);
    memory.copy(last + y * stride, last, stride);
  }
}

function smoothAcross(at: usize): v128 {
  const left = v128.load(at);
  const right = v128.load(at, 2);
  const lowBytes = i16x8.splat(255);
  const outer = i16x8.add(v128.and(left, lowBytes), i16x8.shr_u(right, 8));
  const inner = i16x8.add(i16x8.shr_u(left, 8), v128.and(right, lowBytes));
  // Adding 1 rather than 4 offsets the upward rounding of the vertical pass.
  return i16x8.shr_u(i16x8.add(i16x8.add(outer, i16x8.splat(1)), i16x8.mul(inner, i16x8.splat(3))), 3);
}

function halveRow(from: usize, stride: i32, to: usize, width: i32, line: usize): void {
  for (let x = 0; x < 2 * width + 2; x += 16) {
    const at = from + x - 1;
    const outer = i8x16.avgr_u(v128.load(at - stride), v128.load(at + 2 * stride));
    const inner = i8x16.avgr_u(v128.load(at), v128.load(at + stride));
    v128.store(line + x, i8x16.avgr_u(i8x16.avgr_u(outer, inner), inner));
  }
  for (let x = 0; x < width; x += 16) {
    v128.store(to + x, i8x16.narrow_i16x8_u(smoothAcross(line + 2 * x), smoothAcross(line + 2 * x + 16)));
  }
}

/** The next level, filtered by 1 3 3 1 both ways: a 2×2 mean would alias thin parts. `line` holds one row of `from`. */
export function halve(from: Plane, to: Plane, line: usize): void {
  for (let y = 0; y < to.height; y++) {
    halveRow(from.data + 2 * y * from.stride, from.stride, to.data + y * to.stride, to.width, line);
  }
  padPlane(to);
}

/** (x, y) must lie within the plane or its padding. */
export function bilinear(plane: Plane, x: f32, y: f32): f32 {
  const left = floor(x);
  const top = floor(y);
  const at = plane.data + i32(top) * plane.stride + i32(left);
  const below = at + plane.stride;
  const upper = f32(load<u8>(at)) + (x - left) * (f32(load<u8>(at, 1)) - f32(load<u8>(at)));
  const lower = f32(load<u8>(below)) + (x - left) * (f32(load<u8>(below, 1)) - f32(load<u8>(below)));
  return upper + (y - top) * (lower - upper);
}

export function covers(plane: Plane, x: f32, y: f32): bool {
  return x >= -0.5 && y >= -0.5 && x < f32(plane.width) - 0.5 && y < f32(plane.height) - 0.5;
}

/** Fills `to` with `from`, turned about its point (fromX, fromY), which lands on (toX, toY). */
export function renderTurned(
  from: Plane,
  fromX: f32,
  fromY: f32,
  to: Plane,
  toX: f32,
  toY: f32,
  angle: f32,
  background: i32,
): void {
  const cos = Mathf.cos(angle);
  const sin = Mathf.sin(angle);
  for (let y = 0; y < to.height; y++) {
    for (let x = 0; x < to.width; x++) {
      const u = fromX + cos * (f32(x) - toX) + sin * (f32(y) - toY);
      const v = fromY - sin * (f32(x) - toX) + cos * (f32(y) - toY);
      store<u8>(to.data + y * to.stride + x, covers(from, u, v) ? i32(bilinear(from, u, v) + 0.5) : background);
    }
  }
  padPlane(to);
}
