import { stat } from 'node:fs/promises';
import type { Entry, ZipFile } from 'yauzl';
import { readLimitedFile } from '../files.js';
import { type Description, parseDescription } from './description.js';
import { chooseEntry, isZip, trimArchive, verified, zipError } from './zip.js';

export interface LoadedDescription {
  description: Description;
  /** The XML file, unzipped. */
  xml: Uint8Array;
}

async function unzip(bytes: Uint8Array): Promise<Uint8Array> {
  const { fromBufferPromise } = await import('yauzl');
  // When it decodes names, yauzl refuses an archive with one such as C:\build\camera.xml. No name becomes a path here.
  const archive: ZipFile = await fromBufferPromise(trimArchive(bytes), { decodeStrings: false });
  const entries: Entry[] = [];
  for await (const entry of archive.eachEntry())
    entries.push(Object.assign(entry, { fileName: String(entry.fileName) }));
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

/** Whether a command's `<camera or file>` argument means a file. No camera is named by a path or like an XML file. */
export async function isDescriptionPath(target: string): Promise<boolean> {
  if (/\.(xml|zip)$|[/\\]/i.test(target)) return true;
  return stat(target).then(
    (entry) => entry.isFile(),
    () => false,
  );
}

export async function readDescriptionFile(path: string): Promise<Description> {
  return (await loadDescription(await readLimitedFile(path))).description;
}
