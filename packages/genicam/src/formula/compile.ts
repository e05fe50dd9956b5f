import { FramewireError } from '@framewire/base';
import { invalidDescription } from '../errors.js';
import { LIMITS } from '../limits.js';
import type { Numeric } from '../numbers.js';
import type { Arithmetic } from './arithmetic.js';
import { type Expression, parseFormula, tooDeep, tooLong } from './parse.js';

/** Gives the value of a variable such as `GAIN` or `GAIN.Max`. */
export type Lookup = (variable: string) => Numeric;
export type Formula<T extends Numeric = Numeric> = (lookup: Lookup) => T;

export interface FormulaScope {
  /** The node to name in errors. */
  owner: string;
  isVariable(name: string): boolean;
  /** The text of each constant and named sub-expression. */
  expressions: ReadonlyMap<string, string>;
}

const BUILT_IN = new Map([
  ['PI', Math.PI],
  ['E', Math.E],
]);

/** Turns a formula into closures. */
class Compiler<T extends Numeric> {
  private readonly expanding: string[] = [];
  private parts = 0;

  constructor(
    private readonly arithmetic: Arithmetic<T>,
    private readonly scope: FormulaScope,
  ) {}

  compile(expression: Expression, depth: number): Formula<T> {
    if (++this.parts > LIMITS.formulaTokens) throw tooLong(this.scope.owner);
    // One bracket can hold a choice, a chain and a call.
    if (depth > 3 * LIMITS.formulaDepth) throw tooDeep(this.scope.owner);
    if (expression.kind === 'name') return this.name(expression.name, depth);
    if (expression.kind === 'number') {
      const value = this.arithmetic.literal(expression.text);
      return () => value;
    }
    const operands = expression.operands.map((operand) => this.compile(operand, depth + 1));
    if (expression.kind === 'call') return this.call(expression.name, operands);
    return expression.kind === 'chain' ? this.chain(expression.operators, operands) : this.choice(operands);
  }

  private name(name: string, depth: number): Formula<T> {
    const { arithmetic, scope } = this;
    if (scope.isVariable(name)) return (lookup) => arithmetic.from(lookup(name));
    const text = scope.expressions.get(name);
    if (text !== undefined) return this.subExpression(name, text, depth);
    // Schema 1.0 lets a formula spell a variable in any case.
    if (scope.isVariable(name.toUpperCase())) return this.name(name.toUpperCase(), depth);
    const builtIn = BUILT_IN.get(name.toUpperCase());
    if (builtIn === undefined) throw invalidDescription(`the formula of ${scope.owner} uses the unknown name ${name}`);
    const value = arithmetic.literal(String(builtIn));
    return () => value;
  }

  private subExpression(name: string, text: string, depth: number): Formula<T> {
    if (this.expanding.includes(name)) {
      const cycle = [...this.expanding, name].join(' → ');
      throw new FramewireError('REFERENCE_CYCLE', `The expressions of ${this.scope.owner} form a cycle: ${cycle}.`);
    }
    this.expanding.push(name);
    const formula = this.compile(parseFormula(text, this.scope.owner), depth + 3);
    this.expanding.pop();
    return formula;
  }

  private call(name: string, operands: Formula<T>[]): Formula<T> {
    const [a, b] = operands;
    const unary = this.arithmetic.unary[name];
    if (unary && operands.length === 1) return (lookup) => unary(a(lookup));
    const binary = this.arithmetic.binary[name];
    if (binary && operands.length === 2) return (lookup) => binary(a(lookup), b(lookup));
    const problem = `calls ${name} with ${operands.length} arguments, and there is no such function`;
    throw invalidDescription(`the formula of ${this.scope.owner} ${problem}`);
  }

  private chain(operators: string[], operands: Formula<T>[]): Formula<T> {
    const { zero, one, binary } = this.arithmetic;
    const steps = operators.map((operator, i): ((left: T, lookup: Lookup) => T) => {
      const right = operands[i + 1];
      if (operator === '&&') return (left, lookup) => (left !== zero && right(lookup) !== zero ? one : zero);
      if (operator === '||') return (left, lookup) => (left !== zero || right(lookup) !== zero ? one : zero);
      const operation = binary[operator] as (a: T, b: T) => T;
      return (left, lookup) => operation(left, right(lookup));
    });
    return (lookup) => steps.reduce((value, step) => step(value, lookup), operands[0](lookup));
  }

  private choice(operands: Formula<T>[]): Formula<T> {
    const { zero } = this.arithmetic;
    const last = operands.length - 1;
    return (lookup) => {
      for (let i = 0; i < last; i += 2) if (operands[i](lookup) !== zero) return operands[i + 1](lookup);
      return operands[last](lookup);
    };
  }
}

export function compileFormula<T extends Numeric>(
  text: string,
  arithmetic: Arithmetic<T>,
  scope: FormulaScope,
): Formula<T> {
  return new Compiler(arithmetic, scope).compile(parseFormula(text, scope.owner), 0);
}
