import { invalidDescription, limitExceeded, quote } from '../errors.js';
import { LIMITS } from '../limits.js';

export type Expression =
  | { kind: 'number'; text: string }
  | { kind: 'name'; name: string }
  | { kind: 'call'; name: string; operands: Expression[] }
  /** Operators of equal rank are kept in a list, so that a long sum does not make a deep tree. */
  | { kind: 'chain'; operators: string[]; operands: Expression[] }
  /** `a ? b : c ? d : e` is one choice with the operands a to e, for the same reason. */
  | { kind: 'choice'; operands: Expression[] };

/**
 * Binary operators, loosest first. This is GenApi's order, against which vendors test, and not C's:
 * `A = 1 || B = 2` means `((A = 1) || B) = 2`, and `A + B << 2` means `A + (B << 2)`.
 */
const RANKS = [
  ['||', '&&', '=', '<>', '<', '>', '<=', '>='],
  ['+', '-'],
  ['*', '/', '%'],
  ['**', '<<', '>>', '&', '|', '^'],
];
const RANK_OF = new Map(RANKS.flatMap((operators, rank) => operators.map((operator) => [operator, rank] as const)));
const SPELLINGS = new Map([
  ['==', '='],
  ['!=', '<>'],
]);
const SIGNS = new Set(['-', '+', '~', '!']);
const TOKEN =
  /0[xX][\da-fA-F]+|(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?|[A-Za-z_][\w.]*|\*\*|<[<>=]|>[>=]|&&|\|\||[=!]=|\S/g;

class Parser {
  private readonly tokens: string[];
  private position = 0;
  private depth = 0;

  constructor(
    private readonly formula: string,
    private readonly owner: string,
  ) {
    this.tokens = (formula.match(TOKEN) ?? []).map((token) => SPELLINGS.get(token) ?? token);
    if (this.tokens.length > LIMITS.formulaTokens) throw tooLong(owner);
  }

  parse(): Expression {
    const expression = this.choice();
    if (this.position < this.tokens.length) this.fail();
    return expression;
  }

  private choice(): Expression {
    const operands = [this.chain(0)];
    while (this.accept('?')) {
      operands.push(this.nested(() => this.choice()));
      this.expect(':');
      operands.push(this.chain(0));
    }
    return operands.length === 1 ? operands[0] : { kind: 'choice', operands };
  }

  private chain(lowestRank: number): Expression {
    let left = this.operand();
    for (let rank = this.nextRank(); rank >= lowestRank; rank = this.nextRank()) {
      const operators: string[] = [];
      const operands = [left];
      while (this.nextRank() === rank) {
        operators.push(this.tokens[this.position++]);
        operands.push(this.chain(rank + 1));
      }
      left = { kind: 'chain', operators, operands };
    }
    return left;
  }

  private operand(): Expression {
    const token = this.tokens[this.position] ?? '';
    if (!SIGNS.has(token) && !/^(?:[\w(]|\.\d)/.test(token)) this.fail();
    this.position++;
    if (SIGNS.has(token)) return { kind: 'call', name: token, operands: [this.nested(() => this.operand())] };
    if (token === '(') {
      const inner = this.nested(() => this.choice());
      this.expect(')');
      return inner;
    }
    if (/^[\d.]/.test(token)) return { kind: 'number', text: token };
    return this.accept('(') ? this.call(token) : { kind: 'name', name: token };
  }

  private call(name: string): Expression {
    const operands: Expression[] = [];
    do operands.push(this.nested(() => this.choice()));
    while (this.accept(','));
    this.expect(')');
    return { kind: 'call', name: name.toUpperCase(), operands };
  }

  private nested(parse: () => Expression): Expression {
    if (++this.depth > LIMITS.formulaDepth) throw tooDeep(this.owner);
    const expression = parse();
    this.depth--;
    return expression;
  }

  private nextRank(): number {
    return RANK_OF.get(this.tokens[this.position]) ?? -1;
  }

  private accept(token: string): boolean {
    const found = this.tokens[this.position] === token;
    if (found) this.position++;
    return found;
  }

  private expect(token: string): void {
    if (!this.accept(token)) this.fail();
  }

  private fail(): never {
    const token = this.tokens[this.position];
    const problem = token === undefined ? 'ends too early' : `has an unexpected ${quote(token)}`;
    throw invalidDescription(`the formula ${quote(this.formula)} of ${this.owner} ${problem}`);
  }
}

export function tooDeep(owner: string): Error {
  return limitExceeded(`The formula of ${owner} is nested more than ${LIMITS.formulaDepth} deep`);
}

export function tooLong(owner: string): Error {
  return limitExceeded(`The formula of ${owner} has more than ${LIMITS.formulaTokens} parts`);
}

/** `owner` is the node to name in errors. */
export function parseFormula(formula: string, owner: string): Expression {
  return new Parser(formula, owner).parse();
}
