// What each kind of region can be dragged by.
import { placed } from './curves.js';
import { angleOf, clockwiseAngle, direction, distance, dot, type Point, subtract } from './point.js';
import type { Region } from './region.js';
import type { AnnulusShape, RegionShape, RotatedRect } from './shapes/shape.js';
import { boxOfRect, rectOfBox } from './shapes/straight.js';

/** Where on its box each handle lies, in half sides. */
const BOX_PLACES = {
  topLeft: [-1, -1],
  topRight: [1, -1],
  bottomRight: [1, 1],
  bottomLeft: [-1, 1],
  top: [0, -1],
  right: [1, 0],
  bottom: [0, 1],
  left: [-1, 0],
} as const;

/** `body` is anywhere inside the region. */
export type HandleName =
  | 'body'
  | 'center'
  | 'rotate'
  | keyof typeof BOX_PLACES
  | 'radius'
  | 'innerRadius'
  | 'outerRadius'
  | 'startAngle'
  | 'endAngle'
  | `vertex${number}`;

export interface Grip {
  name: HandleName;
  position: Point;
  /** The shape after the grip has been pulled to a point. */
  drag(to: Point): RegionShape;
}

/** Dragging makes no side or radius smaller than this many pixels, and no sector narrower than this many degrees. */
const LEAST = 1;

export function gripsOf(region: Region): Grip[] {
  const { center } = region;
  const move: Grip = { name: 'center', position: center, drag: (to) => region.follow(center, to).shape };
  return [...shapeGrips(region.shape), move];
}

function shapeGrips(shape: RegionShape): Grip[] {
  switch (shape.kind) {
    case 'rect':
      return boxGrips(boxOfRect(shape), rectOfBox);
    case 'rotatedRect':
      return turningBoxGrips(shape, (box) => ({ ...shape, ...box }));
    case 'ellipse': {
      const box = { ...shape, width: 2 * shape.radiusX, height: 2 * shape.radiusY };
      return turningBoxGrips(box, (to) => ({ ...shape, ...to, radiusX: to.width / 2, radiusY: to.height / 2 }));
    }
    case 'circle': {
      const drag = (to: Point): RegionShape => ({ ...shape, radius: Math.max(distance(to, shape.center), LEAST) });
      return [{ name: 'radius', position: placed(shape.center, 0, shape.radius, 0), drag }];
    }
    case 'annulus':
      return [...radiusGrips(shape), ...(shape.sweep < 360 ? angleGrips(shape) : [])];
    case 'polygon':
      return shape.points.map((position, i) => ({
        name: `vertex${i}`,
        position,
        drag: (to) => ({ ...shape, points: shape.points.with(i, to) }),
      }));
    case 'inverse':
      return shapeGrips(shape.of).map((grip) => ({ ...grip, drag: (to) => ({ ...shape, of: grip.drag(to) }) }));
    default:
      return [];
  }
}

/** The side or corner opposite the handle stays where it is. */
function boxGrips(box: RotatedRect, shapeOf: (box: RotatedRect) => RegionShape): Grip[] {
  const { center, angle } = box;
  return Object.entries(BOX_PLACES).map(([name, [u, v]]) => ({
    name: name as HandleName,
    position: placed(center, angle, (u * box.width) / 2, (v * box.height) / 2),
    drag(to) {
      const pulled = (side: number, length: number, axis: number): number =>
        side === 0 ? length : Math.max(side * dot(subtract(to, center), direction(axis)) + length / 2, LEAST);
      const [width, height] = [pulled(u, box.width, angle), pulled(v, box.height, angle + 90)];
      const moved = placed(center, angle, (u * (width - box.width)) / 2, (v * (height - box.height)) / 2);
      return shapeOf({ center: moved, width, height, angle });
    },
  }));
}

function turningBoxGrips(box: RotatedRect, shapeOf: (box: RotatedRect) => RegionShape): Grip[] {
  const position = placed(box.center, box.angle, box.width / 4, 0);
  const drag = (to: Point): RegionShape => shapeOf({ ...box, angle: angleOf(subtract(to, box.center)) });
  return [...boxGrips(box, shapeOf), { name: 'rotate', position, drag }];
}

function radiusGrips(shape: AnnulusShape): Grip[] {
  const { center, innerRadius, outerRadius, startAngle, sweep } = shape;
  const at = (radius: number): Point => placed(center, startAngle + (sweep % 360) / 2, radius, 0);
  return [
    {
      name: 'outerRadius',
      position: at(outerRadius),
      drag: (to) => ({ ...shape, outerRadius: Math.max(distance(to, center), innerRadius + LEAST) }),
    },
    {
      name: 'innerRadius',
      position: at(innerRadius),
      drag: (to) => ({ ...shape, innerRadius: Math.max(Math.min(distance(to, center), outerRadius - LEAST), 0) }),
    },
  ];
}

function angleGrips(shape: AnnulusShape): Grip[] {
  const { center, innerRadius, outerRadius, startAngle } = shape;
  const endAngle = startAngle + shape.sweep;
  const at = (angle: number): Point => placed(center, angle, (innerRadius + outerRadius) / 2, 0);
  const toward = (point: Point): number => angleOf(subtract(point, center));
  const sector = (start: number, end: number): RegionShape => {
    return { ...shape, startAngle: start, sweep: Math.max(clockwiseAngle(end - start), LEAST) };
  };
  return [
    { name: 'startAngle', position: at(startAngle), drag: (to) => sector(toward(to), endAngle) },
    { name: 'endAngle', position: at(endAngle), drag: (to) => sector(startAngle, toward(to)) },
  ];
}
