import { throwIfAborted } from '@framewire/base';
import type { NodeDefinition } from '../description/definition.js';
import type { Description } from '../description/description.js';
import { aboutFeature } from '../errors.js';
import { Evaluator } from '../evaluator.js';
import type { Memory } from '../nodes/context.js';
import type { Numeric } from '../numbers.js';
import { overlay, type Overlay } from '../overlay.js';
import { PENDING } from '../pending.js';
import type { AddressRange, FeatureValue, Port } from '../types.js';
import { fetchRanges } from './fetch.js';
import { rangeKey, RegisterCache } from './register-cache.js';

export type ChangeListener = (changed: ReadonlySet<string> | 'all') => void;

/**
 * Joins the synchronous evaluator to an asynchronous port. An evaluation runs over the cache; the registers that it
 * missed are fetched together, and it runs again. Its writes are held back until it has run to the end, so a refused
 * value writes nothing. Callers take turns: two evaluations must not overlap.
 */
export class Session {
  readonly cache = new RegisterCache();
  readonly variables = new Map<string, Numeric | string>();
  readonly listeners = new Set<ChangeListener>();
  readonly evaluator: Evaluator;
  /** Runs within the turn of each write that succeeded. A command has no value. */
  afterWrite?: (name: string, value?: FeatureValue) => Promise<void>;
  private readonly missing = new Map<string, AddressRange>();
  private readonly failures = new Map<string, Error>();
  private readonly polledAt = new Map<string, number>();
  private firstUse?: number;
  private draft: Overlay;

  constructor(
    readonly description: Description,
    readonly port: Port,
  ) {
    this.draft = this.newDraft();
    const memory: Memory = {
      read: (...request) => this.draft.memory.read(...request),
      write: (...request) => this.draft.memory.write(...request),
      recall: (...request) => this.draft.memory.recall?.(...request),
    };
    this.evaluator = new Evaluator(description, memory, {
      variables: {
        get: (name) => this.draft.variables.get(name),
        set: (name, value) => this.draft.variables.set(name, value),
      },
    });
  }

  /** Evaluates `steps`, dropping whatever they write. With `fresh`, every register is read anew. */
  async read<T>(steps: (evaluator: Evaluator) => T, signal?: AbortSignal, fresh = false): Promise<T> {
    this.expirePolled();
    this.cache.trim();
    this.cache.beginOperation(fresh);
    this.failures.clear();
    for (;;) {
      throwIfAborted(signal);
      this.missing.clear();
      this.draft = this.newDraft();
      try {
        return this.evaluator.batch(() => steps(this.evaluator));
      } catch (error) {
        if (error !== PENDING) throw error;
      }
      await this.fetchMissing();
    }
  }

  /** Evaluates `steps`, which change `feature`, and carries out their writes. */
  async write(
    feature: string,
    action: string,
    steps: (evaluator: Evaluator) => void,
    signal?: AbortSignal,
  ): Promise<void> {
    await this.read(steps, signal);
    const { writes, assignments } = this.draft;
    // A table's cell is kept under `Name[index]`.
    const sources = [
      ...writes.map(({ register }) => register.name),
      ...[...assignments.keys()].map((key) => key.split('[')[0]),
    ];
    const affected = this.affectedBy(sources);
    try {
      for (const { address, data } of writes) await this.port.write(address, data);
    } catch (error) {
      // A write that timed out may have happened, and so may the ones before a refused one.
      this.cache.invalidateAll();
      throw aboutFeature(error instanceof Error ? error : new Error(String(error)), action, feature);
    }
    this.cache.invalidate(affected);
    for (const write of writes) this.cache.storeWrite(write);
    for (const [name, value] of assignments) this.variables.set(name, value);
    this.notify(affected);
  }

  /** Forgets the named nodes' values and those that depend on them, or all values. */
  invalidate(names?: readonly string[]): void {
    if (!names) {
      this.cache.invalidateAll();
      return this.notify('all');
    }
    const affected = this.affectedBy(names);
    this.cache.invalidate(affected);
    this.notify(affected);
  }

  private affectedBy(names: readonly string[]): ReadonlySet<string> {
    const { links } = this.description;
    return names.length === 1
      ? links.affectedBy(names[0])
      : new Set(names.flatMap((name) => [...links.affectedBy(name)]));
  }

  private notify(changed: ReadonlySet<string> | 'all'): void {
    for (const listener of [...this.listeners]) queueMicrotask(() => this.listeners.has(listener) && listener(changed));
  }

  /** No timer runs: a value that has outlived its polling time is read again when it is next needed. */
  private expirePolled(): void {
    const now = performance.now();
    if (this.firstUse === undefined) return void (this.firstUse = now);
    const { links } = this.description;
    for (const [name, period] of links.pollingTimes) {
      if (now - (this.polledAt.get(name) ?? this.firstUse) < period) continue;
      this.polledAt.set(name, now);
      this.cache.invalidate(links.affectedBy(name));
    }
  }

  private newDraft(): Overlay {
    const cached: Memory = {
      read: (address, length, register) => this.cachedBytes(address, length, register),
      recall: (address, length) => this.cache.recall(address, length),
      write: () => undefined,
    };
    return overlay(cached, this.variables);
  }

  private cachedBytes(address: number, length: number, register: NodeDefinition): Uint8Array {
    const bytes = this.cache.lookUp(address, length, register);
    if (bytes) return bytes;
    const key = rangeKey(address, length);
    const failure = this.failures.get(key);
    if (failure) throw failure;
    this.missing.set(key, { address, length });
    throw PENDING;
  }

  private async fetchMissing(): Promise<void> {
    const ranges = [...this.missing.values()].sort((a, b) => a.address - b.address);
    const results = await fetchRanges(this.port, ranges);
    ranges.forEach((range, i) => {
      const result = results[i];
      if (result instanceof Error) this.failures.set(rangeKey(range.address, range.length), result);
      else this.cache.storeRead(range, result);
    });
  }
}
