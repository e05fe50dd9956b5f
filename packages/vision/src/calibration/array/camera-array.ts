import { FramewireError } from '@framewire/base';
import { checkedPoint, finite, integerBetween, invalid, positive } from '../../geometry/checks.js';
import { ORIGIN, type Point } from '../../geometry/point.js';
import type { Size } from '../../geometry/rect.js';
import { restore, type Stored, storedHead } from '../../geometry/stored.js';
import type { Transform } from '../../geometry/transform.js';
import type { Image } from '../../image/image.js';
import type { AsyncOptions } from '../../runtime/pool.js';
import { Calibration } from '../models/calibration.js';
import { runTask } from '../run-task.js';
import { checkImage, checkSameSize } from '../view.js';
import { checkedResampling, type ResamplingOptions, withChanges } from '../warp/resampling.js';
import { type OutputOptions, warp, type WarpJob } from '../warp/warp.js';
import { buildWarpMap, type WarpMap } from '../warp/warp-map.js';
import { type ArrayCamera, layOut, type Mosaic } from './mosaic.js';

export interface StitchingOptions extends ResamplingOptions {
  /** Fades from one camera to the next where they overlap. If false, the seam runs down the middle. Default: true. */
  blend?: boolean;
  /** The side of a stitched pixel, in the world's unit. Default: that of the camera that resolves most. */
  pixelSize?: number;
}

/** How a camera, or a rig of several, is moved over the world. */
export interface Stepping {
  /** Stops in a row. Default: 1. */
  columns?: number;
  /** Rows of stops. Default: 1. */
  rows?: number;
  /** The camera's move from one stop to the next: a distance along the world's x axis, or a vector. */
  columnStep?: number | Point;
  /** Its move from one row to the next: a distance along the world's y axis, or a vector. */
  rowStep?: number | Point;
}

/** Calibrations, row by row. */
export type CameraGrid = readonly (readonly Calibration[])[];

const MAX_CAMERAS = 4096;

/** Cameras that are calibrated to one world plane, and the one image that theirs join into. It never changes. */
export class CameraArray {
  readonly rows: number;
  readonly columns: number;
  /** Row by row, which is the order that `stitch` takes images in. */
  readonly cameras: readonly Calibration[];
  /** The largest RMS error among the cameras, in their pixels. Undefined if none has one. */
  readonly rms?: number;
  /** The size of the stitched image. */
  readonly imageSize: Size;
  /** The side of a stitched pixel, in the world's unit. */
  readonly pixelSize: number;
  private readonly options: Required<Omit<StitchingOptions, 'pixelSize'>> & StitchingOptions;
  private readonly members: readonly ArrayCamera[];
  private readonly mosaic: Mosaic;
  private readonly fromWorld: Transform;
  private maps?: WarpMap[];

  constructor(grid: CameraGrid, options: StitchingOptions = {}) {
    checkGrid(grid);
    const { blend = true, pixelSize } = options;
    if (pixelSize !== undefined) positive(pixelSize, 'pixelSize');
    this.options = { ...checkedResampling(options), blend: Boolean(blend), pixelSize };
    this.rows = grid.length;
    this.columns = grid[0].length;
    this.cameras = Object.freeze(grid.flat());
    const errors = this.cameras.flatMap((camera) => camera.rms ?? []);
    this.rms = errors.length > 0 ? Math.max(...errors) : undefined;
    this.members = this.cameras.map(({ projection, imageSize }, i) => {
      if (!imageSize) throw invalid(`Camera ${i + 1} has no image size, which stitching needs. Give it an imageSize.`);
      return { projection, imageSize };
    });
    this.mosaic = layOut(this.members, pixelSize);
    this.imageSize = Object.freeze(this.mosaic.size);
    this.pixelSize = this.mosaic.pixelSize;
    this.fromWorld = this.mosaic.toWorld.invert();
  }

  /** The array that one camera, or a rig of several, makes by stopping on a grid. It was calibrated at the first stop. */
  static stepped(rig: Calibration | CameraGrid, options: Stepping & StitchingOptions): CameraArray {
    const grid = rig instanceof Calibration ? [[rig]] : rig;
    checkGrid(grid);
    const { columns = 1, rows = 1 } = options;
    integerBetween(columns, 'columns', 1, MAX_CAMERAS);
    integerBetween(rows, 'rows', 1, MAX_CAMERAS);
    checkCount(columns * rows * grid.flat().length);
    const across = stepOf(options.columnStep, columns, 'columnStep', 'x');
    const down = stepOf(options.rowStep, rows, 'rowStep', 'y');
    const upTo = (count: number): number[] => Array.from({ length: count }, (_, i) => i);
    const stops = upTo(rows).flatMap((row) =>
      grid.map((line) =>
        upTo(columns).flatMap((column) =>
          line.map((camera) => camera.movedBy(column * across.x + row * down.x, column * across.y + row * down.y)),
        ),
      ),
    );
    return new CameraArray(stops, options);
  }

