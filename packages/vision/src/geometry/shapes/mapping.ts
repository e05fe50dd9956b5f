import { CURVE_TOLERANCE } from '../curves.js';
import { angleOf, cross, direction, dot, type Point } from '../point.js';
import type { Transform } from '../transform.js';
import type { Figure, RegionShape } from './shape.js';

/** What an affine transform makes of two unit axes. */
export interface MappedAxes {
  x: Point;
  y: Point;
  scaleX: number;
  scaleY: number;
  angle: number;
  /** They are still at right angles. */
  square: boolean;
  /** They are also of one length, so circles stay circles. */
  similar: boolean;
  mirrored: boolean;
}

const ROUNDING = 1e-12;

/** Follows axes that are turned by `angle`. Undefined under perspective. */
export function mapAxes({ matrix: m, isAffine }: Transform, angle = 0): MappedAxes | undefined {
  if (!isAffine) return undefined;
  const { x: cos, y: sin } = direction(angle);
  const x = { x: m[0] * cos + m[1] * sin, y: m[3] * cos + m[4] * sin };
  const y = { x: m[1] * cos - m[0] * sin, y: m[4] * cos - m[3] * sin };
  const [scaleX, scaleY] = [Math.hypot(x.x, x.y), Math.hypot(y.x, y.y)];
  const square = Math.abs(dot(x, y)) <= ROUNDING * scaleX * scaleY;
  const similar = square && Math.abs(scaleX - scaleY) <= ROUNDING * scaleX;
  return { x, y, scaleX, scaleY, angle: angleOf(x), square, similar, mirrored: cross(x, y) < 0 };
}

/** The mapped outline, for a transform under which a shape cannot keep its kind. */
export function mappedOutline(figure: Figure, transform: Transform): RegionShape {
  const { x, y } = figure.center;
  const [at, ...beside] = [figure.center, { x: x + 1, y }, { x, y: y + 1 }].map((point) => transform.apply(point));
  const magnification = Math.max(1, ...beside.map((point) => Math.hypot(point.x - at.x, point.y - at.y)));
  const parts = figure
    .rings(CURVE_TOLERANCE / magnification)
    .map((ring): RegionShape => ({ kind: 'polygon', points: ring.map((point) => transform.apply(point)) }));
  return parts.length === 1 ? parts[0] : { kind: 'compound', operation: 'xor', parts };
}
