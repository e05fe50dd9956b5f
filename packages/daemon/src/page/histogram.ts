import { drawAreas } from './charts.js';
import { byId, element, fill } from './dom.js';
import type { Picture } from './picture.js';
import { measureLevels } from './samples.js';

const RGB = ['#f0524f', '#2fb35a', '#4b8dff'];
/** Milliseconds between updates. Each reads every pixel. */
const INTERVAL = 250;

export class Histogram {
  private readonly canvas = byId<HTMLCanvasElement>('histogram');
  private readonly logScale = byId<HTMLInputElement>('histogram-log');
  private picture?: Picture;
  private timer?: ReturnType<typeof setTimeout>;

  constructor() {
    this.logScale.addEventListener('change', () => this.draw());
    new ResizeObserver(() => this.show(this.picture)).observe(this.canvas);
  }

  show(picture?: Picture): void {
    this.picture = picture;
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      this.draw();
    }, INTERVAL);
  }

  private draw(): void {
    if (!this.picture) {
      drawAreas(this.canvas, []);
      return fill(byId('levels'));
    }
    const { bins, min, max, mean, saturated } = measureLevels(this.picture.samples);
    const scaled = this.logScale.checked ? Math.log1p : Number;
    const peak = scaled(Math.max(...bins.map((counts) => Math.max(...counts))));
    const series = bins.map((counts, index) => ({
      heights: Array.from(counts, (count) => scaled(count) / peak),
      color: bins.length > 1 ? RGB[index] : undefined,
    }));
    drawAreas(this.canvas, series);
    const facts = { Min: min, Mean: mean.toFixed(1), Max: max, Saturated: `${(100 * saturated).toFixed(1)}%` };
    const terms = Object.entries(facts).map(([name, it]) => [element('dt', {}, name), element('dd', {}, `${it}`)]);
    fill(byId('levels'), ...terms.flat());
  }
}
