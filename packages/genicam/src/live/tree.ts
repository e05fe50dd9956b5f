import { FramewireError, isFramewireError } from '@framewire/base';
import { describeFixed, VISIBILITIES, visibilityOf } from '../describe.js';
import type { Description } from '../description/description.js';
import { EnumerationNode } from '../nodes/enumeration.js';
import { Evaluator } from '../evaluator.js';
import { LIMITS } from '../limits.js';
import { attempt, gather, together } from '../pending.js';
import { type FeatureInfo, type FeatureValue, isReadable, type Visibility } from '../types.js';
import { isLinkFailure } from './fetch.js';

export interface TreeOptions {
  /** The most advanced features to include. Default: `Guru`, which leaves out only the invisible ones. */
  visibility?: Visibility;
  /** Keeps features whose name, or whose category's name, contains this text (in any case) or matches. Default: all. */
  filter?: string | RegExp;
  /** Ends the wait. */
  signal?: AbortSignal;
}

/** A category with its `children`, or a feature with its `value`. */
export interface FeatureTree extends Partial<FeatureInfo> {
  name: string;
  /** Absent if the feature cannot be read. Registers are never read, since that can be slow or have effects. */
  value?: FeatureValue;
  /** Why the feature's state or value could not be had. */
  error?: FramewireError;
  children?: FeatureTree[];
}

/** Says what to list for a feature. Undefined leaves it out. */
export type FeatureLister = (name: string) => FeatureTree | undefined;

function failed(name: string, error: Error): FeatureTree {
  if (isLinkFailure(error) || !isFramewireError(error)) throw error;
  return { name, error };
}

/** Lists each implemented feature with its state and value. */
export function liveLister(evaluator: Evaluator): FeatureLister {
  const list: FeatureLister = (name) => {
    const access = evaluator.access(name);
    if (access === 'NI') return undefined;
    const hasValue = isReadable(access) && !['command', 'register'].includes(evaluator.type(name));
    const [info, value] = together(
      () => evaluator.inspect(name),
      () =>
        hasValue &&
        attempt(
          () => ({ value: evaluator.get(name) }),
          (error) => failed(name, error),
        ),
    );
    return { ...info, ...value };
  };
  return (name) =>
    attempt(
      () => list(name),
      (error) => failed(name, error),
    );
}

function matcher(filter: string | RegExp = ''): (name: string) => boolean {
  if (typeof filter !== 'string') return (name) => name.search(filter) >= 0;
  return (name) => name.toLowerCase().includes(filter.toLowerCase());
}

/** The members of `Root`. Empty categories are left out, and a category that is named twice is listed once. */
export function listTree(evaluator: Evaluator, list: FeatureLister, options: TreeOptions): FeatureTree[] {
  const { description } = evaluator;
  const matches = matcher(options.filter);
  const level = VISIBILITIES.indexOf(options.visibility ?? 'Guru');
  if (level < 0) throw new FramewireError('INVALID_ARGUMENT', `The visibility must be ${VISIBILITIES.join(' or ')}.`);
  const isVisible = (name: string): boolean =>
    VISIBILITIES.indexOf(attempt(() => evaluator.withNode(name, visibilityOf)) ?? 'Beginner') <= level;
  const seen = new Set(['Root']);

  const members = (names: string[], matched: boolean, depth: number): FeatureTree[] =>
    gather(names, (name) => member(name, matched || matches(name), depth) ?? []).flat();

  const member = (name: string, matched: boolean, depth: number): FeatureTree | undefined => {
    if (!description.isCategory(name)) return matched && isVisible(name) ? list(name) : undefined;
    if (seen.has(name) || depth > LIMITS.referenceDepth || !isVisible(name)) return undefined;
    seen.add(name);
    const children = members(membersOf(name), matched, depth + 1);
    return children.length > 0
      ? { ...evaluator.withNode(name, (node) => describeFixed(node, description)), children }
      : undefined;
  };

  const membersOf = (category: string): string[] =>
    description
      .definition(category)
      .texts('pFeature')
      .filter((name) => description.isCategory(name) || description.features.has(name));

  return members(description.has('Root') ? membersOf('Root') : [...description.features], false, 0);
}

function noCamera(): never {
  throw new FramewireError('NOT_AVAILABLE', 'There is no camera to ask.');
}

/** The tree of a description alone: every feature and entry that it lists, with the values that need no camera. */
export function descriptionTree(description: Description, options: TreeOptions = {}): FeatureTree[] {
  const evaluator = new Evaluator(description, { read: noCamera, write: noCamera });
  const fixed = (name: string): FeatureTree =>
    evaluator.withNode(name, (node) => ({
      ...describeFixed(node, description),
      ...attempt(() => evaluator.inspect(name)),
      ...(node instanceof EnumerationNode && { entries: node.entries.map(({ symbol }) => symbol) }),
      ...attempt(() => ({ value: evaluator.get(name) })),
    }));
  const list: FeatureLister = (name) =>
    attempt(
      () => fixed(name),
      (error) => failed(name, error),
    );
  return evaluator.batch(() => listTree(evaluator, list, options));
}
