import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { FramewireError, timerDelay } from '@framewire/base';
import type { Image, Pattern } from '@framewire/vision';
import type { DaemonCamera } from '../cameras/daemon-camera.js';
import type { FrameData } from '../frame.js';
import { ProcessingChain, type PictureOptions } from '../processing/chain.js';
import type { FrameResult } from '../processing/result.js';
import type { EncodedPicture } from '../processing/tasks.js';

/** Milliseconds between the frames that viewers get. On a faster camera they thus all get the same ones. */
const VIEWING_INTERVAL = 30;
const RECENT_FRAMES = 32;
const RECENT_BYTES = 64 * 2 ** 20;
const PINNED_FRAMES = 4;
const KEPT_ENCODINGS = 4;
const MAX_WAITING_JOBS = 64;

function keepNewest(entries: Map<string, unknown>, count: number): void {
  for (const key of [...entries.keys()].slice(0, -count)) entries.delete(key);
}

/** One camera's pictures for clients. They are made on a thread of their own, so no search or sink waits for a viewer. */
export class Pictures {
  /** The newest frame that was handed out, and since when. */
  private sample?: { frame: FrameData; at: number };
  /** Frames that were handed out, so that a client can come back to the one that it shows. */
  private readonly recent = new Map<string, FrameData>();
  /** Frames that were asked for by id. They outlast the recent ones, for as long as a person needs to mark a region. */
  private readonly pinned = new Map<string, FrameData>();
  private readonly encodings = new Map<string, Promise<EncodedPicture>>();
  private jobs = 0;

  private constructor(
    private readonly camera: DaemonCamera,
    private readonly chain: ProcessingChain,
  ) {}

  /** The thread starts with the first picture. */
  static async open(camera: DaemonCamera): Promise<Pictures> {
    const chain = await ProcessingChain.open({ ...camera.config.processing, match: undefined, workers: 1 });
    return new Pictures(camera, chain);
  }

  latest(): FrameData | undefined {
    const frame = this.camera.latestFrame;
    if (!frame || frame.metadata.id === this.sample?.frame.metadata.id) return frame;
    this.sample = { frame, at: performance.now() };
    this.recent.set(frame.metadata.id, frame);
    keepNewest(this.recent, Math.min(RECENT_FRAMES, Math.ceil(RECENT_BYTES / frame.data.length)));
    return frame;
  }

  /** The newest frame, as soon as that is another than `after`. Undefined if `signal` or the daemon ends first. */
  async next(after: string | undefined, signal: AbortSignal): Promise<FrameData | undefined> {
    const age = (): number => performance.now() - (this.sample?.at ?? -Infinity);
    for await (const { metadata } of this.camera.frames({ signal })) {
      if (metadata.id === after) continue;
      while (this.sample?.frame.metadata.id === after && age() < VIEWING_INTERVAL) {
        await sleep(timerDelay(VIEWING_INTERVAL - age()));
      }
      return age() < VIEWING_INTERVAL ? this.sample?.frame : this.latest();
    }
    return undefined;
  }

  byId(id: string): FrameData {
    const frame = this.pinned.get(id) ?? this.recent.get(id) ?? this.latest();
    if (frame?.metadata.id !== id) {
      throw new FramewireError('FRAME_GONE', 'That frame is no longer kept. Take a new snapshot, and use its id.');
    }
    this.pinned.delete(id);
    keepNewest(this.pinned.set(id, frame), PINNED_FRAMES);
    return frame;
  }

  /** Clients that ask for the same share the work and the bytes. */
  encode(frame: FrameData, options: PictureOptions): Promise<EncodedPicture> {
    const { format, quality, maxWidth, picture } = options;
    const key = [frame.metadata.id, format, quality, maxWidth, picture].join();
    let encoding = this.encodings.get(key);
    if (!encoding) {
      encoding = this.counted(() => this.chain.encode(frame, options));
      encoding.catch(() => this.encodings.delete(key));
      keepNewest(this.encodings.set(key, encoding), KEPT_ENCODINGS);
    }
    return encoding;
  }

  /** The picture that is searched. */
  image(frame: FrameData): Promise<Image> {
    return this.counted(() => this.chain.image(frame));
  }

  /** With the camera's search options, but outside its queue and its counts. */
  search(frame: FrameData, pattern: Pattern): Promise<FrameResult> {
    const { searchOptions } = this.camera.chain;
    // The thread learns a pattern anew each time that it is set.
    const isSet = pattern === this.chain.pattern && isDeepStrictEqual(searchOptions, this.chain.searchOptions);
    if (!isSet) this.chain.setPattern(pattern, searchOptions);
    return this.counted(() => this.chain.process(frame));
  }

  close(): void {
    this.chain.close();
  }

  private async counted<T>(job: () => Promise<T>): Promise<T> {
    if (this.jobs >= MAX_WAITING_JOBS) {
      throw new FramewireError('BUSY', `${this.jobs} pictures are waiting to be made. Ask again in a moment.`);
    }
    this.jobs++;
    try {
      return await job();
    } finally {
      this.jobs--;
    }
  }
}
