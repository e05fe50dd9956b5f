import { decodeText } from '@framewire/layout';

/** Where a device says that its description is. */
export type DescriptionLocation = { url: string; sha1?: string } & (
  { kind: 'device'; address: number; length: number } | { kind: 'file'; path: string } | { kind: 'web' }
);

const LOCAL = /^local\s*:[^;]*;\s*(?:0x)?([\da-f]+)\s*;\s*(?:0x)?([\da-f]+)\s*;?$/i;

function filePath(rest: string): string | undefined {
  try {
    // A bar may stand for a drive's colon, and the slash before a drive is not part of the path.
    return decodeURIComponent(rest.replace(/^\/\/(localhost)?(?=\/)/i, '')).replace(/^\/?([a-z])[:|](?=[/\\])/i, '$1:');
  } catch {
    return undefined;
  }
}

/** Reads the text of a URL register, in any of the spellings that devices use. Undefined when it is none of them. */
export function parseDescriptionUrl(register: Buffer): DescriptionLocation | undefined {
  const url = decodeText(register);
  const [place, query = ''] = url.split('?', 2).map((part) => part.trim());
  const sha1 = /\bSHA1=([\da-f]{40})/i.exec(query)?.[1];
  const local = LOCAL.exec(place);
  if (local) {
    const [address, length] = [parseInt(local[1], 16), parseInt(local[2], 16)];
    return length > 0 ? { url, sha1, kind: 'device', address, length } : undefined;
  }
  if (/^https?:\/\//i.test(place)) return { url, sha1, kind: 'web' };
  const path = /^file\s*:/i.test(place) ? filePath(place.slice(place.indexOf(':') + 1).trim()) : undefined;
  return path ? { url, sha1, kind: 'file', path } : undefined;
}
