import { readFile, stat } from 'node:fs/promises';
import { fileError } from '@framewire/base';
import { limitExceeded } from './errors.js';
import { LIMITS } from './limits.js';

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
