import { FramewireError } from '@framewire/base';
import { checkedPoint, checkedPoints, finite, invalid, nonNegative, oneOf, positive } from '../checks.js';
import type { Point } from '../point.js';
import type { Size } from '../rect.js';
import { SET_RULES, type Spans } from '../spans.js';
import { Transform } from '../transform.js';
import type { AnnulusShape, CompoundShape, RegionShape } from './shape.js';

const MAX_NESTING = 256;

/** Shapes that have passed, with how many levels of compounds each holds. */
const nesting = new WeakMap<RegionShape, number>();

/** A frozen copy of a shape, or an error that names the field at fault. */
export function checkedShape(shape: RegionShape, level = 0): RegionShape {
  if (level + (nesting.get(shape) ?? 0) > MAX_NESTING) {
    throw new FramewireError(
      'LIMIT_EXCEEDED',
      `A region can nest ${MAX_NESTING} different operations. Flatten it with Region.mask(region.toMask(size)).`,
    );
  }
  if (nesting.has(shape)) return shape;
  const copy = Object.freeze(checkedCopy(shape, level));
  const parts = copy.kind === 'compound' ? copy.parts : copy.kind === 'inverse' ? [copy.of] : [];
  nesting.set(
    copy,
    parts.reduce((most, part) => Math.max(most, 1 + (nesting.get(part) ?? 0)), 0),
  );
  return copy;
}

function checkedCopy(shape: RegionShape, level: number): RegionShape {
  switch (shape?.kind) {
    case 'rect':
      return { kind: shape.kind, ...checkedPoint(shape, 'rect'), ...checkedSize(shape) };
    case 'rotatedRect':
      return { ...centered(shape), ...checkedSize(shape), angle: finite(shape.angle, 'angle') };
    case 'circle':
      return { ...centered(shape), radius: positive(shape.radius, 'radius') };
    case 'ellipse': {
      const [radiusX, radiusY] = [positive(shape.radiusX, 'radiusX'), positive(shape.radiusY, 'radiusY')];
      return { ...centered(shape), radiusX, radiusY, angle: finite(shape.angle, 'angle') };
    }
    case 'annulus':
      return checkedAnnulus(shape);
    case 'polygon': {
      const points = checkedPoints(shape.points, 'points');
      if (points.length < 3) throw invalid(`A polygon region needs at least 3 points, not ${points.length}.`);
      return { kind: shape.kind, points };
    }
    case 'mask':
      return { kind: shape.kind, rows: checkedRows(shape.rows), placement: new Transform(shape.placement).matrix };
    case 'compound': {
      const operation = oneOf(shape.operation, 'operation', Object.keys(SET_RULES) as CompoundShape['operation'][]);
      if (!Array.isArray(shape.parts) || shape.parts.length === 0) throw invalid('A compound region needs parts.');
      return {
        kind: shape.kind,
        operation,
        parts: Object.freeze(shape.parts.map((part) => checkedShape(part, level + 1))),
      };
    }
    case 'inverse':
      return { kind: shape.kind, of: checkedShape(shape.of, level + 1) };
    default:
      throw invalid(`There is no kind of region called "${(shape as RegionShape | undefined)?.kind}".`);
  }
}

function centered<Kind>({ kind, center }: { kind: Kind; center: Point }): { kind: Kind; center: Point } {
  return { kind, center: checkedPoint(center, 'center') };
}

function checkedSize({ width, height }: Size): Size {
  return { width: positive(width, 'width'), height: positive(height, 'height') };
}

function checkedAnnulus(shape: AnnulusShape): AnnulusShape {
  const { innerRadius, outerRadius, startAngle, sweep } = shape;
  if (nonNegative(innerRadius, 'innerRadius') >= positive(outerRadius, 'outerRadius')) {
    throw invalid(`innerRadius (${innerRadius}) must be less than outerRadius (${outerRadius}).`);
  }
  if (positive(sweep, 'sweep') > 360) throw invalid(`sweep must be at most 360 degrees, not ${sweep}.`);
  return { ...centered(shape), innerRadius, outerRadius, startAngle: finite(startAngle, 'startAngle'), sweep };
}

function checkedRows(rows: readonly Spans[]): readonly Spans[] {
  const ascends = (x: number, i: number, row: Spans): boolean => Number.isInteger(x) && x > (row[i - 1] ?? -1);
  if (!Array.isArray(rows) || !rows.every((row) => Array.isArray(row) && row.length % 2 === 0 && row.every(ascends))) {
    throw invalid('Each row of a mask must list the starts and ends of its runs, as ascending whole numbers.');
  }
  return Object.freeze(rows.map((row) => Object.freeze([...row])));
}