  /** Opens what `JSON.stringify` made of an array, as text or parsed. */
  static fromJSON(json: unknown): CameraArray {
    return restore(
      json,
      'camera-array',
      ({ cameras, options }: { cameras: unknown[][]; options: StitchingOptions }) => {
        if (!Array.isArray(cameras) || !cameras.every(Array.isArray))
          throw invalid('cameras must be an array of rows.');
        return new CameraArray(
          cameras.map((row) => row.map(Calibration.fromJSON)),
          options,
        );
      },
    );
  }

  /** Changes the given settings, and keeps the others. */
  withStitching(options: StitchingOptions): CameraArray {
    return new CameraArray(this.grid(), withChanges(this.options, options));
  }

  /** From the stitched image. */
  imageToWorld(point: Point): Point {
    return this.mosaic.toWorld.apply(checkedPoint(point, 'point'));
  }

  worldToImage(point: Point): Point {
    return this.fromWorld.apply(checkedPoint(point, 'point'));
  }

  /** Joins one raw image from each camera, row by row. All must have the same channels and depth. */
  stitch(images: readonly Image[], options: OutputOptions = {}): Image {
    return warp(this.jobFor(images), options);
  }

  /** As `stitch`, on a worker thread. */
  async stitchAsync(images: readonly Image[], options: AsyncOptions = {}): Promise<Image> {
    return runTask('warp', [this.jobFor(images)], options);
  }

  toJSON(): Stored<'camera-array'> {
    const fields = { options: this.options, cameras: this.grid().map((row) => row.map((camera) => camera.toJSON())) };
    return { ...storedHead('camera-array'), ...fields };
  }

  private grid(): CameraGrid {
    return Array.from({ length: this.rows }, (_, i) => this.cameras.slice(i * this.columns, (i + 1) * this.columns));
  }

  private jobFor(images: readonly Image[]): WarpJob {
    this.checkImages(images);
    const { toWorld, areas, size } = this.mosaic;
    const maps =
      this.maps ??
      this.members.map(({ projection, imageSize }, i) =>
        buildWarpMap(areas[i], imageSize, (point) => projection.worldToRaw(toWorld.apply(point))),
      );
    const { cache, interpolation, fill, blend } = this.options;
    if (cache) this.maps = maps;
    return { layers: images.map((image, i) => ({ image, map: maps[i] })), size, interpolation, fill, blend };
  }

  private checkImages(images: readonly Image[]): void {
    if (!Array.isArray(images) || images.length !== this.cameras.length) {
      throw invalid(
        `The array of ${this.columns}×${this.rows} cameras needs ${this.cameras.length} images, row by row, not ${images?.length}.`,
      );
    }
    const kindOf = ({ channels, depth }: Image): string => `${channels}×${depth} bits in a pixel`;
    images.forEach((image, i) => {
      checkImage(image, `images[${i}]`);
      checkSameSize(image, this.members[i].imageSize, `Image ${i + 1}`);
      if (kindOf(image) !== kindOf(images[0])) {
        throw invalid(
          `Image ${i + 1} has ${kindOf(image)}, and image 1 has ${kindOf(images[0])}. Convert them to one kind.`,
        );
      }
    });
  }
}

function checkGrid(grid: CameraGrid): void {
  const isRow = (row: readonly Calibration[]): boolean =>
    Array.isArray(row) && row.length > 0 && row.length === grid[0].length && row.every((c) => c instanceof Calibration);
  if (!Array.isArray(grid) || grid.length === 0 || !grid.every(isRow)) {
    throw invalid('The cameras must be rows of calibrations, all of one length, such as [[left, right]].');
  }
  checkCount(grid.length * grid[0].length);
}

function checkCount(count: number): void {
  if (count > MAX_CAMERAS) {
    throw new FramewireError('LIMIT_EXCEEDED', `An array holds up to ${MAX_CAMERAS} cameras, not ${count}. Split it.`);
  }
}

function stepOf(step: number | Point | undefined, stops: number, name: string, axis: 'x' | 'y'): Point {
  if (stops === 1) return ORIGIN;
  if (step === undefined) throw invalid(`With ${stops} stops, ${name} must say how far apart they are.`);
  return typeof step === 'object' ? checkedPoint(step, name) : { ...ORIGIN, [axis]: finite(step, name) };
}
