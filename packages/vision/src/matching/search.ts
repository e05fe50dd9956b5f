// A whole search: pyramid, exhaustive scan of its top, then each candidate down, best first.
import { type Point, toDegrees, wrapAngle } from '../geometry/point.js';
import { toGray8 } from '../image/convert.js';
import type { Image } from '../image/image.js';
import { matchingKernels } from './kernels.js';
import type { Model } from './model.js';
import type { FindSettings } from './options.js';
import { placed } from './outline.js';
import { topLevel } from './pose-range.js';
import { planeOf, pyramidOver } from './pyramid.js';
import { type Candidate, scan, scored } from './scan.js';
import { SearchArea } from './search-area.js';
import { Selection } from './selection.js';
import { ACCURACIES, Tracker } from './tracker.js';

/** One place where a pattern was found. */
export interface Match {
  /** Where the pattern's center lies in the scene. */
  x: number;
  y: number;
  /** Degrees, clockwise, above -180 and up to 180. */
  angle: number;
  /** The geometric mean of `scaleX` and `scaleY`. */
  scale: number;
  /** Along the pattern's own width. */
  scaleX: number;
  /** Along the pattern's own height. */
  scaleY: number;
  /** From 0 to 100. */
  score: number;
}

/** The reported point as an offset from the pattern's middle, and the degrees to add to the reported angle. */
export type Anchor = Point & { angle: number };

export function search(model: Model, anchor: Anchor, scene: Image, settings: FindSettings): Match[] {
  const area = new SearchArea(model, anchor, scene, settings);
  const gray = toGray8(scene.view(area.crop));
  return matchingKernels().arena.scoped(() => {
    const planes = pyramidOver(planeOf(gray), topLevel(model, settings));
    const tracker = new Tracker(model, planes, settings);
    const selection = new Selection(model.outline, settings);
    const share = model.coarseScore * ACCURACIES[settings.accuracy].leniency;
    const minScore = (): number => share * tracker.needed(selection.wanted);
    const offer = (match: Candidate): boolean => area.holds(match) && selection.add(match);
    for (const candidate of scan(model, settings, {
      plane: planes[planes.length - 1],
      window: area.window,
      minScore: minScore(),
    })) {
      if (candidate.score < minScore()) break;
      const match = tracker.follow(candidate, selection.wanted);
      if (match && offer(match)) tracker.twinsOf(match, selection.wanted).forEach(offer);
    }
    return selection
      .results((match) => tracker.grayAgreement(match))
      .map((match) => report(scored(area.toScene(tracker.polish(match)), match.score), anchor));
  });
}

function report(match: Candidate, anchor: Anchor): Match {
  const { scaleX, scaleY } = match;
  const [{ x, y }] = placed([anchor], match);
  const scale = scaleX === scaleY ? scaleX : Math.sqrt(scaleX * scaleY);
  return {
    x,
    y,
    angle: wrapAngle(toDegrees(match.angle) + anchor.angle),
    scale,
    scaleX,
    scaleY,
    score: 100 * match.score,
  };
}
