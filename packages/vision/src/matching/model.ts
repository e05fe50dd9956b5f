// Derives from a pattern's source what a search needs. A model is plain data, so it can cross to a worker.
import { FramewireError } from '@framewire/base';
import type { Point } from '../geometry/point.js';
import { cornersOf, extentOfPoints } from '../geometry/rect.js';
import { Image } from '../image/image.js';
import { edgeCount, type EdgeLevel, edgeLevels, edgePoints } from './edge-levels.js';
import type { MatchMethod } from './options.js';
import { outlineOf } from './outline.js';
import { imagePyramid } from './pyramid.js';
import { type GrayLevel, type Samples, trackingSamples } from './samples.js';
import { middleOf, type PatternSource } from './source.js';
import type { Symmetry } from './symmetry.js';

export interface Level extends EdgeLevel, GrayLevel {
  samples: Samples;
}

export interface Model {
  method: MatchMethod;
  hasPhotograph: boolean;
  /** From full size to the level of the exhaustive search. */
  levels: Level[];
  /** The first level with enough edges: above 0 for a soft pattern in noise, and -1 if there is none. */
  finestEdges: number;
  /** The level at which edges are scored, unless strictly. */
  scoreLevel: number;
  /** The least that the exhaustive search gives a perfect match, up to 1. */
  coarseScore: number;
  /** Undefined if no turned pose resembles the true one. */
  symmetry?: Symmetry;
  /** Convex and clockwise, as offsets from the middle. */
  outline: Point[];
  /** Encloses all that is compared. */
  support: Point[];
  /** From the middle to the farthest of `support`. */
  radius: number;
}

export const MIN_EDGES = 8;
const TRACKING_SAMPLES = 2048;
/** What the coarsest level must have left. With less, too much of a cluttered scene resembles it. */
const COARSEST = { side: 4, shapeSize: 16, edges: 32, nccSize: 9, variance: 0.05 };
/** Edges are scored where the pattern is at most this size, but no larger than half: that forgives noise and burrs. */
const SCORING_SIZE = 160;
/** A pixel of a coarse level counts if this much of it comes from the pattern, out of 255. */
const MIN_COVERAGE = 220;

/** The model with as many levels as its size allows. */
export function deepestModel(source: PatternSource): Model {
  const { image, settings, hasPhotograph } = source;
  const { method } = settings;
  const mask = source.mask ?? filled(image);
  const active = source.pruneMask ? mapped(mask, (value, i) => value & (source.pruneMask as Image).data[i]) : mask;
  const top = Math.min(
    settings.maxLevels - 1,
    Math.floor(Math.log2(Math.min(image.width, image.height) / COARSEST.side)),
  );
  const edges = edgeLevels(source, imagePyramid(mask, top));
  const levels = grayLevels(image, active, top).map((gray, level) => ({
    ...gray,
    ...edges[level],
    samples: trackingSamples(gray, TRACKING_SAMPLES),
  }));
  const finestEdges = levels.findIndex((level, i) => edgeCount(level) >= (i === 0 ? MIN_EDGES : COARSEST.edges));
  if (method === 'shape' ? finestEdges < 0 : levels[0].samples.variance < 0.25) throw blankError(source);
  const support = method === 'shape' ? boxAround(levels.slice(finestEdges).flatMap(edgePoints)) : outlineOf(active);
  const radius = Math.max(...support.map(({ x, y }) => Math.hypot(x, y)));
  const model = {
    method,
    hasPhotograph,
    levels,
    finestEdges,
    scoreLevel: 0,
    coarseScore: 1,
    outline: outlineOf(mask),
    support,
    radius,
  };
  let depth = shallowestTop(model);
  while (depth < top && canBeCoarsest(model, depth + 1)) depth++;
  return withTop(model, depth);
}

export function shallowestTop({ method, finestEdges }: Model): number {
  return method === 'shape' ? finestEdges : 0;
}

/** The model without the levels above `top`. */
export function withTop(model: Model, top: number): Model {
  const preferred = Math.max(1, Math.ceil(Math.log2(sizeOf(model.support) / SCORING_SIZE)));
  const scoreLevel = Math.max(shallowestTop(model), Math.min(preferred, top - 1));
  const finestEdges = model.finestEdges > top ? -1 : model.finestEdges;
  return { ...model, levels: model.levels.slice(0, top + 1), finestEdges, scoreLevel };
}

function sizeOf(points: readonly Point[]): number {
  const { left, top, right, bottom } = extentOfPoints(points);
  const [width, height] = [right - left, bottom - top];
  return Math.sqrt(Math.max(width * height, Math.max(width, height) ** 2 / 8));
}

function canBeCoarsest({ method, levels, support }: Model, top: number): boolean {
  const level = levels[top];
  if (method === 'shape')
    return edgeCount(level) >= COARSEST.edges && sizeOf(support) >= COARSEST.shapeSize * level.pitch;
  const { count, variance } = level.samples;
  return count >= COARSEST.nccSize ** 2 && variance >= COARSEST.variance * levels[0].samples.variance;
}

function boxAround(points: readonly Point[]): Point[] {
  return cornersOf(extentOfPoints(points));
}

function filled({ width, height }: Image): Image {
  return new Image({ width, height, data: new Uint8Array(width * height).fill(255) });
}

function mapped({ width, height, data }: Image, change: (value: number, index: number) => number): Image {
  return new Image({ width, height, data: data.map(change) });
}

/** In a scene, the rim of a coarse level is mixed with whatever surrounds the part, so the masks leave it out. */
function grayLevels(image: Image, mask: Image, top: number): GrayLevel[] {
  const { width, height } = image;
  const inner = mapped(mask, (value, i) => (i < width || i >= width * (height - 1) || (i + 1) % width < 2 ? 0 : value));
  const coverage = imagePyramid(inner, top);
  return imagePyramid(image, top).map((levelImage, level) => ({
    image: levelImage,
    mask: level === 0 ? mask : mapped(coverage[level], (value) => (value >= MIN_COVERAGE ? 255 : 0)),
    pitch: 2 ** level,
    middle: middleOf(image),
  }));
}

function blankError({ settings, pruneMask }: PatternSource): FramewireError {
  const filtered = settings.weakThreshold > 0 || settings.shortThreshold > 0;
  const problem = pruneMask
    ? 'Pruning leaves nothing of the pattern to match. Keep a larger region.'
    : settings.method === 'ncc'
      ? 'The pattern is blank: it has one gray level. Choose a region with contrast.'
      : `The pattern is blank: it has no edges. ${filtered ? 'Lower weakThreshold and shortThreshold, or choose' : 'Choose'} a region that holds the part's outline with some margin.`;
  return new FramewireError('BLANK_PATTERN', problem);
}
