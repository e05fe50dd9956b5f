import type { TaskReply, TaskRequest } from './messages.js';
import { nodeBuiltin } from './node-builtin.js';

/** A worker thread of Node's or a module worker of a browser's. */
export interface Thread {
  post(request: TaskRequest, transfer: ArrayBuffer[]): void;
  /** Whether the thread keeps the process running. */
  holdProcess(hold: boolean): void;
  terminate(): void;
}

export interface ThreadListener {
  onReply(reply: TaskReply): void;
  onFailure(reason: string): void;
}

export function coreCount(): number {
  return nodeBuiltin('os')?.availableParallelism() ?? globalThis.navigator?.hardwareConcurrency ?? 1;
}

export function startThread(listener: ThreadListener, url?: string | URL): Thread {
  const threads = nodeBuiltin('worker_threads');
  if (!threads) return startBrowserThread(listener, url);
  // Some of the parent's flags, such as --input-type, would stop a worker from starting.
  const worker = new threads.Worker(url ?? new URL('./node-worker.js', import.meta.url), { execArgv: [] });
  worker.on('message', listener.onReply);
  worker.on('error', (error) => listener.onFailure(error.message));
  worker.on('exit', (status) => listener.onFailure(`it ended with status ${status}`));
  return {
    post: (request, transfer) => worker.postMessage(request, transfer),
    holdProcess: (hold) => (hold ? worker.ref() : worker.unref()),
    terminate: () => void worker.terminate(),
  };
}

function startBrowserThread(listener: ThreadListener, url?: string | URL): Thread {
  // Bundlers find a worker only by this exact spelling.
  const worker = url
    ? new Worker(url, { type: 'module' })
    : new Worker(new URL('./browser-worker.js', import.meta.url), { type: 'module' });
  worker.onmessage = ({ data }) => listener.onReply(data);
  worker.onerror = ({ message }) => listener.onFailure(message || 'its script did not load. See configureWorkers');
  return {
    post: (request, transfer) => worker.postMessage(request, transfer),
    holdProcess: () => undefined,
    terminate: () => worker.terminate(),
  };
}
