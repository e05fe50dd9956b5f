import type { CameraBody, FeatureBody } from '../http/schemas.js';
import { callJson } from './api.js';
import { isConnected, pathOf } from './cameras.js';
import { byId, element, fill, showText } from './dom.js';
import { FeatureRow } from './feature-row.js';
import { labelOf } from './feature-values.js';

/** Milliseconds between readings, for values that the camera or another client changes. */
const REFRESH_INTERVAL = 3000;
/** A camera that is slow to list is left alone this many times as long as the listing took. */
const REST_FACTOR = 10;
const OPEN_AT_FIRST = ['AcquisitionControl', 'AnalogControl'];

function leaves(features: FeatureBody[]): FeatureBody[] {
  return features.flatMap((feature) => (feature.children ? leaves(feature.children) : [feature]));
}

/** Keeps the features that have every word in their names, or with `byCategory`, in their categories' too. */
function filtered(features: FeatureBody[], words: string[], byCategory: boolean): FeatureBody[] {
  return features.flatMap((feature) => {
    const names = `${feature.name} ${feature.displayName ?? ''}`.toLowerCase();
    const missing = words.filter((word) => !names.includes(word));
    if (!feature.children) return missing.length === 0 ? [feature] : [];
    const children = filtered(feature.children, byCategory ? missing : words, byCategory);
    return children.length > 0 ? [{ ...feature, children }] : [];
  });
}

export class FeatureTree {
  private readonly list = byId('features');
  private readonly filter = byId<HTMLInputElement>('feature-filter');
  private readonly visibility = byId<HTMLSelectElement>('visibility');
  private readonly opened = new Set(OPEN_AT_FIRST);
  private camera?: CameraBody;
  private features?: FeatureBody[];
  private byName = new Map<string, FeatureBody>();
  private problem?: string;
  private rows: [name: string, row: FeatureRow][] = [];
  /** The elements are made anew only when this changes, since that loses the focus. */
  private layout?: string;
  private reading?: AbortController;
  private dueAt = 0;

  constructor() {
    this.filter.addEventListener('input', () => this.render());
    this.visibility.addEventListener('change', () => this.read());
  }

  show(camera: CameraBody): void {
    const previous = this.camera;
    this.camera = camera;
    if (camera.name !== previous?.name) this.features = this.problem = undefined;
    const isChanged = camera.name !== previous?.name || camera.state !== previous.state;
    const isOld = !this.reading && performance.now() > this.dueAt;
    if (isChanged) this.render();
    if (isChanged || (isOld && !byId('features-panel').hidden)) void this.read();
  }

  private async read(): Promise<void> {
    this.reading?.abort();
    this.reading = undefined;
    if (!this.camera || !isConnected(this.camera)) return;
    const { signal } = (this.reading = new AbortController());
    const query = { visibility: this.visibility.value };
    const path = `${pathOf(this.camera)}/features`;
    const startedAt = performance.now();
    const answer = await callJson<FeatureBody[]>(path, { query, signal }).catch((error: Error) => error);
    if (signal.aborted) return;
    [this.features, this.problem] = answer instanceof Error ? [this.features, answer.message] : [answer, undefined];
    this.reading = undefined;
    const now = performance.now();
    this.dueAt = now + Math.max(REFRESH_INTERVAL, REST_FACTOR * (now - startedAt));
    this.render();
  }

  private render(): void {
    const { camera, features, problem } = this;
    if (!camera) return;
    const words = this.filter.value.toLowerCase().split(/\s+/).filter(Boolean);
    const byOwnName = filtered(features ?? [], words, false);
    const shown = byOwnName.length > 0 ? byOwnName : filtered(features ?? [], words, true);
    const found = leaves(shown);
    this.byName = new Map(found.map((feature) => [feature.name, feature]));
    const layout = JSON.stringify([camera.name, words, found.map(({ name }) => name)]);
    if (layout !== this.layout) {
      this.layout = layout;
      this.rows = [];
      fill(this.list, ...shown.map((feature) => this.create(feature, pathOf(camera), words.length > 0)));
    }
    for (const [name, row] of this.rows) row.update(this.byName.get(name) as FeatureBody);
    this.list.inert = !isConnected(camera);
    const empty = features ? `No feature at the level ${this.visibility.value} matches.` : 'Reading the features…';
    const notice = this.list.inert ? 'The camera is not connected.' : problem;
    showText(byId('features-notice'), notice ?? (found.length === 0 ? empty : undefined));
  }

  /** A category's rows are made when it is first opened: a camera may have thousands. */
  private create(feature: FeatureBody, path: string, isSearching: boolean): HTMLElement {
    const { name, children } = feature;
    if (!children) {
      const latest = this.byName.get(name) ?? feature;
      const row = new FeatureRow(latest, `${path}/features/${encodeURIComponent(name)}`, () => this.read());
      this.rows.push([name, row]);
      return row.root;
    }
    const open = isSearching || this.opened.has(name);
    const category = element('details', { open }, element('summary', {}, labelOf(feature)));
    const fillIn = (): void => {
      if (!category.open || category.children.length > 1) return;
      category.append(...children.map((child) => this.create(child, path, isSearching)));
    };
    category.addEventListener('toggle', () => {
      if (!isSearching) this.opened[category.open ? 'add' : 'delete'](name);
      fillIn();
    });
    fillIn();
    return category;
  }
}
