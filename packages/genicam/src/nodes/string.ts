import type { AccessMode, FeatureInfo, FeatureValue } from '../types.js';
import { Node } from './node.js';

export class StringNode extends Node {
  readonly type = 'string';

  override get(): FeatureValue {
    const target = this.target();
    if (target) return this.context.evaluate(this, 'value', () => String(target.get()));
    return this.context.variables.get(this.name) ?? this.definition.text('Value') ?? '';
  }

  override set(value: FeatureValue): void {
    if (typeof value !== 'string') throw this.wrongType('a string', value);
    const target = this.target();
    if (target) return this.context.evaluate(this, 'write', () => target.set(value));
    this.context.variables.set(this.name, value);
    this.context.changed();
  }

  override target(): Node | undefined {
    const name = this.definition.text('pValue');
    return name === undefined ? undefined : this.context.node(name);
  }

  override state(): Partial<FeatureInfo> {
    return this.context.evaluate(this, 'length', () => ({ length: this.target()?.state().length }));
  }

  protected override valueAccess(): AccessMode {
    return this.target()?.access() ?? 'RW';
  }
}
