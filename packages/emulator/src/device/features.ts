// The device's only way to its own settings: by name, through the description, over the register memory.
import { isFramewireError } from '@framewire/base';
import type { AddressRange, Description, FeatureValue, Node, Storage } from '@framewire/genicam';
import { Evaluator } from '@framewire/genicam/evaluator.js';
import { EnumerationNode } from '@framewire/genicam/nodes/enumeration.js';
import { isReadable } from '@framewire/genicam/types.js';
import type { Banks } from './banks.js';
import { onWire, type Memory } from './memory.js';
import { Selectors } from './selectors.js';

/** Values for selectors, which hold for one call and are then put back. */
export type Selection = Readonly<Record<string, string | number>>;

/** A node, and those in which its value is kept at present. It stops short of going round in a circle. */
export function valueChain(node: Node): Node[] {
  const chain = [node];
  for (let next = node.target(); next && !chain.includes(next); next = next.target()) chain.push(next);
  return chain;
}

export function registerOf(node: Node): Node {
  return valueChain(node).pop() as Node;
}

/** The register in which a node's value is kept at present. */
export function storageOf(node: Node): Storage | undefined {
  return (registerOf(node) as { storage?: Storage }).storage;
}

/** Where a host finds a node's value at present. */
export function placeOf(node: Node): AddressRange | undefined {
  const storage = storageOf(node);
  return storage?.port.kind === 'device' ? { address: onWire(storage.address()), length: storage.length() } : undefined;
}

/** What `work` gives, unless the description cannot answer. */
export function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (isFramewireError(error)) return undefined;
    throw error;
  }
}

/** Readers give undefined for a feature that this camera lacks, so that the device can do without it. */
export class Features {
  readonly evaluator: Evaluator;
  readonly selectors: Selectors;
  private readonly carried = { chunks: new Map<number, Buffer>(), events: new Map<number, Buffer>() };

  constructor(
    readonly description: Description,
    memory: Memory,
    readonly banks: Banks,
  ) {
    const variables = new Map();
    const banked = {
      read: (address: number, length: number) => memory.read(onWire(address), length),
      write: (address: number, data: Uint8Array) => {
        memory.write(onWire(address), data);
        banks.follow(onWire(address), data.length);
      },
    };
    this.evaluator = new Evaluator(description, banked, { ...this.carried, variables });
    this.selectors = new Selectors(this.evaluator, variables);
  }

  has(name: string): boolean {
    return this.description.has(name);
  }

  /** The first of a feature's names, standard or older, that this camera has. */
  nameAmong(...names: string[]): string {
    return names.find((name) => this.withNode(name, undefined, (node) => node.access() !== 'NI')) ?? names[0];
  }

  get(name: string, selection?: Selection): FeatureValue | undefined {
    return this.withNode(name, selection, (node) => (isReadable(node.access()) ? node.get() : undefined));
  }

  /** Of an enumeration, the value of its entry. */
  number(name: string, selection?: Selection): number | undefined {
    return this.withNode(name, selection, (node) => (isReadable(node.access()) ? Number(node.number()) : undefined));
  }

  text(name: string, selection?: Selection): string | undefined {
    const value = this.get(name, selection);
    return typeof value === 'string' ? value : undefined;
  }

  /** Whether a boolean is true, an integer is not 0, or an enumeration is not `Off`. */
  isOn(name: string, selection?: Selection): boolean {
    const value = this.get(name, selection);
    return Boolean(value) && value !== 'Off';
  }

  /** The names of an enumeration's available entries. */
  entries(name: string): string[] {
    const list = (node: Node): string[] =>
      node instanceof EnumerationNode ? node.availableEntries().map(({ symbol }) => symbol) : [];
    return this.withNode(name, undefined, list) ?? [];
  }

  limit(name: string, which: 'min' | 'max'): number | undefined {
    return this.withNode(name, undefined, (node) => Number(node.limit(which)));
  }

  /** The device's own write, which no lock stops. A value that the feature cannot hold is left out. */
  store(name: string, value: FeatureValue, selection?: Selection): void {
    this.withNode(name, selection, (node) => node.set(value));
  }

  /** Writes a number straight to a feature's register, past the feature's limits. */
  storeUnchecked(name: string, value: number): void {
    this.withNode(name, undefined, (node) => registerOf(node).setNumber(value));
  }

  /** The id of the chunk or event that holds a feature. */
  carrierId(name: string): number | undefined {
    return this.withNode(name, undefined, (node) => storageOf(node)?.port.id());
  }

  /** The chunks or event records, by id, that a host would read these values from. */
  pack(kind: 'chunks' | 'events', values: Readonly<Record<string, FeatureValue>>): Map<number, Buffer> {
    const carriers = this.carried[kind];
    for (const [name, value] of Object.entries(values)) {
      this.withNode(name, undefined, (node) => {
        const storage = storageOf(node);
        if (!storage || storage.port.kind === 'device') return;
        const { address, length } = storage.range();
        const earlier = carriers.get(storage.port.id()) ?? Buffer.alloc(0);
        const size = Math.max(earlier.length, 4 * Math.ceil((address < 0 ? -address : address + length) / 4));
        carriers.set(storage.port.id(), Buffer.concat([earlier], size));
        node.set(value);
      });
    }
    const packed = new Map(carriers);
    carriers.clear();
    return packed;
  }

  /** Runs `work` with selectors set, and puts them back whatever happens. */
  select<T>(selection: Selection | undefined, work: () => T): T {
    const undo: (() => void)[] = [];
    try {
      for (const [selector, value] of Object.entries(selection ?? {})) {
        if (!this.has(selector)) continue;
        this.evaluator.withNode(selector, (node) => {
          const earlier = node.number();
          // Some selectors can only be read.
          if (node instanceof EnumerationNode && node.entry(String(value))?.number() === earlier) return;
          node.set(value);
          undo.unshift(() => node.setNumber(earlier));
        });
      }
      return work();
    } finally {
      for (const step of undo) step();
    }
  }

  private withNode<T>(name: string, selection: Selection | undefined, use: (node: Node) => T): T | undefined {
    if (!this.has(name)) return undefined;
    return attempt(() => this.select(selection, () => this.evaluator.withNode(name, use)));
  }
}
