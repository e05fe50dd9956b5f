import { FramewireError } from '@framewire/base';
import { checkedPoint, finite, invalid, oneOf, positive } from './checks.js';
import { inverse, multiply, project } from './matrix3.js';
import { angleOf, direction, ORIGIN, type Point } from './point.js';
import { restore, type Stored, storedHead } from './stored.js';
import { type FitErrors, fitMatrix, type TransformKind } from './transform-fit.js';

/** The transform that best maps some points onto others, and how far it misses. */
export interface TransformFit extends FitErrors {
  transform: Transform;
}

/** An immutable 3×3 mapping of the plane. Angles are degrees, clockwise on screen. */
export class Transform {
  static readonly identity: Transform = new Transform([1, 0, 0, 0, 1, 0]);

  /** Nine numbers, row by row. A point maps as the column (x, y, 1). */
  readonly matrix: readonly number[];

  /** Takes a 3×3 matrix, or the top two rows of an affine one: as rows, or flat and row by row. */
  constructor(matrix: ArrayLike<number> | readonly (readonly number[])[]) {
    const entries = Array.from<number | readonly number[]>(matrix ?? []);
    const values = entries.flat();
    if ((values.length !== 6 && values.length !== 9) || entries.some((row) => Array.isArray(row) && row.length !== 3)) {
      throw invalid('A transform needs a 3×3 or 2×3 matrix: 9 or 6 numbers, in rows of 3.');
    }
    if (values.length === 6) values.push(0, 0, 1);
    const divisor = values[6] === 0 && values[7] === 0 ? values[8] || 1 : 1;
    // Adding 0 turns −0 into 0.
    this.matrix = Object.freeze(values.map((value, i) => finite(value, `matrix[${i}]`) / divisor + 0));
  }

  static translation(dx: number, dy: number): Transform {
    return new Transform([1, 0, finite(dx, 'dx'), 0, 1, finite(dy, 'dy')]);
  }

  static rotation(angle: number, center: Point = ORIGIN): Transform {
    const { x: cos, y: sin } = direction(finite(angle, 'angle'));
    return about(center, cos, -sin, sin, cos);
  }

  static scaling(factorX: number, factorY: number = factorX, center: Point = ORIGIN): Transform {
    return about(center, finite(factorX, 'factorX'), 0, 0, finite(factorY, 'factorY'));
  }

  /** Applies the first, then the second, and so on. */
  static compose(...steps: Transform[]): Transform {
    return steps.reduce((all, step) => all.followedBy(step), Transform.identity);
  }

  /**
   * The transform that maps `from` onto `to` with the least squared distance.
   * Throws `DEGENERATE_POINTS` where the points are too few, or so placed that they do not fix it.
   */
  static fit(from: readonly Point[], to: readonly Point[], kind: TransformKind): TransformFit {
    const { matrix, ...errors } = fitMatrix(from, to, kind);
    return { transform: new Transform(matrix), ...errors };
  }

  /** Opens what `JSON.stringify` made of a transform, as text or parsed. */
  static fromJSON(json: unknown): Transform {
    return restore(json, 'transform', ({ matrix }: { matrix: number[] }) => new Transform(matrix));
  }

  /** Whether parallel lines stay parallel. */
  get isAffine(): boolean {
    return this.matrix[6] === 0 && this.matrix[7] === 0;
  }

  /** Where the x axis points afterwards, at the origin. */
  get angle(): number {
    const [a, , c, d, , f, g, , i] = this.matrix;
    return angleOf({ x: a * i - c * g, y: d * i - f * g });
  }

  apply(point: Point): Point {
    return project(this.matrix, point);
  }

  /** This transform, and then `next`. */
  followedBy(next: Transform): Transform {
    return new Transform(multiply(next.matrix, this.matrix));
  }

  /** This transform, and then a move. */
  translate(dx: number, dy: number): Transform {
    return this.followedBy(Transform.translation(dx, dy));
  }

  /** This transform, and then a turn about `center`. */
  rotate(angle: number, center: Point = ORIGIN): Transform {
    return this.followedBy(Transform.rotation(angle, center));
  }

  /** This transform, and then a scaling about `center`. */
  scale(factorX: number, factorY: number = factorX, center: Point = ORIGIN): Transform {
    return this.followedBy(Transform.scaling(factorX, factorY, center));
  }

  /**
   * This transform, and then a turn of the plane about its x or y axis, seen in perspective from `distance` in front
   * of the origin. A positive angle turns the positive side of the other axis away from the viewer.
   */
  tilt(angle: number, axis: 'x' | 'y', distance = 1024): Transform {
    const { x: cos, y: sin } = direction(finite(angle, 'angle'));
    const depth = sin / positive(distance, 'distance');
    const aboutX = oneOf(axis, 'axis', ['x', 'y']) === 'x';
    return this.followedBy(
      new Transform(aboutX ? [1, 0, 0, 0, cos, 0, 0, depth, 1] : [cos, 0, 0, 0, 1, 0, depth, 0, 1]),
    );
  }

  /** Throws `SINGULAR_TRANSFORM` where there is no way back. */
  invert(): Transform {
    const matrix = inverse(this.matrix);
    if (matrix) return new Transform(matrix);
    throw new FramewireError(
      'SINGULAR_TRANSFORM',
      'The transform flattens the plane onto a line or a point, so it has no inverse. Check for a scale of 0.',
    );
  }

  /** @internal Refuses to map a shape with these corners if it would come out flat, or torn across the horizon. */
  checkMaps(corners: readonly Point[]): void {
    if (!inverse(this.matrix)) throw invalid('The transform flattens the shape. Check for a scale of 0.');
    const [g, h, i] = this.matrix.slice(6);
    const sides = new Set(corners.map(({ x, y }) => Math.sign(g * x + h * y + i)));
    if (sides.size > 1 || sides.has(0)) {
      throw invalid("The shape reaches the transform's horizon, so part of it would map to infinity.");
    }
  }

  toJSON(): Stored<'transform'> & { matrix: readonly number[] } {
    return { ...storedHead('transform'), matrix: this.matrix };
  }
}

function about(center: Point, a: number, b: number, c: number, d: number): Transform {
  const { x, y } = checkedPoint(center, 'center');
  return new Transform([a, b, x - a * x - b * y, c, d, y - c * x - d * y]);
}
