// The exhaustive search by normalized correlation. The pattern is resampled at each pose into pairs of weights for the
// products, and into runs whose sums of the scene come from running totals.
import { finishAngle, FULL_SCORE, SCORE_ROW_BYTES, scoreMap } from './peaks';
import { bilinear, clamp, covers, Plane } from './plane';
import { eitherSign, MIN_VARIANCE } from './sample-fit';
import { tile } from './tile';

/** The tile has three maps of 4 bytes a cell: a pixel with its right neighbor, and the row's totals before it. */
let sumsOffset = 0;
let squaresOffset = 0;

/** Taps of 8 bytes: a cell's address, then two weights or the address of the run's end. */
let pairsEnd: usize = 0;
let runs: usize = 0;
let runsEnd: usize = 0;
let pixels = 0;
let weightSum: f32 = 0;
let weightEnergy: f32 = 0;

/** Beyond the plane its border repeats. Pixels are centered on 0, so that sums stay small. */
export function prepareGrayTile(plane: Plane): void {
  const columns = tile.columns;
  const left = tile.x - tile.reachX;
  const last = plane.width - 1;
  sumsOffset = 4 * columns * tile.rows;
  squaresOffset = 2 * sumsOffset;
  for (let row = 0; row < tile.rows; row++) {
    const line = plane.data + clamp(tile.y - tile.reachY + row, 0, plane.height - 1) * plane.stride;
    let cell = tile.maps + 4 * row * columns;
    let value = i32(load<u8>(line + clamp(left, 0, last))) - 128;
    let sum = 0;
    let squares = 0;
    for (let column = 1; column <= columns; column++, cell += 4) {
      const next = i32(load<u8>(line + clamp(left + column, 0, last))) - 128;
      store<i32>(cell, (value & 0xffff) | (next << 16));
      store<i32>(cell + sumsOffset, sum);
      store<i32>(cell + squaresOffset, squares);
      sum += value;
      squares += value * value;
      value = next;
    }
  }
}

function addWeight(cell: usize, weight: i32, startsPair: bool): void {
  if (startsPair) {
    store<usize>(pairsEnd, cell);
    store<i32>(pairsEnd, weight & 0xffff, 4);
    pairsEnd += 8;
  } else store<i16>(pairsEnd - 2, weight);
  pixels++;
  weightSum += f32(weight);
  weightEnergy += f32(weight * weight);
}

function placePattern(
  pattern: Plane,
  mask: Plane,
  middleX: f32,
  middleY: f32,
  mean: f32,
  angle: f32,
  scaleX: f32,
  scaleY: f32,
): void {
  const cos = Mathf.cos(angle);
  const sin = Mathf.sin(angle);
  const reachX = tile.reachX;
  const reachY = tile.reachY;
  const cells = (2 * reachX + 2) * (2 * reachY + 1);
  // As many fractional bits as the 32-bit products allow.
  const gain = min<f32>(8, 65000 / (f32(pattern.width * pattern.height) * scaleX * scaleY));
  pairsEnd = tile.taps;
  runsEnd = runs = tile.taps + 4 * cells;
  pixels = 0;
  weightSum = weightEnergy = 0;
  for (let y = -reachY; y <= reachY; y++) {
    let length = 0;
    for (let x = -reachX; x <= reachX + 1; x++) {
      const u = middleX + (cos * f32(x) + sin * f32(y)) / scaleX;
      const v = middleY + (cos * f32(y) - sin * f32(x)) / scaleY;
      const cell = tile.maps + 4 * ((y + reachY) * tile.columns + x + reachX);
      if (x <= reachX && covers(pattern, u, v) && bilinear(mask, u, v) > 127) {
        addWeight(cell, i32(nearest((bilinear(pattern, u, v) - mean) * gain)), (length++ & 1) === 0);
      } else if (length > 0) {
        store<usize>(runsEnd, cell - 4 * length);
        store<usize>(runsEnd, cell, 4);
        runsEnd += 8;
        length = 0;
      }
    }
  }
}

/** Four scores as 32-bit integers, from the products of the positions at `offset`. */
function normalize(products: v128, offset: i32): v128 {
  const toSums = offset + sumsOffset;
  const toSquares = offset + squaresOffset;
  const end = runsEnd;
  let sums = i32x4.splat(0);
  let squares = sums;
  for (let run = runs; run < end; run += 8) {
    const from = load<usize>(run);
    const to = load<usize>(run, 4);
    sums = i32x4.add(sums, i32x4.sub(v128.load(to + toSums), v128.load(from + toSums)));
    squares = i32x4.add(squares, i32x4.sub(v128.load(to + toSquares), v128.load(from + toSquares)));
  }
  const count = f32(pixels);
  const sum = f32x4.convert_i32x4_s(sums);
  const mean = f32x4.mul(sum, f32x4.splat(1 / count));
  const spread = f32x4.pmax(
    f32x4.sub(f32x4.convert_i32x4_s(squares), f32x4.mul(sum, mean)),
    f32x4.splat(MIN_VARIANCE * count),
  );
  const covariance = f32x4.sub(f32x4.convert_i32x4_s(products), f32x4.mul(mean, f32x4.splat(weightSum)));
  const energy = f32x4.splat((weightEnergy - (weightSum * weightSum) / count + 1) / f32(FULL_SCORE * FULL_SCORE));
  const score = f32x4.div(eitherSign ? f32x4.abs(covariance) : covariance, f32x4.sqrt(f32x4.mul(spread, energy)));
  return i32x4.trunc_sat_f32x4_s(score);
}

function correlateRow(scores: usize, rowOffset: i32): void {
  const end = pairsEnd;
  for (let x = 0; x < tile.width; x += 16) {
    const offset = rowOffset + 4 * x;
    let a = i32x4.splat(0),
      b = a,
      c = a,
      d = a;
    for (let pair = tile.taps; pair < end; pair += 8) {
      const at = load<usize>(pair) + offset;
      const weights = v128.load32_splat(pair, 4);
      a = i32x4.add(a, i32x4.dot_i16x8_s(weights, v128.load(at)));
      b = i32x4.add(b, i32x4.dot_i16x8_s(weights, v128.load(at, 16)));
      c = i32x4.add(c, i32x4.dot_i16x8_s(weights, v128.load(at, 32)));
      d = i32x4.add(d, i32x4.dot_i16x8_s(weights, v128.load(at, 48)));
    }
    v128.store(scores + 2 * x, i16x8.narrow_i32x4_s(normalize(a, offset), normalize(b, offset + 16)));
    v128.store(scores + 2 * x, i16x8.narrow_i32x4_s(normalize(c, offset + 32), normalize(d, offset + 48)), 16);
  }
}

/** Finds the tile's peaks at one scale, which leads from the pattern's plane to the scene's. */
export function scanGray(
  pattern: Plane,
  mask: Plane,
  middleX: f32,
  middleY: f32,
  mean: f32,
  firstAngle: f32,
  angleStep: f32,
  angles: i32,
  scaleX: f32,
  scaleY: f32,
  firstPose: i32,
): void {
  for (let angle = 0; angle < angles; angle++) {
    placePattern(pattern, mask, middleX, middleY, mean, firstAngle + f32(angle) * angleStep, scaleX, scaleY);
    for (let y = 0; y < tile.height; y++) correlateRow(scoreMap(angle) + y * SCORE_ROW_BYTES, 4 * y * tile.columns);
    finishAngle(angle, angles, firstPose);
  }
}
