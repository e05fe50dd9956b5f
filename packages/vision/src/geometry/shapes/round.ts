// Shapes with curved edges. A point exactly on a curve is inside, which keeps their pixels symmetrical.
import { arcPoints, circlePoints, placed } from '../curves.js';
import { advance, clockwiseAngle, direction, ORIGIN, type Point, toDegrees } from '../point.js';
import { extentOfPoints } from '../rect.js';
import { combineSpans, EDGE_SLACK, SET_RULES, type Spans, spansHold, WHOLE_ROW } from '../spans.js';
import { mapAxes, mappedOutline } from './mapping.js';
import type { AnnulusShape, CircleShape, EllipseShape, Figure } from './shape.js';

export function ellipseFigure(shape: EllipseShape): Figure {
  const { center, radiusX, radiusY, angle } = shape;
  const [a, b] = [radiusX + EDGE_SLACK, radiusY + EDGE_SLACK];
  const { x: cos, y: sin } = direction(angle);
  const [reachX, reachY] = [Math.hypot(a * cos, b * sin), Math.hypot(a * sin, b * cos)];
  const lean = ((a * a - b * b) * cos * sin) / reachY ** 2;
  const spans = (y: number): Spans => {
    const dy = y - center.y;
    if (Math.abs(dy) >= reachY) return [];
    const half = ((a * b) / reachY ** 2) * Math.sqrt((reachY - dy) * (reachY + dy));
    return [center.x + lean * dy - half, center.x + lean * dy + half];
  };
  const radius = Math.max(a, b);
  const figure: Figure = {
    extent: { left: center.x - reachX, top: center.y - reachY, right: center.x + reachX, bottom: center.y + reachY },
    center,
    box: { center, width: 2 * radiusX, height: 2 * radiusY, angle },
    spans,
    contains: ({ x, y }) => spansHold(spans(y), x),
    rings: (tolerance) => [
      circlePoints(ORIGIN, radius, tolerance).map(({ x, y }) =>
        placed(center, angle, (x * radiusX) / radius, (y * radiusY) / radius),
      ),
    ],
    transformed(transform) {
      const axes = mapAxes(transform, angle);
      if (!axes) return mappedOutline(figure, transform);
      const moved = { ...shape, center: transform.apply(center) };
      if (axes.square)
        return { ...moved, radiusX: radiusX * axes.scaleX, radiusY: radiusY * axes.scaleY, angle: axes.angle };
      return { ...moved, ...principalAxes(advance(ORIGIN, axes.x, radiusX), advance(ORIGIN, axes.y, radiusY)) };
    },
  };
  return figure;
}

/** The axes of the ellipse that has `p` and `q` as conjugate radii: the singular values of [p q]. */
function principalAxes(p: Point, q: Point): Pick<EllipseShape, 'radiusX' | 'radiusY' | 'angle'> {
  const turning = Math.hypot(p.x + q.y, p.y - q.x) / 2;
  const mirroring = Math.hypot(p.x - q.y, p.y + q.x) / 2;
  const angle = toDegrees(Math.atan2(p.y - q.x, p.x + q.y) + Math.atan2(p.y + q.x, p.x - q.y)) / 2;
  return { radiusX: turning + mirroring, radiusY: Math.abs(turning - mirroring), angle };
}

export function circleFigure({ center, radius }: CircleShape): Figure {
  const ellipse = ellipseFigure({ kind: 'ellipse', center, radiusX: radius, radiusY: radius, angle: 0 });
  return {
    ...ellipse,
    box: undefined,
    transformed(transform) {
      const axes = mapAxes(transform);
      if (!axes?.similar) return ellipse.transformed(transform);
      return { kind: 'circle', center: transform.apply(center), radius: radius * axes.scaleX };
    },
  };
}

function chord(center: Point, radius: number, y: number): Spans {
  const dy = Math.abs(y - center.y);
  if (dy >= radius) return [];
  const half = Math.sqrt((radius - dy) * (radius + dy));
  return [center.x - half, center.x + half];
}

/** The part of a row that lies within 180° clockwise of a direction from `center`. */
function halfPlane(center: Point, angle: number, y: number): Spans {
  const { x: cos, y: sin } = direction(angle);
  const limit = cos * (y - center.y) + EDGE_SLACK;
  if (sin === 0) return limit >= 0 ? WHOLE_ROW : [];
  return sin > 0 ? [-Infinity, center.x + limit / sin] : [center.x + limit / sin, Infinity];
}

function annulusSpans({ center, innerRadius, outerRadius, startAngle, sweep }: AnnulusShape, y: number): Spans {
  const hole = chord(center, innerRadius - EDGE_SLACK, y);
  const ring = combineSpans(chord(center, outerRadius + EDGE_SLACK, y), hole, SET_RULES.difference);
  if (sweep === 360) return ring;
  const rule = sweep <= 180 ? SET_RULES.intersection : SET_RULES.union;
  const wedge = combineSpans(halfPlane(center, startAngle, y), halfPlane(center, startAngle + sweep - 180, y), rule);
  return combineSpans(ring, wedge, SET_RULES.intersection);
}

function annulusRings(shape: AnnulusShape, tolerance?: number): Point[][] {
  const { center, innerRadius, outerRadius, startAngle, sweep } = shape;
  if (sweep === 360) return [outerRadius, innerRadius].filter(Boolean).map((r) => circlePoints(center, r, tolerance));
  const arc = (radius: number): Point[] =>
    radius ? arcPoints(center, radius, startAngle, sweep, tolerance) : [center];
  return [[...arc(outerRadius), ...arc(innerRadius).reverse()]];
}

export function annulusFigure(shape: AnnulusShape): Figure {
  const { center, innerRadius, outerRadius, startAngle, sweep } = shape;
  const swept = (angle: number): boolean => clockwiseAngle(angle - startAngle) <= sweep;
  const extremes = [startAngle, startAngle + sweep, ...[0, 90, 180, 270].filter(swept)].flatMap((angle) =>
    [innerRadius, outerRadius].map((radius) => advance(center, direction(angle), radius)),
  );
  const { left, top, right, bottom } = extentOfPoints(extremes);
  const slack = 2 * EDGE_SLACK;
  const figure: Figure = {
    extent: { left: left - slack, top: top - slack, right: right + slack, bottom: bottom + slack },
    center,
    spans: (y) => annulusSpans(shape, y),
    contains: ({ x, y }) => spansHold(annulusSpans(shape, y), x),
    rings: (tolerance) => annulusRings(shape, tolerance),
    transformed(transform) {
      const axes = mapAxes(transform, startAngle);
      if (!axes?.similar) return mappedOutline(figure, transform);
      return {
        ...shape,
        center: transform.apply(center),
        innerRadius: innerRadius * axes.scaleX,
        outerRadius: outerRadius * axes.scaleX,
        startAngle: axes.mirrored ? axes.angle - sweep : axes.angle,
      };
    },
  };
  return figure;
}
