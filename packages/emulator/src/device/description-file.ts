// The description as hosts fetch it: the file, the strings that say where it is, and the manifest table.
import { Bootstrap, encodeWords, URL_SIZE } from '@framewire/gvcp/wire/index.js';
import { zipSync } from 'fflate';
import type { Firmware } from './firmware.js';

export interface DescriptionFile {
  name: string;
  bytes: Uint8Array;
  /** Whether to leave it uncompressed in its archive. */
  isStored?: boolean;
}

export interface DescriptionLocation {
  name: string;
  address: number;
  length: number;
}

/** Far from where vendors put registers. The strings that the manifest points to come first. */
const MANIFEST_URLS = 0x7ff0_0000;
const FILE_ADDRESS = MANIFEST_URLS + 2 * URL_SIZE;
const FILE_AREA_END = 0x8400_0000;

/** Only a very large file runs past the first address of the upper half, where some vendors' registers begin. */
export const isFileArea = (address: number): boolean => address >= MANIFEST_URLS && address < 0x8000_0000;

const ONE_MANIFEST_ENTRY = 1 << 26;
/** A fixed date gives the same archive on every run. */
const ARCHIVE_DATE = new Date(2020, 0, 1);

function zip({ name, bytes, isStored }: DescriptionFile): Uint8Array {
  return zipSync({ [name]: bytes }, { level: isStored ? 0 : 6, mtime: ARCHIVE_DATE });
}

/** Hosts cache descriptions by name, so a name must change with the text. */
function fingerprint(bytes: Uint8Array): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < bytes.length; i++) hash = Math.imul(hash ^ bytes[i], 0x01000193);
  return (hash >>> 0).toString(16);
}

export class DescriptionServer {
  private builtFor = -1;

  constructor(private readonly firmware: Firmware) {}

  /** Puts the file in memory when a host first asks for it, and again after faults have changed. */
  prepare(address: number, length: number): void {
    const touches = (start: number, end: number): boolean => address < end && address + length > start;
    const isConcerned =
      touches(Bootstrap.FIRST_URL, Bootstrap.SECOND_URL + URL_SIZE) ||
      touches(Bootstrap.MANIFEST_TABLE, Bootstrap.MANIFEST_TABLE + 16) ||
      touches(MANIFEST_URLS, FILE_AREA_END);
    if (!isConcerned || this.builtFor === this.firmware.faults.revision) return;
    this.builtFor = this.firmware.faults.revision;
    this.publish(this.buildFile());
  }

  private buildFile(): DescriptionFile {
    const { faults, model } = this.firmware;
    const bytes = Buffer.from(faults.run('description', model.xml, (xml) => xml));
    const stem = `${model.vendor}_${model.model}_${fingerprint(bytes)}`.replace(/\W/g, '_');
    return faults.run('descriptionFile', { name: `${stem}.xml`, bytes }, (plain) => ({
      name: `${stem}.zip`,
      bytes: zip(plain),
    }));
  }

  private publish({ name, bytes }: DescriptionFile): void {
    const { faults, memory, features } = this.firmware;
    const urls = faults.run('locations', { name, address: FILE_ADDRESS, length: bytes.length }, (location) => {
      const url = `Local:${location.name};${location.address.toString(16)};${location.length.toString(16)}`;
      return [url, url];
    });
    const strings = Buffer.alloc(2 * URL_SIZE);
    urls.forEach((url, i) => strings.write(url, i * URL_SIZE, URL_SIZE, 'latin1'));
    memory.write(Bootstrap.FIRST_URL, strings);
    // Hosts that read in whole blocks run past the end of the file.
    const slack = Buffer.alloc(1024 - (bytes.length % 4));
    memory.map({ address: MANIFEST_URLS, data: Buffer.concat([strings, bytes, slack]), writable: false });
    const { version, schemaVersion } = features.description;
    const fields = [version.major, version.minor, version.subMinor, schemaVersion.major, schemaVersion.minor];
    const versions = fields.reduce((word, field, i) => word | ((field & 0x3f) << (26 - 6 * i)), 0);
    memory.write(Bootstrap.MANIFEST_TABLE, encodeWords([ONE_MANIFEST_ENTRY, 0, versions, MANIFEST_URLS]));
  }
}
