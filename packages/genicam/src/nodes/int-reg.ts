import { invalidDescription } from '../errors.js';
import { bytesToInteger, INT64_MAX, integerToBytes, type Numeric } from '../numbers.js';
import type { AccessMode } from '../types.js';
import type { Limit } from './node.js';
import { NumberNode } from './number-node.js';
import { Storage } from './storage.js';

/** A run of bits in a register, counted from the least significant. */
export interface BitField {
  shift: number;
  width: number;
}

/** `IntReg`, and `MaskedIntReg`, which is an IntReg that owns only some of its register's bits. */
export class IntRegNode extends NumberNode {
  readonly type = 'integer';
  readonly storage = new Storage(this.definition, this.context);
  readonly signed = this.definition.text('Sign') === 'Signed';

  private fixedField?: BitField;

  field(): BitField {
    return this.definition.has('pLength') ? this.findField() : (this.fixedField ??= this.findField());
  }

  private findField(): BitField {
    const { definition, storage } = this;
    const bits = 8 * storage.length();
    if (bits < 8 || bits > 64) throw invalidDescription(`the integer ${this.name} is ${bits / 8} bytes long`);
    if (definition.kind !== 'MaskedIntReg') return { shift: 0, width: bits };
    // In a big-endian register, bit 0 is the most significant.
    const [a, b] = ['LSB', 'MSB']
      .map((tag) => Number(definition.integer('Bit') ?? definition.toInteger(definition.required(tag))))
      .map((bit) => (storage.littleEndian ? bit : bits - 1 - bit));
    const [low, high] = [Math.min(a, b), Math.max(a, b)];
    if (low < 0 || high >= bits) throw invalidDescription(`the bits of ${this.name} lie outside its register`);
    return { shift: low, width: high - low + 1 };
  }

  protected override valueAccess(): AccessMode {
    return this.storage.access(this.declaredAccess('AccessMode', 'RO'));
  }

  protected read(): bigint {
    const { shift, width } = this.field();
    const raw = bytesToInteger(this.storage.read(), this.storage.littleEndian) >> BigInt(shift);
    // GenApi has no unsigned 64-bit type, so such a register reads as signed. Time stamps in chunks and events
    // do use the top bit, and are given as they are meant.
    const signed = this.signed || (width === 64 && this.storage.port.kind === 'device');
    return signed ? BigInt.asIntN(width, raw) : BigInt.asUintN(width, raw);
  }

  protected write(value: Numeric): void {
    const { storage } = this;
    const { shift, width } = this.field();
    const length = storage.length();
    const mask = ((1n << BigInt(width)) - 1n) << BigInt(shift);
    const others = width === 8 * length ? 0n : bytesToInteger(storage.readForUpdate(), storage.littleEndian) & ~mask;
    storage.write(integerToBytes(others | ((BigInt(value) << BigInt(shift)) & mask), length, storage.littleEndian));
  }

  protected override ownLimit(which: Limit): bigint | undefined {
    if (which === 'inc') return undefined;
    const magnitude = 1n << BigInt(this.field().width - Number(this.signed));
    if (which === 'min') return this.signed ? -magnitude : 0n;
    return magnitude > INT64_MAX ? INT64_MAX : magnitude - 1n;
  }
}
