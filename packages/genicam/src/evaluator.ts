import { FramewireError } from '@framewire/base';
import { describe } from './describe.js';
import type { Description } from './description/description.js';
import { aboutFeature, featureError } from './errors.js';
import { CommandNode } from './nodes/command.js';
import type { Attachments, Memory, Variables } from './nodes/context.js';
import { EnumerationNode } from './nodes/enumeration.js';
import { Graph } from './nodes/graph.js';
import type { Node } from './nodes/node.js';
import { refusal } from './refusal.js';
import { nearNames } from './suggest.js';
import {
  type AccessMode,
  type FeatureInfo,
  type FeatureType,
  type FeatureValue,
  isReadable,
  isWritable,
} from './types.js';
import { parseValue } from './value-text.js';

export interface EvaluatorOptions extends Attachments {
  /** Where values that live on the host are kept. Default: a new map. */
  variables?: Variables;
}

/** A description over a memory, evaluated synchronously. It remembers no register from one call to the next. */
export class Evaluator {
  private readonly graph: Graph;
  private depth = 0;

  constructor(
    readonly description: Description,
    memory: Memory,
    options: EvaluatorOptions = {},
  ) {
    this.graph = new Graph(description, memory, options.variables ?? new Map(), options);
  }

  has(name: string): boolean {
    return this.description.has(name);
  }

  type(name: string): FeatureType {
    return this.withFeature(name, 'use', (node) => node.type as FeatureType);
  }

  access(name: string): AccessMode {
    return this.withFeature(name, 'inspect', (node) => node.access());
  }

  inspect(name: string): FeatureInfo {
    return this.withFeature(name, 'inspect', (node) => describe(node, this.description));
  }

  get(name: string): FeatureValue {
    return this.withFeature(name, 'read', (node) => {
      if (node.type !== 'command' && !isReadable(node.access())) throw refusal(this.graph, node, 'read');
      return node.get();
    });
  }

  set(name: string, value: FeatureValue): void {
    this.withFeature(name, 'set', (node) => this.writable(node).set(value));
  }

  execute(name: string): void {
    this.withFeature(name, 'execute', (node) => this.writable(asCommand(node)).execute());
  }

  isDone(name: string): boolean {
    return this.withFeature(name, 'wait for', (node) => asCommand(node).isDone());
  }

  /** The value that `text` stands for. It reads no register. */
  parse(name: string, text: string): FeatureValue {
    return this.withFeature(name, 'set', (node) => {
      const entries = node instanceof EnumerationNode ? node.entries.map(({ symbol }) => symbol) : [];
      return parseValue(name, node.type as FeatureType, text, entries);
    });
  }

  /**
   * Gives `use` the node itself, whose methods check no access: `number()`, `setNumber()`, `limit()`, `target()`,
   * and on a register `storage.range()`. The memory must not change from outside while `use` runs.
   */
  withNode<T>(name: string, use: (node: Node) => T): T {
    return this.batch(() => use(this.graph.node(name)));
  }

  /** Lets the calls in `steps` share their intermediate results. The memory must not change from outside meanwhile. */
  batch<T>(steps: () => T): T {
    if (this.depth++ === 0) this.graph.changed();
    try {
      return steps();
    } finally {
      this.depth--;
    }
  }

  private withFeature<T>(name: string, action: string, use: (node: Node) => T): T {
    if (!this.has(name)) throw unknownFeature(this.description, name);
    try {
      return this.withNode(name, (node) => {
        if (node.type === undefined) throw featureError('WRONG_TYPE', name, 'is a port, not a feature.');
        return use(node);
      });
    } catch (error) {
      throw aboutFeature(error, action, name);
    }
  }

  private writable<N extends Node>(node: N): N {
    if (!isWritable(node.access())) throw refusal(this.graph, node, 'write');
    return node;
  }
}

function asCommand(node: Node): CommandNode {
  if (node instanceof CommandNode) return node;
  throw featureError('WRONG_TYPE', node.name, `is not a command: its type is ${node.type}.`);
}

export function unknownFeature(description: Description, name: string): FramewireError {
  const suggestions = nearNames(String(name), description.features);
  const hint = suggestions.length > 0 ? ` Did you mean ${suggestions.join(' or ')}?` : '';
  return new FramewireError('UNKNOWN_FEATURE', `The camera has no feature named ${name}.${hint}`, {
    details: { feature: name, suggestions },
  });
}
