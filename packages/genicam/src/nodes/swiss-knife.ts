import { featureError } from '../errors.js';
import type { Numeric } from '../numbers.js';
import type { AccessMode } from '../types.js';
import { FormulaSet } from './formula-set.js';
import { NumberNode } from './number-node.js';

/** `SwissKnife` and `IntSwissKnife`: a value computed from others. */
export class SwissKnifeNode extends NumberNode {
  readonly type = this.definition.kind === 'SwissKnife' ? 'float' : 'integer';
  private readonly formulas = new FormulaSet(this.definition, this.context);

  protected override valueAccess(): AccessMode {
    return 'RO';
  }

  protected read(): Numeric {
    return this.formulas.evaluate('Formula');
  }

  protected write(): void {
    throw featureError('NOT_WRITABLE', this.name, 'is computed from other values, and is read-only.');
  }
}
