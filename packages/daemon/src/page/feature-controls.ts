// The control for each type of feature.
import type { FeatureBody } from '../http/schemas.js';
import { element, setText } from './dom.js';
import { isQuantity, labelOf, numberText, rangeText, sliderScale, snap, valueText } from './feature-values.js';

/** Writes a value. Without one, it runs the command. */
export type Commit = (value?: string | number | boolean) => void;

export interface Control {
  parts: (HTMLElement | false)[];
  /** Shows a new value. It leaves alone what the user is in the middle of. */
  update(feature: FeatureBody): void;
}

const unitOf = ({ unit }: FeatureBody): HTMLElement | false => !!unit && element('span', { className: 'muted' }, unit);

function reading(): Control {
  const output = element('span', { className: 'reading' });
  const update = (feature: FeatureBody): void => {
    const { value, access, unit = '', type } = feature;
    const absent = access === 'NA' ? 'Not available' : type === 'register' ? `${feature.length} bytes` : '';
    setText(output, value === undefined ? absent : `${valueText(feature)} ${unit}`.trim());
  };
  return { parts: [output], update };
}

function command(ariaLabel: string, commit: Commit): Control {
  const button = element('button', { ariaLabel: `Execute ${ariaLabel}`, onclick: () => commit() }, 'Execute');
  return { parts: [button], update: () => undefined };
}

function checkbox(ariaLabel: string, commit: Commit): Control {
  const box = element('input', { type: 'checkbox', ariaLabel, onchange: () => commit(box.checked) });
  return { parts: [box], update: ({ value }) => (box.checked = value === true) };
}

function choice(ariaLabel: string, commit: Commit, feature: FeatureBody): Control {
  const options = (feature.entries ?? feature.validValues ?? []).map((it) =>
    element('option', { value: `${it}` }, `${it}`),
  );
  const current = element('option', { disabled: true, hidden: true });
  const select = element('select', { ariaLabel, onchange: () => commit(select.value) }, ...options, current);
  const update = ({ value = '' }: FeatureBody): void => {
    // A camera may hold an entry that it does not offer at the moment.
    setText(current, `${value}`);
    const chosen = options.find((option) => option.value === `${value}`) ?? current;
    if (!chosen.selected) chosen.selected = true;
  };
  return { parts: [select, unitOf(feature)], update };
}

/** The daemon reads the text, so 64-bit integers stay exact, and addresses and hexadecimal work. */
function field(ariaLabel: string, commit: Commit, first: FeatureBody): Control {
  let feature = first;
  let isEditing = false;
  const input = element('input', { type: 'text', ariaLabel, spellcheck: false, autocomplete: 'off' });
  const slider = element('input', {
    type: 'range',
    ariaLabel: `${ariaLabel} slider`,
    max: '1',
    step: 'any',
    tabIndex: -1,
  });
  const finish = (value: string | number): void => {
    isEditing = false;
    commit(value);
  };
  const update = (latest: FeatureBody): void => {
    feature = latest;
    const scale = sliderScale(feature);
    slider.hidden = !scale;
    input.title = rangeText(feature) ?? '';
    if (isEditing) return;
    if (input.value !== valueText(feature)) input.value = valueText(feature);
    slider.value = `${scale?.position(Number(feature.value))}`;
  };
  const slidValue = (): number => sliderScale(feature)?.value(slider.valueAsNumber) ?? 0;
  const step = (steps: number): void => {
    const value = snap(Number(input.value) + steps * Number(feature.inc ?? 1), feature);
    if (!(Math.abs(value) <= Number.MAX_SAFE_INTEGER)) return;
    input.value = numberText(value, feature);
    finish(value);
  };
  input.oninput = () => (isEditing = true);
  input.onblur = () => isEditing && finish(input.value);
  input.onkeydown = (event) => {
    const direction = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (event.key === 'Enter' && (isEditing || feature.value === undefined)) finish(input.value);
    if (event.key === 'Escape') isEditing = false;
    if (event.key === 'Escape') update(feature);
    if (!direction || !isQuantity(feature)) return;
    event.preventDefault();
    step(direction * (event.shiftKey ? 10 : 1));
  };
  slider.oninput = () => {
    isEditing = true;
    input.value = numberText(slidValue(), feature);
  };
  slider.onchange = () => finish(slidValue());
  return { parts: [input, unitOf(feature), slider], update };
}

/** A control is made anew only when this changes. */
export function controlKey({ type, unit, entries, validValues }: FeatureBody, isEditable: boolean): string {
  return JSON.stringify([type, unit, entries, validValues, isEditable]);
}

export function createControl(feature: FeatureBody, isEditable: boolean, commit: Commit): Control {
  const { type, validValues } = feature;
  const label = labelOf(feature);
  if (!isEditable) return reading();
  if (type === 'command') return command(label, commit);
  if (type === 'boolean') return checkbox(label, commit);
  return (type === 'enumeration' || validValues?.length ? choice : field)(label, commit, feature);
}
