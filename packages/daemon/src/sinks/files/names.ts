// A sink's files carry a check word in their names. It tells them from all others, with no list that could get lost.
import { crc32 } from 'node:zlib';

const SEALED = /^(.*)-[0-9a-f]{8}((?:-\d+x\d+-\w+)?(?:\.[a-z]+)*)$/;

/** `stem`, a check word, and `suffix`. The word depends on both, and on `owner`, which the name does not show. */
export function sealedName(owner: string, stem: string, suffix: string): string {
  return `${stem}-${crc32(`${owner}/${stem}/${suffix}`).toString(16).padStart(8, '0')}${suffix}`;
}

export function isSealedBy(owner: string, name: string): boolean {
  const [, stem, suffix] = SEALED.exec(name) ?? [];
  return stem !== undefined && sealedName(owner, stem, suffix) === name;
}

/** Such as `20310405T060708.009Z`, which sorts by time and has no colon. */
export function timeStamp(milliseconds: number): string {
  return new Date(milliseconds).toISOString().replace(/[-:]/g, '');
}
