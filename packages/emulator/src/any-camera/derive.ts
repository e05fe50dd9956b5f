// Derives a register state from a description alone: features that are there, limits that make sense, valid values.
import type { Node } from '@framewire/genicam';
import { EnumerationNode } from '@framewire/genicam/nodes/enumeration.js';
import { isAvailable } from '@framewire/genicam/types.js';
import { registerOf, valueChain } from '../device/features.js';
import { inputsOf, SELECTOR_NAME, type State } from '../device/selectors.js';
import type { Search } from './search.js';
import { QUIET_ENTRIES, VITAL, type Wish } from './wishes.js';
import type { Workbench } from './workbench.js';

const CONDITIONS = [
  ['pIsImplemented', true],
  ['pIsAvailable', true],
  ['pIsLocked', false],
] as const;

const MAX_RETRIES = 300;
/** How far above its minimum a number may go, if nothing is known of it. */
const SPAN = { selector: 3, feature: 255, rawValue: 2 ** 30 };

/** The nearest value that a number's limits allow. */
export function nearestAllowed(node: Node, value: number): number {
  const [min, max, inc] = (['min', 'max', 'inc'] as const).map((which) => Number(node.limit(which)));
  const within = Math.max(Math.min(value, max), min);
  return node.type === 'integer' && inc > 1 && min > -(2 ** 53) ? within - ((within - min) % inc) : within;
}

export class Derivation {
  private readonly opened = new Set<string>();
  private readonly unreachable = new Set<string>();
  private readonly unmet: { condition: string; wanted: boolean; state: State }[] = [];

  constructor(
    private readonly bench: Workbench,
    private readonly search: Search,
    private readonly wishes: ReadonlyMap<string, Wish>,
  ) {}

  run(): void {
    const { description, selectors } = this.bench;
    const names = [...new Set([...this.wishes.keys(), ...description.features])];
    for (const name of names.filter((one) => description.has(one))) this.settle(name);
    // These may have waited for a setting that has its value by now.
    for (const { condition, wanted, state } of this.unmet.splice(0, MAX_RETRIES)) {
      selectors.within(state, () => this.search.decide(condition, wanted));
    }
    this.opened.clear();
    for (const name of VITAL) {
      const access = this.bench.ask(name, (node) => node.access());
      if (access !== undefined && access !== 'RW') this.open(name, true);
    }
    for (const name of names) this.chooseValue(name, {});
  }

  private settle(name: string): void {
    const { selectors, description } = this.bench;
    if (this.isRepeated(`feature ${name}`)) return;
    for (const selector of description.links.selectorsOf(name)) this.settle(selector);
    const wish = this.wishes.get(name) ?? { value: QUIET_ENTRIES };
    for (const state of selectors.states(selectors.governing(name))) {
      selectors.within(state, () => {
        this.openEntries(name, wish);
        this.open(name);
        this.chooseLimits(name, wish);
        this.chooseValue(name, wish);
      });
    }
  }

  /** Entries can exclude one another, as those of a mono and a color sensor do, so the best goes first. */
  private openEntries(name: string, { value }: Wish): void {
    const best = (node: Node): Node | undefined =>
      node instanceof EnumerationNode ? (wishedEntries(node, value)[0] ?? node.currentEntry()) : undefined;
    const entry = this.bench.ask(name, best);
    if (entry) this.meetConditions(entry, false);
  }

  /** Makes a node, and all that it needs, implemented, available and unlocked, as far as the camera decides that. */
  private open(name: string, mayChangeSettings = false): void {
    const node = this.bench.ask(name, (found) => found);
    if (!node || this.isRepeated(this.keyOf(name))) return;
    for (const one of [node, ...(node instanceof EnumerationNode && !mayChangeSettings ? node.entries : [])]) {
      this.meetConditions(one, mayChangeSettings);
    }
    for (const input of inputsOf(node.definition)) this.open(input, mayChangeSettings && !this.isFeature(input));
  }

  private meetConditions({ definition }: Node, mayChangeSettings: boolean): void {
    for (const [tag, wanted] of CONDITIONS) {
      const condition = definition.text(tag);
      if (condition === undefined || this.isRepeated(`${wanted} ${this.keyOf(condition)}`)) continue;
      const isMet = this.search.decide(condition, wanted, mayChangeSettings);
      if (!isMet) this.unmet.push({ condition, wanted, state: this.bench.selectors.current });
    }
  }

