import { checkedPoint, finite, oneOf } from '../geometry/checks.js';
import type { Drawable } from '../geometry/drawing/drawing.js';
import { add, centroid, type Point, subtract } from '../geometry/point.js';
import type { Rect } from '../geometry/rect.js';
import { type Region, toRegion } from '../geometry/region.js';
import { restore, type Stored } from '../geometry/stored.js';
import { Transform } from '../geometry/transform.js';
import type { Image } from '../image/image.js';
import { type AsyncOptions, taskRunner } from '../runtime/pool.js';
import { Resident } from '../runtime/resident.js';
import { learnModel } from './depth.js';
import { edgePoints } from './edge-levels.js';
import type { Model } from './model.js';
import { type FindOptions, findSettings, type LearnOptions, type MatchMethod, type PatternCenter } from './options.js';
import { matchOverlay } from './overlay.js';
import { type Anchor, type Match, search } from './search.js';
import { checkedImage, imageSource, middleOf, type PatternSource, shapeSource } from './source.js';
import { type StoredPattern, storedSource, storePattern } from './stored-pattern.js';

/** How a pattern is learned from a drawn shape. */
export interface ShapeOptions extends Omit<LearnOptions, 'detail'> {
  /** A photograph in the shape's coordinates. Without one, `grayWeight` has no effect. Default: none. */
  image?: Image;
}

const run = taskRunner<typeof import('./tasks.js')>('matching');

function checkedCenter(center: PatternCenter = 'image'): PatternCenter {
  if (typeof center === 'string') return oneOf(center, 'center', ['image', 'features'] as const);
  return Object.freeze({ ...checkedPoint(center, 'center'), angle: finite(center.angle ?? 0, 'center.angle') });
}

/**
 * A learned part that can be found in scenes. It never changes: `prune` and `withCenter` give a new one. Its own
 * coordinates are those of its `image`.
 */
export class Pattern {
  /** The point that matches report, and the angle that is added to theirs. */
  readonly center: Readonly<Point & { angle: number }>;
  private readonly resident: Resident<Model>;

  private constructor(
    private readonly source: PatternSource,
    private readonly centerRule: PatternCenter,
    private readonly model: Model = learnModel(source),
  ) {
    this.resident = new Resident('keepModel', () => [model]);
    const features = centerRule === 'features' ? this.features : [];
    const point =
      typeof centerRule === 'object' ? centerRule : features.length > 0 ? centroid(features) : middleOf(this);
    this.center = Object.freeze({ angle: 0, ...point });
  }

  /** Learns a part from a photograph. Fails with `BLANK_PATTERN` if there is nothing to match. */
  static learn(image: Image, options: LearnOptions = {}): Pattern {
    return new Pattern(imageSource(image, options), checkedCenter(options.center));
  }

  /** As `learn`, on a worker thread. */
  static async learnAsync(image: Image, options: LearnOptions & AsyncOptions = {}): Promise<Pattern> {
    const [source, center] = [imageSource(image, options), checkedCenter(options.center)];
    return new Pattern(source, center, await run('learnModel', [source], { signal: options.signal }));
  }

  /** Learns a part's ideal edges from a drawn image, or from a region, which stands for bright on dark. */
  static fromShape(shape: Region | Image, options: ShapeOptions = {}): Pattern {
    return new Pattern(shapeSource(shape, options), checkedCenter(options.center));
  }

  /** Opens what `JSON.stringify` made of a pattern, as text or parsed. Fails with `INVALID_PATTERN` if it is damaged. */
  static fromJSON(json: unknown): Pattern {
    return restore(
      json,
      'pattern',
      (stored: StoredPattern) => new Pattern(storedSource(stored), checkedCenter(stored.center)),
    );
  }

  get method(): MatchMethod {
    return this.model.method;
  }

  get width(): number {
    return this.source.image.width;
  }

  get height(): number {
    return this.source.image.height;
  }

  /** Where its first pixel lay in the image that it was learned from. */
  get origin(): Point {
    return { ...this.source.origin };
  }

  /** How `center` was chosen. */
  get centerMode(): 'image' | 'features' | 'custom' {
    return typeof this.centerRule === 'string' ? this.centerRule : 'custom';
  }

  /** The number of pyramid levels that it is searched on. */
  get levels(): number {
    return this.model.levels.length;
  }

  /** A copy of its pixels, in 8-bit gray. */
  get image(): Image {
    return this.source.image.clone();
  }

  /** A copy of the learning region: 255 where a pixel counts. Undefined if all do. */
  get mask(): Image | undefined {
    return this.source.mask?.clone();
  }

  /** A copy of the region that `prune` kept. Undefined if it is not pruned. */
  get pruneMask(): Image | undefined {
    return this.source.pruneMask?.clone();
  }

  /** The points of its edges. */
  get features(): Point[] {
    const { levels, finestEdges } = this.model;
    return finestEdges < 0 ? [] : edgePoints(levels[finestEdges]).map((point) => add(point, middleOf(this)));
  }

  /** The pattern with only what lies within `region`, in its own coordinates. This replaces any earlier pruning. */
  prune(region: Region | Rect): Pattern {
    const pruneMask = toRegion(region).toMask({ width: this.width, height: this.height });
    return new Pattern({ ...this.source, pruneMask }, this.centerRule);
  }

  /** The pattern as it was before pruning. */
  restore(): Pattern {
    return this.source.pruneMask ? new Pattern({ ...this.source, pruneMask: undefined }, this.centerRule) : this;
  }

  withCenter(center: PatternCenter): Pattern {
    return new Pattern(this.source, checkedCenter(center), this.model);
  }

  /** The matches in a scene, best first. */
  find(scene: Image, options: FindOptions = {}): Match[] {
    return search(this.model, this.anchor, checkedImage(scene, 'scene'), findSettings(options));
  }

  /** As `find`, on a worker thread. Leave the scene unchanged until it settles. */
  async findAsync(scene: Image, options: FindOptions & AsyncOptions = {}): Promise<Match[]> {
    const { region, ...settings } = findSettings(options);
    const { signal } = options;
    return run('find', [this.resident, this.anchor, checkedImage(scene, 'scene'), settings, region?.shape], { signal });
  }

  /** Takes points from the pattern's coordinates to where a match has them in the scene. */
  transformOf({ x, y, angle, scaleX, scaleY }: Match): Transform {
    const { center } = this;
    return Transform.translation(-center.x, -center.y)
      .scale(scaleX, scaleY)
      .rotate(angle - center.angle)
      .translate(x, y);
  }

  /** Each match's outline, features, center, direction and score, to add to a `Drawing`. */
  overlay(matches: readonly Match[]): Drawable {
    const outline = this.model.outline.map((point) => add(point, middleOf(this)));
    return matchOverlay(
      outline,
      this.features,
      matches.map((match) => ({ match, transform: this.transformOf(match) })),
    );
  }

  toJSON(): Stored<'pattern'> {
    return storePattern(this.source, this.centerRule);
  }

  private get anchor(): Anchor {
    return { ...subtract(this.center, middleOf(this)), angle: this.center.angle };
  }
}
