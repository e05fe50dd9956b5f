import { type Numeric, toInteger } from '../numbers.js';
import type { AccessMode, FeatureValue } from '../types.js';
import { Node } from './node.js';
import { ValueSource } from './value-source.js';

export class BooleanNode extends Node {
  readonly type = 'boolean';
  private readonly source = new ValueSource(this.definition, this.context);

  override get(): boolean {
    return this.number() !== 0n;
  }

  override set(value: FeatureValue): void {
    if (typeof value !== 'boolean' && value !== 0 && value !== 1) throw this.wrongType('true or false', value);
    this.setNumber(Number(value));
  }

  /** GenApi refuses a value that is neither on nor off. Cameras do give such values, and mean "on". */
  override number(): bigint {
    return this.context.evaluate(this, 'value', () => (toInteger(this.source.read()) === this.raw(false) ? 0n : 1n));
  }

  override setNumber(value: Numeric): void {
    this.context.evaluate(this, 'write', () => this.source.write(this.raw(Number(value) !== 0)));
  }

  override target(): Node | undefined {
    return this.source.target();
  }

  protected override valueAccess(): AccessMode {
    return this.source.access();
  }

  private raw(on: boolean): bigint {
    return on ? (this.definition.integer('OnValue') ?? 1n) : (this.definition.integer('OffValue') ?? 0n);
  }
}
