import type { NodeDefinition } from '../description/definition.js';
import { invalidDescription } from '../errors.js';
import { type Numeric, toInteger } from '../numbers.js';
import { gather } from '../pending.js';
import { type AccessMode, combineAccess, isReadable, isWritable } from '../types.js';
import type { Context } from './context.js';
import type { Node } from './node.js';

/** Where a value is kept: in another node, or in a variable on the host that starts at `initial`. */
type Place = { node: Node } | { node?: undefined; variable: string; initial: string };

/** The number that `<Tag>` states or that `<pTag>` points at. */
export function operand(
  definition: NodeDefinition,
  context: Context,
  tag: string,
  type: 'integer' | 'float' = 'integer',
): Numeric | undefined {
  const pointer = definition.text(`p${tag}`);
  if (pointer !== undefined) return context.node(pointer).operand();
  const text = definition.text(tag);
  if (text === undefined) return undefined;
  return type === 'float' ? definition.toFloat(text) : definition.toInteger(text);
}

/** The schema's ways to say where a node's value is: `Value`, `pValue` with its copies, or a table with `pIndex`. */
export class ValueSource {
  constructor(
    private readonly definition: NodeDefinition,
    private readonly context: Context,
  ) {}

  target(): Node | undefined {
    return this.place().node;
  }

  copies(): Node[] {
    return this.definition.texts('pValueCopy').map((name) => this.context.node(name));
  }

  access(): AccessMode {
    const index = this.definition.text('pIndex');
    if (index !== undefined && !isReadable(this.context.node(index).access())) return 'NA';
    const access = this.target()?.access() ?? 'RW';
    const copiesWritable = gather(this.copies(), (copy) => isWritable(copy.access())).every(Boolean);
    return copiesWritable ? access : combineAccess(access, 'RO');
  }

  read(): Numeric {
    const place = this.place();
    if (place.node) return place.node.operand();
    const value = this.context.variables.get(place.variable) as Numeric | undefined;
    if (value !== undefined) return value;
    const { definition } = this;
    if (definition.kind === 'Boolean' && /^(true|false)$/i.test(place.initial)) {
      return /^t/i.test(place.initial) ? (definition.integer('OnValue') ?? 1n) : (definition.integer('OffValue') ?? 0n);
    }
    return definition.kind === 'Float' ? definition.toFloat(place.initial) : definition.toInteger(place.initial);
  }

  write(value: Numeric): void {
    const place = this.place();
    if (place.node) place.node.accept(value);
    else {
      this.context.variables.set(place.variable, value);
      this.context.changed();
    }
    for (const copy of this.copies()) copy.accept(value);
  }

  private place(): Place {
    const { definition, context } = this;
    const indexName = definition.text('pIndex');
    if (indexName === undefined) return this.plainPlace('Value', definition.name);
    const index = toInteger(context.node(indexName).operand());
    const find = (tag: string): string | undefined =>
      definition.all(tag).find(({ attributes }) => definition.toInteger(attributes.Index ?? '') === index)?.text;
    const pointer = find('pValueIndexed');
    if (pointer !== undefined) return { node: context.node(pointer) };
    const initial = find('ValueIndexed');
    if (initial !== undefined) return { variable: `${definition.name}[${index}]`, initial };
    return this.plainPlace('ValueDefault', `${definition.name}[]`);
  }

  private plainPlace(tag: string, variable: string): Place {
    const pointer = this.definition.text(`p${tag}`);
    if (pointer !== undefined) return { node: this.context.node(pointer) };
    const initial = this.definition.text(tag);
    if (initial === undefined) throw invalidDescription(`${this.definition.name} has neither ${tag} nor p${tag}`);
    return { variable, initial };
  }
}
