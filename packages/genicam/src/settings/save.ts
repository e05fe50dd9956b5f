import { isFramewireError, messageOf } from '@framewire/base';
import type { Description } from '../description/description.js';

import type { Evaluator } from '../evaluator.js';
import { isLinkFailure } from '../live/fetch.js';
import { withCleanUp } from '../live/operations.js';
import type { NodeMap } from '../node-map.js';
import { attempt, gather } from '../pending.js';
import type { FeatureInfo, FeatureValue } from '../types.js';
import { commentLine, headerLines, valueLine } from './genapi-format.js';
import { bracketed, CONNECTION_STATE, NOT_A_SETTING } from './policy.js';

/** Of one selector with those outside it: enough for a 12-bit look-up table with four channels. */
const MAX_POSITIONS = 16_384;

/** Vendors who use the Streamable mark put it on a fifth of their features or more; the others on a handful. */
const MARKED_SHARE = 0.1;

export interface SaveSettingsOptions {
  /**
   * Also saves the writable features that the vendor has not marked as streamable.
   * Default: only if fewer than a tenth of the description's features have the mark.
   */
  all?: boolean;
  /** Ends the walk. Selectors are put back first. */
  signal?: AbortSignal;
}

/** Neighbouring features under the same selectors, outermost selector first. */
interface Group {
  selectors: string[];
  names: string[];
}

function isStreamable(description: Description, name: string): boolean {
  return attempt(() => description.definition(name).text('Streamable')) === 'Yes';
}

function chooseFeatures(description: Description, all: boolean | undefined): string[] {
  const names = [...description.features];
  const marksAreUsed = names.filter((name) => isStreamable(description, name)).length >= MARKED_SHARE * names.length;
  const isSetting = (name: string): boolean => {
    const kind = attempt(() => description.definition(name).kind);
    if (name === 'LUTValue' || name === 'LUTIndex') return !description.features.has('LUTValueAll');
    return kind === 'Register' ? name === 'LUTValueAll' : !NOT_A_SETTING.test(name);
  };
  return names.filter(
    (name) =>
      !CONNECTION_STATE.test(name) && (isStreamable(description, name) || ((all ?? !marksAreUsed) && isSetting(name))),
  );
}

function groupBySelectors({ links, features }: Description, names: string[]): Group[] {
  const groups: Group[] = [];
  for (const name of names) {
    const selectors = links.selectorsOf(name).filter((selector) => features.has(selector));
    const last = groups.at(-1);
    if (last?.selectors.join() === selectors.join()) last.names.push(name);
    else groups.push({ selectors, names: [name] });
  }
  return groups;
}

/** The values that a selector can take, or none if there are more than `limit`. */
function positionsOf(
  { type, entries, validValues, min = 0, max = -1, inc = 1 }: FeatureInfo,
  limit: number,
): FeatureValue[] {
  if (type !== 'integer') return entries ?? [];
  if (validValues) return validValues;
  const step = Math.max(Number(inc), 1);
  const count = Math.floor((Number(max) - Number(min)) / step) + 1;
  return count > limit ? [] : Array.from({ length: count }, (_, i) => Number(min) + i * step);
}

function linesFor(evaluator: Evaluator, name: string): string[] {
  const read = (): string[] =>
    evaluator.type(name) !== 'command' && evaluator.access(name) === 'RW' ? [valueLine(name, evaluator.get(name))] : [];
  return attempt(read, (error) => {
    if (isLinkFailure(error)) throw error;
    return [commentLine(`${name} is left out: ${messageOf(error)}`)];
  });
}

class Walk {
  constructor(
    private readonly features: NodeMap,
    private readonly signal?: AbortSignal,
  ) {}

  /** The lines for `names` at every position of `selectors`. */
  async lines(names: string[], selectors: string[], limit = MAX_POSITIONS): Promise<string[]> {
    const { features, signal } = this;
    const [selector, ...inner] = selectors;
    if (selector === undefined) {
      return features.session.read((evaluator) => gather(names, (name) => linesFor(evaluator, name)).flat(), signal);
    }
    const info = await features.inspect(selector, { signal }).catch(ignoreRefusal);
    if (info?.access !== 'RW') return this.lines(names, inner, limit);
    const original = await features.get(selector, { signal }).catch(ignoreRefusal);
    const possible = positionsOf(info, limit);
    const positions = possible.length > 0 || original === undefined ? possible : [original];
    const visitAll = async (): Promise<string[]> => {
      const blocks: string[][] = [];
      for (const position of positions) {
        const moved = await features.set(selector, position, { signal }).then(() => true, ignoreRefusal);
        const lines = moved ? await this.lines(names, inner, limit / positions.length) : [];
        if (lines.length > 0) blocks.push([valueLine(selector, position)], lines);
      }
      return blocks.flat();
    };
    if (original === undefined) return visitAll();
    const lines = await withCleanUp(visitAll, () => features.set(selector, original).catch(ignoreRefusal));
    return lines.length > 0 ? [...lines, valueLine(selector, original)] : [];
  }
}

/** A position that the camera refuses has nothing to save. Without control of the camera, nothing can be walked. */
function ignoreRefusal(error: unknown): undefined {
  if (isLinkFailure(error) || !isFramewireError(error) || error.code === 'ACCESS_DENIED') throw error;
  return undefined;
}

/** The camera's settings as the text of a GenApi persistence file. Selectors are walked, and put back. */
export function saveSettings<Model>(features: NodeMap<Model>, options: SaveSettingsOptions = {}): Promise<string> {
  const { description } = features;
  const save = async (turn: NodeMap): Promise<string> => {
    const walk = new Walk(turn, options.signal);
    const blocks = [headerLines(description)];
    for (const { names, selectors } of groupBySelectors(description, chooseFeatures(description, options.all))) {
      blocks.push(await walk.lines(names, selectors));
    }
    return `${blocks.flat().join('\n')}\n`;
  };
  return features.exclusive((turn) => bracketed(turn.typed(), 'DeviceFeaturePersistence', () => save(turn.typed())));
}
