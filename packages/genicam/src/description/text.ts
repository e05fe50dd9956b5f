import { isUtf8 } from 'node:buffer';
import { limitExceeded } from '../errors.js';
import { LIMITS } from '../limits.js';

const SNIFF_BYTES = 64;

function detectEncoding(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // Without a byte-order mark, UTF-16 shows in the zero half of every ASCII character.
  if (bytes[0] !== 0 && bytes[1] === 0 && bytes[2] !== 0 && bytes[3] === 0) return 'utf-16le';
  if (bytes[0] === 0 && bytes[1] !== 0 && bytes[2] === 0 && bytes[3] !== 0) return 'utf-16be';
  return 'utf-8';
}

function decodeBytes(bytes: Uint8Array): string {
  const encoding = detectEncoding(bytes.subarray(0, SNIFF_BYTES));
  if (encoding !== 'utf-8') return new TextDecoder(encoding).decode(bytes);
  // Cameras pad with NULs and leftover memory, which must not decide the encoding. Nor may the XML declaration,
  // since editors leave it as it is when they save in another encoding.
  const end = bytes.indexOf(0);
  const content = Buffer.from(bytes.buffer, bytes.byteOffset, end < 0 ? bytes.length : end);
  const lastTagEnd = content.lastIndexOf('>') + 1;
  return content.toString(isUtf8(content.subarray(0, lastTagEnd || content.length)) ? 'utf8' : 'latin1');
}

/** The text of a file in UTF-8, UTF-16 or Latin-1, without byte-order mark or padding, with LF line ends. */
export function decodeText(source: Uint8Array | string): string {
  if (source.length > LIMITS.fileBytes) throw limitExceeded(`The file is larger than ${LIMITS.fileBytes} bytes`);
  const text = typeof source === 'string' ? source : decodeBytes(source);
  const end = text.indexOf('\0');
  const content = text.slice(text.startsWith('\uFEFF') ? 1 : 0, end < 0 ? text.length : end);
  return content.includes('\r') ? content.replace(/\r\n?/g, '\n') : content;
}
