import { abortError, FramewireError, messageOf } from '@framewire/base';
import { PoolWorker, type Job } from './pool-worker.js';
import type { Resident } from './resident.js';
import { coreCount } from './thread.js';

const MAX_WORKERS = 256;
const MAX_DEFAULT_WORKERS = 8;

/** The settings of the threads on which every `…Async` call runs. */
export interface WorkerPoolOptions {
  /** The most threads at once, from 1 to 256. Default: one for each core, up to 8. */
  size?: number;
  /** Where the bundled `dist/vision/runtime/browser-worker.js` is, if your bundler does not find it. Default: beside the library. */
  url?: string | URL;
}

/** What every `…Async` call takes. */
export interface AsyncOptions {
  /** Ends the call with an `ABORTED` error, even while it runs. Default: none. */
  signal?: AbortSignal;
}

/** Threads that start on demand, and hold the process open only while they work. */
export class WorkerPool {
  private workers: PoolWorker[] = [];
  private readonly waiting = new Set<Job>();
  private readonly jobCounts = new WeakMap<AbortSignal, number>();
  private options: WorkerPoolOptions = {};

  constructor(options: WorkerPoolOptions = {}) {
    this.configure(options);
  }

  get size(): number {
    return this.options.size ?? Math.min(coreCount(), MAX_DEFAULT_WORKERS);
  }

  configure({ size = this.options.size, url = this.options.url }: WorkerPoolOptions): void {
    if (size !== undefined && !(Number.isInteger(size) && size >= 1 && size <= MAX_WORKERS)) {
      throw new FramewireError(
        'INVALID_ARGUMENT',
        `The number of workers must be from 1 to ${MAX_WORKERS}, not ${size}.`,
      );
    }
    this.options = { size, url };
    this.dispatch();
  }

  /** Calls a function of `AREA/tasks.ts`. Its arguments are copied when a thread is free, which may be later. */
  run(area: string, name: string, args: unknown[], signal?: AbortSignal): Promise<unknown> {
    if (signal?.aborted) return Promise.reject(abortError(signal));
    return new Promise((resolve, reject) => {
      if (signal) this.watch(signal);
      this.waiting.add({ area, name, args, signal, resolve, reject });
      this.dispatch();
    }).finally(() => signal && this.unwatch(signal));
  }

  /** Ends every thread and fails every job. The pool can still be used. */
  stop(): void {
    const error = new FramewireError('CLOSED', 'The vision workers were stopped before this call finished.');
    this.cancel(() => true, error);
    for (const worker of this.workers) worker.end();
  }

  private cancel(isChosen: (job: Job) => boolean, error: FramewireError): void {
    for (const job of this.waiting) {
      if (isChosen(job) && this.waiting.delete(job)) job.reject(error);
    }
    // A kernel cannot be interrupted, so its thread goes.
    for (const worker of this.workers) if (worker.job && isChosen(worker.job)) worker.end(error);
  }

  private readonly onAbort = ({ target }: Event): void =>
    this.cancel(({ signal }) => signal === target, abortError(target as AbortSignal));

  /** All the jobs of a signal share one listener, since Node prints a warning at the eleventh. */
  private watch(signal: AbortSignal): void {
    const jobs = this.jobCounts.get(signal) ?? 0;
    if (jobs === 0) signal.addEventListener('abort', this.onAbort);
    this.jobCounts.set(signal, jobs + 1);
  }

  private unwatch(signal: AbortSignal): void {
    const jobs = (this.jobCounts.get(signal) ?? 1) - 1;
    if (jobs === 0) signal.removeEventListener('abort', this.onAbort);
    this.jobCounts.set(signal, jobs);
  }

  private dispatch(): void {
    this.workers = this.workers.filter((worker) => !worker.ended);
    const surplus = this.workers.length > this.size && this.workers.findLast((worker) => !worker.job);
    if (surplus) return surplus.end();
    for (const job of this.waiting) {
      const idle = this.workers.find((worker) => !worker.job);
      if (!idle && this.workers.length >= this.size) return;
      this.waiting.delete(job);
      try {
        (idle ?? this.addWorker()).run(job);
      } catch (cause) {
        job.reject(new FramewireError('WORKER_FAILED', `Cannot start a vision worker: ${messageOf(cause)}`, { cause }));
      }
    }
  }

  private addWorker(): PoolWorker {
    const worker = new PoolWorker(() => this.dispatch(), this.options.url);
    this.workers.push(worker);
    return worker;
  }
}

const sharedPool = new WorkerPool();

/** Sets up the threads on which every `…Async` call runs. Calls that are running finish. */
export function configureWorkers(options: WorkerPoolOptions): void {
  sharedPool.configure(options);
}

/** Ends the threads and so frees their memory; unfinished calls fail with `CLOSED`. No program needs this in order to exit. */
export function stopWorkers(): void {
  sharedPool.stop();
}

type OrResidents<Args> = { [I in keyof Args]: Args[I] | Resident<Args[I]> };

/** @internal */
export type TaskRunner<Tasks> = <Name extends keyof Tasks & string>(
  name: Name,
  args: Tasks[Name] extends (...args: infer Args) => unknown ? OrResidents<Args> : never,
  options?: AsyncOptions & { pool?: WorkerPool },
) => Promise<Tasks[Name] extends (...args: never[]) => infer Result ? Awaited<Result> : never>;

/**
 * Typed calls of the functions that `AREA/tasks.ts` exports:
 * `const run = taskRunner<typeof import('./tasks.js')>('image'); await run('resize', [image, size], { signal })`.
 * Images cross both ways, at any depth in arrays and plain objects; other classes arrive as plain objects. A task must
 * keep neither its arguments nor an image that it returns, because their buffers go to the caller's thread.
 * @internal
 */
export function taskRunner<Tasks>(area: string): TaskRunner<Tasks> {
  return (name, args, { signal, pool = sharedPool } = {}) => pool.run(area, name, args as unknown[], signal) as never;
}
