import type { NodeSource } from './outline.js';

/** By the schema's convention an element that points at another node is named `pSomething`. */
const POINTER = /<(p[A-Z]\w*|PollingTime|IsSelfClearing)(?:\s[^<>]*)?>\s*([^<\s]+)/g;
const VALUE_POINTERS = new Set(['pValue', 'pValueCopy', 'pValueIndexed', 'pValueDefault']);
/** These point at nodes that have no say in the value, the limits or the access. */
const LOOSE_POINTERS = new Set(['pFeature', 'pAlias', 'pCastAlias', 'pError', 'pBlockPolling']);

class Relation {
  private readonly targets = new Map<string, string[]>();

  add(from: string, to: string): void {
    const list = this.targets.get(from);
    if (list) list.push(to);
    else this.targets.set(from, [to]);
  }

  of(name: string): readonly string[] {
    return this.targets.get(name) ?? [];
  }
}

/** `start` and everything that `next` leads to from there, nearest first. */
export function reachable(start: Iterable<string>, next: (name: string) => Iterable<string>): Set<string> {
  const found = new Set(start);
  for (const name of found) for (const other of next(name)) found.add(other);
  return found;
}

/** Who refers to whom. It is read off the nodes' text, since parsing them all would take ten times as long. */
export class Links {
  /** The nodes that a node's value is kept in. */
  readonly values = new Relation();
  /** The reverse of `values`. */
  readonly holders = new Relation();
  /** The nodes whose value, limits or access are computed from a node. */
  readonly users = new Relation();
  /** The nodes that name a node as their invalidator. */
  readonly invalidates = new Relation();
  readonly selects = new Relation();
  readonly selectedBy = new Relation();
  /** The registers of a port. */
  readonly registers = new Relation();
  /** Milliseconds, for the nodes that change by themselves. */
  readonly pollingTimes = new Map<string, number>();
  private readonly affectedCache = new Map<string, ReadonlySet<string>>();

  constructor(sources: ReadonlyMap<string, NodeSource>) {
    // The entries of one StructReg share their text, and so their links: they are one register anyway.
    for (const [name, { tag, xml }] of sources) {
      POINTER.lastIndex = 0;
      for (let match = POINTER.exec(xml); match; match = POINTER.exec(xml)) this.add(name, match[1], match[2]);
      // A command's polling time is only about waiting until it is done.
      if (tag === 'Command') this.pollingTimes.delete(name);
      if (xml.includes('pOffset')) {
        for (const match of xml.matchAll(/\spOffset\s*=\s*["']([^"']+)/g)) this.users.add(match[1], name);
      }
    }
    for (const name of sources.keys()) if (name.endsWith('Selector')) this.inferSelected(name);
  }

  /** `name` and the nodes in which its value is kept, down to the registers. */
  valueChain(name: string): Set<string> {
    return reachable([name], (node) => this.values.of(node));
  }

  /** The selectors that govern `name`, directly or through other selectors, outermost first. */
  selectorsOf(name: string): string[] {
    const above = (node: string): string[] => [...reachable([node], (inner) => this.selectedBy.of(inner))].slice(1);
    return above(name).sort((a, b) => above(a).length - above(b).length);
  }

  /** The nodes that may read differently once `name` has changed, itself included. */
  affectedBy(name: string): ReadonlySet<string> {
    let affected = this.affectedCache.get(name);
    if (!affected) {
      const dependents = reachable([name], (node) => [...this.users.of(node), ...this.invalidates.of(node)]);
      // Invalidators and selectors often name a feature, while it is the register below that is cached.
      const named = [...dependents].flatMap((node) => [...this.invalidates.of(node), ...this.selects.of(node)]);
      const registers = reachable([name, ...named], (node) => this.values.of(node));
      affected = reachable([...dependents, ...registers], (node) => this.users.of(node));
      this.affectedCache.set(name, affected);
    }
    return affected;
  }

  /** Some descriptions omit `pSelected`. `TriggerSelector` then governs the `Trigger…` nodes that depend on it. */
  private inferSelected(selector: string): void {
    if (this.selects.of(selector).length > 0) return;
    const stem = selector.slice(0, -'Selector'.length);
    for (const name of reachable(this.valueChain(selector), (node) => this.users.of(node))) {
      if (name.startsWith(stem) && !name.includes('Selector')) this.add(selector, 'pSelected', name);
    }
  }

  private add(name: string, tag: string, target: string): void {
    if (tag === 'pInvalidator') this.invalidates.add(target, name);
    else if (tag === 'PollingTime') {
      if (Number(target) >= 0) this.pollingTimes.set(name, Number(target));
    } else if (tag === 'IsSelfClearing') {
      if (target === 'Yes') this.pollingTimes.set(name, 0);
    } else if (tag === 'pSelected') {
      this.selects.add(name, target);
      this.selectedBy.add(target, name);
    } else if (tag === 'pPort') this.registers.add(target, name);
    else if (!LOOSE_POINTERS.has(tag)) {
      this.users.add(target, name);
      if (VALUE_POINTERS.has(tag)) {
        this.values.add(name, target);
        this.holders.add(target, name);
      }
    }
  }
}
