// The exhaustive search of the coarsest level.
import type { Point } from '../geometry/point.js';
import type { Rect } from '../geometry/rect.js';
import { EDGE_BUDGETS, EDGE_FLOATS, edgeCount } from './edge-levels.js';
import { matchingKernels } from './kernels.js';
import { type Level, type Model, shallowestTop } from './model.js';
import type { FindSettings } from './options.js';
import { placed, type Pose } from './outline.js';
import { angleSteps, patternLevel, scalePairs, type Steps, valueAt } from './pose-range.js';
import { fromPlane, type Plane, planeOf, toPlane } from './pyramid.js';

/** A pose that is worth refining. */
export interface Candidate extends Pose {
  /** Up to 1. */
  score: number;
}

/** Field by field: objects made by spreading get many hidden classes, which slows every function that takes them. */
export function scored({ x, y, angle, scaleX, scaleY }: Pose, score: number): Candidate {
  return { x, y, angle, scaleX, scaleY, score };
}

/** All angles at one scale. */
interface Sweep {
  angles: Steps;
  scaleX: number;
  scaleY: number;
  level: Level;
}

// As in `kernels/matching`.
const TILE = { width: 128, height: 64 };
const FULL_SCORE = 1024;
const PEAK_FIELDS = 4;
/** Sweep and angle share a peak's pose number. */
const POSES_PER_SWEEP = 2 ** 16;
/** Score and index share a sort key. */
const MAX_PEAKS = 2 ** 20;

/** Where to scan, and what to keep. */
export interface ScanRequest {
  plane: Plane;
  /** The positions of the pattern's middle, in full-size pixels. */
  window: Rect;
  minScore: number;
}

/** The local maxima of the score, best first. */
export function scan(
  model: Model,
  settings: FindSettings,
  { plane, window, minScore }: ScanRequest,
): Iterable<Candidate> {
  const { arena, exports } = matchingKernels();
  const { pitch } = plane;
  const sweeps = scalePairs(model, settings, pitch).map(([scaleX, scaleY]) => ({
    angles: angleSteps(model, settings, pitch, Math.max(scaleX, scaleY)),
    scaleX,
    scaleY,
    level: model.levels[patternLevel(model, Math.log2(pitch), Math.sqrt(scaleX * scaleY), shallowestTop(model))],
  }));
  const peaks = arena.scoped(() => {
    const reach = reachOf(model, sweeps, pitch);
    // Clutter has peaks in proportion to the area; past this many the weakest are given up.
    const capacity = Math.min(MAX_PEAKS, 4096 + 64 * settings.maxCount + Math.ceil((plane.width * plane.height) / 16));
    const address = arena.allocate(capacity * PEAK_FIELDS * 4);
    const maps = arena.allocate(16 * (TILE.width + 2 * reach.x + 32) * (TILE.height + 2 * reach.y + 2));
    const taps = arena.allocate(16 * Math.max((2 * reach.x + 2) * (2 * reach.y + 1), EDGE_BUDGETS.scan));
    const scanTile = (model.method === 'shape' ? edgeScanner : grayScanner)(plane, sweeps, settings);
    exports.startPeaks(address, capacity, minScore);
    for (const { x, y, width, height } of tilesOver(window, plane)) {
      exports.setTile(x, y, width, height, reach.x, reach.y, maps, taps);
      scanTile();
    }
    return arena.i32(address, exports.peakCount() * PEAK_FIELDS).slice();
  });
  return bestFirst(peaks, sweeps, pitch);
}

/** How far the pattern can extend from its middle, in the plane's pixels. */
function reachOf({ support }: Model, sweeps: readonly Sweep[], pitch: number): Point {
  const reach = { x: 0, y: 0 };
  for (const { angles, scaleX, scaleY } of sweeps) {
    for (let i = 0; i < angles.count; i++) {
      for (const { x, y } of placed(support, { x: 0, y: 0, angle: valueAt(angles, i), scaleX, scaleY })) {
        reach.x = Math.max(reach.x, Math.abs(x));
        reach.y = Math.max(reach.y, Math.abs(y));
      }
    }
  }
  return { x: Math.ceil(reach.x / pitch), y: Math.ceil(reach.y / pitch) };
}

function* tilesOver(window: Rect, { width, height, pitch }: Plane): Generator<Rect> {
  const [left, top] = [window.x, window.y].map((start) => Math.max(0, Math.floor(toPlane(start, pitch))));
  const right = Math.min(width, Math.ceil(toPlane(window.x + window.width - 1, pitch)) + 1);
  const bottom = Math.min(height, Math.ceil(toPlane(window.y + window.height - 1, pitch)) + 1);
  for (let y = top; y < bottom; y += TILE.height) {
    for (let x = left; x < right; x += TILE.width) {
      yield { x, y, width: Math.min(TILE.width, right - x), height: Math.min(TILE.height, bottom - y) };
    }
  }
}

function edgeScanner(plane: Plane, sweeps: readonly Sweep[], { ignorePolarity }: FindSettings): () => void {
  const { arena, exports } = matchingKernels();
  const addresses = sweeps.map(({ level }) => arena.copyIn(level.edges.subarray(0, EDGE_BUDGETS.scan * EDGE_FLOATS)));
  exports.setEdgeRules(ignorePolarity, sweeps[0].level.minGradient);
  return () => {
    exports.prepareEdgeTile(plane.address);
    sweeps.forEach(({ angles: { first, step, count }, scaleX, scaleY, level }, i) => {
      const edges = Math.min(edgeCount(level), EDGE_BUDGETS.scan);
      exports.scanEdges(
        addresses[i],
        edges,
        first,
        step,
        count,
        scaleX / plane.pitch,
        scaleY / plane.pitch,
        i * POSES_PER_SWEEP,
      );
    });
  };
}

function grayScanner(plane: Plane, sweeps: readonly Sweep[], { ignorePolarity }: FindSettings): () => void {
  const { exports } = matchingKernels();
  const planes = sweeps.map(({ level }) => [planeOf(level.image).address, planeOf(level.mask).address] as const);
  exports.setSampleRules(ignorePolarity, 0, 0);
  return () => {
    exports.prepareGrayTile(plane.address);
    sweeps.forEach(({ angles: { first, step, count }, scaleX, scaleY, level: { middle, pitch, samples } }, i) => {
      const [x, y, zoom] = [toPlane(middle.x, pitch), toPlane(middle.y, pitch), pitch / plane.pitch];
      exports.scanGray(
        ...planes[i],
        x,
        y,
        samples.mean,
        first,
        step,
        count,
        scaleX * zoom,
        scaleY * zoom,
        i * POSES_PER_SWEEP,
      );
    });
  };
}

function* bestFirst(peaks: Int32Array, sweeps: readonly Sweep[], pitch: number): Generator<Candidate> {
  const keys = new Uint32Array(peaks.length / PEAK_FIELDS);
  for (let i = 0; i < keys.length; i++) keys[i] = (2 * FULL_SCORE - peaks[i * PEAK_FIELDS + 3]) * MAX_PEAKS + i;
  for (const key of keys.sort()) {
    const at = (key % MAX_PEAKS) * PEAK_FIELDS;
    const { angles, scaleX, scaleY } = sweeps[Math.floor(peaks[at + 2] / POSES_PER_SWEEP)];
    const angle = valueAt(angles, peaks[at + 2] % POSES_PER_SWEEP);
    yield {
      x: fromPlane(peaks[at], pitch),
      y: fromPlane(peaks[at + 1], pitch),
      angle,
      scaleX,
      scaleY,
      score: peaks[at + 3] / FULL_SCORE,
    };
  }
}
