// The exhaustive search by edges. Each of 16 directions has a map of how well the scene's gradient agrees with it, so
// one addition tries an edge at 16 positions.
import { edgeAt, ignorePolarity, minGradient } from './edge-score';
import { roundLanes } from './lanes';
import { finishAngle, FULL_SCORE, SCORE_ROW_BYTES, scoreMap } from './peaks';
import { Plane } from './plane';
import { tile } from './tile';

const DIRECTIONS = 16;
/** The value of full agreement. A batch of them fits a signed byte. */
const FULL_AGREEMENT = 7;
const BATCH = 18;
/** Cosines of the first half turn of directions in Q15, and four more so that sines can be read too. */
const COSINES = memory.data<i16>([0, 12539, 23170, 30273, 32767, 30273, 23170, 12539, 0, -12539, -23170, -30273]);
const UNIT = f32(FULL_AGREEMENT * 256);

let unitX = i16x8.splat(0);
let unitY = i16x8.splat(0);

/** Scales four gradients to length UNIT, or less if they are weak, as pairs of 16 bits. */
function normalize(gradientsX: v128, gradientsY: v128): v128 {
  let x = f32x4.convert_i32x4_s(gradientsX);
  let y = f32x4.convert_i32x4_s(gradientsY);
  const length = f32x4.sqrt(f32x4.add(f32x4.add(f32x4.mul(x, x), f32x4.mul(y, y)), f32x4.splat(1e-6)));
  let divisor = f32x4.pmax(length, f32x4.splat(minGradient));
  if (ignorePolarity) {
    // Doubling the angle makes opposite gradients equal.
    const doubledX = f32x4.sub(f32x4.mul(x, x), f32x4.mul(y, y));
    y = f32x4.mul(f32x4.add(x, x), y);
    x = doubledX;
    divisor = f32x4.mul(divisor, length);
  }
  const factor = f32x4.div(f32x4.splat(UNIT), divisor);
  return v128.shuffle<i16>(
    roundLanes(f32x4.mul(x, factor)),
    roundLanes(f32x4.mul(y, factor)),
    0,
    2,
    4,
    6,
    8,
    10,
    12,
    14,
  );
}

/** Sets unitX and unitY to the directions of eight pixels. */
function takeDirections(at: usize, stride: i32): void {
  const rising = i16x8.sub(v128.load8x8_u(at + stride + 1), v128.load8x8_u(at - stride - 1));
  const falling = i16x8.sub(v128.load8x8_u(at - stride + 1), v128.load8x8_u(at + stride - 1));
  const across = i16x8.sub(v128.load8x8_u(at + 1), v128.load8x8_u(at - 1));
  const down = i16x8.sub(v128.load8x8_u(at + stride), v128.load8x8_u(at - stride));
  const gx = i16x8.add(i16x8.add(rising, falling), i16x8.shl(across, 1));
  const gy = i16x8.add(i16x8.sub(rising, falling), i16x8.shl(down, 1));
  const low = normalize(i32x4.extend_low_i16x8_s(gx), i32x4.extend_low_i16x8_s(gy));
  const high = normalize(i32x4.extend_high_i16x8_s(gx), i32x4.extend_high_i16x8_s(gy));
  unitX = v128.shuffle<i64>(low, high, 0, 2);
  unitY = v128.shuffle<i64>(low, high, 1, 3);
}

function storeAgreements(cell: usize, mapBytes: i32): void {
  for (let direction = 0; direction < DIRECTIONS / 2; direction++) {
    const cosine = v128.load16_splat(COSINES + 2 * direction, 8);
    const sine = v128.load16_splat(COSINES + 2 * direction);
    const dot = i16x8.add(i16x8.q15mulr_sat_s(unitX, cosine), i16x8.q15mulr_sat_s(unitY, sine));
    const rounded = i16x8.shr_s(i16x8.add(dot, i16x8.splat(128)), 8);
    const both = i8x16.narrow_i16x8_s(rounded, i16x8.neg(rounded));
    v128.store64_lane(cell + direction * mapBytes, both, 0);
    v128.store64_lane(cell + (direction + DIRECTIONS / 2) * mapBytes, both, 1);
  }
}

