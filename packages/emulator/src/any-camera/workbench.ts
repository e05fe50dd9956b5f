// A register memory on which changes can be tried, and taken back if they spoil what has been reached before.
import type { Description, Node } from '@framewire/genicam';
import { Evaluator } from '@framewire/genicam/evaluator.js';
import { attempt } from '@framewire/genicam/pending.js';
import { fieldOf, type Field } from '../device/banks.js';
import { Access, Memory, onWire } from '../device/memory.js';
import { Selectors, type State } from '../device/selectors.js';

/** Something that has been made true, and must stay so. */
interface Promised {
  holds: () => boolean;
  state: State;
  isVoid?: boolean;
}

export type Change = () => unknown;

const wordOf = (address: number): number => 4 * Math.floor(address / 4);

/** Of each word that a field touches, the bits that it owns. */
function wordMasks({ address, mask }: Field): Map<number, number> {
  const masks = new Map<number, number>();
  mask.forEach((bits, i) => {
    const word = wordOf(address + i);
    masks.set(word, (masks.get(word) ?? 0) | (bits << (24 - 8 * (address + i - word))));
  });
  return masks;
}

export class Workbench {
  readonly evaluator: Evaluator;
  readonly selectors: Selectors;
  private readonly promises = new Map<number, { mask: number; promised: Promised }[]>();
  private readonly journal: [word: number, earlier: number][] = [];
  private depth = 0;
  private reads?: Set<string>;
  /** Where each register was when it was last read. Working out an address anew can be dear. */
  private readonly addresses = new Map<string, number>();
  private readonly masks = new Map<string, Uint8Array | undefined>();

  /** No change may touch a byte that is mapped in `fixed`. */
  constructor(
    readonly description: Description,
    readonly memory: Memory,
    private readonly fixed = new Memory(),
  ) {
    const variables = new Map();
    const watched = {
      read: (address: number, length: number, { name }: { name: string }) => {
        this.reads?.add(name);
        if (this.reads) this.addresses.set(name, onWire(address));
        return memory.read(onWire(address), length);
      },
      write: (address: number, data: Uint8Array) => this.write(onWire(address), data),
      recall: (address: number, length: number) => memory.read(onWire(address), length),
    };
    this.evaluator = new Evaluator(description, watched, { variables });
    this.selectors = new Selectors(this.evaluator, variables);
  }

  /** Undefined where the description has no such node, or cannot answer. */
  ask<T>(name: string, question: (node: Node) => T): T | undefined {
    return this.description.has(name) ? attempt(() => this.evaluator.withNode(name, question)) : undefined;
  }

  /** The registers that `look` reads. */
  registersRead(look: () => unknown): string[] {
    const reads = (this.reads = new Set());
    look();
    this.reads = undefined;
    return [...reads] as string[];
  }

  /** What `look` would see after a change. */
  preview<T>(change: Change, look: () => T): T {
    return this.transaction(change, (mark) => {
      const seen = look();
      this.undo(mark);
      return seen;
    });
  }

  /** Makes a change, and lets it stand if `succeeds` says so and nothing promised has suffered. */
  tryChange(change: Change, succeeds: () => boolean): boolean {
    return this.transaction(change, (mark) => {
      const changed = succeeds() ? this.changesSince(mark) : undefined;
      const isAllowed = changed !== undefined && ![...changed].some(([word, bits]) => this.isFixed(word, bits));
      const broken = isAllowed ? this.findBroken(changed) : undefined;
      if (isAllowed && !broken) return true;
      this.undo(mark);
      if (!broken || this.isKept(broken)) return false;
      // A setting had made it untrue already.
      broken.isVoid = true;
      return this.tryChange(change, succeeds);
    });
  }

  /** From now on, a change to one of these registers, as `registersRead` has just found them, must leave `holds` true. */
  promise(holds: () => boolean, registers: readonly string[]): void {
    const promised = { holds, state: this.selectors.current };
    for (const field of registers.flatMap((name) => this.fieldLastRead(name) ?? [])) {
      for (const [word, mask] of wordMasks(field)) {
        const list = this.promises.get(word);
        if (list) list.push({ mask, promised });
        else this.promises.set(word, [{ mask, promised }]);
      }
    }
  }

  forgetPromises(): void {
    this.promises.clear();
  }

  isFree(register: string): boolean {
    const field = this.fieldLastRead(register);
    return field !== undefined && this.fixed.accessOf(field.address, field.mask.length) === Access.NONE;
  }

  private fieldLastRead(register: string): Field | undefined {
    if (!this.masks.has(register)) this.masks.set(register, this.ask(register, fieldOf)?.mask);
    const [address, mask] = [this.addresses.get(register), this.masks.get(register)];
    return address === undefined || !mask ? undefined : { address, mask };
  }

  private transaction<T>(change: Change, finish: (mark: number) => T): T {
    const mark = this.journal.length;
    this.depth++;
    try {
      attempt(change);
      return finish(mark);
    } finally {
      if (--this.depth === 0) this.journal.length = 0;
    }
  }

  private write(address: number, data: Uint8Array): void {
    for (let word = wordOf(address); this.depth > 0 && word < address + data.length; word += 4) {
      this.journal.push([word, this.memory.word(word)]);
    }
    this.memory.write(address, data);
  }

  private undo(mark: number): void {
    for (const [word, earlier] of this.journal.splice(mark).reverse()) this.memory.setWord(word, earlier);
  }

  /** The bits that differ, by word. */
  private changesSince(mark: number): Map<number, number> {
    const steps = this.journal.slice(mark).reverse();
    return new Map(steps.map(([word, earlier]) => [word, earlier ^ this.memory.word(word)]));
  }

  private isFixed(word: number, bits: number): boolean {
    return [0, 1, 2, 3].some((i) => (bits >>> (24 - 8 * i)) & 0xff && this.fixed.accessOf(word + i, 1) > Access.NONE);
  }

  private findBroken(changed: ReadonlyMap<number, number>): Promised | undefined {
    for (const [word, bits] of changed) {
      for (const { mask, promised } of this.promises.get(word) ?? []) {
        if (mask & bits && !promised.isVoid && !this.isKept(promised)) return promised;
      }
    }
    return undefined;
  }

  private isKept({ state, holds }: Promised): boolean {
    return this.selectors.within(state, holds);
  }
}
