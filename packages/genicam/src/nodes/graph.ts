import { FramewireError } from '@framewire/base';
import type { NodeDefinition } from '../description/definition.js';
import type { Description } from '../description/description.js';
import { featureError, limitExceeded } from '../errors.js';
import { LIMITS } from '../limits.js';
import { BooleanNode } from './boolean.js';
import { CategoryNode } from './category.js';
import { CommandNode } from './command.js';
import type { Attachments, Context, Memory, Variables } from './context.js';
import { ConverterNode } from './converter.js';
import { EnumerationNode } from './enumeration.js';
import { FloatRegNode } from './float-reg.js';
import { IntRegNode } from './int-reg.js';
import { IntegerOrFloatNode } from './integer-and-float.js';
import type { Node } from './node.js';
import { PortNode } from './port.js';
import { RegisterNode } from './register.js';
import { StringRegNode } from './string-reg.js';
import { StringNode } from './string.js';
import { SwissKnifeNode } from './swiss-knife.js';

const NODE_CLASSES = new Map<string, new (definition: NodeDefinition, context: Context) => Node>([
  ['Boolean', BooleanNode],
  ['Category', CategoryNode],
  ['Command', CommandNode],
  ['Converter', ConverterNode],
  ['Enumeration', EnumerationNode],
  ['Float', IntegerOrFloatNode],
  ['FloatReg', FloatRegNode],
  ['IntConverter', ConverterNode],
  ['Integer', IntegerOrFloatNode],
  ['IntReg', IntRegNode],
  ['IntSwissKnife', SwissKnifeNode],
  ['MaskedIntReg', IntRegNode],
  ['Port', PortNode],
  ['Register', RegisterNode],
  ['String', StringNode],
  ['StringReg', StringRegNode],
  ['SwissKnife', SwissKnifeNode],
]);

type Outcome = { value: unknown } | { error: unknown };

/** The nodes of one description over one memory, each built when it is first used. */
export class Graph implements Context {
  private readonly nodes = new Map<string, Node>();
  /** Without this, formulas that share variables could take exponential time. */
  private readonly outcomes = new Map<Node, Map<string, Outcome>>();
  private readonly stack: { node: Node; aspect: string }[] = [];

  private writeSteps = 0;

  constructor(
    readonly description: Description,
    readonly memory: Memory,
    readonly variables: Variables,
    readonly attachments: Attachments,
  ) {}

  node(name: string): Node {
    let node = this.nodes.get(name);
    if (!node) this.nodes.set(name, (node = this.embed(this.description.definition(name))));
    return node;
  }

  embed(definition: NodeDefinition): Node {
    const NodeClass = NODE_CLASSES.get(definition.kind);
    if (NodeClass) return new NodeClass(definition, this);
    throw featureError('NOT_SUPPORTED', definition.name, `is a ${definition.kind}, an unknown type of node.`);
  }

  evaluate<T>(node: Node, aspect: string, compute: () => T): T {
    let outcome = this.outcomes.get(node)?.get(aspect);
    if (!outcome) {
      const start = this.stack.findIndex((step) => step.node === node && step.aspect === aspect);
      // Vendors do make a feature's availability depend on its own value. GenApi takes such a node as accessible.
      if (start >= 0 && aspect === 'access') return 'RW' as T;
      if (start >= 0) throw this.cycleError(start);
      if (aspect === 'write') this.countWrite(node);
      outcome = this.run(node, aspect, compute);
      if (aspect !== 'write') this.outcomes.set(node, (this.outcomes.get(node) ?? new Map()).set(aspect, outcome));
    }
    if ('error' in outcome) throw outcome.error;
    return outcome.value as T;
  }

  changed(): void {
    if (this.outcomes.size > 0) this.outcomes.clear();
  }

  private run(node: Node, aspect: string, compute: () => unknown): Outcome {
    if (this.stack.length >= LIMITS.referenceDepth) {
      throw limitExceeded(`${this.stack[0].node.name} depends on nodes more than ${LIMITS.referenceDepth} deep`);
    }
    this.stack.push({ node, aspect });
    try {
      return { value: compute() };
    } catch (error) {
      // Nodes and formulas that are each within their limit can still exhaust the stack together.
      const overflow = error instanceof RangeError && this.stack.length === 1 && error.message.includes('call stack');
      return { error: overflow ? limitExceeded(`${node.name} depends on formulas that are nested too deep`) : error };
    } finally {
      this.stack.pop();
    }
  }

  /** Writes cannot be remembered as reads are, so copies of copies could multiply without end. */
  private countWrite(node: Node): void {
    this.writeSteps = this.stack.length === 0 ? 1 : this.writeSteps + 1;
    if (this.writeSteps <= LIMITS.writeSteps) return;
    throw limitExceeded(`The write reaches ${node.name} after more than ${LIMITS.writeSteps} steps`);
  }

  private cycleError(start: number): FramewireError {
    const names = [...this.stack.slice(start), this.stack[start]].map(({ node }) => node.name);
    return new FramewireError('REFERENCE_CYCLE', `The camera description has a reference cycle: ${names.join(' → ')}.`);
  }
}