/** Builds the tile's maps. Beyond the plane nothing agrees. */
export function prepareEdgeTile(plane: Plane): void {
  const mapBytes = tile.columns * tile.rows;
  const left = tile.x - tile.reachX;
  const top = tile.y - tile.reachY;
  const endColumn = min(tile.columns, plane.width - left);
  memory.fill(tile.maps, 0, DIRECTIONS * mapBytes);
  for (let row = max(0, -top); row < min(tile.rows, plane.height - top); row++) {
    for (let column = max(0, -left); column < endColumn; column += 8) {
      const start = min(column, tile.columns - 8);
      takeDirections(plane.data + (top + row) * plane.stride + left + start, plane.stride);
      storeAgreements(tile.maps + row * tile.columns + start, mapBytes);
    }
  }
}

/** Lists, for each edge, its cell when the pattern lies on the tile's first position. */
function placeEdges(edges: usize, count: i32, angle: f32, scaleX: f32, scaleY: f32): void {
  const cos = Mathf.cos(angle);
  const sin = Mathf.sin(angle);
  const perTurn = f32(DIRECTIONS << i32(ignorePolarity));
  for (let i = 0; i < count; i++) {
    const edge = edgeAt(edges, i);
    const column = tile.reachX + i32(nearest(cos * scaleX * edge.x - sin * scaleY * edge.y));
    const row = tile.reachY + i32(nearest(sin * scaleX * edge.x + cos * scaleY * edge.y));
    const turns =
      scaleX === scaleY ? edge.turns : Mathf.atan2(edge.normalY * scaleX, edge.normalX * scaleY) / (Mathf.PI * 2);
    const direction = i32(nearest((turns + angle / (Mathf.PI * 2)) * perTurn)) & (DIRECTIONS - 1);
    store<usize>(tile.taps + 4 * i, tile.maps + (direction * tile.rows + row) * tile.columns + column);
  }
}

/** Adds 16 byte sums to the scores at `at`, or begins them. */
function addSums(at: usize, sums: v128, factor: v128, keep: v128): void {
  const low = i16x8.q15mulr_sat_s(i16x8.shl(i16x8.extend_low_i8x16_s(sums), 8), factor);
  const high = i16x8.q15mulr_sat_s(i16x8.shl(i16x8.extend_high_i8x16_s(sums), 8), factor);
  v128.store(at, i16x8.add(low, v128.and(keep, v128.load(at))));
  v128.store(at, i16x8.add(high, v128.and(keep, v128.load(at, 16))), 16);
}

/** Adds a batch of edges to the whole score map, 32 positions of two rows at a time. */
function addBatch(scores: usize, first: usize, end: usize, factor: v128, keep: v128): void {
  const columns = tile.columns;
  const width = tile.width;
  for (let y = 0; y < tile.height; y += 2) {
    for (let x = 0; x < width; x += 32) {
      const offset = y * columns + x;
      let a = i8x16.splat(0),
        b = a,
        c = a,
        d = a;
      let tap = first;
      do {
        const upper = load<usize>(tap) + offset;
        const lower = upper + columns;
        a = i8x16.add(a, v128.load(upper));
        b = i8x16.add(b, v128.load(upper, 16));
        c = i8x16.add(c, v128.load(lower));
        d = i8x16.add(d, v128.load(lower, 16));
        tap += 4;
      } while (tap < end);
      const at = scores + y * SCORE_ROW_BYTES + 2 * x;
      addSums(at, a, factor, keep);
      addSums(at + 32, b, factor, keep);
      addSums(at + SCORE_ROW_BYTES, c, factor, keep);
      addSums(at + SCORE_ROW_BYTES + 32, d, factor, keep);
    }
  }
}

/** Finds the tile's peaks at one scale, which includes the step from full size to the plane. */
export function scanEdges(
  edges: usize,
  count: i32,
  firstAngle: f32,
  angleStep: f32,
  angles: i32,
  scaleX: f32,
  scaleY: f32,
  firstPose: i32,
): void {
  const factor = i16x8.splat(i16((FULL_SCORE * 128) / (FULL_AGREEMENT * count)));
  for (let angle = 0; angle < angles; angle++) {
    placeEdges(edges, count, firstAngle + f32(angle) * angleStep, scaleX, scaleY);
    for (let first = 0; first < count; first += BATCH) {
      const end = min(first + BATCH, count);
      addBatch(scoreMap(angle), tile.taps + 4 * first, tile.taps + 4 * end, factor, i16x8.splat(first > 0 ? -1 : 0));
    }
    finishAngle(angle, angles, firstPose);
  }
}
