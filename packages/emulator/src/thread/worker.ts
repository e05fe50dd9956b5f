import { parentPort, workerData, type MessagePort } from 'node:worker_threads';
import { toPlainError } from '@framewire/base';
import type { WorkerSetup } from './messages.js';
import { Runner } from './runner.js';

const runner = new Runner(parentPort as MessagePort);
// No top-level await: Node 22 and 24 abort the process if the thread is ended while such a module finishes.
runner.start(workerData as WorkerSetup).then(
  () => runner.post({ type: 'result', id: 0 }),
  (error) => runner.post({ type: 'result', id: 0, error: toPlainError(error) }),
);
