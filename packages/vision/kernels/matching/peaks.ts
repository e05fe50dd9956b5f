// Collects the local maxima of a tile's scores over x, y and angle.
import { MAX_TILE_HEIGHT, MAX_TILE_WIDTH, tile } from './tile';

/** The value of a perfect score in a score map, whose cells are 16 bits. */
export const FULL_SCORE = 1024;
export const SCORE_ROW_BYTES = 2 * (MAX_TILE_WIDTH + 16);
const MAP_BYTES = SCORE_ROW_BYTES * (MAX_TILE_HEIGHT + 3);
/** Three maps for neighboring angles, and one that stays empty. */
const MAPS = memory.data(4 * MAP_BYTES, 16);
const EMPTY = 3;

@unmanaged
class Peak {
  x: i32;
  y: i32;
  /** The caller's number for the angle and scale. */
  pose: i32;
  score: i32;
}

let peaks: usize = 0;
let capacity = 0;
let count = 0;
let threshold = 0;

export function startPeaks(address: usize, room: i32, minScore: f32): void {
  peaks = address;
  capacity = room;
  count = 0;
  threshold = max(1, i32(minScore * f32(FULL_SCORE)));
}

export function peakCount(): i32 {
  return count;
}

function mapAt(slot: i32): usize {
  return MAPS + slot * MAP_BYTES + SCORE_ROW_BYTES + 16;
}

/** Where the scores of an angle go. */
export function scoreMap(angle: i32): usize {
  return mapAt(angle % 3);
}

function peakAt(index: i32): Peak {
  return changetype<Peak>(peaks + index * offsetof<Peak>());
}

/** Makes room by giving up the weakest peaks. */
function raiseThreshold(): void {
  threshold += FULL_SCORE / 64;
  let kept = 0;
  for (let i = 0; i < count; i++) {
    if (peakAt(i).score >= threshold)
      v128.store(changetype<usize>(peakAt(kept++)), v128.load(changetype<usize>(peakAt(i))));
  }
  count = kept;
}

function addPeak(x: i32, y: i32, pose: i32, score: i32): void {
  while (count === capacity && threshold < score) raiseThreshold();
  if (count === capacity || score < threshold) return;
  const peak = peakAt(count++);
  peak.x = tile.x + x;
  peak.y = tile.y + y;
  peak.pose = pose;
  peak.score = score;
}

function bestOfThree(at: usize): v128 {
  return i16x8.max_s(i16x8.max_s(v128.load(at - 2), v128.load(at)), v128.load(at + 2));
}

function bestOfNine(at: usize): v128 {
  return i16x8.max_s(
    i16x8.max_s(bestOfThree(at - SCORE_ROW_BYTES), bestOfThree(at)),
    bestOfThree(at + SCORE_ROW_BYTES),
  );
}

/** Of equal neighbors the first wins. */
function collect(previous: usize, current: usize, next: usize, pose: i32): void {
  const least = i16x8.splat(i16(threshold));
  const width = tile.width;
  for (let y = 0; y < tile.height; y++) {
    for (let x = 0; x < width; x += 8) {
      const offset = y * SCORE_ROW_BYTES + 2 * x;
      const at = current + offset;
      const scores = v128.load(at);
      if (!v128.any_true(i16x8.ge_s(scores, least))) continue;
      const earlier = i16x8.max_s(
        i16x8.max_s(bestOfNine(previous + offset), bestOfThree(at - SCORE_ROW_BYTES)),
        v128.load(at - 2),
      );
      const later = i16x8.max_s(
        i16x8.max_s(bestOfNine(next + offset), bestOfThree(at + SCORE_ROW_BYTES)),
        v128.load(at + 2),
      );
      const isPeak = v128.and(i16x8.gt_s(scores, earlier), i16x8.ge_s(scores, i16x8.max_s(later, least)));
      for (let lanes = i16x8.bitmask(isPeak); lanes !== 0; lanes &= lanes - 1) {
        const lane = ctz(lanes);
        if (x + lane < width) addPeak(x + lane, y, pose, load<i16>(at + 2 * lane));
      }
    }
  }
}

/** Clears what lies just beyond the tile, which an earlier tile or a whole vector may have written. */
function clearRim(map: usize): void {
  for (let y = 0; y < tile.height; y++) store<i16>(map + y * SCORE_ROW_BYTES + 2 * tile.width, 0);
  memory.fill(map + tile.height * SCORE_ROW_BYTES, 0, 2 * tile.width + 2);
}

/** To be called after each of `angles` score maps is written, in order. Angle 0 has the number `firstPose`. */
export function finishAngle(angle: i32, angles: i32, firstPose: i32): void {
  const current = scoreMap(angle);
  clearRim(current);
  const previous = angle > 0 ? scoreMap(angle - 1) : mapAt(EMPTY);
  if (angle > 0) collect(angle > 1 ? scoreMap(angle - 2) : mapAt(EMPTY), previous, current, firstPose + angle - 1);
  if (angle === angles - 1) collect(previous, current, mapAt(EMPTY), firstPose + angle);
}
