// Follows a candidate down the pyramid, and gives it up as soon as it falls short.
import { toRadians } from '../geometry/point.js';
import { EDGE_BUDGETS } from './edge-levels.js';
import { type Effort, Fitter } from './fitter.js';
import type { Model } from './model.js';
import type { FindSettings } from './options.js';
import type { Pose } from './outline.js';
import type { Plane } from './pyramid.js';
import { type Samples, scoringSamples, steepSamples } from './samples.js';
import { type Candidate, scored } from './scan.js';
import { turnedAbout, TWIN_SHARE, wrapRadians } from './symmetry.js';

/** What each accuracy buys. `leniency` is the share of the wanted score that a candidate needs on the way down. */
export const ACCURACIES = {
  low: { leniency: 0.9, edges: EDGE_BUDGETS.score, samples: 1024, steps: 2, precision: 0.1 },
  medium: { leniency: 0.82, edges: EDGE_BUDGETS.fit, samples: 4096, steps: 8, precision: 0.02 },
  high: { leniency: 0.7, edges: EDGE_BUDGETS.all, samples: 32768, steps: 20, precision: 0.001 },
} as const;

const TRACKING: Effort = { steps: 3, precision: 0.3 };
const NO_EFFORT: Effort = { steps: 0, precision: 0 };
const FOLLOWED_TWINS = 2;
/** A pose that has less than this share of the needed score is not worth refining. */
const UNREFINED_SHARE = 0.8;
const SCORED_SAMPLES = 4096;
const STRICT_SAMPLES = 2 ** 20;
/** A last refinement that costs more of the score than this has slipped onto other edges. */
const TOLERATED_LOSS = 0.04;
/** In pixels: sharp edges come closer to their partners than this, on average. */
const SOFT_RESIDUAL = 0.25;
const MIN_GRAY_AGREEMENT = 0.8;
/** A pose from gray levels that leaves the edges this much farther apart has been misled by clutter or light. */
const RESIDUAL_GROWTH = 1.1;
/** Clutter can reach a score below this by chance. */
const DOUBTFUL_SCORE = 0.62;
/** In pixels: what noise alone leaves between edges that fit exactly. */
const EXACT_RESIDUAL = 0.15;

const derivedSamples = new WeakMap<object, Map<string, Samples>>();

/** Full-size samples depend on a search's options, so they are made on first use and kept with the model. */
function fullSizeSamples({ levels: [level] }: Model, choose: typeof steepSamples, limit: number): Samples {
  const known = derivedSamples.get(level) ?? new Map<string, Samples>();
  const key = `${choose === steepSamples} ${limit}`;
  const samples = known.get(key) ?? choose(level, limit);
  derivedSamples.set(level, known.set(key, samples));
  return samples;
}

export class Tracker {
  private readonly fitter: Fitter;
  private readonly accuracy: (typeof ACCURACIES)[keyof typeof ACCURACIES];
  private readonly visited = new Set<string>();
  private readonly top: number;
  private readonly scoreLevel: number;
  private readonly grayWeight: number;

  constructor(
    private readonly model: Model,
    planes: readonly Plane[],
    private readonly settings: FindSettings,
  ) {
    this.fitter = new Fitter(model, planes, settings);
    this.accuracy = ACCURACIES[settings.accuracy];
    this.top = planes.length - 1;
    const shift = this.top - (model.levels.length - 1);
    this.scoreLevel = Math.min(
      this.top,
      Math.max(0, (settings.strictScore ? model.finestEdges : model.scoreLevel) + shift),
    );
    this.grayWeight = model.method === 'ncc' ? 1 : model.hasPhotograph ? settings.grayWeight / 100 : 0;
  }

  /** The score by the pattern's own method without which the whole score cannot reach `wanted`. */
  needed(wanted: number): number {
    if (this.model.method === 'ncc') return wanted;
    // Where gray levels decide alone, edges must still lead to the part.
    return Math.max(wanted / 2, (wanted - this.grayWeight) / Math.max(1 - this.grayWeight, 1e-6));
  }

