import { open, type FileHandle } from 'node:fs/promises';
import { AppendFile } from '@framewire/camera/recording/append-file.js';
import type { AviSinkConfig } from '../../config/sinks.js';
import type { FrameMetadata } from '../../frame.js';
import type { EncodedPicture } from '../../processing/tasks.js';
import type { Entry, FileFormat, Segment } from '../files/file-sink.js';
import type { SinkContext } from '../sink.js';
import { CHUNK_HEADER_SIZE, encodeChunk, encodeHeader, encodeIndex, FRAME_ID, INDEX_ENTRY_SIZE } from './riff.js';
import type { Movie } from './riff.js';

interface AviEntry extends Entry {
  metadata: FrameMetadata;
  picture: EncodedPicture;
}

/** Until two frames tell the real one. */
const FIRST_FRAME_RATE = 25;
const MAX_FRAME_RATE = 1000;

/**
 * A valid film after every frame, so that a crash needs no repair. A frame is written as padding, which players skip,
 * and only once it is whole is it renamed and counted in the header. Only the index waits for the end.
 */
class AviFile implements Segment<AviEntry> {
  private readonly file: AppendFile;
  private readonly sizes: number[] = [];
  private movie?: Movie;
  private firstAt = 0;

  constructor(
    private readonly path: string,
    private readonly handle: FileHandle,
    private readonly config: AviSinkConfig,
    private readonly context: SinkContext,
  ) {
    this.file = new AppendFile(handle);
  }

  get bytes(): number {
    return this.file.size + (this.movie?.hasIndex ? 0 : CHUNK_HEADER_SIZE + INDEX_ENTRY_SIZE * this.sizes.length);
  }

  async append({ metadata, picture: { bytes, width, height } }: AviEntry): Promise<void> {
    const { file, sizes } = this;
    if (!this.movie) {
      this.firstAt = metadata.receivedAt;
      const empty = { frames: 0, largestFrame: 0, chunkBytes: 0, hasIndex: false };
      this.movie = { width, height, frameRate: FIRST_FRAME_RATE, ...empty };
      await file.append([encodeHeader(this.movie)]);
    }
    const start = file.size;
    await file.append(encodeChunk('JUNK', bytes));
    if (this.config.sync) await file.sync();
    await this.handle.write(FRAME_ID, start, 'latin1');
    await this.updateHeader(this.movie, {
      frames: sizes.push(bytes.length),
      frameRate: this.frameRateAt(metadata.receivedAt),
      largestFrame: Math.max(this.movie.largestFrame, bytes.length),
      chunkBytes: this.movie.chunkBytes + file.size - start,
    });
    this.context.stored(metadata, this.path, file.size - start);
  }

  async close(): Promise<void> {
    try {
      if (!this.movie?.frames) return;
      await this.file.append(encodeChunk('idx1', encodeIndex(this.sizes)));
      await this.updateHeader(this.movie, { hasIndex: true });
    } finally {
      await this.file.close();
    }
  }

  private frameRateAt(latestAt: number): number {
    const intervals = this.sizes.length - 1;
    const measured =
      intervals > 0 && latestAt > this.firstAt ? (1000 * intervals) / (latestAt - this.firstAt) : undefined;
    return this.config.frameRate ?? Math.min(measured ?? FIRST_FRAME_RATE, MAX_FRAME_RATE);
  }

  private async updateHeader(movie: Movie, changes: Partial<Movie>): Promise<void> {
    await this.handle.writev([encodeHeader(Object.assign(movie, changes))], 0);
    if (this.config.sync) await this.file.sync();
  }
}

/** Motion JPEG in AVI files. */
export function aviFormat(config: AviSinkConfig, context: SinkContext): FileFormat<AviEntry> {
  return {
    extension: '.avi',
    async prepare({ frame }) {
      const { metadata } = frame;
      const picture = await context.chain.encode(frame, {
        format: 'jpeg',
        quality: config.quality,
        picture: config.picture,
      });
      const size = picture.bytes.length + CHUNK_HEADER_SIZE + 1 + INDEX_ENTRY_SIZE;
      return { metadata, picture, size, shape: `${picture.width}x${picture.height} ${metadata.pixelFormat}` };
    },
    create: async (path) => new AviFile(path, await open(path, 'wx'), config, context),
  };
}
