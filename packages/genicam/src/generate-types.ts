import { FramewireError } from '@framewire/base';
import type { Description } from './description/description.js';
import { descriptionTree, type FeatureTree } from './live/tree.js';

export interface GenerateTypesOptions {
  /** The interface's name. Default: made from the description's vendor and model. */
  name?: string;
}

const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;
/** A capital keeps a name clear of TypeScript's keywords. */
const INTERFACE_NAME = /^[A-Z][\w$]*$/;

function literal(text: string): string {
  return /^[\w .+-]*$/.test(text) ? `'${text}'` : JSON.stringify(text);
}

/** A description's text must not end the comment that holds it. */
function commentText(text: string): string {
  return text
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .replaceAll('*/', '* /')
    .replaceAll('@', '\\@')
    .trim();
}

/** Whether the value comes from more bits than a `number` holds. */
function mayNeedBigInt(description: Description, name: string): boolean {
  return [...description.links.valueChain(name)].some((node) => {
    const definition = description.has(node) ? description.definition(node) : undefined;
    if (definition?.kind === 'IntReg') return Number(definition.text('Length') ?? 8) > 6;
    if (definition?.kind === 'MaskedIntReg')
      return Math.abs(Number(definition.text('MSB')) - Number(definition.text('LSB'))) > 52;
    return /<<\s*(3[2-9]|[45]\d)|0x100000000|4294967296/i.test(definition?.text('Formula') ?? '');
  });
}

function typeOf(description: Description, { name, type, entries = [] }: FeatureTree): string {
  switch (type) {
    case 'integer':
      return mayNeedBigInt(description, name) ? 'number | bigint' : 'number';
    case 'float':
      return 'number';
    case 'enumeration':
      return [...new Set(entries)].map(literal).join(' | ') || 'never';
    case 'register':
      return 'Uint8Array';
    case 'command':
      return '() => void';
    default:
      return type as string;
  }
}

function member(description: Description, feature: FeatureTree): string[] {
  const { name, tooltip, unit, deprecated } = feature;
  const summary = commentText(`${tooltip || feature.description || ''}${unit ? ` (${unit})` : ''}`);
  const comment = [summary, deprecated ? '@deprecated' : ''].filter(Boolean).join(' ');
  const declaration = `  ${IDENTIFIER.test(name) ? name : literal(name)}: ${typeOf(description, feature)};`;
  return comment ? [`  /** ${comment} */`, declaration] : [declaration];
}

function leaves(nodes: readonly FeatureTree[]): FeatureTree[] {
  return nodes.flatMap((node) => (node.children ? leaves(node.children) : node.type ? [node] : []));
}

/** A name for an interface, from words such as a vendor's and a model's. */
function interfaceNameFor(...words: string[]): string {
  const name = words.join(' ').replace(/(?:^|[^A-Za-z\d]+)([A-Za-z\d]?)/g, (_, first: string) => first.toUpperCase());
  return `${INTERFACE_NAME.test(name) ? '' : 'Camera'}${name}Features`;
}

/** The text of a TypeScript module with an interface of the description's features, for `NodeMap.typed`. */
export function generateTypes(description: Description, options: GenerateTypesOptions = {}): string {
  const { vendor, model } = description;
  const { name = interfaceNameFor(vendor, model) } = options;
  if (!INTERFACE_NAME.test(name)) {
    throw new FramewireError(
      'INVALID_ARGUMENT',
      `${name} cannot name an interface: use a capital, then letters and digits.`,
    );
  }
  const features = new Map(
    leaves(descriptionTree(description, { visibility: 'Invisible' })).map((leaf) => [leaf.name, leaf]),
  );
  return [
    '// Written by `framewire types`.',
    `// Use: const features = camera.features.typed<${name}>();`,
    '',
    `/** The features of ${commentText(`${vendor} ${model}`)}. */`,
    `export interface ${name} {`,
    ...[...features.values()].flatMap((feature) => member(description, feature)),
    '}',
    '',
  ].join('\n');
}
