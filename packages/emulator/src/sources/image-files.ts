import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { fileError, FramewireError } from '@framewire/base';
import type { Image } from '@framewire/vision';
import { readImage } from '@framewire/vision/image/node.js';

const IMAGE_FILE = /^[^.].*\.(png|jpe?g|bmp|tiff?|p[bgp]m)$/i;
/** Decoded images are kept up to this many bytes. The rest of a large folder is read anew in each round. */
const KEPT_BYTES = 256 * 2 ** 20;

async function listImages(path: string): Promise<string[]> {
  try {
    if (!(await stat(path)).isDirectory()) return [path];
    const names = (await readdir(path, { withFileTypes: true })).filter((entry) => !entry.isDirectory());
    return names
      .map(({ name }) => name)
      .filter((name) => IMAGE_FILE.test(name))
      .sort(new Intl.Collator('en', { numeric: true }).compare)
      .map((name) => join(path, name));
  } catch (error) {
    throw fileError(error, 'read', path);
  }
}

/** An image file, or those of a folder in the order of their names, in which 2 comes before 10. */
export class ImageFiles {
  private readonly kept = new Map<string, Image>();
  private keptBytes = 0;

  private constructor(private readonly paths: readonly string[]) {}

  static async open(path: string): Promise<ImageFiles> {
    const paths = await listImages(path);
    if (paths.length > 0) return new ImageFiles(paths);
    throw new FramewireError('FILE_NOT_FOUND', `The folder ${path} holds no PNG, JPEG, BMP, TIFF or PNM image.`);
  }

  /** After the last comes the first again. */
  async at(index: number): Promise<Image> {
    const path = this.paths[index % this.paths.length];
    const image = this.kept.get(path) ?? (await readImage(path));
    if (!this.kept.has(path) && this.keptBytes < KEPT_BYTES) {
      this.kept.set(path, image);
      this.keptBytes += image.data.byteLength;
    }
    return image;
  }
}
