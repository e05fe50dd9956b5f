import type { Description } from './description/description.js';
import { CategoryNode } from './nodes/category.js';
import type { Node } from './nodes/node.js';
import { NumberNode } from './nodes/number-node.js';
import { attempt } from './pending.js';
import { type FeatureInfo, type FeatureType, isAvailable, type Visibility } from './types.js';

export const VISIBILITIES: readonly Visibility[] = ['Beginner', 'Expert', 'Guru', 'Invisible'];

export function visibilityOf(node: Node): Visibility {
  return VISIBILITIES.find((visibility) => visibility === node.definition.text('Visibility')) ?? 'Beginner';
}

const unlessEmpty = (names: readonly string[]): string[] | undefined => (names.length > 0 ? [...names] : undefined);
const optionalNumber = (text: string | undefined): number | undefined => (text ? Number(text) : undefined);

function withoutGaps<T extends object>(fields: T): T {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as T;
}

/** The properties that a number may take from the node that holds its value. */
function presentation(property: (tag: string) => string | undefined): Partial<FeatureInfo> {
  return withoutGaps({
    unit: property('Unit') || undefined,
    representation: property('Representation'),
    displayPrecision: optionalNumber(property('DisplayPrecision')),
  });
}

/** What the description says of a feature, whatever the camera's state. It reads no register. */
export function describeFixed(node: Node, description: Description): Omit<FeatureInfo, 'access'> {
  const { definition, name } = node;
  return withoutGaps({
    name,
    type: node.type as FeatureType,
    displayName: definition.text('DisplayName') || name,
    visibility: visibilityOf(node),
    streamable: definition.text('Streamable') === 'Yes',
    deprecated: definition.text('IsDeprecated') === 'Yes',
    tooltip: definition.text('ToolTip'),
    description: definition.text('Description'),
    ...presentation((tag) => definition.text(tag)),
    features: node instanceof CategoryNode ? node.members() : undefined,
    selects: unlessEmpty(definition.texts('pSelected')),
    selectedBy: unlessEmpty(description.links.selectedBy.of(name)),
    alias: definition.text('pAlias') ?? definition.text('pCastAlias'),
    pollingTime: optionalNumber(definition.text('PollingTime')),
  });
}

/** A feature with its present access and limits. */
export function describe(node: Node, description: Description): FeatureInfo {
  const access = node.access();
  const info = { ...describeFixed(node, description), access };
  if (!isAvailable(access)) return info;
  const inherited = node instanceof NumberNode ? presentation((tag) => attempt(() => node.inherited(tag))) : {};
  return { ...info, ...withoutGaps(node.state()), ...inherited };
}
