import type { Numeric } from '../numbers.js';
import { gather } from '../pending.js';
import type { AccessMode } from '../types.js';
import { FormulaSet } from './formula-set.js';
import type { Limit, Node } from './node.js';
import { NumberNode } from './number-node.js';

/** `Converter` and `IntConverter`: another node's value in other units, both ways. */
export class ConverterNode extends NumberNode {
  readonly type: 'float' | 'integer' = this.definition.kind === 'Converter' ? 'float' : 'integer';
  private readonly formulas = new FormulaSet(this.definition, this.context);

  override target(): Node {
    return this.context.node(this.definition.required('pValue'));
  }

  override validValues(): Numeric[] | undefined {
    const raw = this.fromTarget('ValidValueSet', (target) => target.validValues());
    return raw?.map((value) => this.fromRaw(value));
  }

  protected override valueAccess(): AccessMode {
    return this.target().access();
  }

  protected read(): Numeric {
    return this.fromRaw(this.target().operand());
  }

  protected write(value: Numeric): void {
    this.target().accept(this.formulas.evaluate('FormulaTo', { name: 'FROM', value }));
  }

  protected override ownLimit(which: Limit): Numeric | undefined {
    const slope = this.definition.text('Slope') ?? 'Automatic';
    if (slope === 'Varying') return undefined;
    if (which === 'inc') return this.linearStep();
    const increasing = slope === 'Automatic' ? this.isIncreasing() : slope !== 'Decreasing';
    const raw = this.target().limit(increasing === (which === 'min') ? 'min' : 'max');
    return raw === undefined ? undefined : this.fromRaw(raw);
  }

  private rawLimits(...which: Limit[]): (Numeric | undefined)[] {
    return gather(which, (limit) => this.target().limit(limit));
  }

  private isIncreasing(): boolean {
    const [min, max] = this.rawLimits('min', 'max');
    return min === undefined || max === undefined || this.fromRaw(min) <= this.fromRaw(max) === min <= max;
  }

  /** Only a converter that is declared linear has one step over its whole range. */
  private linearStep(): number | undefined {
    if (this.type !== 'float' || this.definition.text('IsLinear') !== 'Yes') return undefined;
    const [inc] = this.rawLimits('inc');
    return inc === undefined ? undefined : Math.abs(Number(this.fromRaw(inc)) - Number(this.fromRaw(0)));
  }

  private fromRaw(value: Numeric): Numeric {
    return this.formulas.evaluate('FormulaFrom', { name: 'TO', value });
  }
}
