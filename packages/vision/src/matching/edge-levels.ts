// Chooses the edges that stand for a pattern at each level of its pyramid.
import type { Point } from '../geometry/point.js';
import type { Image } from '../image/image.js';
import { chainsOf, type Edge, findEdges, noiseOf, SOBEL_GAIN, spreadOut, typicalStrength } from './edges.js';
import type { LearnSettings } from './options.js';
import { fromPlane, imagePyramid } from './pyramid.js';
import { middleOf, type PatternSource } from './source.js';

export interface EdgeLevel {
  /** EDGE_FLOATS for each, as the kernels' `Edge`. Each of EDGE_BUDGETS is spread over the whole pattern. */
  edges: Float32Array;
  /** The Sobel response below which an edge of the scene counts for less. */
  minGradient: number;
}

export const EDGE_FLOATS = 6;
/** How many of the first edges each stage takes, ascending. */
export const EDGE_BUDGETS = { scan: 72, track: 128, score: 384, fit: 1024, all: 16384 } as const;
/** Noise passes this Sobel response, in its sigmas, at one pixel in 40,000. */
const NOISE_RESPONSE = 16;
const MIN_STRENGTH = 1.5 * SOBEL_GAIN;

export const edgeCount = ({ edges }: EdgeLevel): number => edges.length / EDGE_FLOATS;

/** Offsets from the pattern's middle. */
export function edgePoints(level: EdgeLevel): Point[] {
  const { edges } = level;
  return Array.from({ length: edgeCount(level) }, (_, i) => ({
    x: edges[i * EDGE_FLOATS],
    y: edges[i * EDGE_FLOATS + 1],
  }));
}

/** `masks` is the pyramid of the source's mask. */
export function edgeLevels(source: PatternSource, masks: readonly Image[]): EdgeLevel[] {
  const { settings, shape, image, pruneMask } = source;
  const images = imagePyramid(shape ?? image, masks.length - 1);
  const noise = noiseOf(images[0]);
  const middle = middleOf(image);
  const wanted = wantedEdges(images[0], masks[0], noise, settings);
  return images.map((levelImage, level) => {
    const pitch = 2 ** level;
    const found = findEdges(levelImage, masks[level], Math.max(MIN_STRENGTH, (NOISE_RESPONSE * noise) / pitch));
    const allowed = wanted ? nearAny(found, wanted, levelImage, pitch) : found;
    const typical = typicalStrength(allowed);
    const least = typical * (shape ? 0.2 : 0.9 * 0.15 ** settings.detail);
    const kept = allowed.filter((edge) => edge.strength >= least && (!pruneMask || isSet(pruneMask, edge, pitch)));
    const ordered = sortWithinBudgets(spreadOut(chainsOf(kept, levelImage).flat(), EDGE_BUDGETS.all));
    return { edges: pack(ordered, pitch, middle, typical), minGradient: Math.min(Math.max(typical / 10, 3), 32) };
  });
}

/** The full-size edges that pass the weak and short thresholds, if either is set. */
function wantedEdges(image: Image, mask: Image, noise: number, settings: LearnSettings): Edge[] | undefined {
  const { weakThreshold, shortThreshold } = settings;
  if (weakThreshold === 0 && shortThreshold === 0) return undefined;
  const edges = findEdges(image, mask, Math.max(MIN_STRENGTH, NOISE_RESPONSE * noise, SOBEL_GAIN * weakThreshold));
  const shortest = (Math.max(image.width, image.height) * shortThreshold) / 100;
  return chainsOf(edges, image)
    .filter((chain) => chain.length >= shortest)
    .flat();
}

/** The edges of a level that have one of the full-size `anchors` in their pixel or, above full size, in the next. */
function nearAny(edges: Edge[], anchors: readonly Edge[], { width, height }: Image, pitch: number): Edge[] {
  const marks = new Uint8Array(width * height);
  for (const { column, row } of anchors) marks[Math.floor(row / pitch) * width + Math.floor(column / pitch)] = 1;
  const steps = pitch === 1 ? [0] : [0, -1, 1, -width, width];
  return edges.filter(({ column, row }) => steps.some((step) => marks[row * width + column + step]));
}

/** The kernels branch on an edge's direction, which costs little if like follows like. */
function sortWithinBudgets(edges: readonly Edge[]): Edge[] {
  const directionOf = ({ normalX, normalY }: Edge): number => Math.floor((Math.atan2(normalY, normalX) * 16) / Math.PI);
  return Object.values(EDGE_BUDGETS).flatMap((end, i, ends) =>
    edges
      .slice(ends[i - 1] ?? 0, end)
      .map((edge) => ({ edge, direction: directionOf(edge) }))
      .sort((a, b) => a.direction - b.direction)
      .map(({ edge }) => edge),
  );
}

function isSet(mask: Image, { x, y }: Edge, pitch: number): boolean {
  return mask.data[Math.round(fromPlane(y, pitch)) * mask.stride + Math.round(fromPlane(x, pitch))] > 0;
}

function pack(edges: readonly Edge[], pitch: number, middle: Point, typical: number): Float32Array {
  const packed = new Float32Array(edges.length * EDGE_FLOATS);
  edges.forEach(({ x, y, normalX, normalY, strength }, i) => {
    const turns = Math.atan2(normalY, normalX) / (2 * Math.PI);
    const weight = Math.min(1, strength / typical);
    packed.set(
      [fromPlane(x, pitch) - middle.x, fromPlane(y, pitch) - middle.y, normalX, normalY, turns, weight],
      i * EDGE_FLOATS,
    );
  });
  return packed;
}
