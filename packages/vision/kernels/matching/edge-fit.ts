// Refines one pose by drawing the pattern's edges onto the scene's. Edges go through it in batches, stage by stage and
// four to a vector: taken one at a time, each would wait on a long chain of results and then on a mispredicted branch.
import { findCrest, PIXEL, Probe, takeProfile } from './edge-probe';
import { Edge, minGradient } from './edge-score';
import { combine, dot, fourFields, gather, roundLanes, sumOfLanes } from './lanes';
import { clamp, coversLanes, pixelAddresses, Plane } from './plane';
import { Placement, placeOn, setEquation, takeStep, UNKNOWNS } from './pose';

/** An edge of the scene pairs with one of the pattern if their normals are within about 37°. */
const MIN_COSINE_SQUARED: f32 = 0.64;
/** Limits, in the plane's pixels, of the distance beyond which a pair is an outlier. */
const WIDEST_CUTOFF: f32 = 4;
const NARROWEST_CUTOFF: f32 = 0.3;
const BATCH = 64;
const PROBE_BYTES = 64;
const PROBES = memory.data(BATCH * PROBE_BYTES, 64);

/** Four edges as they lie in the scene. */
@unmanaged
class Quad {
  // The terms of their equations: how the distance to the partner changes with each unknown, then that distance.
  normalX: v128;
  normalY: v128;
  turning: v128;
  widening: v128;
  heightening: v128;
  residual: v128;
  weight: v128;
  /** What each pixel along the probe adds to the residual. */
  perPixel: v128;
  /** The address of the probe's fourth pixel. */
  pixel: v128;
  alongRow: v128;
}

const QUADS = memory.data((BATCH / 4) * offsetof<Quad>(), 16);
/** Four partial sums for each cell of the equations. */
const SUMS = memory.data(16 * UNKNOWNS * (UNKNOWNS + 1), 16);

let meanResidual: f32 = 0;
let totalResidual: f32 = 0;
let totalWeight: f32 = 0;

function quadAt(first: i32): Quad {
  return changetype<Quad>(QUADS + (first >> 2) * offsetof<Quad>());
}

function probeAt(index: i32): Probe {
  return changetype<Probe>(PROBES + index * PROBE_BYTES);
}

/** Writes a 16-bit field of four probes from the low halves of `lanes`. */
function scatter(at: usize, lanes: v128): void {
  v128.store16_lane(at, lanes, 0);
  v128.store16_lane(at, lanes, 2, PROBE_BYTES);
  v128.store16_lane(at, lanes, 4, 2 * PROBE_BYTES);
  v128.store16_lane(at, lanes, 6, 3 * PROBE_BYTES);
}

/** Sets where the probes of four edges at (x, y) lie. Edges beyond the plane lose their weight. */
function aimProbes(plane: Plane, quad: Quad, probes: usize, x: v128, y: v128): void {
  const inside = coversLanes(plane, x, y);
  const alongRow = f32x4.ge(f32x4.abs(quad.normalX), f32x4.abs(quad.normalY));
  const column = v128.bitselect(f32x4.floor(x), f32x4.nearest(x), alongRow);
  const row = v128.bitselect(f32x4.nearest(y), f32x4.floor(y), alongRow);
  quad.pixel = pixelAddresses(plane, column, row, inside);
  quad.alongRow = alongRow;
  quad.weight = v128.and(quad.weight, inside);
  quad.perPixel = v128.bitselect(quad.normalX, quad.normalY, alongRow);
  quad.residual = dot(quad.normalX, quad.normalY, f32x4.sub(column, x), f32x4.sub(row, y));
  const across = v128.bitselect(quad.normalY, quad.normalX, alongRow);
  const fraction = v128.bitselect(f32x4.sub(x, column), f32x4.sub(y, row), alongRow);
  scatter(probes + offsetof<Probe>('normalAlong'), roundLanes(f32x4.mul(quad.perPixel, f32x4.splat(32700))));
  scatter(probes + offsetof<Probe>('normalAcross'), roundLanes(f32x4.mul(across, f32x4.splat(32700))));
  scatter(probes + offsetof<Probe>('fraction'), roundLanes(f32x4.mul(fraction, f32x4.splat(PIXEL))));
}

