import { FramewireError, fromPlainError, messageOf } from '@framewire/base';
import { packCopies, unpack } from './marshal.js';
import type { ResidentReference, TaskReply } from './messages.js';
import { Resident } from './resident.js';
import { startThread, type Thread } from './thread.js';

/** A worker forgets the resident that it used longest ago when it has more than this many. */
const MAX_RESIDENTS = 64;

export interface Job {
  area: string;
  name: string;
  args: unknown[];
  signal?: AbortSignal;
  resolve(result: unknown): void;
  reject(error: FramewireError): void;
}

/** One thread of the pool, which runs one job at a time. */
export class PoolWorker {
  job: Job | undefined;
  ended = false;
  private readonly thread: Thread;
  /** What the thread holds, the least recently used first. */
  private readonly residents = new Map<number, WeakRef<Resident<unknown>>>();
  private unwanted: number[] = [];
  /** The buffers of the last job. The next one is likely to need the same sizes, and fresh pages are dear. */
  private spareBuffers: ArrayBuffer[] = [];

  constructor(
    private readonly onFree: () => void,
    url?: string | URL,
  ) {
    const onFailure = (reason: string): void =>
      this.end(new FramewireError('WORKER_FAILED', `A vision worker failed: ${reason}.`));
    this.thread = startThread({ onReply: (reply) => this.settle(reply), onFailure }, url);
  }

  run(job: Job): void {
    this.job = job;
    this.thread.holdProcess(true);
    try {
      const lent: ArrayBuffer[] = [];
      const transfer: ArrayBuffer[] = [];
      const lend = (bytes: number): ArrayBuffer => lent[lent.push(this.takeBuffer(bytes)) - 1];
      const give = (bytes: number): ArrayBuffer => transfer[transfer.push(new ArrayBuffer(bytes)) - 1];
      const args = job.args.map((arg) => (arg instanceof Resident ? this.refer(arg, give) : packCopies(arg, lend)));
      this.thread.post({ area: job.area, name: job.name, args, forget: this.evict(), lent }, [...transfer, ...lent]);
      this.unwanted = [];
    } catch (error) {
      const message = `The arguments cannot be sent to a worker: ${messageOf(error)}`;
      this.settle({ error: { code: 'INVALID_ARGUMENT', message, details: {} } });
    }
  }

  /** Stops the thread, and fails its job with `error`. */
  end(error?: FramewireError): void {
    if (this.ended) return;
    this.ended = true;
    this.thread.terminate();
    if (error) this.job?.reject(error);
    this.job = undefined;
    this.onFree();
  }

  private settle(reply: TaskReply): void {
    const { job } = this;
    if (!job) return;
    this.job = undefined;
    this.thread.holdProcess(false);
    if ('error' in reply) {
      // The job may have failed before its residents were built.
      for (const arg of job.args) if (arg instanceof Resident) this.drop(arg.id);
      job.reject(fromPlainError(reply.error));
    } else {
      this.spareBuffers = reply.returned;
      job.resolve(unpack(reply.result));
    }
    queueMicrotask(this.onFree);
  }

  private takeBuffer(bytes: number): ArrayBuffer {
    const index = this.spareBuffers.findIndex((buffer) => buffer.byteLength === bytes);
    return index < 0 ? new ArrayBuffer(bytes) : this.spareBuffers.splice(index, 1)[0];
  }

  private refer(resident: Resident<unknown>, allocate: (bytes: number) => ArrayBuffer): ResidentReference {
    const known = this.residents.delete(resident.id);
    this.residents.set(resident.id, new WeakRef(resident));
    if (known) return { $resident: resident.id };
    const args = packCopies(resident.loaderArgs(), allocate) as unknown[];
    return { $resident: resident.id, load: { name: resident.loader, args } };
  }

  private evict(): number[] {
    for (const [id, resident] of this.residents) {
      if (this.residents.size > MAX_RESIDENTS || !resident.deref()) this.drop(id);
    }
    return this.unwanted;
  }

  private drop(id: number): void {
    this.residents.delete(id);
    this.unwanted.push(id);
  }
}
