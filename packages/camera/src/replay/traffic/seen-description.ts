import { messageOf } from '@framewire/base';
import { loadDescription, type LoadedDescription } from '@framewire/genicam';
import { URL_SIZE } from '@framewire/gvcp';
import { parseDescriptionUrl } from '../../description/description-url.js';
import type { SeenMemory } from './seen-memory.js';

const URL_START = /^\s*local\s*:/i;
/** A zip, or XML with or without a byte order mark. */
const FILE_START = /^(PK\cC\cD|(\xef\xbb\xbf)?\s*<(\?xml|RegisterDescription))/;
const MOST_CLUES = 16;
const LARGEST_FILE = 2 ** 26;

/** Finds a description in what a host has read of a camera: by its URL, or else by its first bytes. */
export class SeenDescription {
  /** Why the download that the capture shows has yielded nothing. */
  problem?: string;
  private readonly urlAddresses = new Set<number>();
  private readonly fileAddresses = new Set<number>();
  private sizeAtLastTry = 0;

  constructor(private readonly memory: SeenMemory) {}

  noteRead(address: number, data: Buffer): void {
    const start = data.toString('latin1', 0, 32);
    const clues = URL_START.test(start) ? this.urlAddresses : FILE_START.test(start) ? this.fileAddresses : undefined;
    if (clues && clues.size < MOST_CLUES) clues.add(address);
  }

  /** Tries again only when more has been read. */
  async recover(): Promise<LoadedDescription | undefined> {
    if (this.memory.size === this.sizeAtLastTry) return undefined;
    this.sizeAtLastTry = this.memory.size;
    for (const [address, length] of this.places()) {
      const bytes = this.memory.run(address, Math.min(length ?? Infinity, LARGEST_FILE));
      try {
        if (bytes.length > 0) return await loadDescription(bytes);
      } catch (error) {
        const isPartial = length !== undefined && bytes.length < length;
        this.problem = isPartial
          ? `The download breaks off after ${bytes.length} of ${length} bytes.`
          : messageOf(error);
      }
    }
    return undefined;
  }

  /** Each address, with the file's length where a URL gives it. */
  private places(): Map<number, number | undefined> {
    const places = new Map<number, number | undefined>();
    for (const address of this.urlAddresses) {
      const location = parseDescriptionUrl(this.memory.run(address, URL_SIZE));
      if (location?.kind === 'device') places.set(location.address, location.length);
    }
    for (const address of this.fileAddresses) if (!places.has(address)) places.set(address, undefined);
    return places;
  }
}
