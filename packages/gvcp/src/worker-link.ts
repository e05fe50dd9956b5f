// Calls from the user's thread to an object on a worker thread, and notices back.
import { parentPort, receiveMessageOnPort, Worker, type MessagePort, type Transferable } from 'node:worker_threads';
import { abortError, FramewireError, fromPlainError, throwIfAborted, toPlainError } from '@framewire/base';
import type { PlainError } from '@framewire/base';

type Call = { id: number; method: string; args: unknown[] };
type Reply<Notice> = { id: number; result?: unknown; error?: PlainError } | { notice: Notice };
type Method = (...args: never[]) => unknown;
type MethodOf<Service> = { [K in keyof Service]: Service[K] extends Method ? K : never }[keyof Service] & string;
type Signature<Service, K extends keyof Service> = Extract<Service[K], Method>;

export interface WorkerLinkOptions<Notice> {
  workerData?: unknown;
  onNotice: (notice: Notice) => void;
  /** The thread ended by itself. */
  onFailure: (error: FramewireError) => void;
}

/** The user's end. The thread keeps the process alive only during a call or a `hold`. */
export class WorkerLink<Service, Notice> {
  private readonly worker: Worker;
  private readonly calls = new Map<number, { resolve: (result: unknown) => void; reject: (error: Error) => void }>();
  private lastId = 0;
  private holds = 0;
  private endedBy?: FramewireError;

  constructor(entry: URL, { workerData, onNotice, onFailure }: WorkerLinkOptions<Notice>) {
    // The program's own flags, such as --input-type or a loader, are not meant for our file.
    this.worker = new Worker(entry, { workerData, execArgv: [] });
    this.worker.on('message', (reply: Reply<Notice>) => {
      if ('notice' in reply) return onNotice(reply.notice);
      const call = this.calls.get(reply.id);
      if (reply.error) call?.reject(fromPlainError(reply.error));
      else call?.resolve(reply.result);
    });
    this.worker.on('error', (cause) => {
      const error = new FramewireError('INTERNAL', `A network thread failed: ${cause.message}`, { cause });
      void this.end(error);
      onFailure(error);
    });
    this.worker.unref();
  }

  /** Keeps the process alive until the returned function is called. */
  hold(): () => void {
    if (this.holds++ === 0) this.worker.ref();
    let held = true;
    return () => {
      if (held && --this.holds === 0 && !this.endedBy) this.worker.unref();
      held = false;
    };
  }

  /** An abort ends the wait, not the work. */
  async call<K extends MethodOf<Service>>(
    method: K,
    args: Parameters<Signature<Service, K>>,
    signal?: AbortSignal,
  ): Promise<Awaited<ReturnType<Signature<Service, K>>>> {
    throwIfAborted(signal);
    if (this.endedBy) throw this.endedBy;
    const id = ++this.lastId;
    const release = this.hold();
    const abort = () => signal && this.calls.get(id)?.reject(abortError(signal));
    signal?.addEventListener('abort', abort);
    try {
      return await new Promise((resolve, reject) => {
        this.calls.set(id, { resolve: resolve as (result: unknown) => void, reject });
        this.worker.postMessage({ id, method, args } satisfies Call);
      });
    } finally {
      signal?.removeEventListener('abort', abort);
      this.calls.delete(id);
      release();
    }
  }

  /** A call that is not answered. */
  send<K extends MethodOf<Service>>(
    method: K,
    args: Parameters<Signature<Service, K>>,
    transfer?: Transferable[],
  ): void {
    if (!this.endedBy) this.worker.postMessage({ id: 0, method, args } satisfies Call, transfer);
  }

  /** Ends the thread. Calls under way, and later ones, fail with `reason`. */
  async end(reason: FramewireError): Promise<void> {
    this.endedBy ??= reason;
    for (const call of this.calls.values()) call.reject(this.endedBy);
    this.worker.ref();
    await this.worker.terminate();
  }
}

const parent = parentPort as MessagePort;

/** On the worker: runs one call. Unless the method awaits, it has finished when this returns. */
async function answerCall(service: object, { id, method, args }: Call): Promise<void> {
  try {
    const result = await (service as Record<string, (...args: unknown[]) => unknown>)[method](...args);
    if (id) parent.postMessage({ id, result });
  } catch (error) {
    if (!id) throw error;
    parent.postMessage({ id, error: toPlainError(error) });
  }
}

/** On the worker: answers calls for as long as the thread lives. */
export function serve(service: object): void {
  parent.on('message', (call: Call) => void answerCall(service, call));
}

/** On the worker: for a thread that is too busy to return to its event loop. */
export function answerWaitingCalls(service: object): void {
  for (let entry; (entry = receiveMessageOnPort(parent));) void answerCall(service, entry.message);
}

export function postNotice(notice: unknown, transfer?: Transferable[]): void {
  parent.postMessage({ notice }, transfer);
}
