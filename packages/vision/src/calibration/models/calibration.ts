import { FramewireError } from '@framewire/base';
import { checkedPoint, invalid } from '../../geometry/checks.js';
import { ORIGIN, type Point } from '../../geometry/point.js';
import { rectOfSize, type Size } from '../../geometry/rect.js';
import { restore, type Stored, storedHead } from '../../geometry/stored.js';
import { Transform } from '../../geometry/transform.js';
import { summarizeErrors, type TransformKind } from '../../geometry/transform-fit.js';
import type { Image } from '../../image/image.js';
import type { AsyncOptions } from '../../runtime/pool.js';
import { runTask } from '../run-task.js';
import {
  type CalibrationView,
  centerOf,
  checkedPairs,
  checkedView,
  checkImage,
  checkSameSize,
  isSameSize,
  type PointPair,
} from '../view.js';
import { withChanges } from '../warp/resampling.js';
import { type OutputOptions, warp, type WarpJob } from '../warp/warp.js';
import { buildWarpMap, type WarpMap } from '../warp/warp-map.js';
import { defaultMaxRms, facing, type FittedView, summarize } from './fit.js';
import { checkedFixing, type Fixing, type FixingOptions } from './fixing.js';
import type { Intrinsics } from './lens.js';
import type { PlaneOptions } from './pinhole-options.js';
import { solvePlane } from './pinhole-solver.js';
import { outsideModel, Projection } from './projection.js';
import {
  type CalibrationModel,
  type CalibrationState,
  checkedState,
  type IntrinsicsUncertainty,
  type WorldOrigin,
} from './state.js';

/** A `Transform`, or the numbers of a 3×3 or 2×3 matrix as its constructor takes them. */
export type TransformLike = Transform | ConstructorParameters<typeof Transform>[0];

const toTransform = (matrix: TransformLike): Transform =>
  matrix instanceof Transform ? matrix : new Transform(matrix);

/** How a camera's image relates to a plane in the world. It never changes: each `with…` method makes a new one. */
export class Calibration {
  readonly model: CalibrationModel;
  /** The size of the camera's images, if it was given. */
  readonly imageSize?: Size;
  /** Only a pinhole model has these. */
  readonly intrinsics?: Intrinsics;
  readonly uncertainty?: IntrinsicsUncertainty;
  /** The views that it was fitted to, with the error of every point. */
  readonly views: readonly FittedView[];
  /** The RMS distance between measured and modeled points, in pixels. Undefined if it was not fitted to any. */
  readonly rms?: number;
  readonly fixing: Fixing;
  /** @internal */
  readonly projection: Projection;
  private readonly state: CalibrationState;
  private cached?: { sourceSize: Size; map: WarpMap };

  private constructor(state: CalibrationState) {
    this.state = state = checkedState(state);
    this.model = state.model;
    this.imageSize = state.imageSize;
    this.intrinsics = state.intrinsics;
    this.uncertainty = state.uncertainty;
    this.views = state.views.map(summarize);
    this.rms = this.views.length > 0 ? summarizeErrors(this.views.flatMap((view) => view.errors)).rms : undefined;
    this.fixing = checkedFixing(state.fixing ?? {});
    this.projection = new Projection(state, this.fixing);
  }

  /** @internal */
  static fromState(state: CalibrationState): Calibration {
    return new Calibration(state);
  }

  /** A mapping from the image to the world that you know already. Only `fixImage` and stitching need the size. */
  static fromMatrix(imageToWorld: TransformLike, imageSize?: Size): Calibration {
    const transform = toTransform(imageToWorld);
    const seen = transform.apply(imageSize ? centerOf(imageSize) : ORIGIN);
    return new Calibration({ model: 'matrix', imageSize, plane: facing(transform.invert().matrix, seen), views: [] });
  }

  /** A known pinhole camera. It can undistort at once, and measure after `withPlane`. */
  static fromIntrinsics(intrinsics: Intrinsics, imageSize?: Size): Calibration {
    return new Calibration({ model: 'pinhole', imageSize, intrinsics, views: [] });
  }

  /** Opens what `JSON.stringify` made of a calibration, as text or parsed. */
  static fromJSON(json: unknown): Calibration {
    return restore(json, 'calibration', (state: CalibrationState) => new Calibration(state));
  }

  /** Whether it can map to the world. A camera from `fromIntrinsics` or from YAML cannot until `withPlane`. */
  get hasPlane(): boolean {
    return this.state.plane !== undefined;
  }

  /** From the calibrated plane to the world: the origin, and then the post-transform. */
  get planeToWorld(): Transform {
    return this.projection.post;
  }

  /** The point is in the image that `fixImage` gives: the camera's own, unless a fixing mode is set. */
  imageToWorld(point: Point): Point {
    return mapPoint(point, (p) => this.projection.fixedToWorld(p));
  }

