import { compoundFigure, inverseFigure } from './compound.js';
import { maskFigure } from './mask.js';
import { annulusFigure, circleFigure, ellipseFigure } from './round.js';
import type { Figure, RegionShape } from './shape.js';
import { polygonFigure, rectFigure, rotatedRectFigure } from './straight.js';

const figures = new WeakMap<RegionShape, Figure>();

/** The geometry of a shape that has been checked. */
export function figureOf(shape: RegionShape): Figure {
  const figure = figures.get(shape) ?? build(shape);
  figures.set(shape, figure);
  return figure;
}

function build(shape: RegionShape): Figure {
  switch (shape.kind) {
    case 'rect':
      return rectFigure(shape);
    case 'rotatedRect':
      return rotatedRectFigure(shape);
    case 'circle':
      return circleFigure(shape);
    case 'ellipse':
      return ellipseFigure(shape);
    case 'annulus':
      return annulusFigure(shape);
    case 'polygon':
      return polygonFigure(shape.points);
    case 'mask':
      return maskFigure(shape);
    case 'compound':
      return compoundFigure(shape, shape.parts.map(figureOf));
    case 'inverse':
      return inverseFigure(figureOf(shape.of));
  }
}
