import { featureError, invalidDescription } from '../errors.js';
import { toInteger } from '../numbers.js';
import { type AccessMode, type FeatureValue, isReadable } from '../types.js';
import { Node } from './node.js';
import { operand, ValueSource } from './value-source.js';

export class CommandNode extends Node {
  readonly type = 'command';
  private readonly source = new ValueSource(this.definition, this.context);

  override get(): never {
    throw featureError('WRONG_TYPE', this.name, 'is a command, which has no value. Execute it instead.');
  }

  override set(_value: FeatureValue): void {
    this.get();
  }

  execute(): void {
    this.source.write(this.commandValue());
  }

  /** A camera clears the register when it has finished. If that cannot be read, there is nothing to wait for. */
  isDone(): boolean {
    const target = this.target();
    return !target || !isReadable(target.access()) || toInteger(target.number()) !== this.commandValue();
  }

  commandValue(): bigint {
    const value = operand(this.definition, this.context, 'CommandValue');
    if (value === undefined) throw invalidDescription(`${this.name} has no CommandValue`);
    return toInteger(value);
  }

  override target(): Node | undefined {
    return this.source.target();
  }

  protected override valueAccess(): AccessMode {
    return this.source.access();
  }
}
