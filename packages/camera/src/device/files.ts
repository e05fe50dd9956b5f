import { FramewireError, throwIfAborted } from '@framewire/base';
import type { NodeMap } from '@framewire/genicam';
import { optionally } from '../optional-features.js';
import { Edit, notSupported } from './edit.js';
import { invalidArgument, limitsOf } from './quantities.js';

export interface CameraFile {
  /** Its entry in FileSelector. */
  name: string;
  /** In bytes, on cameras that tell. */
  size?: number;
}

export interface CameraFileOptions {
  /** The longest wait for each step, in milliseconds. Default: 10000. */
  timeout?: number;
  /** Gets the bytes moved so far. Default: none. */
  onProgress?: (bytes: number) => void;
  /** Ends the transfer, and closes the file. */
  signal?: AbortSignal;
}

const LARGEST_FILE = 256 * 2 ** 20;

/** The standard's operations on the selected file. */
class FileOperations {
  constructor(
    private readonly edit: Edit,
    private readonly name: string,
    private readonly options: CameraFileOptions,
  ) {}

  async run(operation: string, prepare?: () => Promise<void>): Promise<void> {
    const { features } = this.edit;
    await features.set('FileOperationSelector', operation);
    await prepare?.();
    await features.execute('FileOperationExecute', { wait: true, timeout: this.options.timeout });
    const status = (await this.edit.readText('FileOperationStatus')) ?? 'Success';
    if (status !== 'Success') throw this.failure(operation, `it reports ${status}`);
  }

  async read(): Promise<Uint8Array> {
    const sizeWhenClosed = await this.edit.readNumber('FileSize');
    return this.whileOpen('Read', async () => {
      const size = (await this.edit.readNumber('FileSize')) ?? sizeWhenClosed ?? Infinity;
      const { most, step } = await this.blockSizes('Read');
      const blocks: Uint8Array[] = [];
      let offset = 0;
      while (offset < size) {
        if (offset >= LARGEST_FILE) throw new FramewireError('LIMIT_EXCEEDED', `${this.name} is larger than 256 MiB.`);
        const wanted = Math.min(most, Math.ceil((size - offset) / step) * step);
        const length = Math.min(await this.transfer('Read', offset, wanted), size - offset);
        if (length === 0 && size < Infinity) throw this.failure('Read', `it ends after ${offset} of ${size} bytes`);
        if (length === 0) break;
        const buffer = await this.edit.features.register('FileAccessBuffer').get({ fresh: true });
        blocks.push(Uint8Array.from(buffer.subarray(0, length)));
        offset += length;
        this.options.onProgress?.(offset);
        if (length < wanted && size === Infinity) break;
      }
      return Buffer.concat(blocks);
    });
  }

  async write(data: Uint8Array): Promise<void> {
    // Opening empties the file, so whatever can be known to fail has to fail before.
    const { step } = await this.blockSizes('Write');
    if (data.length % step !== 0)
      throw invalidArgument(`The camera takes files in multiples of ${step} bytes. Pad it.`);
    await this.whileOpen('Write', async () => {
      const { most, capacity } = await this.blockSizes('Write');
      for (let offset = 0; offset < data.length;) {
        const block = data.subarray(offset, offset + most);
        const written = await this.transfer('Write', offset, block.length, Buffer.concat([block], capacity));
        if (written === 0) throw this.failure('Write', `it takes no more than ${offset} bytes`);
        offset += written;
        this.options.onProgress?.(offset);
      }
    });
  }

  private async blockSizes(operation: string): Promise<{ capacity: number; most: number; step: number }> {
    await this.edit.features.set('FileOperationSelector', operation);
    const { type, length: capacity = 0 } = await this.edit.need('file access', 'FileAccessBuffer');
    if (type !== 'register') throw notSupported('FileAccessBuffer of the standard type');
    const length = await this.edit.need('file access', 'FileAccessLength');
    const step = Number(length.inc ?? 1) || 1;
    return { capacity, most: Math.floor(Math.min(capacity, limitsOf(length).max) / step) * step, step };
  }

  /** Gives the bytes that the camera moved. */
  private async transfer(operation: string, offset: number, length: number, buffer?: Uint8Array): Promise<number> {
    const { features } = this.edit;
    throwIfAborted(this.options.signal);
    await this.run(operation, async () => {
      await features.set('FileAccessOffset', offset);
      await features.set('FileAccessLength', length);
      if (buffer) await features.set('FileAccessBuffer', buffer);
    });
    return Math.max(Math.min((await this.edit.readNumber('FileOperationResult')) ?? length, length), 0);
  }

  private async whileOpen<T>(mode: string, job: () => Promise<T>): Promise<T> {
    const open = () => this.run('Open', () => this.edit.set('FileOpenMode', mode));
    // A program that crashed may have left it open.
    await this.edit.firstThatWorks(open, () => optionally(this.run('Close')).then(open));
    const result = await job().catch(async (error: unknown) => {
      await this.run('Close').catch(() => undefined);
      throw error;
    });
    await this.run('Close');
    return result;
  }

  private failure(operation: string, reason: string): FramewireError {
    const message = `The camera cannot ${operation.toLowerCase()} its file ${this.name}: ${reason}. The file may be absent, protected or full.`;
    return new FramewireError('DEVICE_FILE_ERROR', message, { details: { file: this.name } });
  }
}

/** Files in the camera, through the standard's file access features. Other feature calls wait for a transfer. */
export class CameraFiles {
  readonly #features: NodeMap;

  /** @internal */
  constructor(features: NodeMap) {
    this.#features = features;
  }

  list(): Promise<CameraFile[]> {
    return Edit.run(this.#features, (edit) =>
      edit.atEach('FileSelector', async (name) => ({ name, size: await edit.readNumber('FileSize') })),
    );
  }

  /** Up to 256 MiB. */
  read(name: string, options?: CameraFileOptions): Promise<Uint8Array> {
    return this.#with(name, options, (file) => file.read());
  }

  /** Replaces the file's contents. */
  async write(name: string, data: Uint8Array, options?: CameraFileOptions): Promise<void> {
    if (!(data instanceof Uint8Array)) throw invalidArgument("A file's contents must be a Uint8Array or a Buffer.");
    await this.#with(name, options, (file) => file.write(data));
  }

  delete(name: string, options?: CameraFileOptions): Promise<void> {
    return this.#with(name, options, (file) => file.run('Delete'));
  }

  #with<T>(name: string, options: CameraFileOptions = {}, job: (file: FileOperations) => Promise<T>): Promise<T> {
    const select = async (edit: Edit): Promise<T> => {
      await edit.need('file access', 'FileOperationExecute');
      await edit.set('FileSelector', name);
      return job(new FileOperations(edit, name, options));
    };
    return Edit.run(this.#features, select, options.signal);
  }
}
