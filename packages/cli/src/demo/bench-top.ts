// What the demo's camera looks at, drawn through a tilted lens with distortion. Lengths are millimetres.
import type { Board, ImageInit, Point } from '@framewire/vision';

/** The distance to the nearest dark edge, negative on the dark side. */
type Shape = (x: number, y: number) => number;

export interface Pose extends Point {
  /** Degrees, clockwise. */
  angle: number;
}

/** How the plane stands before the camera: its turns about x and y in degrees, and its centre's shift. */
export interface Stance {
  tiltX: number;
  tiltY: number;
  shift?: Point;
}

export const SENSOR = { width: 800, height: 600 };
export const BOARD: Board = { kind: 'chessboard', columns: 9, rows: 6, pitch: 15 };
/** The table on which the parts lie. The camera does not look straight down on it. */
export const TABLE: Stance = { tiltX: 6, tiltY: -4 };

const FOCAL_LENGTH = 1000;
const BARREL = 0.12;
const DISTANCE = 300;
const PIXEL = DISTANCE / FOCAL_LENGTH;
const CENTER: Point = { x: 60, y: 37.5 };
const [DARK, LIGHT] = [35, 215];
const RADIANS = Math.PI / 180;

const box = (x: number, y: number, halfWidth: number, halfHeight: number): number =>
  Math.max(Math.abs(x) - halfWidth, Math.abs(y) - halfHeight);

/** Its first inner corner is the world's origin. */
export const chessboard: Shape = (x, y) => {
  const [u, v] = [x / BOARD.pitch, y / BOARD.pitch];
  const outside = box(x - CENTER.x, y - CENTER.y, CENTER.x + BOARD.pitch, CENTER.y + BOARD.pitch);
  const toEdge = BOARD.pitch * Math.min(Math.abs(u - Math.round(u)), Math.abs(v - Math.round(v)));
  return Math.max(outside, (Math.floor(u) + Math.floor(v)) % 2 === 0 ? -toEdge : toEdge);
};

/** Half the side of a square that holds a part. */
export const PART_REACH = 17;

/** Angle brackets with two holes. */
export function parts(poses: readonly Pose[]): Shape {
  const placed = poses.map((pose) => ({
    ...pose,
    cos: Math.cos(pose.angle * RADIANS),
    sin: Math.sin(pose.angle * RADIANS),
  }));
  return (x, y) => {
    const pose = placed.find((near) => box(x - near.x, y - near.y, 20, 20) < 0);
    if (!pose) return Infinity;
    const [dx, dy] = [x - pose.x, y - pose.y];
    const [u, v] = [dx * pose.cos + dy * pose.sin, dy * pose.cos - dx * pose.sin];
    const body = Math.min(box(u, v - 7, 14, 4.5), box(u + 9.5, v, 4.5, 11.5));
    return Math.max(body, 2.5 - Math.hypot(u - 9, v - 7), 2 - Math.hypot(u + 9.5, v + 6.5));
  };
}

export function photograph(shape: Shape, { tiltX, tiltY, shift = { x: 0, y: 0 } }: Stance): ImageInit {
  const { width, height } = SENSOR;
  const [cosX, sinX, cosY, sinY] = [tiltX, tiltY].flatMap((tilt) => [
    Math.cos(tilt * RADIANS),
    Math.sin(tilt * RADIANS),
  ]);
  // The plane's two axes and its normal, as the camera sees them.
  const [ax, ay, az] = [cosY, 0, -sinY];
  const [bx, by, bz] = [sinX * sinY, cosX, sinX * cosY];
  const [nx, ny, nz] = [cosX * sinY, -sinX, cosX * cosY];
  const planeDistance = nx * shift.x + ny * shift.y + nz * DISTANCE;
  const data = new Uint8Array(width * height);
  for (let row = 0, at = 0; row < height; row++) {
    for (let column = 0; column < width; column++, at++) {
      const u = (column - (width - 1) / 2) / FOCAL_LENGTH;
      const v = (row - (height - 1) / 2) / FOCAL_LENGTH;
      const spread = 1 + BARREL * (u * u + v * v);
      const depth = planeDistance / ((nx * u + ny * v) * spread + nz);
      const x = u * spread * depth - shift.x;
      const y = v * spread * depth - shift.y;
      const z = depth - DISTANCE;
      const distance = shape(x * ax + y * ay + z * az + CENTER.x, x * bx + y * by + z * bz + CENTER.y);
      data[at] = Math.round(DARK + (LIGHT - DARK) * Math.max(0, Math.min(1, 0.5 + distance / (2 * PIXEL))));
    }
  }
  return { width, height, data };
}
