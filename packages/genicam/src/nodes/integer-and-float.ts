import type { Numeric } from '../numbers.js';
import { gather } from '../pending.js';
import type { AccessMode } from '../types.js';
import type { Limit, Node } from './node.js';
import { NumberNode } from './number-node.js';
import { operand, ValueSource } from './value-source.js';

const LIMIT_TAGS = { min: 'Min', max: 'Max', inc: 'Inc' };

/** `Integer` and `Float`, which differ only in their type. */
export class IntegerOrFloatNode extends NumberNode {
  readonly type = this.definition.kind === 'Float' ? 'float' : 'integer';
  private readonly source = new ValueSource(this.definition, this.context);

  override target(): Node | undefined {
    return this.source.target();
  }

  override validValues(): Numeric[] | undefined {
    return super.validValues() ?? this.fromTarget('ValidValueSet', (target) => target.validValues());
  }

  protected override valueAccess(): AccessMode {
    return this.source.access();
  }

  protected read(): Numeric {
    return this.source.read();
  }

  protected write(value: Numeric): void {
    this.source.write(value);
  }

  protected override ownLimit(which: Limit): Numeric | undefined {
    const stated = operand(this.definition, this.context, LIMIT_TAGS[which], this.type);
    const target = stated === undefined ? this.target() : undefined;
    if (!target) return stated;
    if (which === 'inc') return target.limit(which);
    // A value must also suit every copy.
    const limits = gather([target, ...this.source.copies()], (node) => node.limit(which));
    return limits.reduce((a, b) => (a === undefined || (b !== undefined && b > a === (which === 'min')) ? b : a));
  }
}
