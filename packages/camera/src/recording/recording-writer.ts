import { fileError, FramewireError } from '@framewire/base';
import { checkNumbers, type DeviceInfo } from '@framewire/gvcp';
import { Frame } from '../frame/frame.js';
import { AppendFile } from './append-file.js';
import { StateWatcher } from './feature-state.js';
import { encodeFileHeader, encodeRecord, RecordType } from './format.js';

export interface RecordingOptions {
  /** A `Camera`, or its identity and description. Without the description, chunks have no names. Default: none. */
  camera?: { readonly info?: DeviceInfo; readonly xml?: Uint8Array };
  /** How long a written frame may wait before it is flushed to the disk. Default: 1000. */
  syncInterval?: number;
  /** Hears each new value of `framesStored`. Default: nothing. */
  onStored?: (framesStored: number) => void;
}

const LONGEST_TIMER = 2 ** 31 - 1;

/** Writes one camera's frames into a new file, without loss. `replay` reads it. */
export class RecordingWriter {
  readonly path: string;
  readonly #file: AppendFile;
  readonly #options: RecordingOptions;
  readonly #state = new StateWatcher();
  #written = 0;
  #stored = 0;
  #writing: Promise<unknown> = Promise.resolve();
  #syncing: Promise<unknown> = Promise.resolve();
  #timer?: NodeJS.Timeout;
  #writeFailure?: FramewireError;
  #syncFailure?: FramewireError;
  #closing?: Promise<void>;

  /** @internal */
  constructor(path: string, file: AppendFile, options: RecordingOptions) {
    this.path = path;
    this.#file = file;
    this.#options = options;
  }

  /** It never overwrites: where `path` exists, it fails with `FILE_EXISTS`. */
  static async create(path: string, options: RecordingOptions = {}): Promise<RecordingWriter> {
    checkNumbers(options, { syncInterval: [0, LONGEST_TIMER] });
    const camera = encodeRecord(RecordType.CAMERA, { info: options.camera?.info }, options.camera?.xml);
    try {
      return new RecordingWriter(path, await AppendFile.create(path, [encodeFileHeader(), ...camera]), options);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw fileError(error, 'write', path);
      const message = `${path} exists, and a recording never overwrites a file. Choose another name.`;
      throw new FramewireError('FILE_EXISTS', message, { cause: error, details: { path } });
    }
  }

  /** Frames that the system has taken. They outlive this process, even if it is killed. */
  get framesWritten(): number {
    return this.#written;
  }

  /** How many frames, from the first on, are flushed to the disk. They outlive a power cut too. */
  get framesStored(): number {
    return this.#stored;
  }

  /** The file's size. */
  get bytes(): number {
    return this.#file.size;
  }

  /**
   * Appends a frame, and resolves to its index in the file, from 0. Do not release the frame before then. Calls may
   * overlap, and keep their order. After one has failed, as on a full disk, all later ones fail too.
   */
  async write(frame: Frame): Promise<number> {
    if (this.#closing) throw new FramewireError('CLOSED', `The recording ${this.path} is closed.`);
    if (!(frame instanceof Frame)) {
      throw new FramewireError('INVALID_ARGUMENT', 'A recording takes the frames of a stream or of a replay.');
    }
    return this.#append(this.#encode(frame), () => {
      this.#timer ??= setTimeout(() => this.#syncInBackground(), this.#options.syncInterval ?? 1000).unref();
      return this.#written++;
    });
  }

  /** Flushes to the disk every frame that `write` has been given. */
  async sync(): Promise<void> {
    if (this.#closing) return this.#closing;
    await this.#writing;
    await this.#flush();
  }

  /**
   * Marks the recording as finished, and flushes it. If a write has failed, the frames before it are still flushed,
   * the mark is left out, and this fails too.
   */
  close(): Promise<void> {
    return (this.#closing ??= this.#finish());
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  #encode({ origin, gap, chunkData }: Frame): Uint8Array[] {
    const { block, features, layout, bigEndian } = origin;
    const { id, sequence, complete, receivedAt, leader, trailer, missing, partOffsets } = block;
    const facts = { id, sequence, complete, receivedAt, leader, trailer, missing, partOffsets, bigEndian, gap };
    const state = features && chunkData.size > 0 ? this.#state.changes(features) : undefined;
    return [
      ...(state ? encodeRecord(RecordType.STATE, state) : []),
      ...encodeRecord(RecordType.FRAME, leader?.image ? facts : { ...facts, layout }, block.data),
    ];
  }

  #append<T>(pieces: Uint8Array[], whenWritten: () => T): Promise<T> {
    const result = this.#writing.then(async () => {
      const failure = this.#writeFailure ?? this.#syncFailure;
      if (failure) throw failure;
      await this.#file.append(pieces).catch((error) => {
        throw (this.#writeFailure = fileError(error, 'write', this.path));
      });
      return whenWritten();
    });
    this.#writing = result.catch(() => undefined);
    return result;
  }

  /** A failure shows in the next call. */
  #syncInBackground(): void {
    this.#flush().catch(() => undefined);
  }

  #flush(): Promise<void> {
    const result = this.#syncing.then(async () => {
      clearTimeout(this.#timer);
      this.#timer = undefined;
      // After a failed flush the system forgets the lost pages, and the next one would claim success.
      if (this.#syncFailure) throw this.#syncFailure;
      const written = this.#written;
      await this.#file.sync().catch((error) => {
        throw (this.#syncFailure = fileError(error, 'write', this.path));
      });
      if (written > this.#stored) {
        this.#stored = written;
        this.#options.onStored?.(written);
      }
    });
    this.#syncing = result.catch(() => undefined);
    return result;
  }

  async #finish(): Promise<void> {
    try {
      await this.#writing;
      await this.#append(encodeRecord(RecordType.END, { frames: this.#written }), () => undefined).finally(() =>
        this.#flush(),
      );
    } finally {
      await this.#file.close().catch((error) => Promise.reject(fileError(error, 'write', this.path)));
    }
  }
}
