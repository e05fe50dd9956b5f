import type { BankContents } from './banks.js';
import { attempt, placeOf } from './features.js';
import type { Firmware } from './firmware.js';
import type { MemoryBlock } from './model.js';

export interface UserSet {
  /** The contents of the writable vendor registers, block by block. */
  blocks: readonly Uint8Array[];
  banks: BankContents;
}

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
    const { memory, flash, features } = this.firmware;
    const blocks = this.blocks.map(({ address, data }) => memory.read(address, data.length));
    flash.userSets.set(name, { blocks, banks: features.banks.save() });
  }

  /** A set that was never saved holds the factory's settings. */
  load(name: string): void {
    const { memory, flash, features } = this.firmware;
    const set = flash.userSets.get(name) ?? flash.userSets.get('Default');
    const kept = KEPT.filter((feature) => features.has(feature))
      .flatMap((feature) => attempt(() => features.evaluator.withNode(feature, placeOf)) ?? [])
      .map(({ address, length }) => ({ address, data: memory.read(address, length) }));
    set?.blocks.forEach((data, i) => memory.write(this.blocks[i].address, data));
    features.banks.restore(set?.banks);
    for (const { address, data } of kept) {
      memory.write(address, data);
      features.banks.follow(address, data.length);
    }
  }

  loadStartupSet(): void {
    const { flash, features } = this.firmware;
    this.load(flash.startupSet ?? 'Default');
    if (flash.startupSet) features.store('UserSetDefault', flash.startupSet);
  }
}
