// Which selectors have a say in a node, and a way to walk through their states.
import type { Evaluator, Node, NodeDefinition, Variables } from '@framewire/genicam';
import { reachable } from '@framewire/genicam/description/links.js';
import { EnumerationNode } from '@framewire/genicam/nodes/enumeration.js';
import { attempt } from '@framewire/genicam/pending.js';

/** Raw values by the name of the node that holds each: a register, or a variable that lives on the host. */
export type State = ReadonlyMap<string, bigint>;

export const TRANSPORT_LOCK = 'TLParamsLocked';
export const SELECTOR_NAME = /Select(or)?$|Index$/;

const VALUE_INPUT = /^p(Value|Variable|Address|Index|Length)/;
const ANY_INPUT = /^p(Value|Variable|Address|Index|Length|Is|Min|Max|Inc|CommandValue)/;
const PLACE_INPUT = /^p(Address|Index|Variable)/;
const MAX_STATES = 256;
/** Of an index with more values than this, only the first two and the last are visited. */
const MAX_INDEX_VALUES = 64n;
const MAX_INDEX_SPAN = 65_535n;

/** The nodes that a node points at, from its entries and embedded formulas too. */
export function inputsOf(definition: NodeDefinition, tags = ANY_INPUT): string[] {
  const own = definition.elements.filter(({ tag }) => tags.test(tag));
  const inner = [...definition.nested('IntSwissKnife'), ...(tags === ANY_INPUT ? definition.nested('EnumEntry') : [])];
  return [
    ...own.flatMap(({ text, attributes }) => (attributes.pOffset ? [text, attributes.pOffset] : text)),
    ...inner.flatMap((nested) => inputsOf(nested, tags)),
  ];
}

export class Selectors {
  /** What the calls of `within` that are under way have set. */
  current: State = new Map();
  private readonly behind = new Map([VALUE_INPUT, ANY_INPUT].map((tags) => [tags, new Map<string, string[]>()]));
  private readonly features = new Map<string, string[]>();
  private readonly entryValues = new Map<string, bigint[]>();

  constructor(
    private readonly evaluator: Evaluator,
    private readonly variables: Variables,
  ) {}

  /** The selectors that have a say in a node's value, limits or access. */
  affecting(name: string): string[] {
    return this.search(name, ANY_INPUT);
  }

  /** The selectors that decide where a node's value is kept. */
  moving(name: string): string[] {
    const inputs = [...this.evaluator.description.links.valueChain(name)].flatMap((link) => {
      const definition = this.definition(link);
      return !definition || /Knife|Converter/.test(definition.kind) ? [] : inputsOf(definition, PLACE_INPUT);
    });
    return [...new Set(inputs.flatMap((input) => this.search(input, VALUE_INPUT)))];
  }

  /** Those of `moving`, and those that the description names as the feature's own. */
  governing(name: string): string[] {
    const named = this.evaluator.description.links.selectorsOf(name);
    const isNamed = (holder: string): boolean => this.featuresIn(holder).some((feature) => named.includes(feature));
    return [...new Set([...this.moving(name), ...(named.length > 0 ? this.affecting(name).filter(isNamed) : [])])];
  }

  /** No write tells the device of such a selector's value. */
  isOnHost(holder: string): boolean {
    return this.definition(holder)?.has('Value') ?? false;
  }

  /** Whether `states` leaves out some of a selector's values. */
  isSampled(holder: string): boolean {
    return this.featuresIn(holder).some((feature) => this.ask(feature, indexValues)?.isSampled);
  }

  /** The combinations of these selectors' values. The present one comes first, and the first selector varies fastest. */
  states(holders: readonly string[]): State[] {
    let states: State[] = [new Map()];
    for (const holder of holders) {
      const earlier = states;
      const values = this.valuesOf(holder).slice(0, Math.ceil(MAX_STATES / earlier.length));
      if (values.length > 0) states = values.flatMap((value) => earlier.map((s) => new Map(s).set(holder, value)));
    }
    return states;
  }

  /** Runs `work` with selectors set, past their limits and locks, and puts them back. */
  within<T>(state: State, work: () => T): T {
    if (state.size === 0) return work();
    const outer = this.current;
    const earlier = [...state.keys()].map((holder) => [holder, this.read(holder)] as const);
    this.current = new Map([...outer, ...state]);
    this.adopt(state);
    try {
      return work();
    } finally {
      for (const [holder, value] of earlier) if (value !== undefined) this.put(holder, value);
      this.current = outer;
    }
  }

