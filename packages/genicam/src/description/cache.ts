import { createHash } from 'node:crypto';
import { mkdir } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { writeWholeFile } from '@framewire/base/files.js';
import { readLimitedFile } from '../files.js';
import { parseDescription } from './description.js';
import { type LoadedDescription, loadDescription } from './load.js';

const FORMAT = 'framewire-description 1';

export interface DescriptionKey {
  /** All that tells one description from another: vendor, model, firmware version, and the URL with its length. */
  identity: readonly (string | number)[];
  /** A hash that the device states for its file. An entry stored under another hash is a miss. Default: none. */
  hash?: string;
}

export interface DescriptionCacheOptions {
  /** Default: `descriptions` in `FRAMEWIRE_CACHE_DIR`, or in a `framewire` folder in the user's cache folder. */
  directory?: string;
}

function cacheRoot(): string {
  const { FRAMEWIRE_CACHE_DIR, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (FRAMEWIRE_CACHE_DIR) return FRAMEWIRE_CACHE_DIR;
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Caches', 'framewire');
  return join((process.platform === 'win32' ? LOCALAPPDATA : XDG_CACHE_HOME) || join(homedir(), '.cache'), 'framewire');
}

/** The key comes from the network, so only its digest reaches the file system. */
function keyDigest({ identity, hash = '' }: DescriptionKey): string {
  return createHash('sha256')
    .update(JSON.stringify([identity, hash.toLowerCase()]))
    .digest('hex');
}

/** An entry is this line and then the XML. Its checksum covers the key, so a misplaced file is a miss too. */
function headerOf(key: DescriptionKey, xml: Uint8Array): Buffer {
  return Buffer.from(`${FORMAT} ${createHash('sha256').update(keyDigest(key)).update(xml).digest('hex')}\n`);
}

/** Descriptions kept on disk. It never fails: a damaged entry is a miss, and a folder that cannot be written stays empty. */
export class DescriptionCache {
  readonly directory: string;

  constructor(options: DescriptionCacheOptions = {}) {
    this.directory = options.directory ?? join(cacheRoot(), 'descriptions');
  }

  async get(key: DescriptionKey): Promise<LoadedDescription | undefined> {
    try {
      const entry = await readLimitedFile(this.pathOf(key));
      const start = entry.indexOf(0x0a) + 1;
      const xml = entry.subarray(start);
      return headerOf(key, xml).equals(entry.subarray(0, start))
        ? { description: parseDescription(xml), xml }
        : undefined;
    } catch {
      return undefined;
    }
  }

  /** Stores unzipped XML, and says whether that worked. Other processes see the whole entry or none of it. */
  async put(key: DescriptionKey, xml: Uint8Array): Promise<boolean> {
    try {
      await mkdir(this.directory, { recursive: true, mode: 0o700 });
      await writeWholeFile(this.pathOf(key), Buffer.concat([headerOf(key, xml), xml]));
      return true;
    } catch {
      return false;
    }
  }

  /** The stored description, or else the one that `download` gives, zipped or not, which is then stored. */
  async load(key: DescriptionKey, download: () => Promise<Uint8Array>): Promise<LoadedDescription> {
    const stored = await this.get(key);
    if (stored) return stored;
    const loaded = await loadDescription(await download());
    await this.put(key, loaded.xml);
    return loaded;
  }

  private pathOf(key: DescriptionKey): string {
    return join(this.directory, `${keyDigest(key)}.description`);
  }
}
