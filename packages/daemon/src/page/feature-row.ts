import type { FeatureBody } from '../http/schemas.js';
import { callJson } from './api.js';
import { element, fill, showText } from './dom.js';
import { controlKey, createControl, type Commit, type Control } from './feature-controls.js';
import { labelOf, rangeText, valueText } from './feature-values.js';

/** The daemon names the stream's lock among the reasons, where that is what holds a feature. */
const isLockedByStream = ({ refusal }: FeatureBody): boolean => refusal?.message.includes('TLParamsLocked') ?? false;

/** One feature: its name, its control, and when opened, its description and the reason why it cannot be changed. */
export class FeatureRow {
  readonly root: HTMLElement;
  private readonly name: HTMLElement;
  private readonly slot = element('div', { className: 'control' });
  private readonly about = element('div', { className: 'about', hidden: true });
  private readonly error = element('p', { className: 'error', role: 'alert', hidden: true });
  private control?: Control;
  private key?: string;
  private aboutKey?: string;
  /** The feature as read by itself, which tells more than the tree does. */
  private detail?: FeatureBody;
  /** The user has agreed that a write stops the stream for a moment. */
  private mayRestart = false;
  private refusal?: string;
  private writing = 0;

  constructor(
    private feature: FeatureBody,
    private readonly path: string,
    private readonly onWritten: () => void,
  ) {
    const { tooltip = '' } = feature;
    const onclick = (): void => this.toggle();
    this.name = element(
      'button',
      { className: 'name', title: tooltip, ariaExpanded: 'false', onclick },
      labelOf(feature),
    );
    this.root = element('div', { className: 'feature' }, this.name, this.slot, this.error, this.about);
    this.root.dataset.name = feature.name;
    this.slot.addEventListener('click', () => !this.isEditable && this.about.hidden && this.toggle());
    this.update(feature);
  }

  update(feature: FeatureBody): void {
    if (this.writing > 0) return;
    const isChanged = feature.access !== this.feature.access;
    this.feature = feature;
    if (isChanged) this.detail = this.refusal = undefined;
    if (isChanged && !this.about.hidden) void this.readDetail();
    this.render();
  }

  private get isEditable(): boolean {
    return this.mayRestart || this.feature.access === 'RW' || this.feature.access === 'WO';
  }

  private toggle(): void {
    this.about.hidden = !this.about.hidden;
    this.name.ariaExpanded = `${!this.about.hidden}`;
    this.mayRestart = false;
    this.refusal = undefined;
    this.render();
    if (!this.about.hidden) void this.readDetail();
  }

  private async readDetail(): Promise<void> {
    try {
      this.detail = await callJson<FeatureBody>(this.path);
    } catch (error) {
      this.refusal = (error as Error).message;
    }
    this.render();
  }

  private readonly commit: Commit = async (value) => {
    const restart = this.mayRestart;
    const [path, method] = value === undefined ? [`${this.path}/execute`, 'POST'] : [this.path, 'PUT'];
    this.writing++;
    try {
      const written = await callJson<FeatureBody>(path, { method, body: { value, restart } });
      // After a restart the feature is locked again, whatever it said meanwhile.
      if (written.type)
        this.feature = this.detail = { ...written, access: this.feature.access, refusal: this.detail?.refusal };
      this.refusal = undefined;
    } catch (error) {
      this.refusal = (error as Error).message;
    }
    if (--this.writing > 0) return;
    this.render();
    this.onWritten();
  };

  private render(): void {
    const { feature, isEditable, detail } = this;
    const key = controlKey(feature, isEditable);
    if (key !== this.key) {
      this.key = key;
      this.control = createControl(feature, isEditable, this.commit);
      fill(this.slot, ...this.control.parts);
    }
    this.control?.update(feature.type === 'register' && isEditable ? (detail ?? feature) : feature);
    this.root.dataset.access = feature.access;
    showText(this.error, this.refusal ?? feature.error?.message);
    if (!this.about.hidden) this.renderAbout();
  }

  private renderAbout(): void {
    const { feature, detail = feature, mayRestart } = this;
    const { name, type, description, tooltip, selectedBy } = feature;
    const lines = [
      description ?? tooltip,
      rangeText(feature),
      selectedBy?.length ? `Depends on ${selectedBy.join(', ')}` : undefined,
      type === 'register' && valueText(detail),
    ];
    const reason = mayRestart ? 'Each change stops acquisition for a moment.' : detail.refusal?.message;
    const key = JSON.stringify([lines, reason]);
    if (key === this.aboutKey) return;
    this.aboutKey = key;
    const unlock = (): void => {
      this.mayRestart = true;
      this.render();
      this.slot.querySelector<HTMLElement>('input, select, button')?.focus();
    };
    fill(
      this.about,
      element('p', {}, element('code', {}, name), type && ` · ${type}`),
      ...lines.map((line) => !!line && element('p', {}, line)),
      !!reason && element('p', { className: 'reason' }, reason),
      !mayRestart && isLockedByStream(detail) && element('button', { onclick: unlock }, 'Change with a restart'),
    );
  }
}
