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

/** What the description says of a feature, with the present access and limits. */
export function describe(node: Node, description: Description): FeatureInfo {
  const { definition, name } = node;
  const access = node.access();
  const inherited = (tag: string): string | undefined =>
    (node instanceof NumberNode && isAvailable(access) ? attempt(() => node.inherited(tag)) : definition.text(tag)) ||
    undefined;
  const info: FeatureInfo = {
    name,
    type: node.type as FeatureType,
    access,
    displayName: definition.text('DisplayName') || name,
    visibility: visibilityOf(node),
    streamable: definition.text('Streamable') === 'Yes',
    deprecated: definition.text('IsDeprecated') === 'Yes',
    tooltip: definition.text('ToolTip'),
    description: definition.text('Description'),
    ...(isAvailable(access) ? node.state() : {}),
    unit: inherited('Unit'),
    representation: inherited('Representation'),
    displayPrecision: optionalNumber(inherited('DisplayPrecision')),
    features: node instanceof CategoryNode ? node.members() : undefined,
    selects: unlessEmpty(definition.texts('pSelected')),
    selectedBy: unlessEmpty(description.links.selectedBy.of(name)),
    alias: definition.text('pAlias') ?? definition.text('pCastAlias'),
    pollingTime: optionalNumber(definition.text('PollingTime')),
  };
  return Object.fromEntries(Object.entries(info).filter(([, value]) => value !== undefined)) as unknown as FeatureInfo;
}
