import { finite, integerBetween, invalid, oneOf } from '../geometry/checks.js';
import type { Point } from '../geometry/point.js';
import type { Rect } from '../geometry/rect.js';
import { type Region, toRegion } from '../geometry/region.js';

/** `shape` compares the directions of edges; `ncc` compares gray levels by normalized cross-correlation. */
export type MatchMethod = 'shape' | 'ncc';

/** The middle of the pattern's image, the mean of its features, or a point of that image and an angle to add to each match's. */
export type PatternCenter = 'image' | 'features' | (Point & { angle?: number });

/** How a pattern is learned. */
export interface LearnOptions {
  /** Default: `shape`. */
  method?: MatchMethod;
  /** The part of the image to learn. Pixels outside it do not count. Default: all. */
  region?: Region | Rect;
  /** From 0, only the strongest edges, to 1, faint ones too. Default: 0.5. */
  detail?: number;
  /** Drops edges whose contrast is below this many gray levels, from 0 to 255. Default: 0. */
  weakThreshold?: number;
  /** Drops edges shorter than this percentage of the pattern's longer side. Default: 0. */
  shortThreshold?: number;
  /** The most pyramid levels, from 1 to 10. Fewer are slower, and see finer parts. Default: as many as the pattern allows. */
  maxLevels?: number;
  /** The point that matches report. Default: `image`. */
  center?: PatternCenter;
}

/** What a search looks for. Angles are degrees, clockwise; scales are factors. */
export interface FindOptions {
  /** Where the center of a match may lie. Default: anywhere in the scene. */
  region?: Region | Rect;
  /** The lowest score of a match, from 1 to 100. Default: 50. */
  acceptScore?: number;
  /** The most matches, from 1 to 100,000. Default: 1. */
  maxCount?: number;
  /** The percentage of a match's area that a better match may cover. Default: 50. */
  overlap?: number;
  /** Drops matches that reach beyond the scene or the region. Default: false. */
  excludeBoundary?: boolean;
  /** The expected turn from the pattern as learned, from -360 to 360. Default: 0. */
  angleBias?: number;
  /** How far the turn may be from `angleBias`; 180 allows any. Default: 5. */
  angleTolerance?: number;
  /** The expected scale, from 0.5 to 2. Default: 1. */
  scaleBias?: number;
  /** How far the scale may be from `scaleBias`, up to 0.5. Default: 0. */
  scaleTolerance?: number;
  /** False lets the pattern's width and height scale apart. Default: true. */
  isotropicScale?: boolean;
  /** Also finds the part where dark and bright are swapped. Default: false. */
  ignorePolarity?: boolean;
  /** False lowers the score by the share of features that are missing, and applies `missingTolerance`. Default: true. */
  ignoreMissing?: boolean;
  /** The percentage of features that may be missing, unless `ignoreMissing`. Default: 50. */
  missingTolerance?: number;
  /** The percentage of a shape match's score that comes from gray-level correlation. Default: 0. */
  grayWeight?: number;
  /** Scores on every feature or pixel at full size, where small flaws show. Default: false. */
  strictScore?: boolean;
  /** Higher follows more candidates and refines them further. Default: `medium`. */
  accuracy?: 'low' | 'medium' | 'high';
}

export type LearnSettings = Required<Omit<LearnOptions, 'region' | 'center'>>;
export type FindSettings = Required<Omit<FindOptions, 'region'>> & { region?: Region };

export const MAX_LEVELS = 10;
const MAX_COUNT = 100_000;
const MIN_SCALE = 0.25;

function within(value: number, name: string, min: number, max: number): number {
  if (finite(value, name) >= min && value <= max) return value;
  throw invalid(`${name} must be from ${min} to ${max}, not ${value}.`);
}

function flag(value: boolean, name: string): boolean {
  if (typeof value === 'boolean') return value;
  throw invalid(`${name} must be true or false, not ${JSON.stringify(value)}.`);
}

export function learnSettings(options: LearnOptions): LearnSettings {
  return {
    method: oneOf(options.method ?? 'shape', 'method', ['shape', 'ncc']),
    detail: within(options.detail ?? 0.5, 'detail', 0, 1),
    weakThreshold: within(options.weakThreshold ?? 0, 'weakThreshold', 0, 255),
    shortThreshold: within(options.shortThreshold ?? 0, 'shortThreshold', 0, 100),
    maxLevels: integerBetween(options.maxLevels ?? MAX_LEVELS, 'maxLevels', 1, MAX_LEVELS),
  };
}

export function findSettings(options: FindOptions): FindSettings {
  const settings: FindSettings = {
    region: options.region && toRegion(options.region),
    acceptScore: within(options.acceptScore ?? 50, 'acceptScore', 1, 100),
    maxCount: integerBetween(options.maxCount ?? 1, 'maxCount', 1, MAX_COUNT),
    overlap: within(options.overlap ?? 50, 'overlap', 0, 100),
    excludeBoundary: flag(options.excludeBoundary ?? false, 'excludeBoundary'),
    angleBias: within(options.angleBias ?? 0, 'angleBias', -360, 360),
    angleTolerance: within(options.angleTolerance ?? 5, 'angleTolerance', 0, 180),
    scaleBias: within(options.scaleBias ?? 1, 'scaleBias', 0.5, 2),
    scaleTolerance: within(options.scaleTolerance ?? 0, 'scaleTolerance', 0, 0.5),
    isotropicScale: flag(options.isotropicScale ?? true, 'isotropicScale'),
    ignorePolarity: flag(options.ignorePolarity ?? false, 'ignorePolarity'),
    ignoreMissing: flag(options.ignoreMissing ?? true, 'ignoreMissing'),
    missingTolerance: within(options.missingTolerance ?? 50, 'missingTolerance', 0, 100),
    grayWeight: within(options.grayWeight ?? 0, 'grayWeight', 0, 100),
    strictScore: flag(options.strictScore ?? false, 'strictScore'),
    accuracy: oneOf(options.accuracy ?? 'medium', 'accuracy', ['low', 'medium', 'high']),
  };
  if (settings.scaleBias - settings.scaleTolerance < MIN_SCALE - 1e-9) {
    throw invalid(`scaleBias less scaleTolerance must be at least ${MIN_SCALE}. Learn a smaller pattern instead.`);
  }
  return settings;
}
