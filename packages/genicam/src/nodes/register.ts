import { featureError } from '../errors.js';
import { attempt } from '../pending.js';
import type { AccessMode, FeatureInfo, FeatureValue } from '../types.js';
import { Node } from './node.js';
import { Storage } from './storage.js';

/** Plain bytes, such as a look-up table. */
export class RegisterNode extends Node {
  readonly type: 'register' | 'string' = 'register';
  readonly storage = new Storage(this.definition, this.context);

  override get(): FeatureValue {
    return Uint8Array.from(this.storage.read());
  }

  /** Fewer bytes than the register holds go to its start, which is how a file's last block is written. */
  override set(value: FeatureValue): void {
    if (!(value instanceof Uint8Array)) throw this.wrongType('a Uint8Array', value);
    this.checkLength(value);
    this.storage.write(Uint8Array.from(value));
  }

  override state(): Partial<FeatureInfo> {
    return { length: attempt(() => this.storage.length()) };
  }

  protected override valueAccess(): AccessMode {
    return this.storage.access(this.declaredAccess('AccessMode', 'RO'));
  }

  protected checkLength(bytes: Uint8Array): void {
    const length = this.storage.length();
    if (bytes.length <= length) return;
    throw featureError('OUT_OF_RANGE', this.name, `holds at most ${length} bytes, not ${bytes.length}.`, { length });
  }
}
