import { lstat, readdir, rmdir, unlink } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { fileError } from '@framewire/base';
import type { RetentionConfig } from '../../config/sinks.js';
import { isSealedBy } from './names.js';

/** The one file in a folder of images whose name has no check word. */
export const INDEX_FILE = 'frames.jsonl';

interface Extent {
  bytes: number;
  /** Of the latest write, in milliseconds since 1970. */
  modifiedAt: number;
}

const EMPTY: Extent = { bytes: 0, modifiedAt: 0 };

/** What someone else has deleted meanwhile needs no deleting. */
function unlessGone(error: NodeJS.ErrnoException): undefined {
  if (error.code !== 'ENOENT') throw error;
  return undefined;
}

/** A segment is one file or one folder. Links, and files that someone else has put into the folder, are not ours. */
async function ownFiles(segment: string): Promise<string[]> {
  const kind = await lstat(segment).catch(unlessGone);
  if (!kind?.isDirectory()) return kind?.isFile() ? [segment] : [];
  const entries = (await readdir(segment, { withFileTypes: true }).catch(unlessGone)) ?? [];
  const names = entries.filter((entry) => entry.isFile()).map(({ name }) => name);
  // The index goes first, so that it never lists a picture that is gone.
  const own = [
    ...names.filter((name) => name === INDEX_FILE),
    ...names.filter((name) => isSealedBy(basename(segment), name)),
  ];
  return own.map((name) => join(segment, name));
}

async function measure(segment: string): Promise<Extent> {
  const extent = { ...EMPTY };
  for (const file of await ownFiles(segment)) {
    const { size = 0, mtimeMs = 0 } = (await lstat(file).catch(unlessGone)) ?? {};
    extent.bytes += size;
    extent.modifiedAt = Math.max(extent.modifiedAt, mtimeMs);
  }
  return extent;
}

export async function removeSegment(segment: string): Promise<void> {
  for (const file of await ownFiles(segment)) await unlink(file).catch(unlessGone);
  // This fails, as it should, for a folder that holds someone else's file.
  await rmdir(segment).catch(() => undefined);
}

/** Deletes one sink's oldest segments, those of earlier runs included. */
export class Retention {
  /** The names of the segments that are being written. */
  readonly inUse = new Set<string>();
  private extents = new Map<string, Extent>();

  constructor(
    private readonly directory: string,
    private readonly owner: string,
    private readonly limits: RetentionConfig,
  ) {}

  /** Leaves `reserve` bytes of `maxSize` for each segment in use and for the next, but never deletes the newest for it. */
  async sweep(reserve: number, now = Date.now()): Promise<void> {
    const { maxSize = Infinity, maxAge = Infinity } = this.limits;
    const failures: unknown[] = [];
    const reserved = reserve * (this.inUse.size + 1);
    await this.survey().catch((error) => Promise.reject(fileError(error, 'read', this.directory)));
    const segments = [...this.extents].sort(([a, first], [b, second]) => {
      return first.modifiedAt - second.modifiedAt || (a < b ? -1 : 1);
    });
    let total = segments.reduce((sum, [, { bytes }]) => sum + bytes, reserved);
    for (const [name, { bytes, modifiedAt }] of segments) {
      const fits = total <= maxSize || name === segments.at(-1)?.[0];
      if (fits && now - modifiedAt <= maxAge) break;
      const path = join(this.directory, name);
      await removeSegment(path).catch((error) => failures.push(fileError(error, 'write', path)));
      this.extents.delete(name);
      total -= bytes;
    }
    if (failures.length > 0) throw failures[0];
  }

  /** Lists the folder each time, since people move files away, but measures each segment only once. */
  private async survey(): Promise<void> {
    const busy = new Set(this.inUse);
    const names = (await readdir(this.directory).catch(unlessGone)) ?? [];
    const finished = names.filter((name) => !busy.has(name) && !this.inUse.has(name) && isSealedBy(this.owner, name));
    const extents = new Map<string, Extent>();
    for (const name of finished) {
      extents.set(name, this.extents.get(name) ?? (await measure(join(this.directory, name))));
    }
    this.extents = extents;
  }
}
