import { readFile, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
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

/** Writes a file whole or not at all, so that a full disk does not cost the settings saved before. */
export async function writeWholeFile(path: string, content: string | Uint8Array): Promise<void> {
  const target = await realpath(path).catch(() => path);
  const draft = `${target}.${crypto.randomUUID()}.partial`;
  try {
    const old = await stat(target).catch(() => undefined);
    // Renaming would replace a device such as /dev/stdout.
    if (old?.isFile() === false) return await writeFile(path, content);
    await writeFile(draft, content, { mode: old?.mode });
    await rename(draft, target);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    throw fileError(error, 'write', path);
  }
}