  private chooseLimits(name: string, wish: Wish): void {
    const { bench, search } = this;
    if (!bench.ask(name, ({ type }) => type === 'integer' || type === 'float')) return;
    const chain = bench.ask(name, valueChain)?.map((link) => link.name) ?? [];
    const has = (link: string, tag: string): boolean => bench.description.definition(link).has(tag);
    if (wish.inc) search.aim(search.measure(name, 'inc'), wish.inc);
    for (const step of chain.filter((link) => has(link, 'pInc')).map((link) => search.measure(link, 'inc'))) {
      if (!(step() > 0)) search.aim(step, [1, Number.MIN_VALUE, Infinity], true);
    }
    if (wish.max) search.aim(search.measure(name, 'max'), wish.max, true);
    if (wish.min) search.aim(search.measure(name, 'min'), wish.min, true);
    const isSelector = bench.description.links.selects.of(name).length > 0 || SELECTOR_NAME.test(name);
    for (const link of chain.filter((one) => one === name || has(one, 'pMax'))) {
      const [min, max] = [search.measure(link, 'min'), search.measure(link, 'max')];
      if (!Number.isFinite(min())) search.aim(min, [1, -Number.MAX_VALUE, Number.MAX_VALUE]);
      if (max() > min() && Number.isFinite(max())) continue;
      const span = link !== name ? SPAN.rawValue : isSelector ? SPAN.selector : SPAN.feature;
      const least = Math.max(min(), 0) || 0;
      search.aim(max, [least + span, least + 1e-9, Number.MAX_VALUE], bench.registersRead(max).length === 1);
    }
  }

  private chooseValue(name: string, { value }: Wish): void {
    const { bench, search } = this;
    // A host keeps its own copy of a value that is in no register, and would not hear of a change.
    if (!bench.ask(name, (found) => /Reg$|Knife$/.test(registerOf(found).definition.kind))) return;
    const present = search.measure(name);
    const choices = bench.ask(name, (found) => choicesFor(found, value, present())) ?? [];
    if (choices.some((choice) => this.reach(name, choice)) || this.wishes.has(name)) search.hold(present);
  }

  /** A write through the description comes first, since it may also set bits that switch the feature on. */
  private reach(name: string, value: number): boolean {
    const { bench, search } = this;
    const present = search.measure(name);
    const type = bench.ask(name, (node) => node.type);
    const [min, max] = [search.measure(name, 'min')(), search.measure(name, 'max')()];
    const slack = Math.abs(value) / 10;
    const [low, high] =
      type === 'float' ? [Math.max(value - slack, min), Math.min(value + slack, max)] : [value, value];
    const isNear = (): boolean => present() >= low && present() <= high;
    if (bench.tryChange(search.put(name, value), isNear)) return true;
    // The search is dear, and what it cannot do under one selector it seldom can under the next.
    if (!this.unreachable.has(name) && search.aim(present, [value, low, high])) return true;
    if (type !== 'enumeration') this.unreachable.add(name);
    return false;
  }

  private isFeature(name: string): boolean {
    return this.bench.description.features.has(name);
  }

  /** A node needs another visit only for another state of the selectors that matter to it. */
  private keyOf(name: string): string {
    const { selectors } = this.bench;
    if (selectors.current.size === 0) return name;
    const values = selectors.affecting(name).map((holder) => selectors.current.get(holder));
    return values.some((value) => value !== undefined) ? `${name} ${values.join()}` : name;
  }

  private isRepeated(key: string): boolean {
    return this.opened.size === this.opened.add(key).size;
  }
}

function wishedEntries(node: EnumerationNode, wished: Wish['value']): Node[] {
  return typeof wished === 'object' ? wished.flatMap((symbol) => node.entry(symbol) ?? []) : [];
}

/** The values to try, the best first. There are none where the present one will do. */
function choicesFor(node: Node, wished: Wish['value'], present: number): number[] {
  if (node instanceof EnumerationNode) {
    const values = (entries: Node[]): number[] =>
      entries.filter((entry) => isAvailable(entry.access())).map((entry) => Number(entry.number()));
    const [best, all] = [values(wishedEntries(node, wished)), values(node.entries)];
    return [...best, ...(all.includes(present) ? [] : all.slice(0, 8))];
  }
  if (node.type === 'boolean') {
    // Any value but OffValue reads as true, so a blank register is no reason to leave a switch on.
    const isBlank = present === 1 && node.target()?.number() === 0n;
    return typeof wished === 'number' ? [wished] : isBlank ? [0] : [];
  }
  if (node.type !== 'integer' && node.type !== 'float') return [];
  if (typeof wished === 'number') return [nearestAllowed(node, wished)];
  const allowed = nearestAllowed(node, Number.isFinite(present) ? present : 1);
  // A float at its very limit may be rounded past it.
  return allowed === present ? [] : [allowed, nearestAllowed(node, allowed * 1.1)];
}
