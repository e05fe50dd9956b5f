// Every model is the same chain: world ← post-transform ← plane → homography → undistorted image → lens → raw image.
// The fixed image hangs off the undistorted one by another homography.
import { FramewireError } from '@framewire/base';
import { inverse, type Matrix3, multiply } from '../../geometry/matrix3.js';
import { cross, type Point, subtract } from '../../geometry/point.js';
import { Transform } from '../../geometry/transform.js';
import { centerOf } from '../view.js';
import { deformationLens } from './deformation.js';
import type { Fixing } from './fixing.js';
import { type Lens, NOWHERE, pinholeLens, undistortPoint } from './lens.js';
import type { CalibrationState } from './state.js';

/** A homography and its inverse, each of which gives NaN beyond the horizon. */
class Link {
  private readonly back: Matrix3;

  constructor(private readonly matrix: Matrix3) {
    this.back = inverse(matrix) ?? matrix.map(() => NaN);
  }

  forward(point: Point): Point {
    return inFront(this.matrix, point);
  }

  backward(point: Point): Point {
    return inFront(this.back, point);
  }
}

function inFront(m: Matrix3, { x, y }: Point): Point {
  const w = m[6] * x + m[7] * y + m[8];
  return w > 0 ? { x: (m[0] * x + m[1] * y + m[2]) / w, y: (m[3] * x + m[4] * y + m[5]) / w } : NOWHERE;
}

/** The mappings of one calibration. They give NaN where the model has no answer. */
export class Projection {
  /** From the plane to the world. */
  readonly post: Transform;
  private readonly postInverse: Transform;
  private readonly lens?: Lens;
  private readonly plane?: Link;
  /** From the fixed image to the undistorted one, unless the fixed image is the raw one. */
  private readonly fixed?: Link;

  constructor(
    private readonly state: CalibrationState,
    fixing: Fixing,
  ) {
    const { intrinsics, deformation, plane, origin, postTransform } = state;
    this.lens = intrinsics ? pinholeLens(intrinsics) : deformation && deformationLens(deformation);
    this.plane = plane && new Link(plane);
    const moved = origin
      ? Transform.translation(-origin.x, -origin.y).rotate(-(origin.angle ?? 0))
      : Transform.identity;
    this.post = postTransform ? moved.followedBy(new Transform(postTransform)) : moved;
    this.postInverse = this.post.invert();
    this.fixed = fixing.mode === 'none' ? undefined : new Link(this.fixedToIdeal(fixing));
  }

  distort(ideal: Point): Point {
    return this.lens ? this.lens(ideal) : ideal;
  }

  undistort(raw: Point): Point {
    const { intrinsics } = this.state;
    return this.lens ? undistortPoint(this.lens, raw, intrinsics ? { x: intrinsics.cx, y: intrinsics.cy } : raw) : raw;
  }

  fixedToRaw(point: Point): Point {
    return this.fixed ? this.distort(this.fixed.forward(point)) : point;
  }

  rawToFixed(point: Point): Point {
    return this.fixed ? this.fixed.backward(this.undistort(point)) : point;
  }

  rawToWorld(point: Point): Point {
    return this.idealToWorld(this.undistort(point));
  }

  worldToRaw(point: Point): Point {
    return this.distort(this.worldToIdeal(point));
  }

  fixedToWorld(point: Point): Point {
    return this.fixed ? this.idealToWorld(this.fixed.forward(point)) : this.rawToWorld(point);
  }

  worldToFixed(point: Point): Point {
    return this.fixed ? this.fixed.backward(this.worldToIdeal(point)) : this.worldToRaw(point);
  }

  private idealToWorld(point: Point): Point {
    return this.post.apply(this.knownPlane().backward(point));
  }

  private worldToIdeal(point: Point): Point {
    return this.knownPlane().forward(this.postInverse.apply(point));
  }

  private knownPlane(): Link {
    if (this.plane) return this.plane;
    throw new FramewireError(
      'NO_WORLD_PLANE',
      'This calibration knows the lens but not where the world is. Give it a view of a board with withPlane(), or calibrate again.',
    );
  }

  private fixedToIdeal({ mode, scale, offset, size }: Fixing): Matrix3 {
    const { imageSize, intrinsics, model } = this.state;
    if (mode === 'undistort' && !this.lens) {
      throw new FramewireError('NOT_SUPPORTED', `The ${model} model knows no lens to undistort. Use the mode untilt.`);
    }
    const center = imageSize ? centerOf(imageSize) : intrinsics && { x: intrinsics.cx, y: intrinsics.cy };
    if (!center) throw new FramewireError('INVALID_ARGUMENT', 'To fix images, give the calibration an imageSize.');
    const target = size ? centerOf(size) : center;
    const fromCenter = Transform.translation(-target.x - offset.x, -target.y - offset.y).scale(1 / scale);
    if (mode === 'undistort') return fromCenter.translate(center.x, center.y).matrix;

    const plane = this.knownPlane();
    const upright = uprightAt(center, (raw) => plane.backward(this.undistort(raw)));
    const toPlane = fromCenter.followedBy(upright.axes).scale(upright.pixelSize).translate(upright.at.x, upright.at.y);
    return multiply(this.state.plane as Matrix3, toPlane.matrix);
  }
}

/** How a camera sees a plane at one pixel. */
export interface Upright {
  /** The place on the plane. */
  at: Point;
  /** The side of a square as large as the pixel is there. */
  pixelSize: number;
  /** From image directions to the nearest of the plane's axes. A picture along them looks neither turned nor mirrored. */
  axes: Transform;
}

export function uprightAt(pixel: Point, toPlane: (pixel: Point) => Point): Upright {
  const at = toPlane(pixel);
  const right = subtract(toPlane({ x: pixel.x + 1, y: pixel.y }), at);
  const down = subtract(toPlane({ x: pixel.x, y: pixel.y + 1 }), at);
  const pixelSize = Math.sqrt(Math.abs(cross(right, down)));
  if (!(pixelSize > 0)) throw outsideModel('The center of the image');
  const axes =
    Math.abs(right.x * down.y) >= Math.abs(right.y * down.x)
      ? [Math.sign(right.x), 0, 0, 0, Math.sign(down.y), 0]
      : [0, Math.sign(down.x), 0, Math.sign(right.y), 0, 0];
  return { at, pixelSize, axes: new Transform(axes) };
}

export function outsideModel(what: string): FramewireError {
  return new FramewireError(
    'OUTSIDE_MODEL',
    `${what} lies beyond the horizon of the world plane, or farther out than the lens model holds. ` +
      'Calibrate with points that cover that part of the image.',
  );
}
