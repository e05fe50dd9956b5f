// Registers that stay at one address, and show another value for each state of a selector register.
import type { Node } from '@framewire/genicam';
import { IntRegNode } from '@framewire/genicam/nodes/int-reg.js';
import { integerToBytes } from '@framewire/genicam/numbers.js';
import { placeOf } from './features.js';
import type { Memory } from './memory.js';

/** Some of the bits from an address on. */
export interface Field {
  address: number;
  mask: Uint8Array;
}

export interface Bank {
  selectors: readonly Field[];
  field: Field;
}

/** For each bank, the values that are out of sight, by the state of its selectors. */
export type BankContents = readonly ReadonlyMap<string, Uint8Array>[];

/** The bits that a register node owns at present. */
export function fieldOf(register: Node): Field | undefined {
  const place = placeOf(register);
  if (!place) return undefined;
  const { address, length } = place;
  if (!(register instanceof IntRegNode)) return { address, mask: new Uint8Array(length).fill(0xff) };
  const { shift, width } = register.field();
  const bits = ((1n << BigInt(width)) - 1n) << BigInt(shift);
  return { address, mask: integerToBytes(bits, length, register.storage.littleEndian) };
}

/** The same for two registers that are the same bits. */
export function keyOfField(field?: Field): string | undefined {
  return field && `${field.address} ${field.mask.subarray(0, 8).join()}`;
}

export class Banks {
  private readonly initial: Uint8Array[];
  private readonly selectorWords = new Set<number>();
  private hidden: Map<string, Uint8Array>[] = [];
  private shown: string[] = [];

  constructor(
    private readonly memory: Memory,
    private readonly banks: readonly Bank[] = [],
  ) {
    this.initial = banks.map(({ field }) => this.read(field));
    for (const { address, mask } of banks.flatMap(({ selectors }) => selectors)) {
      for (let at = 0; at < mask.length; at++) this.selectorWords.add(Math.floor((address + at) / 4));
    }
    this.restore();
  }

  /** Brings other values into sight if these bytes, which have just been written, hold a selector. */
  follow(address: number, length: number): void {
    let word = Math.floor(address / 4);
    while (4 * word < address + length && !this.selectorWords.has(word)) word++;
    if (4 * word >= address + length) return;
    this.banks.forEach((bank, i) => {
      const key = this.keyOf(bank);
      if (key === this.shown[i]) return;
      this.hidden[i].set(this.shown[i], this.read(bank.field));
      this.write(bank.field, this.hidden[i].get(key) ?? this.initial[i]);
      this.shown[i] = key;
    });
  }

  save(): BankContents {
    return this.hidden.map((values) => new Map(values));
  }

  /** Goes with putting back the registers that were in sight at `save`. */
  restore(contents: BankContents = []): void {
    this.hidden = this.banks.map((_, i) => new Map(contents[i]));
    this.shown = this.banks.map((bank) => this.keyOf(bank));
  }

  private keyOf({ selectors }: Bank): string {
    return selectors.map((field) => this.read(field).join()).join(';');
  }

  private read({ address, mask }: Field): Uint8Array {
    return this.memory.read(address, mask.length).map((byte, i) => byte & mask[i]);
  }

  private write({ address, mask }: Field, bits: Uint8Array): void {
    const merged = this.memory.read(address, mask.length).map((byte, i) => (byte & ~mask[i]) | bits[i]);
    this.memory.write(address, merged);
  }
}
