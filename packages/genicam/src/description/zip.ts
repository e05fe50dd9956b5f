// Finds the archive among the other bytes that cameras put around it, and unpacks it synchronously with a checksum
// and a size limit. Offsets are those of PKWARE's APPNOTE, section 4.3.
import { createRequire } from 'node:module';
import { type FramewireError, isFramewireError, messageOf } from '@framewire/base';
import { invalidDescription, limitExceeded } from '../errors.js';
import { LIMITS } from '../limits.js';

const LOCAL_HEADER = Buffer.from('PK\x03\x04', 'latin1');
const END_RECORD = Buffer.from('PK\x05\x06', 'latin1');
const LOCAL_HEADER_BYTES = 30;
const DIRECTORY_HEADER_BYTES = 46;
const END_RECORD_BYTES = 22;
const MAX_LEADING_BYTES = 4096;
const STORED = 0;
const DEFLATED = 8;

/** What is needed of an entry in the central directory, under yauzl's names. */
export interface ZipEntry {
  fileName: string;
  uncompressedSize: number;
  crc32: number;
}

interface LocatedEntry extends ZipEntry {
  method: number;
  compressedSize: number;
  headerOffset: number;
}

const asBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
// Loading zlib takes milliseconds that a plain XML file need not pay.
const zlib = (): typeof import('node:zlib') => createRequire(import.meta.url)('node:zlib');

export function isZip(bytes: Uint8Array): boolean {
  return asBuffer(bytes).subarray(0, MAX_LEADING_BYTES).includes(LOCAL_HEADER);
}

export function zipError(error: unknown): FramewireError {
  return isFramewireError(error) ? error : invalidDescription(`its zip archive cannot be read (${messageOf(error)})`);
}

/** The archive without the bytes before and after it. */
export function trimArchive(bytes: Uint8Array): Buffer {
  const buffer = asBuffer(bytes);
  const end = buffer.lastIndexOf(END_RECORD, -END_RECORD_BYTES);
  if (end < 0) throw invalidDescription('its zip archive is cut off');
  const start = end - buffer.readUInt32LE(end + 12) - buffer.readUInt32LE(end + 16);
  return buffer.subarray(Math.max(start, 0), end + END_RECORD_BYTES + buffer.readUInt16LE(end + 20));
}

/** The largest XML file, or failing that the largest file. */
export function chooseEntry<Entry extends ZipEntry>(entries: readonly Entry[]): Entry {
  const xml = entries.filter(({ fileName }) => /\.xml$/i.test(fileName) && !fileName.startsWith('__MACOSX'));
  const [entry] = (xml.length > 0 ? xml : entries).toSorted((a, b) => b.uncompressedSize - a.uncompressedSize);
  if (!entry) throw invalidDescription('its zip archive is empty');
  if (entry.uncompressedSize > LIMITS.fileBytes) {
    throw limitExceeded(`The zipped camera description unpacks to more than ${LIMITS.fileBytes} bytes`);
  }
  return entry;
}

export function verified(content: Uint8Array, entry: ZipEntry): Uint8Array {
  if (zlib().crc32(content) !== entry.crc32) throw invalidDescription('the checksum in its zip archive is wrong');
  return content;
}

function listEntries(archive: Buffer): LocatedEntry[] {
  const end = archive.lastIndexOf(END_RECORD, -END_RECORD_BYTES);
  let at = archive.readUInt32LE(end + 16);
  return Array.from({ length: archive.readUInt16LE(end + 10) }, () => {
    const header = archive.subarray(at);
    const nameEnd = DIRECTORY_HEADER_BYTES + header.readUInt16LE(28);
    at += nameEnd + header.readUInt16LE(30) + header.readUInt16LE(32);
    return {
      fileName: header.toString('latin1', DIRECTORY_HEADER_BYTES, nameEnd),
      method: header.readUInt16LE(10),
      crc32: header.readUInt32LE(16),
      compressedSize: header.readUInt32LE(20),
      uncompressedSize: header.readUInt32LE(24),
      headerOffset: header.readUInt32LE(42),
    };
  });
}

export function unzipSync(bytes: Uint8Array): Uint8Array {
  try {
    const archive = trimArchive(bytes);
    const entry = chooseEntry(listEntries(archive));
    const header = archive.subarray(entry.headerOffset);
    const start = LOCAL_HEADER_BYTES + header.readUInt16LE(26) + header.readUInt16LE(28);
    const data = header.subarray(start, start + entry.compressedSize);
    if (entry.method === STORED) return verified(data, entry);
    if (entry.method !== DEFLATED) throw new Error(`compression method ${entry.method} is not supported`);
    return verified(zlib().inflateRawSync(data, { maxOutputLength: entry.uncompressedSize + 1 }), entry);
  } catch (error) {
    throw zipError(error);
  }
}
