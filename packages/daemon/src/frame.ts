import type { Frame, FrameGap } from '@framewire/camera';

/** What is known of a frame besides its pixels. It survives JSON as it is. */
export interface FrameMetadata {
  /** Unique among all cameras, hosts and restarts: the camera's name, a random word for the run, and `sequence`. */
  id: string;
  camera: string;
  /** Counts the camera's complete frames from 1, since the daemon started. */
  sequence: number;
  /** The camera's own frame number, which starts again whenever it likes. */
  blockId: number;
  /** The camera's clock in its own ticks, as decimal digits. */
  timestamp: string;
  /** The host's clock when the last packet was read, in milliseconds since 1970. */
  receivedAt: number;
  width: number;
  height: number;
  offsetX: number;
  offsetY: number;
  pixelFormat: string;
  /** What is missing before this frame. */
  gap?: FrameGap;
}

/** A frame's pixels as the camera sent them, and what is known of it. */
export interface FrameData {
  readonly metadata: FrameMetadata;
  readonly data: Uint8Array;
}

/** A frame that several parts of the daemon use at once. Its memory is reused when the last has let go. */
export class SharedFrame implements FrameData {
  readonly metadata: FrameMetadata;
  readonly data: Uint8Array;
  private holders = 0;

  constructor(
    readonly source: Frame,
    camera: string,
    run: string,
    sequence: number,
  ) {
    const { width, height, offsetX, offsetY, pixelFormat, gap } = source;
    this.data = source.data;
    this.metadata = {
      id: `${camera}-${run}-${sequence}`,
      camera,
      sequence,
      blockId: source.id,
      timestamp: String(source.timestamp),
      receivedAt: source.receivedAt,
      ...{ width, height, offsetX, offsetY, pixelFormat },
      ...(gap && { gap }),
    };
  }

  get bytes(): number {
    return this.source.payload.length;
  }

  /** Keeps the bytes valid until `release` is called, once for each `hold`. */
  hold(): this {
    this.holders++;
    return this;
  }

  release(): void {
    if (--this.holders === 0) this.source.release();
  }

  /** The frame for someone who will never release it. The garbage collector frees it. */
  keep(): FrameData {
    this.holders = Infinity;
    return { metadata: this.metadata, data: this.data };
  }
}
