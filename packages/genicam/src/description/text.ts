import { isUtf8 } from 'node:buffer';
import { limitExceeded } from '../errors.js';
import { LIMITS } from '../limits.js';
import { attempt } from '../pending.js';

const DECLARATION_BYTES = 512;

function detectEncoding(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // Without a byte-order mark, UTF-16 shows in the zero half of every ASCII character.
  if (bytes[0] !== 0 && bytes[1] === 0 && bytes[2] !== 0 && bytes[3] === 0) return 'utf-16le';
  if (bytes[0] === 0 && bytes[1] !== 0 && bytes[2] === 0 && bytes[3] !== 0) return 'utf-16be';
  return 'utf-8';
}

/** The decoder for a code page that an XML declaration names, such as GB2312. */
function declaredCodePage(latin1: string): TextDecoder | undefined {
  const label = /<\?xml[^>]*encoding=["']([\w-]+)/.exec(latin1.slice(0, DECLARATION_BYTES))?.[1];
  return label === undefined || /^(utf|iso-8859-1$)/i.test(label) ? undefined : attempt(() => new TextDecoder(label));
}

/** The bytes decide before the XML declaration does, since editors leave that as it is when they change encoding. */
function decodeBytes(bytes: Uint8Array): string {
  const encoding = detectEncoding(bytes);
  if (encoding !== 'utf-8') return new TextDecoder(encoding).decode(bytes);
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (isUtf8(buffer)) return buffer.toString();
  const latin1 = buffer.toString('latin1');
  // Each run is judged by itself, so that a stray byte or leftover memory does not garble the rest.
  const decodeRun = (run: string): string => {
    const runBytes = Buffer.from(run, 'latin1');
    return isUtf8(runBytes) ? runBytes.toString() : run;
  };
  return declaredCodePage(latin1)?.decode(bytes) ?? latin1.replace(/[\x80-\xff]+/g, decodeRun);
}

/** The text of a file in UTF-8, UTF-16 or Latin-1, without a byte-order mark, with LF line ends. */
export function decodeText(source: Uint8Array | string): string {
  if (source.length > LIMITS.fileBytes) throw limitExceeded(`The file is larger than ${LIMITS.fileBytes} bytes`);
  const text = (typeof source === 'string' ? source : decodeBytes(source)).replace(/^\uFEFF/, '');
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}
