// A made-up camera over a plane, with arithmetic of its own, so that tests know the true answers.
import type { Point } from '../../geometry/point.js';
import type { Image } from '../../image/image.js';
import { renderScene, seededGaussian, type Sensor } from '../../testing/render.js';
import type { Board } from '../boards/board.js';
import type { CalibrationView } from '../view.js';

export interface Optics {
  width: number;
  height: number;
  fx: number;
  fy: number;
  cx: number;
  cy: number;
  /** k1, k2, p1, p2. */
  k: readonly number[];
}

export interface Placement {
  /** Degrees about the camera's x, y and z axes, the last applied first. */
  turn: readonly [number, number, number];
  /** The point of the plane on the optical axis, and its distance. */
  target: Point;
  distance: number;
}

export const OPTICS: Optics = {
  width: 480,
  height: 360,
  fx: 500,
  fy: 500,
  cx: 243,
  cy: 176,
  k: [-0.2, 0.08, 0.001, -0.0005],
};
export const CHESSBOARD: Board = { kind: 'chessboard', columns: 9, rows: 6, pitch: 10 };

type Look = Omit<Sensor, 'width' | 'height'> & { radius?: number; ink?: number; paper?: number };

export class TestCamera {
  /** The plane's two axes and its normal, as the camera sees them. */
  private readonly axes: number[][];

  constructor(
    readonly optics: Optics,
    private readonly placement: Placement,
  ) {
    const turned = (v: number[], axis: number): number[] => {
      const angle = (placement.turn[axis] * Math.PI) / 180;
      const [i, j] = [(axis + 1) % 3, (axis + 2) % 3];
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      return v.with(i, cos * v[i] - sin * v[j]).with(j, sin * v[i] + cos * v[j]);
    };
    this.axes = [0, 1, 2].map((i) => [2, 1, 0].reduce(turned, [0, 0, 0].with(i, 1)));
  }

  /** `depth` is behind the plane. */
  project({ x, y }: Point, depth = 0): Point {
    const { target, distance } = this.placement;
    const [a, b, c] = this.axes;
    const [X, Y, Z] = a.map((_, i) => a[i] * (x - target.x) + b[i] * (y - target.y) + c[i] * depth);
    const bent = this.bend(X / (Z + distance), Y / (Z + distance));
    return { x: this.optics.fx * bent.x + this.optics.cx, y: this.optics.fy * bent.y + this.optics.cy };
  }

  toPlane(pixel: Point): Point {
    const { fx, fy, cx, cy } = this.optics;
    const wanted = { x: (pixel.x - cx) / fx, y: (pixel.y - cy) / fy };
    let { x, y } = wanted;
    for (let i = 0; i < 12; i++) {
      const bent = this.bend(x, y);
      x += wanted.x - bent.x;
      y += wanted.y - bent.y;
    }
    const { target, distance } = this.placement;
    const [a, b, normal] = this.axes;
    const reach = (distance * normal[2]) / (normal[0] * x + normal[1] * y + normal[2]);
    const along = (axis: number[]): number => reach * (axis[0] * x + axis[1] * y) + (reach - distance) * axis[2];
    return { x: target.x + along(a), y: target.y + along(b) };
  }

  /** The board's marks, with Gaussian noise in pixels. */
  view(board: Board, noise = 0, seed = 1): CalibrationView {
    const gaussian = seededGaussian(seed);
    const pairs = marksOf(board).map((world) => {
      const { x, y } = this.project(world);
      return { image: { x: x + noise * gaussian(), y: y + noise * gaussian() }, world };
    });
    return { imageSize: { width: this.optics.width, height: this.optics.height }, pairs };
  }

