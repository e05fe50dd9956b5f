import type { NodeDefinition } from '../description/definition.js';
import { invalidDescription } from '../errors.js';
import { type Arithmetic, FLOAT_ARITHMETIC, INTEGER_ARITHMETIC } from '../formula/arithmetic.js';
import { compileFormula, type Formula } from '../formula/compile.js';
import type { Numeric } from '../numbers.js';
import { attempt, gather, PENDING } from '../pending.js';

import type { Context } from './context.js';
import { EnumerationNode } from './enumeration.js';
import type { Limit, Node } from './node.js';

const LIMIT_SUFFIXES = new Map<string, Limit>([
  ['Min', 'min'],
  ['Max', 'max'],
  ['Inc', 'inc'],
]);
/** The numbers that GenApi gives for `.AccessMode` and `.Visibility`. */
const ACCESS_NUMBERS = ['NI', 'NA', 'WO', 'RO', 'RW'];
const VISIBILITY_NUMBERS = ['Beginner', 'Expert', 'Guru', 'Invisible'];
const CACHING_NUMBERS = ['NoCache', 'WriteThrough', 'WriteAround'];

/** Shared by every node map over a description. */
const compiled = new WeakMap<NodeDefinition, Map<string, Formula>>();

function named(definition: NodeDefinition, ...tags: string[]): Map<string, string> {
  return new Map(tags.flatMap((tag) => definition.all(tag)).map((item) => [item.attributes.Name ?? '', item.text]));
}

function property(node: Node, suffix: string): Numeric | undefined {
  if (suffix === '' || suffix === 'Value') return node.operand();
  if (suffix === 'AccessMode') return ACCESS_NUMBERS.indexOf(node.access());
  if (suffix === 'Visibility') return VISIBILITY_NUMBERS.indexOf(node.definition.text(suffix) ?? 'Beginner');
  if (suffix === 'CachingMode') return CACHING_NUMBERS.indexOf(node.definition.text('Cachable') ?? 'WriteThrough');
  if (suffix.startsWith('Entry.') && node instanceof EnumerationNode) return node.entry(suffix.slice(6))?.number();
  const limit = LIMIT_SUFFIXES.get(suffix);
  return limit && node.limit(limit);
}

/** The formulas of a SwissKnife or a Converter, with the variables that they share. */
export class FormulaSet {
  private readonly variables: Map<string, string>;

  constructor(
    private readonly definition: NodeDefinition,
    private readonly context: Context,
  ) {
    this.variables = named(definition, 'pVariable');
  }

  /** `input` is a converter's `FROM` or `TO`. */
  evaluate(tag: string, input?: { name: string; value: Numeric }): Numeric {
    const formula = this.formula(tag, input?.name);
    try {
      return formula((variable) => (variable === input?.name ? input.value : this.lookUp(variable)));
    } catch (error) {
      // Ask for the other variables' registers in the same round trip.
      if (error === PENDING) gather([...this.variables.keys()], (variable) => attempt(() => this.lookUp(variable)));
      throw error;
    }
  }

  private lookUp(variable: string): Numeric {
    const plain = variable.includes('.') ? undefined : this.variables.get(variable);
    if (plain !== undefined) return this.context.node(plain).operand();
    const [base, ...path] = variable.split('.');
    const node = this.context.node(this.variables.get(variable) ?? (this.variables.get(base) as string));
    const value = property(node, path.join('.'));
    if (value === undefined) throw invalidDescription(`${this.definition.name} uses ${variable}, which does not exist`);
    return value;
  }

  private formula(tag: string, input?: string): Formula {
    const { definition, variables } = this;
    const formulas = compiled.get(definition) ?? new Map<string, Formula>();
    let formula = formulas.get(tag);
    if (!formula) {
      const arithmetic = definition.kind.startsWith('Int') ? INTEGER_ARITHMETIC : FLOAT_ARITHMETIC;
      formula = compileFormula(definition.required(tag), arithmetic as Arithmetic<Numeric>, {
        owner: definition.name,
        isVariable: (name) => name === input || variables.has(name) || variables.has(name.split('.')[0]),
        expressions: named(definition, 'Constant', 'Expression'),
      });
      compiled.set(definition, formulas.set(tag, formula));
    }
    return formula;
  }
}
