import { FramewireError } from '@framewire/base';
import type { Port } from '../types.js';

/** Plain memory that keeps a record of its traffic. */
export class FakePort implements Port {
  readonly memory = Buffer.alloc(0x1000);
  readonly reads: number[] = [];
  readonly writes: number[] = [];
  /** The error code with which an address is refused. */
  readonly refusals = new Map<number, string>();
  afterWrite?: (address: number) => void;

  async read(address: number, length: number): Promise<Uint8Array> {
    this.reads.push(address);
    await this.reach(address, length);
    return Uint8Array.from(this.memory.subarray(address, address + length));
  }

  async write(address: number, data: Uint8Array): Promise<void> {
    await this.reach(address, data.length);
    this.writes.push(address);
    this.memory.set(data, address);
    this.afterWrite?.(address);
  }

  word(address: number): number {
    return this.memory.readUInt32BE(address);
  }

  setWord(address: number, value: number): void {
    this.memory.writeUInt32BE(value, address);
  }

  private async reach(address: number, length: number): Promise<void> {
    // Gives overlapping callers their chance to interfere.
    await Promise.resolve();
    for (const [refused, code] of this.refusals) {
      if (refused >= address && refused < address + length) throw new FramewireError(code, 'The device says no.');
    }
  }
}
