// Node only, so it is not part of this package's index.
import { randomUUID } from 'node:crypto';
import { open, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { fileError, throwIfAborted } from './error.js';

export function pathOf(file: string | URL): string {
  return file instanceof URL ? fileURLToPath(file) : file;
}

/** Without this a power cut may lose a new file's name. Windows cannot open a folder, and does not need to. */
export async function syncFolder(path: string): Promise<void> {
  const folder = await open(path, 'r').catch(() => undefined);
  await folder?.sync().catch(() => undefined);
  await folder?.close();
}

/** Writes under another name and then renames: a reader finds the old file or the whole new one, even on a full disk. */
export async function writeWholeFile(path: string, content: string | Uint8Array, signal?: AbortSignal): Promise<void> {
  const existing = await stat(path).catch(() => undefined);
  const target = existing ? await realpath(path).catch(() => path) : path;
  const draft = join(dirname(target), `.${randomUUID()}.partial`);
  try {
    // Renaming would replace a device or a pipe.
    if (existing?.isFile() === false) return await writeFile(path, content, { signal });
    await writeFile(draft, content, { signal, flag: 'wx', mode: existing?.mode });
    await rename(draft, target);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    throwIfAborted(signal);
    throw fileError(error, 'write', path);
  }
}
