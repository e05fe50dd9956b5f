import { isUtf8 } from 'node:buffer';
import { limitExceeded } from '../errors.js';
import { LIMITS } from '../limits.js';

function detectEncoding(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // Without a byte-order mark, UTF-16 shows in the zero half of every ASCII character.
  if (bytes[0] !== 0 && bytes[1] === 0 && bytes[2] !== 0 && bytes[3] === 0) return 'utf-16le';
  if (bytes[0] === 0 && bytes[1] !== 0 && bytes[2] === 0 && bytes[3] !== 0) return 'utf-16be';
  return 'utf-8';
}

function decodeBytes(bytes: Uint8Array): string {
  const encoding = detectEncoding(bytes);
  if (encoding !== 'utf-8') return new TextDecoder(encoding).decode(bytes);
  // Leftover memory after a description must not decide the encoding. Nor may the XML declaration, since editors
  // leave it as it is when they save in another encoding.
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const end = buffer.lastIndexOf('</RegisterDescription');
  return buffer.toString(isUtf8(end < 0 ? buffer : buffer.subarray(0, end)) ? 'utf8' : 'latin1');
}

/** The text of a file in UTF-8, UTF-16 or Latin-1, without a byte-order mark, with LF line ends. */
export function decodeText(source: Uint8Array | string): string {
  if (source.length > LIMITS.fileBytes) throw limitExceeded(`The file is larger than ${LIMITS.fileBytes} bytes`);
  const text = (typeof source === 'string' ? source : decodeBytes(source)).replace(/^\uFEFF/, '');
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}
