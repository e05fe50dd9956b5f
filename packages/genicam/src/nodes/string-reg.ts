import { isUtf8 } from 'node:buffer';
import type { FeatureValue } from '../types.js';
import { RegisterNode } from './register.js';

/** Text that ends at the first NUL or at the register's end. */
export class StringRegNode extends RegisterNode {
  override readonly type = 'string';

  override get(): string {
    const bytes = this.storage.read();
    const end = bytes.indexOf(0);
    const text = Buffer.from(end < 0 ? bytes : bytes.subarray(0, end));
    return text.toString(isUtf8(text) ? 'utf8' : 'latin1');
  }

  override set(value: FeatureValue): void {
    if (typeof value !== 'string') throw this.wrongType('a string', value);
    const text = Buffer.from(value);
    this.checkLength(text);
    const padded = new Uint8Array(this.storage.length());
    padded.set(text);
    this.storage.write(padded);
  }
}
