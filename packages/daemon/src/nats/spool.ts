import { randomBytes } from 'node:crypto';
import { access, constants, mkdir, open, readdir, readFile, rename, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { fileError, FramewireError, isFramewireError } from '@framewire/base';
import { syncFolder } from '@framewire/base/files.js';
import { AppendFile } from '@framewire/camera/recording/append-file.js';
import type { SpoolConfig } from './config.js';
import { decodeParcel, encodeParcel, type Parcel } from './spool-file.js';

/** A file takes whole blocks of the disk, which matters for results without pixels. */
const BLOCK_SIZE = 4096;
const NUMBER_DIGITS = 15;
const OWN_NAME = /^(\d{15})-[\da-f]{8}\.fwspool(\.partial)?$/;
/** These say nothing about the file, so it is tried again. */
const PASSING_ERRORS: readonly unknown[] = ['EMFILE', 'ENFILE', 'ENOMEM', 'EAGAIN'];

const onDisk = (bytes: number): number => Math.ceil(bytes / BLOCK_SIZE) * BLOCK_SIZE;

/** A bounded queue on disk, with one file for each frame. It touches no file but its own. */
export class Spool {
  /** On disk, in whole blocks. */
  bytes = 0;
  /** The size of each file by its name, the oldest first. */
  private readonly files = new Map<string, number>();
  /** Keeps two daemons that were given one folder from overwriting each other. */
  private readonly run = randomBytes(4).toString('hex');
  private nextNumber = 1;
  private adding = 0;
  private added: Promise<unknown> = Promise.resolve();
  private inUse?: string;

  private constructor(
    private readonly config: SpoolConfig,
    private readonly onLoss: (error: FramewireError) => void,
  ) {}

  /** Takes up what an earlier run left. `onLoss` is called once for each frame that is given up, here or later. */
  static async open(config: SpoolConfig, onLoss: (error: FramewireError) => void): Promise<Spool> {
    const spool = new Spool(config, onLoss);
    const { directory } = config;
    try {
      await mkdir(directory, { recursive: true });
      await access(directory, constants.W_OK);
      for (const name of (await readdir(directory)).sort()) await spool.adopt(name);
    } catch (error) {
      throw fileError(error, 'write', directory);
    }
    return spool;
  }

  /** Whole on disk. */
  get frames(): number {
    return this.files.size;
  }

  /** Nothing is on disk, or on its way there. */
  get isEmpty(): boolean {
    return this.files.size + this.adding === 0;
  }

  /** Never rejects. The parcel's bytes must stay as they are until it resolves. */
  add(parcel: Parcel): Promise<void> {
    this.adding++;
    return (this.added = this.added
      .then(() => this.write(encodeParcel(parcel)))
      .catch((error) => this.onLoss(fileError(error, 'write', this.config.directory)))
      .finally(() => this.adding--));
  }

  /** Resolves when all that was added so far is on disk, or lost. */
  async settled(): Promise<void> {
    await this.added;
  }

  /** Hands the oldest parcel to `use`, and removes it unless that throws. One call at a time. */
  async takeOldest(use: (parcel: Parcel) => Promise<void>): Promise<void> {
    if (this.files.size === 0) await this.added;
    const [name] = this.files.keys();
    if (!name) return;
    this.inUse = name;
    try {
      const parcel = await this.read(name);
      if (!parcel) return;
      await use(parcel);
      await this.remove(name);
    } finally {
      this.inUse = undefined;
    }
  }

  private pathOf(name: string): string {
    return join(this.config.directory, name);
  }

  private async adopt(name: string): Promise<void> {
    const [, number, partial] = OWN_NAME.exec(name) ?? [];
    if (!number) return;
    this.nextNumber = Number(number) + 1;
    const path = this.pathOf(name);
    if (!partial) return this.enter(name, onDisk((await stat(path)).size));
    await rm(path);
    this.onLoss(new FramewireError('INTERRUPTED', `The daemon was ended while it wrote ${path}. That frame is lost.`));
  }

  private enter(name: string, size: number): void {
    this.files.set(name, size);
    this.bytes += size;
  }

  private async remove(name: string): Promise<void> {
    this.bytes -= this.files.get(name) ?? 0;
    this.files.delete(name);
    // A file that stays is published again after a restart, under the same id.
    await rm(this.pathOf(name)).catch(() => undefined);
  }

  private async makeRoom(size: number): Promise<void> {
    const { directory, maxSize, drop } = this.config;
    const fits = (): boolean => this.bytes + size <= maxSize;
    if (fits()) return;
    const cure = 'Bring the server or its workers back, or raise spool.maxSize.';
    const full = new FramewireError('SPOOL_FULL', `The spool in ${directory} is full, and frames are dropped. ${cure}`);
    for (const name of drop === 'oldest' && size <= maxSize ? this.files.keys() : []) {
      if (fits()) break;
      if (name === this.inUse) continue;
      await this.remove(name);
      this.onLoss(full);
    }
    if (!fits()) throw full;
  }

  private async write(pieces: Uint8Array[]): Promise<void> {
    const { directory, sync } = this.config;
    const size = onDisk(pieces.reduce((sum, { length }) => sum + length, 0));
    await this.makeRoom(size);
    const name = `${String(this.nextNumber++).padStart(NUMBER_DIGITS, '0')}-${this.run}.fwspool`;
    const draft = this.pathOf(`${name}.partial`);
    // Someone may have cleared the folder away since the last outage.
    if (this.files.size === 0) await mkdir(directory, { recursive: true });
    const file = new AppendFile(await open(draft, 'wx'));
    try {
      await file
        .append(pieces)
        .then(() => (sync ? file.sync() : undefined))
        .finally(() => file.close());
      await rename(draft, this.pathOf(name));
    } catch (error) {
      await rm(draft, { force: true });
      throw error;
    }
    if (sync) await syncFolder(directory);
    this.enter(name, size);
  }

  /** A file that cannot be read leaves the queue, so that it does not hold up the rest. */
  private async read(name: string): Promise<Parcel | undefined> {
    const path = this.pathOf(name);
    try {
      return decodeParcel(await readFile(path), path);
    } catch (error) {
      if (PASSING_ERRORS.includes((error as NodeJS.ErrnoException).code)) throw fileError(error, 'read', path);
      // What another version or another user can still read stays on disk, and counts towards the limit.
      const loss = fileError(error, 'read', path);
      if (isFramewireError(loss, 'INVALID_SPOOL', 'FILE_NOT_FOUND')) await this.remove(name);
      else this.files.delete(name);
      this.onLoss(loss);
      return undefined;
    }
  }
}
