import { randomUUID } from 'node:crypto';
import { readFile, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { fileError, FramewireError, isFramewireError } from '@framewire/base';
import { type Drawable, Drawing } from '../geometry/drawing/drawing.js';
import type { Image } from '../image/image.js';
import { writeImage } from '../image/node.js';
import { Pattern } from './pattern.js';

/** Above the largest pattern with all its masks. */
const MAX_FILE_BYTES = 2 ** 27;

const pathOf = (file: string | URL): string => (file instanceof URL ? fileURLToPath(file) : file);

/** A failure leaves what was there. A link is followed, and a pipe or a device is written to. */
async function writeText(path: string, text: string): Promise<void> {
  const existing = await stat(path).catch(() => undefined);
  const target = existing?.isFile() ? await realpath(path) : path;
  const temporary = `${target}.${randomUUID().slice(0, 8)}.partial`;
  try {
    if (existing && !existing.isFile()) return await writeFile(path, text);
    await writeFile(temporary, text, { flag: 'wx', mode: existing?.mode });
    await rename(temporary, target);
  } catch (error) {
    await rm(temporary, { force: true }).catch(() => undefined);
    throw fileError(error, 'write', path);
  }
}

/** Writes a pattern as JSON, whole or not at all. */
export async function savePattern(file: string | URL, pattern: Pattern): Promise<void> {
  if (!(pattern instanceof Pattern)) throw new FramewireError('INVALID_ARGUMENT', 'Give the file, then a Pattern.');
  await writeText(pathOf(file), `${JSON.stringify(pattern, null, 2)}\n`);
}

/** Opens what `savePattern` wrote. Fails with `INVALID_PATTERN` if the file is damaged. */
export async function loadPattern(file: string | URL): Promise<Pattern> {
  const path = pathOf(file);
  try {
    if ((await stat(path)).size > MAX_FILE_BYTES)
      throw new FramewireError('LIMIT_EXCEEDED', 'A pattern file is at most 128 MiB.');
    return Pattern.fromJSON(await readFile(path, 'utf8'));
  } catch (error) {
    if (!isFramewireError(error)) throw fileError(error, 'read', path);
    throw new FramewireError(error.code, `${path}: ${error.message}`, { cause: error, details: { path } });
  }
}

/** Draws over a scene, as SVG or as the image that the path's extension names. */
export async function writeOverlay(path: string, scene: Image, overlay: Drawable): Promise<void> {
  const drawing = new Drawing({ background: scene }).add(overlay);
  await (/\.svg$/i.test(path) ? writeText(path, drawing.toSvg()) : writeImage(path, drawing.toImage()));
}
