import { createReadStream } from 'node:fs';
import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { fileError, messageOf, throwIfAborted } from '@framewire/base';
import type { Warnings } from './warnings.js';

const PIECE_SIZE = 2 ** 20;
const GZIP_SIGNATURE = 0x1f8b;

/** What comes before damage in the compressed data is still good. */
async function* inflate(pieces: AsyncIterable<Buffer>, warnings: Warnings): AsyncGenerator<Buffer> {
  const gunzip = createGunzip({ chunkSize: 2 ** 16 });
  try {
    yield* pipeline(Readable.from(pieces, { objectMode: false }), gunzip, () => undefined);
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).code?.startsWith('Z_')) throw error;
    warnings.add(`The compressed file is cut off or damaged: ${messageOf(error)}.`);
  }
}

/** Reads a file or a pipe once from its start, and holds no more of it than has been asked for. */
export class ByteReader {
  /** How many bytes have been taken. */
  offset = 0;
  private window: Buffer = Buffer.alloc(0);
  private at = 0;

  private constructor(
    readonly path: string,
    private readonly pieces: AsyncIterator<Buffer>,
    private readonly signal?: AbortSignal,
  ) {}

  /** A gzip file is read as what it holds. */
  static async open(path: string, warnings: Warnings, signal?: AbortSignal): Promise<ByteReader> {
    const file = createReadStream(path, { highWaterMark: PIECE_SIZE, signal });
    const reader = new ByteReader(path, file[Symbol.asyncIterator](), signal);
    if (!(await reader.need(2)) || reader.peek().readUInt16BE() !== GZIP_SIGNATURE) return reader;
    return new ByteReader(path, inflate(reader.rest(), warnings), signal);
  }

  /** How many bytes can be taken without waiting. */
  get available(): number {
    return this.window.length - this.at;
  }

  /** Makes `count` bytes available. False when the file ends before that. */
  async need(count: number): Promise<boolean> {
    if (this.available >= count) return true;
    const pieces = this.available > 0 ? [this.peek()] : [];
    let size = this.available;
    for (let piece; size < count && (piece = await this.next()); size += piece.length) pieces.push(piece);
    this.window = pieces.length === 1 ? pieces[0] : Buffer.concat(pieces);
    this.at = 0;
    return size >= count;
  }

  /** The available bytes. */
  peek(): Buffer {
    return this.window.subarray(this.at);
  }

  /** A view of the next bytes, which must be available. */
  take(count: number): Buffer {
    this.offset += count;
    return this.window.subarray(this.at, (this.at += count));
  }

  /** The next bytes, in memory of their own. Undefined when the file ends before that. */
  async copy(count: number): Promise<Uint8Array | undefined> {
    const bytes = new Uint8Array(count);
    for (let filled = 0; filled < count;) {
      if (!(await this.need(1))) return undefined;
      const piece = this.take(Math.min(this.available, count - filled));
      bytes.set(piece, filled);
      filled += piece.length;
    }
    return bytes;
  }

  async close(): Promise<void> {
    await this.pieces.return?.();
  }

  private async next(): Promise<Buffer | undefined> {
    try {
      return (await this.pieces.next()).value;
    } catch (error) {
      throwIfAborted(this.signal);
      throw fileError(error, 'read', this.path);
    }
  }

  private async *rest(): AsyncGenerator<Buffer> {
    try {
      while (await this.need(1)) yield this.take(this.available);
    } finally {
      await this.close();
    }
  }
}
