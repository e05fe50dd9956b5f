import { FramewireError } from '@framewire/base';
import { WorkerLink } from '@framewire/gvcp';
import type { StreamNotice, StreamService } from './stream-service.js';

export interface ThreadUser {
  onNotice(notice: StreamNotice): void;
  onFailure(error: FramewireError): void;
}

/** Released memory goes back in batches, since each message wakes the thread. */
const BATCH = { frames: 4, bytes: 2 ** 23 };

/** The thread of one stream channel, and what its streams have learned. It is kept from one stream to the next. */
export class StreamThread {
  /** The stream that runs on it now. */
  user?: ThreadUser;
  /** The packet size that test packets showed to get through; 0 when none came. */
  provenPacketSize?: number;
  private readonly released: ArrayBuffer[] = [];
  private worker?: WorkerLink<StreamService, StreamNotice>;

  get link(): WorkerLink<StreamService, StreamNotice> {
    return (this.worker ??= new WorkerLink(new URL('./stream-worker.js', import.meta.url), {
      onNotice: (notice) => this.user?.onNotice(notice),
      onFailure: (error) => {
        this.worker = undefined;
        this.user?.onFailure(error);
      },
    }));
  }

  /** Hands a frame's memory back, if a stream still has use for it. */
  recycle(buffer: ArrayBuffer): void {
    if (!this.user || buffer.byteLength === 0) return;
    const count = this.released.push(buffer);
    if (count < BATCH.frames && count * buffer.byteLength < BATCH.bytes) return;
    // A user may have transferred a buffer elsewhere meanwhile.
    const buffers = this.released.splice(0).filter(({ byteLength }) => byteLength > 0);
    this.worker?.send('recycle', [buffers], buffers);
  }

  async end(): Promise<void> {
    await this.worker?.end(new FramewireError('CLOSED', 'The camera is closed.'));
  }
}