  worldToImage(point: Point): Point {
    return mapPoint(point, (p) => this.projection.worldToFixed(p));
  }

  /** Where a point of the camera's own image is in the fixed one. */
  rawToFixed(point: Point): Point {
    return mapPoint(point, (p) => this.projection.rawToFixed(p));
  }

  fixedToRaw(point: Point): Point {
    return mapPoint(point, (p) => this.projection.fixedToRaw(p));
  }

  /** Changes the given settings of `fixImage`, and keeps the others. */
  withFixing(options: FixingOptions): Calibration {
    return new Calibration({ ...this.state, fixing: withChanges(this.fixing, options) });
  }

  /** Puts the world's origin at a place on the calibrated plane. It replaces an earlier origin. */
  withOrigin(origin: WorldOrigin): Calibration {
    return new Calibration({ ...this.state, origin: { ...checkedPoint(origin, 'origin'), angle: origin.angle } });
  }

  /** Maps world points once more, after the origin is applied. It replaces an earlier post-transform. */
  withPostTransform(transform: TransformLike): Calibration {
    return new Calibration({ ...this.state, postTransform: toTransform(transform).matrix });
  }

  /**
   * The same camera, moved in the world.
   * @internal
   */
  movedBy(dx: number, dy: number): Calibration {
    return this.withPostTransform(toTransform(this.state.postTransform ?? Transform.identity).translate(dx, dy));
  }

  /** Fits the post-transform that takes points of the fixed image to where they should be, such as a robot's positions. */
  withFittedPostTransform(pairs: readonly PointPair[], kind: TransformKind = 'affine'): Calibration {
    const checked = checkedPairs(pairs, 'pairs');
    const plain = this.withPostTransform(Transform.identity);
    const wanted = checked.map((pair) => pair.world);
    const fit = Transform.fit(
      checked.map((pair) => plain.imageToWorld(pair.image)),
      wanted,
      kind,
    );
    if (fit.rms <= defaultMaxRms(wanted)) return this.withPostTransform(fit.transform);
    throw new FramewireError(
      'POOR_FIT',
      `The ${kind} post-transform misses the world points by ${fit.rms.toPrecision(3)} RMS, and point ` +
        `${fit.errors.indexOf(fit.maxError) + 1} most. Check that image and world points belong together. ` +
        'If the axes are mirrored, use the affine fit.',
    );
  }

  /** Keeps a pinhole camera, and takes the world plane from a new raw view. Origin and post-transform are dropped. */
  withPlane(view: CalibrationView, options: PlaneOptions = {}): Calibration {
    const { intrinsics } = this;
    if (!intrinsics) throw invalid(`The ${this.model} model cannot move to another plane. Calibrate it again.`);
    const { imageSize, pairs } = checkedView(view, 'view');
    checkSameSize(imageSize, this.imageSize, 'The view');
    const ideal = pairs.map(({ image, world }) => ({
      image: mapPoint(image, (p) => this.projection.undistort(p)),
      world,
    }));
    const { origin, postTransform, uncertainty, ...kept } = this.state;
    return new Calibration({ ...kept, imageSize, ...solvePlane(pairs, ideal, intrinsics, options) });
  }

  /** The image, fixed as `withFixing` set; in the mode `none`, a copy. It keeps the channels and the depth. */
  fixImage(image: Image, options: OutputOptions = {}): Image {
    return warp(this.jobFor(image), options);
  }

  /** As `fixImage`, on a worker thread. */
  async fixImageAsync(image: Image, options: AsyncOptions = {}): Promise<Image> {
    return runTask('warp', [this.jobFor(image)], options);
  }

  toJSON(): Stored<'calibration'> {
    return { ...storedHead('calibration'), ...this.state };
  }

  private jobFor(image: Image): WarpJob {
    checkImage(image, 'image');
    checkSameSize(image, this.imageSize, 'The image');
    const { mode, fill, cache } = this.fixing;
    const interpolation = mode === 'none' ? 'nearest' : this.fixing.interpolation;
    const sourceSize = { width: image.width, height: image.height };
    const size = (mode !== 'none' && this.fixing.size) || sourceSize;
    const map =
      this.cached && isSameSize(this.cached.sourceSize, sourceSize)
        ? this.cached.map
        : buildWarpMap(rectOfSize(size), sourceSize, (point) => this.projection.fixedToRaw(point));
    if (cache) this.cached = { sourceSize, map };
    return { layers: [{ image, map }], size, interpolation, fill, blend: false };
  }
}

function mapPoint(point: Point, mapping: (point: Point) => Point): Point {
  const mapped = mapping(checkedPoint(point, 'point'));
  if (Number.isFinite(mapped.x + mapped.y)) return mapped;
  throw outsideModel(`The point (${point.x}, ${point.y})`);
}
