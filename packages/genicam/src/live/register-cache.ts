import type { NodeDefinition } from '../description/definition.js';
import { patched, type RegisterWrite } from '../overlay.js';
import type { AddressRange } from '../types.js';

/** A walk through a look-up table must not fill the memory. */
const MAX_ENTRIES = 16_384;
const NEVER = -1;

interface Entry {
  address: number;
  bytes: Uint8Array;
  /** The tick at which the bytes were known to be right. */
  tick: number;
  /** Whether they were written rather than read. */
  written: boolean;
}

export const rangeKey = (address: number, length: number): string => `${address}+${length}`;

/**
 * The last known bytes of each register. Nodes at one address share an entry, yet each has its own rules, so nothing is
 * removed when it goes stale: an entry serves a node if it is newer than that node's last invalidation.
 */
export class RegisterCache {
  private readonly entries = new Map<string, Entry>();
  private readonly invalidated = new Map<string, number>();
  private allInvalidated = 0;
  private operationStart = 0;
  private bypass = false;
  private tick = 0;
  private frozen?: ReadonlyMap<string, Uint8Array>;

  /** From here on, what is read counts as fresh even for a node that must not be cached. */
  beginOperation(bypass: boolean): void {
    this.bypass = bypass;
    this.operationStart = ++this.tick;
  }

  lookUp(address: number, length: number, register: NodeDefinition): Uint8Array | undefined {
    const entry = this.entries.get(rangeKey(address, length));
    if (!entry) return undefined;
    if (entry.tick >= this.operationStart && !entry.written) return entry.bytes;
    const caching = register.text('Cachable') ?? 'WriteThrough';
    if (this.bypass || caching === 'NoCache' || (entry.written && caching !== 'WriteThrough')) return undefined;
    return entry.tick > Math.max(this.allInvalidated, this.invalidated.get(register.name) ?? 0)
      ? entry.bytes
      : undefined;
  }

  /** The bytes last seen, however old. */
  recall(address: number, length: number): Uint8Array | undefined {
    return this.entries.get(rangeKey(address, length))?.bytes;
  }

  /** All the bytes last seen, by `rangeKey`, in a map that never changes. Callers share it until the next access. */
  snapshot(): ReadonlyMap<string, Uint8Array> {
    return (this.frozen ??= new Map(Array.from(this.entries, ([key, { bytes }]) => [key, bytes])));
  }

  /** The bytes are dated to the operation's start, since an invalidation may have come while they were under way. */
  storeRead({ address }: AddressRange, bytes: Uint8Array): void {
    this.store({ address, bytes: Uint8Array.from(bytes), tick: this.operationStart, written: false });
  }

  storeWrite(write: RegisterWrite): void {
    for (const entry of this.entries.values()) {
      const bytes = patched(entry.bytes, entry.address, write);
      if (bytes !== entry.bytes) Object.assign(entry, { bytes, tick: NEVER });
    }
    this.store({ address: write.address, bytes: write.data, tick: ++this.tick, written: true });
  }

  invalidate(names: Iterable<string>): void {
    this.tick++;
    for (const name of names) this.invalidated.set(name, this.tick);
  }

  invalidateAll(): void {
    this.allInvalidated = ++this.tick;
  }

  /** Drops the oldest entries. Never call it during an evaluation, which may need them all. */
  trim(): void {
    for (const key of this.entries.keys()) {
      if (this.entries.size <= MAX_ENTRIES) return;
      this.entries.delete(key);
    }
  }

  private store(entry: Entry): void {
    const key = rangeKey(entry.address, entry.bytes.length);
    this.entries.delete(key);
    this.entries.set(key, entry);
    this.frozen = undefined;
  }
}
