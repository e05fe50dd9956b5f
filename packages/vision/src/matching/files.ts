import { readFile, stat } from 'node:fs/promises';
import { fileError, FramewireError, isFramewireError, textOf } from '@framewire/base';
import { pathOf, writeWholeFile } from '@framewire/base/files.js';
import { type Drawable, Drawing } from '../geometry/drawing/drawing.js';
import type { Image } from '../image/image.js';
import { writeImage } from '../image/node.js';
import { Pattern } from './pattern.js';

/** Above the largest pattern with all its masks. */
const MAX_FILE_BYTES = 2 ** 27;

/** Writes a pattern as JSON, whole or not at all. */
export async function writePattern(file: string | URL, pattern: Pattern): Promise<void> {
  if (!(pattern instanceof Pattern)) throw new FramewireError('INVALID_ARGUMENT', 'Give the file, then a Pattern.');
  await writeWholeFile(pathOf(file), `${JSON.stringify(pattern, null, 2)}\n`);
}

/** Opens what `writePattern` wrote. Fails with `INVALID_PATTERN` if the file is damaged. */
export async function readPattern(file: string | URL): Promise<Pattern> {
  const path = pathOf(file);
  try {
    if ((await stat(path)).size > MAX_FILE_BYTES)
      throw new FramewireError('LIMIT_EXCEEDED', 'A pattern file is at most 128 MiB.');
    return Pattern.fromJSON(textOf(await readFile(path)));
  } catch (error) {
    if (!isFramewireError(error)) throw fileError(error, 'read', path);
    throw new FramewireError(error.code, `${path}: ${error.message}`, { cause: error, details: { path } });
  }
}

/** Draws over a scene, as SVG or as the image that the path's extension names. */
export async function writeOverlay(path: string, scene: Image, overlay: Drawable): Promise<void> {
  const drawing = new Drawing({ background: scene }).add(overlay);
  await (/\.svg$/i.test(path) ? writeWholeFile(path, drawing.toSvg()) : writeImage(path, drawing.toImage()));
}
