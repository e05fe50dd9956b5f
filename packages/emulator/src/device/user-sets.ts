import { attempt, storageOf } from './features.js';
import type { Firmware } from './firmware.js';
import type { MemoryBlock } from './model.js';

/** The contents of the writable vendor registers, block by block. */
export type UserSet = readonly Uint8Array[];

/** Loading a set leaves these as they are. */
const KEPT = ['UserSetSelector', 'UserSetDefault', 'TLParamsLocked'];

export class UserSets {
  private readonly blocks: MemoryBlock[];

  constructor(private readonly firmware: Firmware) {
    const { features, writes, flash, model } = firmware;
    this.blocks = model.memory.filter(({ writable }) => writable);
    const selected = (): string => features.text('UserSetSelector') ?? 'Default';
    writes.on('UserSetSave', () => this.save(selected()));
    writes.on('UserSetLoad', () => this.load(selected()));
    writes.on('UserSetDefault', () => (flash.startupSet = features.text('UserSetDefault')));
  }

  save(name: string): void {
    const { memory, flash } = this.firmware;
    flash.userSets.set(
      name,
      this.blocks.map(({ address, data }) => memory.read(address, data.length)),
    );
  }

  /** A set that was never saved holds the factory's settings. */
  load(name: string): void {
    const { memory, flash, features } = this.firmware;
    const set = flash.userSets.get(name) ?? flash.userSets.get('Default');
    const kept = KEPT.filter((feature) => features.has(feature))
      .flatMap((feature) => attempt(() => features.evaluator.withNode(feature, (n) => storageOf(n)?.range())) ?? [])
      .map(({ address, length }) => ({ address, data: memory.read(address, length) }));
    set?.forEach((data, i) => memory.write(this.blocks[i].address, data));
    for (const { address, data } of kept) memory.write(address, data);
  }

  loadStartupSet(): void {
    const { flash, features } = this.firmware;
    this.load(flash.startupSet ?? 'Default');
    if (flash.startupSet) features.store('UserSetDefault', flash.startupSet);
  }
}
