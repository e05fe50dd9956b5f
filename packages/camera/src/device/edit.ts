import { FramewireError, isFramewireError } from '@framewire/base';
import { isWritable, type FeatureInfo, type FeatureValue, type NodeMap } from '@framewire/genicam';
import { isLinkError, optionally } from '../optional-features.js';
import { nearestStep, unitScale, type UnitTable } from './quantities.js';

const ON = ['On', 'True'];
const OFF = ['Off', 'False'];

export function notSupported(what: string, names: readonly string[] = []): FramewireError {
  const lacking = names.length > 0 ? `: it lacks ${names.join(', ')}` : '';
  return new FramewireError(
    'NOT_SUPPORTED',
    `The camera has no ${what}${lacking}. \`framewire features\` lists what it has.`,
  );
}

/** Whether the camera or its description said no, so that another way may yet work. */
export const isDenial = (error: unknown): error is FramewireError => isFramewireError(error) && !isLinkError(error);

/** Several reads and writes with no other call in between. If one fails, the earlier writes are taken back. */
export class Edit {
  /** The value of each feature before it was written, in the order of the writes. */
  private readonly earlier: [name: string, value: FeatureValue][] = [];

  private constructor(readonly features: NodeMap) {}

  static run<T>(features: NodeMap, job: (edit: Edit) => Promise<T>, signal?: AbortSignal): Promise<T> {
    return features.exclusive(
      (inner) => {
        const edit = new Edit(inner);
        return edit.allOrNothing(() => job(edit));
      },
      { signal },
    );
  }

  /** The first of these that the camera implements, whether or not it is available now. */
  async find(...names: string[]): Promise<FeatureInfo | undefined> {
    for (const name of names.filter((name) => this.features.has(name))) {
      const info = await optionally(this.features.inspect(name));
      if (info && info.access !== 'NI' && info.type !== 'category') return info;
    }
    return undefined;
  }

  async need(what: string, ...names: string[]): Promise<FeatureInfo> {
    const info = await this.find(...names);
    if (!info) throw notSupported(what, names);
    return info;
  }

  async entries(name: string): Promise<string[]> {
    return (await this.find(name))?.entries ?? [];
  }

  async canWrite(name: string): Promise<boolean> {
    return isWritable((await this.find(name))?.access ?? 'NI');
  }

  /** The first of these that can be read. The cache is passed over: descriptions miss much that changes a value. */
  async read(...names: string[]): Promise<FeatureValue | undefined> {
    for (const name of names.filter((name) => this.features.has(name))) {
      const value = await optionally(this.features.get(name, { fresh: true }));
      if (value !== undefined) return value;
    }
    return undefined;
  }

  async readText(...names: string[]): Promise<string | undefined> {
    return (await this.read(...names))?.toString();
  }

  async readNumber(...names: string[]): Promise<number | undefined> {
    const value = await this.read(...names);
    return typeof value === 'number' || typeof value === 'bigint' ? Number(value) : undefined;
  }

  /** A switch may be a boolean, an integer or an enumeration. */
  async readSwitch(...names: string[]): Promise<boolean | undefined> {
    const value = await this.read(...names);
    if (value === undefined) return undefined;
    return typeof value === 'string' ? !OFF.includes(value) : Boolean(value);
  }

  /** As `readNumber`, but a failure says why. */
  async number(name: string): Promise<number> {
    return Number(await this.features.get(name, { fresh: true }));
  }

  /** Writes unless the feature holds the value already: cameras refuse even such writes in some states. */
  async set(name: string, value: FeatureValue): Promise<void> {
    const before = await this.read(name);
    // It is the user's choice all the same, which a reconnection has to restore.
    if (before === value) return this.features.session.afterWrite?.(name, value);
    await this.features.set(name, value);
    if (before !== undefined) this.earlier.push([name, before]);
  }

  /** Sets the first of these entries that the enumeration offers now, and tells which. */
  async setIfOffered(name: string, ...candidates: string[]): Promise<string | undefined> {
    const entries = await this.entries(name);
    const entry = candidates.find((candidate) => entries.includes(candidate));
    if (entry !== undefined) await this.set(name, entry);
    return entry;
  }

  /** Sets the first of these switches that the camera has, and tells whether there is one. */
  async setSwitch(names: readonly string[], on: boolean): Promise<boolean> {
    const info = await this.find(...names);
    if (!info) return false;
    const words = on ? ON : OFF;
    if (info.type === 'enumeration')
      await this.set(info.name, words.find((w) => info.entries?.includes(w)) ?? words[0]);
    else await this.set(info.name, info.type === 'boolean' ? on : Number(on));
    return true;
  }

  /** Rounds to the feature's steps. With `units`, the value is in their base unit. One out of range is refused. */
  async setNumber(name: string, value: number, units?: UnitTable): Promise<void> {
    const info = await this.features.inspect(name);
    await this.set(name, nearestStep(info, value / unitScale(info, units)));
  }

  /** Runs `job` with the selector at `position`, and puts it back. Without a position it stays where it is. */
  async at<T>(selector: string, position: FeatureValue | undefined, job: () => Promise<T>): Promise<T> {
    if (position === undefined) return job();
    const before = await this.read(selector);
    if (before === position) return job();
    await this.set(selector, position);
    const result = await job();
    if (before !== undefined) await this.set(selector, before);
    return result;
  }

  /** Runs `job` at every entry of a selector, but for those that the camera lists and then refuses. */
  async atEach<T>(selector: string, job: (entry: string) => Promise<T>): Promise<T[]> {
    const before = await this.read(selector);
    const results: T[] = [];
    for (const entry of await this.entries(selector)) {
      if (await optionally(this.set(selector, entry).then(() => true))) results.push(await job(entry));
    }
    if (before !== undefined) await this.set(selector, before);
    return results;
  }

  /** Tries each way from the same start until one works. If none does, the first one's failure is reported. */
  async firstThatWorks(...ways: (() => Promise<unknown>)[]): Promise<void> {
    let failure: unknown;
    for (const way of ways) {
      try {
        await this.allOrNothing(way);
        return;
      } catch (error) {
        if (!isDenial(error) || error.code === 'OUT_OF_RANGE') throw error;
        failure ??= error;
      }
    }
    throw failure;
  }

  private async allOrNothing<T>(job: () => Promise<T>): Promise<T> {
    const start = this.earlier.length;
    try {
      return await job();
    } catch (error) {
      const writes = this.earlier.splice(start).reverse();
      if (isDenial(error) || isFramewireError(error, 'ABORTED')) {
        for (const [name, value] of writes) await optionally(this.features.set(name, value));
      }
      throw error;
    }
  }
}
