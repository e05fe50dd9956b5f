import { mkdir, rename, rm, rmdir, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { syncFolder } from '@framewire/base/files.js';
import { AppendFile } from '@framewire/camera/recording/append-file.js';
import type { ImagesSinkConfig } from '../config/sinks.js';
import type { FrameMetadata } from '../frame.js';
import type { FrameResult } from '../processing/result.js';
import type { Entry, FileFormat, Segment } from './files/file-sink.js';
import { sealedName } from './files/names.js';
import { INDEX_FILE } from './files/retention.js';
import type { SinkContext, SinkItem } from './sink.js';

interface ImageEntry extends Entry {
  metadata: FrameMetadata;
  result?: FrameResult;
  picture?: { bytes: Uint8Array; suffix: string };
}

const INDEX_VERSION = 1;
const SEQUENCE_DIGITS = 10;
/** About what a line of the index takes. */
const LINE_BYTES = 512;

/** A new folder of pictures, and their index. A picture gets its name when it is whole, and its line after that. */
class ImageFolder implements Segment<ImageEntry> {
  private pictureBytes = 0;

  constructor(
    private readonly path: string,
    private readonly index: AppendFile,
    private readonly sync: boolean,
    private readonly context: SinkContext,
  ) {}

  get bytes(): number {
    return this.pictureBytes + this.index.size;
  }

  async append({ metadata, result, picture }: ImageEntry): Promise<void> {
    const before = this.bytes;
    const file = picture && (await this.writePicture(metadata.sequence, picture.suffix, picture.bytes));
    const line = JSON.stringify({ version: INDEX_VERSION, ...metadata, file, result });
    try {
      await this.index.append([Buffer.from(`${line}\n`)]);
    } catch (error) {
      if (file) await rm(join(this.path, file), { force: true });
      throw error;
    }
    this.pictureBytes += picture?.bytes.length ?? 0;
    if (this.sync) await Promise.all([syncFolder(this.path), this.index.sync()]);
    this.context.stored(metadata, join(this.path, file ?? INDEX_FILE), this.bytes - before);
  }

  close(): Promise<void> {
    return this.index.close();
  }

  private async writePicture(sequence: number, suffix: string, bytes: Uint8Array): Promise<string> {
    const nameWith = (end: string): string =>
      sealedName(basename(this.path), String(sequence).padStart(SEQUENCE_DIGITS, '0'), end);
    const [name, draft] = [nameWith(suffix), join(this.path, nameWith('.partial'))];
    try {
      await writeFile(draft, bytes, { flag: 'wx', flush: this.sync });
      await rename(draft, join(this.path, name));
      return name;
    } catch (error) {
      await rm(draft, { force: true }).catch(() => undefined);
      throw error;
    }
  }
}

/** Folders of image files, each with the metadata and the results as JSON Lines. */
export function imagesFormat(config: ImagesSinkConfig, context: SinkContext): FileFormat<ImageEntry> {
  const { format, quality, picture, sync } = config;
  const encode = async ({ frame }: SinkItem): Promise<ImageEntry['picture']> => {
    const { width, height, pixelFormat } = frame.metadata;
    if (format === 'none') return undefined;
    if (format === 'raw') return { bytes: frame.data, suffix: `-${width}x${height}-${pixelFormat || 'data'}.raw` };
    const { bytes } = await context.chain.encode(frame, { format, quality, picture });
    return { bytes, suffix: format === 'jpeg' ? '.jpg' : `.${format}` };
  };
  return {
    extension: '',
    async prepare(item) {
      const [encoded, result] = await Promise.all([encode(item), item.result]);
      return {
        metadata: item.frame.metadata,
        result,
        picture: encoded,
        size: (encoded?.bytes.length ?? 0) + LINE_BYTES,
      };
    },
    async create(path) {
      await mkdir(path);
      try {
        return new ImageFolder(path, await AppendFile.create(join(path, INDEX_FILE), []), sync, context);
      } catch (error) {
        await rmdir(path).catch(() => undefined);
        throw error;
      }
    },
  };
}
