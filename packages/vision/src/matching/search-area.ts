// Where in a scene a search looks, and which matches lie within it.
import { FramewireError } from '@framewire/base';
import { invalid } from '../geometry/checks.js';
import { between, centroid, distance, type Point, toRadians } from '../geometry/point.js';
import { extentOfPoints, intersectRects, type Rect, rectOfSize, type Size } from '../geometry/rect.js';
import type { Model } from './model.js';
import type { FindSettings } from './options.js';
import { placed, type Pose } from './outline.js';

/** How far, in pixels, a match may pass the boundary and still count as inside: its pose has an error too. */
const BOUNDARY_SLACK = 1;
/** Pixels between the points of a pattern that are tried against a region. */
const PROBE_SPACING = 3;

function grown({ x, y, width, height }: Rect, margin: number): Rect {
  return { x: x - margin, y: y - margin, width: width + 2 * margin, height: height + 2 * margin };
}

export class SearchArea {
  /** The pixels that are read. */
  readonly crop: Rect;
  /** The positions of the pattern's middle, within `crop`. */
  readonly window: Rect;
  private readonly probes: Point[];

  /** `center` is the reported point, as an offset from the pattern's middle. */
  constructor(
    model: Model,
    private readonly center: Point,
    private readonly scene: Size,
    private readonly settings: FindSettings,
  ) {
    checkFits(model, scene, settings);
    const bounds = settings.region?.boundsWithin(scene) ?? rectOfSize(scene);
    if (bounds.width === 0 || bounds.height === 0) throw invalid('The search region holds no pixel of the scene.');
    const scale = settings.scaleBias + settings.scaleTolerance;
    const middles = grown(bounds, Math.ceil(Math.hypot(center.x, center.y) * scale));
    const context = 4 * model.levels[model.levels.length - 1].pitch;
    this.crop = intersectRects(grown(middles, Math.ceil(model.radius * scale) + context), rectOfSize(scene));
    this.window = { ...middles, x: middles.x - this.crop.x, y: middles.y - this.crop.y };
    this.probes = settings.excludeBoundary ? probesOf(model.outline, settings.region !== undefined) : [];
  }

  /** Takes a pose from the crop to the scene. */
  toScene({ x, y, angle, scaleX, scaleY }: Pose): Pose {
    return { x: x + this.crop.x, y: y + this.crop.y, angle, scaleX, scaleY };
  }

  /** For a pose in the crop. */
  holds(pose: Pose): boolean {
    const { region } = this.settings;
    const { width, height } = this.scene;
    const [center, ...probes] = placed([this.center, ...this.probes], this.toScene(pose));
    if (region && !region.contains(center)) return false;
    return probes.every(
      (point) =>
        Math.min(point.x, point.y, width - 1 - point.x, height - 1 - point.y) >= -0.5 &&
        (region?.contains(point) ?? true),
    );
  }
}

/** The outline's corners, drawn in by the slack; for a region, which may have holes, also its sides and rings inside it. */
function probesOf(outline: readonly Point[], dense: boolean): Point[] {
  const middle = centroid(outline);
  const corners = outline.map(({ x, y }) => ({
    x: x - Math.sign(x - middle.x) * BOUNDARY_SLACK,
    y: y - Math.sign(y - middle.y) * BOUNDARY_SLACK,
  }));
  if (!dense) return corners;
  const rim = corners.flatMap((corner, i) => {
    const next = corners[(i + 1) % corners.length];
    const count = Math.min(64, Math.ceil(distance(corner, next) / PROBE_SPACING));
    return Array.from({ length: count }, (_, step) => between(corner, next, step / count));
  });
  return [1, 0.8, 0.6, 0.4, 0.2].flatMap((share) => rim.map((point) => between(middle, point, share)));
}

/** The pattern must fit the scene at some allowed angle, at the least scale. */
function checkFits({ outline, levels }: Model, scene: Size, settings: FindSettings): void {
  const { angleBias, angleTolerance } = settings;
  const scale = settings.scaleBias - settings.scaleTolerance;
  for (let turn = -Math.floor(angleTolerance); turn <= angleTolerance; turn++) {
    const pose = { x: 0, y: 0, angle: toRadians(angleBias + turn), scaleX: scale, scaleY: scale };
    const { left, top, right, bottom } = extentOfPoints(placed(outline, pose));
    if (right - left <= scene.width + 0.5 && bottom - top <= scene.height + 0.5) return;
  }
  const { width, height } = levels[0].image;
  throw new FramewireError(
    'PATTERN_TOO_LARGE',
    `The pattern, ${width}×${height}, is larger than the scene, ${scene.width}×${scene.height}. Check that they are not swapped, or learn a smaller region.`,
  );
}
