import { mkdir, readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { fileError } from '@framewire/base';
import { writeWholeFile } from '@framewire/base/files.js';
import type { Frame, FramePart } from '@framewire/camera';
import { Option } from 'commander';
import { printWarning } from './output.js';

const FORMATS = ['png', 'raw', 'jpeg', 'bmp', 'tiff', 'pgm', 'ppm'] as const;
export type FrameFormat = (typeof FORMATS)[number];

export function formatOption(): Option {
  return new Option('--format <format>', "the files' format; raw is the camera's own pixels")
    .choices(FORMATS)
    .default('png');
}

/** For data that is no picture, and so is saved as it came. */
const EXTENSIONS: Readonly<Record<string, string>> = { jpeg: 'jpg', jpeg2000: 'jp2', h264: 'h264' };
/** Encoding runs on workers, and writing on the file system's threads. */
const FILES_AT_ONCE = 4;

/** Saves frames into a folder as numbered files, counting on from those that are there. */
export class FrameFiles {
  written = 0;
  private readonly pending = new Set<Promise<void>>();
  private readonly savedRaw = new Set<string>();
  private failure?: unknown;

  private constructor(
    readonly directory: string,
    private readonly format: FrameFormat,
    private lastNumber: number,
  ) {}

  static async open(directory: string, format: FrameFormat): Promise<FrameFiles> {
    try {
      await mkdir(directory, { recursive: true });
      const numbers = (await readdir(directory)).map((name) => Number(/^frame-(\d{6,15})\b/.exec(name)?.[1] ?? 0));
      return new FrameFiles(
        directory,
        format,
        numbers.reduce((a, b) => Math.max(a, b), 0),
      );
    } catch (error) {
      throw fileError(error, 'write', directory);
    }
  }

  /** Starts saving a frame, which it releases afterwards. Resolves when there is room for the next. */
  async add(frame: Frame): Promise<void> {
    const number = String(++this.lastNumber).padStart(6, '0');
    const job = this.save(frame, `frame-${number}${frame.complete ? '' : '-incomplete'}`)
      .catch((error) => void (this.failure ??= error))
      .finally(() => this.pending.delete(job));
    this.pending.add(job);
    if (this.pending.size >= FILES_AT_ONCE) await Promise.race(this.pending);
    if (this.failure) await this.finish();
  }

  /** Waits for every file, and fails if one could not be written. */
  async finish(): Promise<void> {
    await Promise.all(this.pending);
    if (this.failure) throw this.failure;
  }

  private async save(frame: Frame, name: string): Promise<void> {
    if (frame.parts.length === 0) await this.savePart(frame, name);
    for (const [index, part] of frame.parts.entries()) await this.savePart(part, `${name}-part${index + 1}`);
    frame.release();
  }

  private async savePart(part: Frame | FramePart, name: string): Promise<void> {
    const { data, width, height, pixelFormat, kind } = part;
    const stem = join(this.directory, name);
    if (!pixelFormat) await writeWholeFile(`${stem}.${EXTENSIONS[kind] ?? 'bin'}`, data);
    else if (this.format === 'raw' || !(await this.saveImage(part, stem))) {
      await writeWholeFile(`${stem}-${width}x${height}-${pixelFormat.replace(/\W/g, '_').slice(0, 64)}.raw`, data);
    }
    this.written++;
  }

  /** False for pixels that no image file can hold. */
  private async saveImage(part: Frame | FramePart, stem: string): Promise<boolean> {
    const [{ canConvertFormat, Image }, { writeImage }] = await Promise.all([
      import('@framewire/vision/image/public.js'),
      import('@framewire/vision/image/node.js'),
    ]);
    const { format } = this;
    if (canConvertFormat(part.pixelFormat)) {
      await writeImage(`${stem}.${EXTENSIONS[format] ?? format}`, Image.fromFrame(part), { format });
      return true;
    }
    if (!this.savedRaw.has(part.pixelFormat))
      printWarning(`${part.pixelFormat} has no ${format} form, so it is saved raw.`);
    this.savedRaw.add(part.pixelFormat);
    return false;
  }
}
