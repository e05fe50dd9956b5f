import type { NodeDefinition } from '../description/definition.js';
import type { Description } from '../description/description.js';
import type { Numeric } from '../numbers.js';
import type { Node } from './node.js';

/** A device's registers, at hand without waiting. `register` is the node that asks. */
export interface Memory {
  read(address: number, length: number, register: NodeDefinition): Uint8Array;
  write(address: number, data: Uint8Array, register: NodeDefinition): void;
  /** What a write-only register was last given, so that writing one bit field keeps the others. Default: zeros. */
  recall?(address: number, length: number): Uint8Array | undefined;
}

/** The values of nodes that live on the host, as many selectors do. A `Map` will serve. */
export interface Variables {
  get(name: string): Numeric | string | undefined;
  set(name: string, value: Numeric | string): unknown;
}

/** The bytes behind the chunk and event ports, by id. */
export interface Attachments {
  chunks?: ReadonlyMap<number, Uint8Array>;
  events?: ReadonlyMap<number, Uint8Array>;
}

/** What nodes need of the graph that they are part of. */
export interface Context {
  readonly description: Description;
  readonly memory: Memory;
  readonly variables: Variables;
  readonly attachments: Attachments;
  node(name: string): Node;
  /** Makes a node that has no name of its own in the graph. */
  embed(definition: NodeDefinition): Node;
  /** Computes one aspect of a node, such as its value, at most once between two changes, and stops cycles. */
  evaluate<T>(node: Node, aspect: string, compute: () => T): T;
  /** Tells that a value has been written. */
  changed(): void;
}
