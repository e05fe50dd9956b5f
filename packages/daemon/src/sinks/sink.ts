import type { Logger } from '@framewire/base';
import type { DeviceInfo } from '@framewire/camera';
import type { Registry } from 'prom-client';
import type { DaemonConfig } from '../config/schema.js';
import type { FrameMetadata, SharedFrame } from '../frame.js';
import type { ProcessingChain } from '../processing/chain.js';
import type { FrameResult } from '../processing/result.js';
import type { Problem } from '../trouble.js';

export interface SinkItem {
  /** Its bytes are valid until `write` settles. To use them later, `hold` it and then `release` it. */
  readonly frame: SharedFrame;
  /** Never rejects. Undefined without a pattern, or if processing dropped the frame. Wait for it only if you need it. */
  readonly result: Promise<FrameResult | undefined>;
}

/** Where one camera's frames go. The daemon gives each sink a bounded queue, and makes one call at a time. */
export interface Sink {
  /** Calls `context.stored` once the frame is safe, now or later. Throwing counts the frame as dropped, by its code. */
  write(item: SinkItem): Promise<void>;
  /** A clip has ended, so the next frame belongs in a new file. */
  split?(): Promise<void>;
  /** Flushes, and frees everything. */
  close(): Promise<void>;
  /** What is wrong though `write` succeeds, for the health summary. */
  readonly problem?: Problem;
  /** What waits on disk for a server. */
  readonly spool?: { frames: number; bytes: number };
}

export interface SinkContext {
  camera: string;
  /** The sink's name, unique for its camera. */
  name: string;
  config: DaemonConfig;
  /** Already names the camera and the sink. */
  logger: Logger;
  /** The camera's processing, which also encodes pictures. */
  chain: ProcessingChain;
  /** The daemon's, shared by all sinks. */
  registry: Registry;
  /** Aborts when stopping has run out of time: end every wait. */
  signal: AbortSignal;
  /** The camera's identity and description file, once it has been connected. */
  device(): { info?: DeviceInfo; xml?: Uint8Array };
  /** Reports a frame as safe. `location` is a file, or whatever else finds it again. */
  stored(frame: FrameMetadata, location: string, bytes: number): void;
  /** Counts frames that were given up after their `write` had succeeded. `cause` is in lower snake case. */
  dropped(cause: string, frames?: number): void;
}