  /** The board on a sheet with a margin, before a gray wall. `radius` is that of a circle, in pitches. */
  photograph(board: Board, { radius = 0.3, ink = 30, paper = 220, ...sensor }: Look = {}): Image {
    const { width, height } = this.optics;
    const solidOf = this.solids(board.pitch);
    const last = {
      x: board.kind === 'staggered-circles' ? 2 * board.columns - 1 : board.columns - 1,
      y: board.rows - 1,
    };
    const outside = (x: number, y: number): number => Math.max(-x, -y, x - last.x, y - last.y);
    const marks = (x: number, y: number): number =>
      board.kind === 'chessboard'
        ? Math.max(outside(x, y) - 1, toDarkSquare(x, y))
        : Math.max(outside(x, y) - radius, toNearestDot(x, y, board.kind !== 'circles') - radius);
    const parts = [
      { solid: solidOf((x, y) => outside(x, y) - 1.7), level: paper },
      { solid: solidOf(marks), level: ink },
    ];
    return renderScene({ ...sensor, width, height, background: 110, parts });
  }

  /** Turns signed distances on the plane, in pitches, into ones in pixels that are never too large. */
  private solids(pitch: number): (shape: (x: number, y: number) => number) => (x: number, y: number) => number {
    const stride = this.optics.width + 2;
    const us = new Float64Array(stride * (this.optics.height + 2));
    const vs = us.map((_, i) => {
      const { x, y } = this.toPlane({ x: (i % stride) - 1, y: Math.floor(i / stride) - 1 });
      us[i] = x / pitch;
      return y / pitch;
    });
    const between = (values: Float64Array, i: number, s: number, t: number): number =>
      (1 - t) * (values[i] + s * (values[i + 1] - values[i])) +
      t * (values[i + stride] + s * (values[i + stride + 1] - values[i + stride]));
    const change = (values: Float64Array, i: number): number =>
      Math.abs(values[i + 1] - values[i]) + Math.abs(values[i + stride] - values[i]);
    return (shape) => (x, y) => {
      const i = Math.floor(y + 1) * stride + Math.floor(x + 1);
      const s = x - Math.floor(x);
      const t = y - Math.floor(y);
      return shape(between(us, i, s, t), between(vs, i, s, t)) / Math.max(change(us, i), change(vs, i));
    };
  }

  private bend(x: number, y: number): Point {
    const { k } = this.optics;
    const r2 = x * x + y * y;
    const gain = 1 + k[0] * r2 + k[1] * r2 * r2;
    return {
      x: x * gain + 2 * k[2] * x * y + k[3] * (r2 + 2 * x * x),
      y: y * gain + 2 * k[3] * x * y + k[2] * (r2 + 2 * y * y),
    };
  }
}

function toDarkSquare(x: number, y: number): number {
  const toEdge = Math.min(Math.abs(x - Math.round(x)), Math.abs(y - Math.round(y)));
  return (Math.floor(x) + Math.floor(y)) & 1 ? toEdge : -toEdge;
}

function toNearestDot(x: number, y: number, isStaggered: boolean): number {
  const u = isStaggered ? (x + y) / 2 : x;
  const v = isStaggered ? (x - y) / 2 : y;
  return Math.sqrt(((u - Math.round(u)) ** 2 + (v - Math.round(v)) ** 2) * (isStaggered ? 2 : 1));
}

export function marksOf({ kind, columns, rows, pitch }: Board): Point[] {
  return Array.from({ length: columns * rows }, (_, i) => {
    const [column, row] = [i % columns, Math.floor(i / columns)];
    return { x: pitch * (kind === 'staggered-circles' ? 2 * column + (row % 2) : column), y: pitch * row };
  });
}

/** Cameras that see a board of about 80 by 50 from many sides. */
export function camerasAround(count: number, optics = OPTICS): TestCamera[] {
  return Array.from({ length: count }, (_, i) => {
    const [cos, sin] = [Math.cos(2.4 * i), Math.sin(2.4 * i)];
    const target = { x: 40 + 12 * sin, y: 25 - 6 * cos };
    return new TestCamera(optics, { turn: [30 * cos, 30 * sin, 8 * sin], target, distance: 165 + (i % 3) * 8 });
  });
}
