import type { Drawable } from '../geometry/drawing/drawing.js';
import { advance, direction, type Point } from '../geometry/point.js';
import type { Transform } from '../geometry/transform.js';
import { EDGE_BUDGETS } from './edge-levels.js';
import { areaOf } from './outline.js';
import type { Match } from './search.js';

/** Shared among all matches, so that a drawing of many stays small. */
const MAX_DRAWN_FEATURES = 20_000;
const SMALL_SIZE = 100;

/** `outline` and `features` are in the pattern's coordinates. Where there are many matches, only the first features are drawn. */
export function matchOverlay(
  outline: readonly Point[],
  features: readonly Point[],
  placements: readonly { match: Match; transform: Transform }[],
): Drawable {
  const size = Math.sqrt(areaOf(outline));
  const share = MAX_DRAWN_FEATURES / placements.length;
  const shown = features.slice(0, Object.values(EDGE_BUDGETS).findLast((count) => count <= share) ?? 0);
  return {
    draw(drawing, style = {}) {
      const pen = { width: Math.max(1, Math.round(size / 150)), ...style };
      const dot = { ...pen, shape: 'dot', size: pen.width + 1, color: style.color ?? 'red' } as const;
      const label = {
        ...pen,
        size: Math.max(11, size / 9),
        fill: 'black',
        align: 'center',
        verticalAlign: 'bottom',
      } as const;
      // A label would hide a small part, so there it goes above.
      const lift = size < SMALL_SIZE ? 0.6 * size : label.size / 2;
      for (const { match, transform } of placements) {
        for (const feature of shown) drawing.marker(transform.apply(feature), dot);
        drawing.polygon(
          outline.map((corner) => transform.apply(corner)),
          pen,
        );
        drawing.marker(match, pen).arrow(match, advance(match, direction(match.angle), (size * match.scale) / 3), pen);
      }
      placements.forEach(({ match }, i) => {
        drawing.text(`${i + 1}: ${match.score.toFixed(0)}`, { x: match.x, y: match.y - lift * match.scale }, label);
      });
    },
  };
}