function placeQuad(plane: Plane, place: Placement, edges: usize, first: i32): void {
  const quad = quadAt(first);
  const size = i32(offsetof<Edge>());
  const u = fourFields(edges + offsetof<Edge>('x'), size);
  const v = fourFields(edges + offsetof<Edge>('y'), size);
  const ownX = fourFields(edges + offsetof<Edge>('normalX'), size);
  const ownY = fourFields(edges + offsetof<Edge>('normalY'), size);
  const longX = combine(ownX, place.yy, ownY, -place.yx);
  const longY = combine(ownX, -place.xy, ownY, place.xx);
  const length = f32x4.sqrt(dot(longX, longY, longX, longY));
  const nx = f32x4.div(longX, length);
  const ny = f32x4.div(longY, length);
  const dx = combine(u, place.xx, v, place.xy);
  const dy = combine(u, place.yx, v, place.yy);
  const pitch = f32x4.splat(f32(plane.pitch));
  quad.normalX = nx;
  quad.normalY = ny;
  quad.turning = f32x4.mul(f32x4.sub(f32x4.mul(ny, dx), f32x4.mul(nx, dy)), pitch);
  quad.widening = f32x4.mul(f32x4.mul(combine(nx, place.xx, ny, place.yx), u), pitch);
  quad.heightening = f32x4.mul(f32x4.mul(combine(nx, place.xy, ny, place.yy), v), pitch);
  quad.weight = fourFields(edges + offsetof<Edge>('weight'), size);
  const x = f32x4.add(dx, f32x4.splat(place.x));
  const y = f32x4.add(dy, f32x4.splat(place.y));
  aimProbes(plane, quad, changetype<usize>(probeAt(first)), x, y);
}

function lowHalves(lanes: v128): v128 {
  return f32x4.convert_i32x4_s(i32x4.shr_s(i32x4.shl(lanes, 16), 16));
}

function highHalves(lanes: v128): v128 {
  return f32x4.convert_i32x4_s(i32x4.shr_s(lanes, 16));
}

function crestAddress(index: i32): usize {
  return changetype<usize>(probeAt(index)) + 2 * probeAt(index).crest;
}

/** Places four crests by a parabola, and gives them Tukey's weights. */
function weighQuad(first: i32, cutoff: f32, pitch: f32): void {
  const quad = quadAt(first);
  const a = crestAddress(first),
    b = crestAddress(first + 1),
    c = crestAddress(first + 2),
    d = crestAddress(first + 3);
  const along = lowHalves(gather(a, b, c, d, offsetof<Probe>('along')));
  const across = lowHalves(gather(a, b, c, d, offsetof<Probe>('across')));
  const before = lowHalves(gather(a, b, c, d, offsetof<Probe>('slopes') - 2));
  const fromCrest = gather(a, b, c, d, offsetof<Probe>('slopes'));
  const crest = lowHalves(fromCrest);
  const after = highHalves(fromCrest);
  const lane = lowHalves(fourFields(changetype<usize>(probeAt(first)) + offsetof<Probe>('crest'), PROBE_BYTES));
  const bend = f32x4.sub(f32x4.add(crest, crest), f32x4.add(before, after));
  const offset = f32x4.add(f32x4.sub(lane, f32x4.splat(3)), f32x4.div(f32x4.sub(after, before), f32x4.add(bend, bend)));
  const residual = f32x4.add(quad.residual, f32x4.mul(quad.perPixel, offset));
  const closeness = f32x4.sub(
    f32x4.splat(1),
    f32x4.mul(f32x4.mul(residual, residual), f32x4.splat(1 / (cutoff * cutoff))),
  );
  const isAligned = f32x4.ge(
    f32x4.mul(crest, crest),
    f32x4.mul(dot(along, across, along, across), f32x4.splat(MIN_COSINE_SQUARED)),
  );
  const isStrong = f32x4.ge(f32x4.abs(crest), f32x4.splat(minGradient * 8));
  const isPair = v128.and(
    v128.and(isAligned, isStrong),
    v128.and(f32x4.gt(lane, f32x4.splat(0)), f32x4.gt(closeness, f32x4.splat(0))),
  );
  quad.weight = v128.and(f32x4.mul(quad.weight, f32x4.mul(closeness, closeness)), isPair);
  quad.residual = v128.and(f32x4.mul(residual, f32x4.splat(pitch)), isPair);
  totalWeight += sumOfLanes(quad.weight);
  totalResidual += sumOfLanes(f32x4.mul(quad.weight, f32x4.abs(quad.residual)));
}