  adopt(state: State): void {
    for (const [holder, value] of state) this.put(holder, value);
  }

  private search(name: string, tags: RegExp): string[] {
    const known = this.behind.get(tags) as Map<string, string[]>;
    let found = known.get(name);
    if (found) return found;
    // Descriptions do have cycles.
    known.set(name, []);
    const definition = this.definition(name);
    const below = definition ? inputsOf(definition, tags).flatMap((input) => this.search(input, tags)) : [];
    found = [...new Set(this.featuresIn(name).length > 0 ? [name, ...below] : below)];
    known.set(name, found);
    return found;
  }

  /** The features that can act as selectors, and keep their value in this very node. */
  private featuresIn(holder: string): string[] {
    let features = this.features.get(holder);
    if (!features) {
      const { links } = this.evaluator.description;
      const isHolder = this.isOnHost(holder) || this.definition(holder)?.text('AccessMode') === 'RW';
      const above = isHolder ? [...reachable([holder], (name) => links.holders.of(name))] : [];
      this.features.set(holder, (features = above.filter((name) => this.canSelect(name))));
    }
    return features;
  }

  private canSelect(name: string): boolean {
    const { links, features } = this.evaluator.description;
    const kind = this.definition(name)?.kind ?? '';
    if (name === TRANSPORT_LOCK || (links.selects.of(name).length > 0 && /^(Int|Masked|Enum)/.test(kind))) return true;
    return features.has(name) && (/^(Enumeration|Boolean)$/.test(kind) || SELECTOR_NAME.test(name));
  }

  private valuesOf(holder: string): bigint[] {
    const present = this.read(holder);
    if (present === undefined) return [];
    const values = this.featuresIn(holder).flatMap((feature) => {
      const known = this.entryValues.get(feature) ?? this.ask(feature, (node) => this.rawValues(node, holder)) ?? [];
      // An index's limits may change, but the list of an enumeration's entries does not.
      if (this.definition(feature)?.kind === 'Enumeration') this.entryValues.set(feature, known);
      return known;
    });
    this.put(holder, present);
    return [...new Set([present, ...values])];
  }

  /** What the holder holds for each of a feature's values. */
  private rawValues(feature: Node, holder: string): bigint[] {
    const isSwitch = feature.type === 'boolean' || feature.name === TRANSPORT_LOCK;
    const entries = feature instanceof EnumerationNode ? feature.entries.map((entry) => entry.number()) : undefined;
    const values = entries ?? (isSwitch ? [0n, 1n] : (indexValues(feature)?.values ?? []));
    let converter: Node | undefined = feature;
    while (converter && !/Converter|Boolean/.test(converter.definition.kind)) converter = converter.target();
    if (!converter) return values;
    return values.flatMap((value) => attempt(() => (converter.accept(value), this.read(holder))) ?? []);
  }

  private read(holder: string): bigint | undefined {
    const known = this.variables.get(holder);
    return typeof known === 'bigint' ? known : this.ask(holder, (node) => BigInt(node.number()));
  }

  private put(holder: string, value: bigint): void {
    if (this.isOnHost(holder)) this.variables.set(holder, value);
    else this.ask(holder, (node) => node.setNumber(value));
  }

  private ask<T>(name: string, question: (node: Node) => T): T | undefined {
    return attempt(() => this.evaluator.withNode(name, question));
  }

  private definition(name: string): NodeDefinition | undefined {
    const { description } = this.evaluator;
    return description.has(name) ? attempt(() => description.definition(name)) : undefined;
  }
}

function indexValues(node: Node): { values: bigint[]; isSampled: boolean } | undefined {
  if (node.type !== 'integer') return undefined;
  const [min, max, inc] = (['min', 'max', 'inc'] as const).map((which) => node.limit(which) as bigint);
  const [first, step] = [min < 0n ? 0n : min, inc > 0n ? inc : 1n];
  const last = max - first > MAX_INDEX_SPAN ? first + MAX_INDEX_SPAN : max;
  const count = (last - first) / step + 1n;
  if (count > MAX_INDEX_VALUES) return { values: [first, first + step, last], isSampled: true };
  return { values: Array.from({ length: Number(count) }, (_, i) => first + BigInt(i) * step), isSampled: false };
}
