import { FramewireError } from '@framewire/base';
import { checkNumbers } from '@framewire/gvcp';
import type { Frame } from '../frame/frame.js';
import { isWanted, Playback, sumStatistics } from './playback.js';
import type { ReplayedCamera, ReplayedStream, ReplayOptions, ReplayStatistics } from './types.js';

/** A file's frames, for a `for await` loop. Its other members fill as the file is read; another loop starts anew. */
export class Replay implements AsyncIterable<Frame> {
  readonly path: string;
  #playback: Playback;

  /** @internal */
  constructor(path: string, options: ReplayOptions) {
    if (typeof path !== 'string' || path.includes('\0')) {
      throw new FramewireError('INVALID_ARGUMENT', 'replay takes the path of a file.');
    }
    checkNumbers(options, { frameTimeout: [0, Infinity] });
    this.path = path;
    this.#playback = new Playback(options);
  }

  /** Undefined until reading has begun. */
  get format(): 'recording' | 'pcap' | 'pcapng' | undefined {
    return this.#playback.format;
  }

  /** Of all the streams together. */
  get statistics(): ReplayStatistics {
    return sumStatistics(this.streams.map(({ statistics }) => statistics));
  }

  /** What was wrong with the file, such as an end that is cut off. */
  get warnings(): readonly string[] {
    return this.#playback.warnings.list;
  }

  /** Each with its identity and its description, as far as the file holds them. */
  get cameras(): readonly ReplayedCamera[] {
    const { cameras, options } = this.#playback;
    return cameras.filter((camera) => isWanted(camera, options));
  }

  get streams(): readonly ReplayedStream[] {
    return this.#playback.streams;
  }

  /** The stream, and so the camera, that a frame of the current loop came from. */
  streamOf(frame: Frame): ReplayedStream {
    const stream = this.#playback.streamOf.get(frame);
    if (stream) return stream;
    throw new FramewireError('INVALID_ARGUMENT', `The frame is not from this reading of ${this.path}.`);
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Frame, void> {
    const playback = (this.#playback = new Playback(this.#playback.options));
    const { readFile } = await import('./read-file.js');
    yield* readFile(this.path, playback);
  }
}

/** Reads a Framewire recording or a packet capture (pcap or pcapng), gzipped or not, in constant memory. */
export function replay(path: string, options: ReplayOptions = {}): Replay {
  return new Replay(path, options);
}