function sumAt(row: i32, column: i32): usize {
  return SUMS + 16 * (row * (UNKNOWNS + 1) + column);
}

function addEquations(count: i32): void {
  const end = changetype<usize>(quadAt(count));
  for (let row = 0; row < UNKNOWNS; row++) {
    for (let column = row; column <= UNKNOWNS; column++) {
      let sum = v128.load(sumAt(row, column));
      for (let at = QUADS; at < end; at += offsetof<Quad>()) {
        const product = f32x4.mul(v128.load(at + 16 * row), v128.load(at + 16 * column));
        sum = f32x4.add(sum, f32x4.mul(product, changetype<Quad>(at).weight));
      }
      v128.store(sumAt(row, column), sum);
    }
  }
}

function pairBatch(plane: Plane, place: Placement, edges: usize, count: i32, cutoff: f32): void {
  for (let i = 0; i < count; i += 4) placeQuad(plane, place, edges + i * offsetof<Edge>(), i);
  for (let i = 0; i < count; i++) {
    const lane = changetype<usize>(quadAt(i)) + 4 * (i & 3);
    const alongRow = load<i32>(lane, offsetof<Quad>('alongRow')) !== 0;
    takeProfile(changetype<usize>(probeAt(i)), load<usize>(lane, offsetof<Quad>('pixel')), plane.stride, alongRow);
  }
  for (let i = 0; i < count; i++) findCrest(probeAt(i));
  for (let i = 0; i < count; i += 4) weighQuad(i, cutoff, f32(plane.pitch));
  addEquations(count);
}

/** Sets the equations of a step. False if too few edges have a partner. */
function pairEdges(plane: Plane, edges: usize, count: i32, cutoff: f32): bool {
  const place = placeOn(plane);
  memory.fill(SUMS, 0, 16 * UNKNOWNS * (UNKNOWNS + 1));
  totalWeight = totalResidual = 0;
  for (let first = 0; first < count; first += BATCH) {
    pairBatch(plane, place, edges + first * offsetof<Edge>(), min(BATCH, count - first) & ~3, cutoff);
  }
  if (totalWeight < 3) return false;
  for (let row = 0; row < UNKNOWNS; row++) {
    for (let column = 0; column <= UNKNOWNS; column++) {
      setEquation(row, column, sumOfLanes(v128.load(sumAt(min(row, column), max(row, column)))));
    }
  }
  meanResidual = totalResidual / totalWeight / f32(plane.pitch);
  return true;
}

/**
 * Refines the pose until a step is shorter than `precision` of the plane's pixels. The cutoff for outliers closes in
 * as the fit improves, so that the edges of whatever touches or hides the part lose their pull. Returns the mean
 * distance that is left between partners.
 */
export function fitEdges(plane: Plane, edges: usize, count: i32, steps: i32, precision: f32, firstCutoff: f32): f32 {
  let cutoff = firstCutoff;
  meanResidual = firstCutoff;
  for (let step = 0; step < steps && pairEdges(plane, edges, count, cutoff); step++) {
    const moved = f32(takeStep(2 * plane.pitch, false)) / f32(plane.pitch);
    if (moved < max(precision, meanResidual / 8)) break;
    cutoff = clamp<f32>(max(max(meanResidual * 5, moved * 2), cutoff / 2), NARROWEST_CUTOFF, WIDEST_CUTOFF);
  }
  return meanResidual;
}
