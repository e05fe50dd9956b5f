import { type FramewireError, isFramewireError } from '@framewire/base';

import { featureError, quote } from '../errors.js';
import type { NodeMap } from '../node-map.js';
import { parseFloatingPoint } from '../numbers.js';
import type { FeatureValue } from '../types.js';
import { CONNECTION_STATE } from './policy.js';
import { invalidSettings, type Settings, type SettingsEntry } from './settings.js';

/** An entry of a file, matched with a camera's description. */
export interface Step {
  entry: SettingsEntry;
  /** The value to write, or why there is none. */
  value: FeatureValue | FramewireError;
  isSelector: boolean;
  /** The earlier steps that set this one's selectors. */
  selectors: Step[];
  /** Whether a later step sets the same thing, as when a mode is switched off for a while. */
  superseded: boolean;
}

const SELECTOR_SUFFIX = /(Selector|Index)$/;

/**
 * Another camera's file may have a fraction or an entry's name where this camera has an integer.
 * It never has a mangled number.
 */
function isMangled(value: string, foreignFile: boolean): boolean {
  return parseFloatingPoint(value) === undefined && !(foreignFile && /^[A-Za-z_]\w*$/.test(value));
}

function valueOf(
  features: NodeMap,
  { name, value, line, section }: SettingsEntry,
  foreignFile: boolean,
): FeatureValue | FramewireError {
  if (section) return featureError('NOT_SUPPORTED', name, `belongs to the stored set ${section}, which is not loaded.`);
  if (CONNECTION_STATE.test(name))
    return featureError('NOT_SUPPORTED', name, 'belongs to the connection, and is left as it is.');
  let type;
  try {
    type = features.session.evaluator.type(name);
    if (type === 'command') return featureError('WRONG_TYPE', name, 'is a command, and settings never execute one.');
    return features.parse(name, value);
  } catch (error) {
    if (!isFramewireError(error)) throw error;
    const numeric = type === 'integer' || type === 'float';
    if (type === 'register' || (numeric && isMangled(value.trim(), foreignFile))) {
      throw invalidSettings(`${quote(value)} is no value for the ${type} ${name}`, line);
    }
    return error;
  }
}

/** Matches a whole file with the description, so that damage is found before anything is written. */
export function planSteps(features: NodeMap, { entries, device = '' }: Settings): Step[] {
  const { links, vendor, model } = features.description;
  const foreignFile = !device.startsWith(`${vendor}::${model} `);
  const latest = new Map<string, Step>();
  /** Selectors that this camera lacks, by the start that they share with their features' names. */
  const foreign = new Map<string, { first: string; step: Step }>();
  const byTarget = new Map<string, Step>();
  return entries.map((entry) => {
    const { name } = entry;
    const own = links.selectorsOf(name).flatMap((selector) => latest.get(selector) ?? []);
    // A camera with one gain takes the file's first, and not each of them in turn.
    const lacking = [...foreign].filter(
      ([stem, { first, step }]) => name.startsWith(stem) && step.entry.value !== first,
    );
    const isForeign = !features.has(name) && SELECTOR_SUFFIX.test(name);
    const step: Step = {
      entry,
      value: valueOf(features, entry, foreignFile),
      isSelector: isForeign || links.selects.of(name).length > 0,
      selectors: isForeign ? [] : [...own, ...lacking.map(([, selector]) => selector.step)],
      superseded: false,
    };
    if (entry.section) return step;
    const stem = name.replace(SELECTOR_SUFFIX, '');
    if (isForeign && stem) foreign.set(stem, { first: foreign.get(stem)?.first ?? entry.value, step });
    latest.set(name, step);
    const target = [...step.selectors.flatMap((selector) => [selector.entry.name, selector.entry.value]), name].join(
      '\t',
    );
    const earlier = byTarget.get(target);
    if (earlier) earlier.superseded = true;
    byTarget.set(target, step);
    return step;
  });
}
