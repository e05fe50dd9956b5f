import type { CameraBody } from '../http/schemas.js';
import { call } from './api.js';
import { pathOf } from './cameras.js';
import { attempt, byId, download, onClick, setText } from './dom.js';
import type { Rect } from './view.js';

/** What a search does where it is told nothing. */
const SEARCH_DEFAULTS = { acceptScore: 50, maxCount: 1, angleTolerance: 5, scaleTolerance: 0 };
/** What the page offers for a first pattern, unless the configuration says otherwise: every part, at any angle. */
const FIRST_SEARCH = { acceptScore: 70, maxCount: 10, angleTolerance: 180, scaleTolerance: 0 };
const OPTIONS = Object.keys(SEARCH_DEFAULTS) as (keyof typeof SEARCH_DEFAULTS)[];

/** The pattern, its file and its search options. */
export class PatternPanel {
  private readonly form = byId<HTMLFormElement>('search');
  private readonly thumbnail = byId<HTMLCanvasElement>('pattern-image');
  private camera!: CameraBody;
  /** What the panel was last filled from. What the user has typed stays until this changes. */
  private filledFrom?: string;

  constructor(private readonly onChange: () => Promise<void>) {
    const file = byId<HTMLInputElement>('pattern-file');
    onClick('pattern-open', () => file.click());
    file.addEventListener('change', async () => {
      const [chosen] = file.files ?? [];
      if (chosen) await attempt(() => this.change('PUT', chosen));
      file.value = '';
    });
    onClick('pattern-save', async () => {
      download(await (await call(this.path)).blob(), `${this.camera.name}.pattern.json`);
    });
    onClick('pattern-clear', () => this.change('DELETE'));
    this.form.addEventListener('change', () => {
      if (this.form.reportValidity() && this.camera.pattern) void attempt(() => this.change('PATCH', this.search));
    });
  }

  show(camera: CameraBody): void {
    const { name, pattern, search } = (this.camera = camera);
    const source = JSON.stringify([name, pattern, search]);
    if (source === this.filledFrom) return;
    this.filledFrom = source;
    const defaults = pattern ? SEARCH_DEFAULTS : FIRST_SEARCH;
    for (const option of OPTIONS) {
      if (this.form[option] !== document.activeElement) this.form[option].value = search[option] ?? defaults[option];
    }
    for (const id of ['pattern-save', 'pattern-clear']) byId(id).hidden = !pattern;
    this.thumbnail.hidden = true;
    const facts = pattern
      ? `${pattern.width} × ${pattern.height} px\nBy ${pattern.method === 'shape' ? 'edges' : 'gray levels'}`
      : 'None yet. Choose Learn pattern, and drag around a part in the picture.';
    setText(byId('pattern-facts'), facts);
    if (pattern) this.drawThumbnail(source).catch(() => (this.filledFrom = undefined));
  }

  async learn(region: Rect, frame: string | undefined): Promise<void> {
    if (!this.form.reportValidity()) throw new Error('Correct the search options first.');
    const method: string = this.form.learnBy.value;
    await this.change('POST', { region, frame, method, search: { ...this.camera.search, ...this.search } });
  }

  private get path(): string {
    return `${pathOf(this.camera)}/pattern`;
  }

  private get search(): Record<string, number> {
    return Object.fromEntries(OPTIONS.map((option) => [option, this.form[option].valueAsNumber]));
  }

  private async change(method: string, body?: unknown): Promise<void> {
    await call(this.path, { method, body });
    await this.onChange();
  }

  private async drawThumbnail(source: string): Promise<void> {
    const bitmap = await createImageBitmap(await (await call(`${this.path}/image`)).blob());
    if (source !== this.filledFrom) return;
    Object.assign(this.thumbnail, { width: bitmap.width, height: bitmap.height, hidden: false });
    this.thumbnail.getContext('2d')?.drawImage(bitmap, 0, 0);
  }
}
