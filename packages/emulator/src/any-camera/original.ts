// Reads the file that says which camera to be.
import { isUtf8 } from 'node:buffer';
import { FramewireError } from '@framewire/base';
import { unpackDescription } from '@framewire/genicam/description/load.js';
import { decodeText } from '@framewire/genicam/description/text.js';
import { readLimitedFile } from '@framewire/genicam/files.js';
import { asBuffer } from '@framewire/layout';
import { decodeSnapshot, type Original } from './snapshot-file.js';

const XML_START = /<(\?xml\s|!--|!DOCTYPE|(\w+:)?RegisterDescription[\s>])/;
const XML_END = /<\/(\w+:)?RegisterDescription\s*>\s*/;

/** The document alone, fit to be sent as UTF-8. Tools that save descriptions often put a title above them. */
export function servedXml(bytes: Uint8Array): string {
  const text = isUtf8(bytes) && !bytes.subarray(0, 4).includes(0) ? asBuffer(bytes).toString() : decodeText(bytes);
  const end = XML_END.exec(text);
  return text
    .slice(Math.max(text.search(XML_START), 0), end ? end.index + end[0].length : undefined)
    .replace(/^(<\?xml[^>]*encoding\s*=\s*["'])(?!utf-8)[\w-]+/i, '$1utf-8');
}

/** `file` is a path or the contents, of a description, a zip archive of one, or a snapshot. */
export async function readOriginal(file: string | Uint8Array): Promise<Original> {
  if (typeof file !== 'string' && !(file instanceof Uint8Array)) {
    throw new FramewireError('INVALID_ARGUMENT', "Give a description or a snapshot as a file's path, or as its bytes.");
  }
  const isPath = typeof file === 'string' && !XML_START.test(file);
  const bytes = await unpackDescription(isPath ? await readLimitedFile(file) : Buffer.from(file));
  // A snapshot with text before it must not pass for the description that it holds.
  const isJson = /^\s*\{|"framewire-snapshot"/.test(decodeText(bytes.subarray(0, 1024)));
  return isJson ? decodeSnapshot(decodeText(bytes)) : { xml: servedXml(bytes) };
}