  /** The refined pose and its score, unless it cannot reach `wanted` or has been found before. */
  follow(start: Pose, wanted: number, first = this.top): Candidate | undefined {
    const isShape = this.model.method === 'shape';
    const least = this.needed(wanted) * this.accuracy.leniency;
    if (!this.descend(start, isShape ? this.scoreLevel : Math.min(1, this.top), least, first)) return undefined;
    if (!isShape)
      this.fitter.fitSamples(0, this.accuracy, fullSizeSamples(this.model, steepSamples, this.accuracy.samples));
    const score = this.judge();
    return score >= wanted ? scored(this.fitter.pose, score) : undefined;
  }

  /** Refines the pose at each level from `first` down to `last`. Returns its score there, unless it falls below `least`. */
  descend(start: Pose, last: number, least: number, first = this.top): Candidate | undefined {
    this.fitter.pose = start;
    let score = 0;
    for (let level = first; level >= last; level--) {
      score = this.model.method === 'shape' ? this.trackEdges(level, least) : this.fitter.fitSamples(level, TRACKING);
      if (score < least || !this.isNew(level)) return undefined;
    }
    return scored(this.fitter.pose, score);
  }

  /** The score of a pose as it stands, at the level where matches are compared. */
  glance(pose: Pose): number {
    const { fitter, scoreLevel } = this;
    fitter.pose = pose;
    return this.model.method === 'shape'
      ? fitter.scoreEdges(scoreLevel, EDGE_BUDGETS.score)
      : fitter.fitSamples(scoreLevel, NO_EFFORT);
  }

  /** The turned poses of a nearly symmetric pattern that rival a match, refined. */
  twinsOf(match: Candidate, wanted: number): Candidate[] {
    const { symmetry } = this.model;
    if (!symmetry || this.settings.angleTolerance === 0) return [];
    const bias = toRadians(this.settings.angleBias);
    const poses = symmetry.turns
      .map((turn) => wrapRadians(match.angle + turn - bias))
      .filter((offset) => Math.abs(offset) <= toRadians(this.settings.angleTolerance))
      .map((offset) => turnedAbout(match, symmetry.pivot, bias + offset - match.angle));
    if (poses.length === 0) return [];
    const least = this.glance(match) * TWIN_SHARE;
    return poses
      .map((pose) => scored(pose, this.glance(pose)))
      .filter(({ score }) => score >= least)
      .sort((a, b) => b.score - a.score)
      .slice(0, FOLLOWED_TWINS)
      .flatMap((pose) => this.follow(pose, wanted, this.scoreLevel) ?? []);
  }

  /** Gives a match its last refinement, which only those that are reported need. */
  polish(match: Pose): Pose {
    const { fitter, model, accuracy, scoreLevel } = this;
    if (model.method === 'ncc') return match;
    const finest = Math.min(model.finestEdges, scoreLevel);
    fitter.pose = match;
    const least = fitter.scoreEdges(scoreLevel, EDGE_BUDGETS.score) - TOLERATED_LOSS;
    const holdsUp = (): boolean => fitter.scoreEdges(scoreLevel, EDGE_BUDGETS.score) >= least;
    let residual = 0;
    for (let level = Math.max(finest, scoreLevel - 1); level >= finest; level--) {
      residual = fitter.fitEdges(level, EDGE_BUDGETS.score, TRACKING, 1.5);
    }
    const rough = holdsUp() ? fitter.pose : match;
    fitter.pose = rough;
    const isSoft = model.hasPhotograph && (rough === match || residual > SOFT_RESIDUAL);
    if (isSoft) {
      const allowed = RESIDUAL_GROWTH * fitter.residual(finest, EDGE_BUDGETS.score);
      if (this.fitGrayLevels() && holdsUp() && fitter.residual(finest, EDGE_BUDGETS.score) < allowed)
        return fitter.pose;
    }
    fitter.pose = rough;
    fitter.fitEdges(finest, accuracy.edges, accuracy, Math.min(1.5, 0.3 + 4 * residual));
    return holdsUp() ? fitter.pose : rough;
  }

