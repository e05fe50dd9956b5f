import { cornersOf, type Extent, extentOfPoints } from '../rect.js';
import { combineSpans, SET_RULES, WHOLE_ROW } from '../spans.js';
import type { CompoundShape, Figure } from './shape.js';

function enclosing(figures: Figure[]): Extent {
  return extentOfPoints(figures.flatMap(({ extent }) => cornersOf(extent)));
}

function shared(a: Extent, b: Extent): Extent {
  const [left, top] = [Math.max(a.left, b.left), Math.max(a.top, b.top)];
  const [right, bottom] = [Math.min(a.right, b.right), Math.min(a.bottom, b.bottom)];
  return { left, top, right: Math.max(left, right), bottom: Math.max(top, bottom) };
}

function compoundExtent(operation: CompoundShape['operation'], parts: Figure[]): Extent {
  const limits = parts.filter(({ endless }, i) => {
    if (operation === 'difference') return i === 0 ? !endless : endless;
    return operation === 'intersection' && !endless;
  });
  return limits.length > 0 ? limits.map(({ extent }) => extent).reduce(shared) : enclosing(parts);
}

export function compoundFigure(shape: CompoundShape, parts: Figure[]): Figure {
  const rule = SET_RULES[shape.operation];
  const extent = compoundExtent(shape.operation, parts);
  return {
    extent,
    endless: parts.map(({ endless = false }) => endless).reduce(rule),
    center: { x: (extent.left + extent.right) / 2, y: (extent.top + extent.bottom) / 2 },
    spans: (...row) => parts.map((part) => part.spans(...row)).reduce((a, b) => combineSpans(a, b, rule)),
    contains: (point) => parts.map((part) => part.contains(point)).reduce(rule),
    rings: (tolerance) => parts.flatMap((part) => part.rings(tolerance)),
    transformed: (transform) => ({ ...shape, parts: parts.map((part) => part.transformed(transform)) }),
  };
}

export function inverseFigure(figure: Figure): Figure {
  return {
    ...figure,
    endless: !figure.endless,
    spans: (...row) => combineSpans(WHOLE_ROW, figure.spans(...row), SET_RULES.difference),
    contains: (point) => !figure.contains(point),
    transformed: (transform) => ({ kind: 'inverse', of: figure.transformed(transform) }),
  };
}
