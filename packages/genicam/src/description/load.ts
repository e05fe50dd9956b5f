import { readFile, stat } from 'node:fs/promises';
import { fileError } from '@framewire/base';
import type { Entry, ZipFile } from 'yauzl';
import { limitExceeded } from '../errors.js';
import { LIMITS } from '../limits.js';
import { type Description, parseDescription } from './description.js';
import { chooseEntry, isZip, trimArchive, verified, zipError } from './zip.js';

export interface LoadedDescription {
  description: Description;
  /** The XML file, unzipped. */
  xml: Uint8Array;
}

async function unzip(bytes: Uint8Array): Promise<Uint8Array> {
  const { fromBufferPromise } = await import('yauzl');
  const archive: ZipFile = await fromBufferPromise(trimArchive(bytes));
  const entries: Entry[] = [];
  for await (const entry of archive.eachEntry()) entries.push(entry);
  const entry = chooseEntry(entries);
  // yauzl fails the stream if it outgrows the size that the directory states.
  const pieces: Buffer[] = [];
  for await (const piece of await archive.openReadStreamPromise(entry)) pieces.push(piece as Buffer);
  return verified(Buffer.concat(pieces), entry);
}

/** Cameras pad a plain file with NULs and leftover memory. UTF-16 is full of NULs, and is left alone. */
function withoutPadding(xml: Uint8Array): Uint8Array {
  const end = xml.indexOf(0);
  return end > 3 ? xml.subarray(0, end) : xml;
}

/** The XML file in what a camera or a disk holds, zipped or not. Inflating does not block the event loop. */
export async function unpackDescription(bytes: Uint8Array): Promise<Uint8Array> {
  try {
    return withoutPadding(isZip(bytes) ? await unzip(bytes) : bytes);
  } catch (error) {
    throw zipError(error);
  }
}

/** Unpacks and parses a description. */
export async function loadDescription(bytes: Uint8Array): Promise<LoadedDescription> {
  const xml = await unpackDescription(bytes);
  return { description: parseDescription(xml), xml };
}

/** A description or a settings file from disk, unless it is too large to be one. */
export async function readLimitedFile(path: string): Promise<Uint8Array> {
  try {
    const { size } = await stat(path);
    if (size > LIMITS.fileBytes) throw limitExceeded(`${path} is larger than ${LIMITS.fileBytes} bytes`);
    return await readFile(path);
  } catch (error) {
    throw fileError(error, 'read', path);
  }
}
