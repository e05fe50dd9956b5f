import { ALIASES } from './aliases.js';
import { CODES } from './codes.js';
import { describeName } from './naming.js';
import type { PixelFormatInfo } from './types.js';

/** What a pixel takes on the wire. Every code says so itself, even a vendor's own. */
export function bitsPerPixel(code: number): number {
  return (code >>> 16) & 0xff;
}

/** Every standard pixel format. */
export const PIXEL_FORMATS: readonly PixelFormatInfo[] = Object.entries(CODES).map(([name, code]) => ({
  code,
  name,
  aliases: Object.keys(ALIASES).filter((alias) => ALIASES[alias] === name),
  bitsPerPixel: bitsPerPixel(code),
  ...describeName(name),
}));

const byCode = new Map(PIXEL_FORMATS.map((format) => [format.code, format]));
const byName = new Map(
  PIXEL_FORMATS.flatMap((format) => [format.name, ...format.aliases].map((name) => [name.toLowerCase(), format])),
);

/** Finds a format by its code, by its name or an older one in any case, or by its code as hexadecimal text. */
export function findPixelFormat(codeOrName: number | string): PixelFormatInfo | undefined {
  if (typeof codeOrName === 'number') return byCode.get(codeOrName);
  return byName.get(codeOrName.toLowerCase()) ?? byCode.get(Number(codeOrName));
}

/** The PFNC name, or text such as `0x81080001` for a code that is not standard. */
export function pixelFormatName(code: number): string {
  return byCode.get(code)?.name ?? `0x${(code >>> 0).toString(16).padStart(8, '0')}`;
}
