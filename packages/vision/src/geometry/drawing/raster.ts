import type { Image } from '../../image/image.js';
import { edgesOf } from '../curves.js';
import { between, distance, type Point } from '../point.js';
import { extentOfPoints, rectOfSize } from '../rect.js';
import { ringSpans } from '../spans.js';
import { type Ink, luma } from './color.js';
import { STROKE_WIDTH, textStrokes } from './font.js';
import { clipSegment, type Mark, type Paths } from './marks.js';
import type { Pen } from './style.js';

/** Rows sampled in each pixel of a fill. Along a row, coverage is exact. */
const SUBROWS = 8;

type Blend = (x: number, y: number, coverage: number) => void;

/** Paints marks onto an image, anti-aliased. */
export class Raster {
  /** How much of each pixel the current stroke covers. Its segments overlap, and a pixel must be inked only once. */
  private readonly coverage: Uint8Array;
  private covered: number[] = [];

  constructor(private readonly image: Image) {
    this.coverage = new Uint8Array(image.width * image.height);
  }

  paint(mark: Mark): void {
    if (mark.kind === 'pixels') {
      const blend = this.blender(mark.ink);
      for (const { x, y, length } of mark.region.runs(this.image)) for (let i = 0; i < length; i++) blend(x + i, y, 1);
    } else if (mark.kind === 'text') {
      const pen = { stroke: mark.ink, width: Math.max(STROKE_WIDTH * mark.size, 1), dash: 0 };
      this.stroke(textStrokes(mark.text, mark.baseline, mark.size), false, pen);
    } else {
      if (mark.closed && mark.pen.fill.alpha > 0) this.fill(mark.paths, mark.pen.fill);
      if (mark.pen.width > 0 && mark.pen.stroke.alpha > 0) this.stroke(mark.paths, mark.closed, mark.pen);
    }
  }

  private blender({ rgb, alpha }: Ink): Blend {
    const { data, stride, channels, depth } = this.image;
    const full = 2 ** depth - 1;
    const levels = (channels === 1 ? [luma(rgb)] : rgb).map((level) => (level * full) / 255);
    return (x, y, coverage) => {
      const at = y * stride + x * channels;
      let share = alpha * coverage;
      if (channels === 4 && share > 0) {
        const opacity = share + ((1 - share) * data[at + 3]) / full;
        data[at + 3] = Math.round(opacity * full);
        share /= opacity;
      }
      for (let c = 0; c < levels.length; c++)
        data[at + c] = Math.round(data[at + c] + (levels[c] - data[at + c]) * share);
    };
  }

  private fill(rings: Paths, ink: Ink): void {
    const { left, top, right, bottom } = extentOfPoints(rings.flat());
    const first = Math.max(Math.round(left), 0);
    const count = Math.min(Math.round(right) + 1, this.image.width) - first;
    if (count <= 0) return;
    const blend = this.blender(ink);
    // The change in coverage from each pixel to the next.
    const steps = new Float64Array(count + 2);
    for (let y = Math.max(Math.round(top), 0); y <= Math.min(Math.round(bottom), this.image.height - 1); y++) {
      steps.fill(0);
      for (let row = 0; row < SUBROWS; row++) {
        ringSpans(rings, y - 0.5 + (row + 0.5) / SUBROWS).forEach((x, i) => {
          const edge = Math.min(Math.max(x + 0.5 - first, 0), count);
          const [pixel, weight] = [Math.floor(edge), (i % 2 === 0 ? 1 : -1) / SUBROWS];
          steps[pixel] += weight * (pixel + 1 - edge);
          steps[pixel + 1] += weight * (edge - pixel);
        });
      }
      for (let i = 0, coverage = 0; i < count; i++) {
        coverage += steps[i];
        if (coverage > 1e-6) blend(first + i, y, coverage);
      }
    }
  }

  private stroke(paths: Paths, closed: boolean, { stroke, width, dash }: Omit<Pen, 'fill'>): void {
    for (const path of paths) {
      let traveled = 0;
      for (const [a, b] of edgesOf(path, closed || path.length === 1)) {
        const length = distance(a, b);
        const visible = clipSegment(a, b, rectOfSize(this.image), width + 1);
        for (const [from, to] of visible ? dashes(visible, traveled, length, dash) : []) {
          this.cover(between(a, b, from), between(a, b, to), width);
        }
        traveled += length;
      }
    }
    const blend = this.blender(stroke);
    for (const i of this.covered) {
      blend(i % this.image.width, Math.floor(i / this.image.width), this.coverage[i] / 255);
      this.coverage[i] = 0;
    }
    this.covered = [];
  }

  /** Covers a segment with round ends, visiting only the pixels near it. */
  private cover(a: Point, b: Point, lineWidth: number): void {
    const { width, height } = this.image;
    const reach = lineWidth / 2 + 0.5;
    const [dx, dy] = [b.x - a.x, b.y - a.y];
    const squaredLength = dx * dx + dy * dy || 1;
    const bottom = Math.min(Math.max(a.y, b.y) + reach, height - 1);
    for (let y = Math.max(Math.ceil(Math.min(a.y, b.y) - reach), 0); y <= bottom; y++) {
      const x0 = dy === 0 ? a.x : a.x + dx * unit((y - reach - a.y) / dy);
      const x1 = dy === 0 ? b.x : a.x + dx * unit((y + reach - a.y) / dy);
      const right = Math.min(Math.max(x0, x1) + reach, width - 1);
      for (let x = Math.max(Math.ceil(Math.min(x0, x1) - reach), 0); x <= right; x++) {
        const t = unit(((x - a.x) * dx + (y - a.y) * dy) / squaredLength);
        const away = Math.sqrt((x - a.x - t * dx) ** 2 + (y - a.y - t * dy) ** 2);
        const coverage = Math.round(255 * unit(Math.min(reach - away, lineWidth)));
        const i = y * width + x;
        if (coverage <= this.coverage[i]) continue;
        if (this.coverage[i] === 0) this.covered.push(i);
        this.coverage[i] = coverage;
      }
    }
  }
}

const unit = (value: number): number => Math.min(Math.max(value, 0), 1);

/** The inked parts of a stretch of a segment, all as fractions of its length. The segment starts `traveled` into its path. */
function dashes([enter, leave]: [number, number], traveled: number, length: number, dash: number): [number, number][] {
  if (dash === 0 || length === 0) return dash === 0 || traveled === 0 ? [[enter, leave]] : [];
  const period = (2 * dash) / length;
  const first = enter - ((traveled / length + enter) % period);
  return Array.from({ length: Math.ceil((leave - first) / period) }, (_, i): [number, number] => [
    Math.max(first + i * period, enter),
    Math.min(first + (i + 0.5) * period, leave),
  ]).filter(([from, to]) => from < to);
}
