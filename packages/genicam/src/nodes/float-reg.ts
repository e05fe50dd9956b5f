import { invalidDescription } from '../errors.js';
import type { Numeric } from '../numbers.js';
import type { AccessMode } from '../types.js';
import type { Limit } from './node.js';
import { NumberNode } from './number-node.js';
import { Storage } from './storage.js';

const FLOAT32_MAX = 3.4028234663852886e38;

export class FloatRegNode extends NumberNode {
  readonly type = 'float';
  readonly storage = new Storage(this.definition, this.context);

  protected override valueAccess(): AccessMode {
    return this.storage.access(this.declaredAccess('AccessMode', 'RO'));
  }

  protected read(): number {
    const single = this.isSingle();
    const { buffer, byteOffset, length } = this.storage.read();
    const view = new DataView(buffer, byteOffset, length);
    return single ? view.getFloat32(0, this.storage.littleEndian) : view.getFloat64(0, this.storage.littleEndian);
  }

  protected write(value: Numeric): void {
    const view = new DataView(new ArrayBuffer(this.storage.length()));
    if (this.isSingle()) view.setFloat32(0, Number(value), this.storage.littleEndian);
    else view.setFloat64(0, Number(value), this.storage.littleEndian);
    this.storage.write(new Uint8Array(view.buffer));
  }

  protected override ownLimit(which: Limit): number | undefined {
    if (which === 'inc' || !this.isSingle()) return undefined;
    return which === 'min' ? -FLOAT32_MAX : FLOAT32_MAX;
  }

  private isSingle(): boolean {
    const length = this.storage.length();
    if (length !== 4 && length !== 8) throw invalidDescription(`the float ${this.name} is ${length} bytes long`);
    return length === 4;
  }
}
