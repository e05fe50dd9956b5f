import { FramewireError } from '@framewire/base';

/** The memory that a user has lent to a stream. */
export class UserBuffers {
  private readonly free: Uint8Array[];

  constructor(buffers: readonly Uint8Array[]) {
    this.free = [...buffers];
  }

  get hasFree(): boolean {
    return this.free.length > 0;
  }

  /** Copies `data` into the buffer that has been free longest, which is in use until `release` is called. */
  fill(data: Uint8Array): { data: Uint8Array; release: () => void } {
    const [buffer] = this.free;
    if (buffer.length < data.length) {
      const message = `A frame of ${data.length} bytes does not fit a buffer of ${buffer.length}. Size the buffers by PayloadSize.`;
      throw new FramewireError('BUFFER_TOO_SMALL', message);
    }
    this.free.shift();
    buffer.set(data);
    return { data: buffer.subarray(0, data.length), release: () => void this.free.push(buffer) };
  }
}
