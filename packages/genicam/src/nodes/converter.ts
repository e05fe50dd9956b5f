import type { Numeric } from '../numbers.js';
import { together } from '../pending.js';
import type { AccessMode } from '../types.js';
import { FormulaSet } from './formula-set.js';
import type { Limit, Node } from './node.js';
import { NumberNode } from './number-node.js';

/** `Converter` and `IntConverter`: another node's value in other units, both ways. */
export class ConverterNode extends NumberNode {
  readonly type = this.definition.kind === 'Converter' ? 'float' : 'integer';
  private readonly formulas = new FormulaSet(this.definition, this.context);

  override target(): Node {
    return this.context.node(this.definition.required('pValue'));
  }

  protected override valueAccess(): AccessMode {
    const [access, readable] = together(
      () => this.target().access(),
      () => this.formulas.allReadable(),
    );
    return readable || access === 'NI' ? access : 'NA';
  }

  protected read(): Numeric {
    return this.fromRaw(this.target().number());
  }

  protected write(value: Numeric): void {
    this.target().setNumber(this.formulas.evaluate('FormulaTo', { name: 'FROM', value }));
  }

  protected override ownLimit(which: Limit): Numeric | undefined {
    const slope = this.definition.text('Slope') ?? 'Automatic';
    if (which === 'inc' || slope === 'Varying') return undefined;
    if (slope === 'Increasing') return this.convertedLimit(which);
    if (slope === 'Decreasing') return this.convertedLimit(which === 'min' ? 'max' : 'min');
    const [a, b] = together(
      () => this.convertedLimit('min'),
      () => this.convertedLimit('max'),
    );
    if (a === undefined || b === undefined) return undefined;
    return a <= b === (which === 'min') ? a : b;
  }

  private convertedLimit(which: Limit): Numeric | undefined {
    const raw = this.target().limit(which);
    return raw === undefined ? undefined : this.fromRaw(raw);
  }

  private fromRaw(value: Numeric): Numeric {
    return this.formulas.evaluate('FormulaFrom', { name: 'TO', value });
  }
}