  /** How well gray levels bear a match out, which tells apart the poses of a part whose edges are nearly symmetric. */
  grayAgreement(match: Candidate): number {
    if (this.model.method === 'ncc' || !this.model.hasPhotograph) return 0;
    this.fitter.pose = match;
    // Steep points only: the blank corners of a pattern may hold a neighbor at one turn and not at another.
    return this.fitter.fitSamples(0, TRACKING, fullSizeSamples(this.model, steepSamples, ACCURACIES.low.samples));
  }

  /** Soft edges lie elsewhere on each part, and then gray levels place it better, provided that they agree. */
  private fitGrayLevels(): boolean {
    for (let level = this.scoreLevel; level >= 0; level--) {
      if (this.fitter.fitSamples(level, TRACKING) < MIN_GRAY_AGREEMENT) return false;
    }
    return true;
  }

  private trackEdges(level: number, least: number): number {
    const { fitter } = this;
    const start = fitter.pose;
    const before = fitter.scoreEdges(level, EDGE_BUDGETS.track);
    if (before < least * this.model.coarseScore * UNREFINED_SHARE) return before;
    fitter.fitEdges(level, EDGE_BUDGETS.track, TRACKING, 3);
    const after = fitter.scoreEdges(level, EDGE_BUDGETS.track);
    if (after >= before - TOLERATED_LOSS) return after;
    fitter.pose = start;
    return before;
  }

  /** The score of the present pose, or 0 if too much is missing. */
  private judge(): number {
    const { fitter, grayWeight } = this;
    const { strictScore, ignoreMissing, missingTolerance } = this.settings;
    const countsMissing = !ignoreMissing && this.model.finestEdges >= 0;
    const limit = strictScore ? EDGE_BUDGETS.all : EDGE_BUDGETS.score;
    let edges = grayWeight < 1 || countsMissing ? fitter.scoreEdges(this.scoreLevel, limit) : 0;
    const missing = countsMissing ? fitter.missing : 0;
    if (missing * 100 > missingTolerance) return 0;
    if (grayWeight < 1 && edges < DOUBTFUL_SCORE) edges = Math.min(edges, this.secondOpinion());
    const gray = grayWeight > 0 ? this.grayScore() : 0;
    return Math.min(1, edges * (1 - grayWeight) + gray * grayWeight) * (1 - missing);
  }

  private grayScore(): number {
    const limit = this.settings.strictScore ? STRICT_SAMPLES : SCORED_SAMPLES;
    return this.fitter.scoreSamples(fullSizeSamples(this.model, scoringSamples, limit));
  }

  /** A hidden part still fits exactly where it shows, and a flawed one still looks alike. Clutter does neither. */
  private secondOpinion(): number {
    const { fitter } = this;
    const pose = fitter.pose;
    const finer = Math.max(0, this.scoreLevel - 1);
    const likeness = this.grayScore() ** 2;
    fitter.fitEdges(finer, EDGE_BUDGETS.score, TRACKING, 1.5);
    const slack = Math.max(0, fitter.residual(finer, EDGE_BUDGETS.score) - EXACT_RESIDUAL);
    const exactness = fitter.scoreEdges(finer, EDGE_BUDGETS.score) * (1 - slack / 2);
    fitter.pose = pose;
    return Math.max(likeness, exactness);
  }

  /** Neighboring candidates run together. */
  private isNew(level: number): boolean {
    const { x, y, angle, scaleX, scaleY } = this.fitter.pose;
    const { radius } = this.model;
    const cell = (value: number): number => Math.round(value / 2 ** level);
    const key = `${level} ${cell(x)} ${cell(y)} ${cell(angle * radius)} ${cell(scaleX * radius)} ${cell(scaleY * radius)}`;
    return this.visited.size < this.visited.add(key).size;
  }
}
