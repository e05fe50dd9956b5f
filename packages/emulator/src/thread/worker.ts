import { parentPort, workerData, type MessagePort } from 'node:worker_threads';
import { toPlainError } from '@framewire/base';
import type { WorkerSetup } from './messages.js';
import { Runner } from './runner.js';

const runner = new Runner(parentPort as MessagePort);
try {
  await runner.start(workerData as WorkerSetup);
  runner.post({ type: 'result', id: 0 });
} catch (error) {
  runner.post({ type: 'result', id: 0, error: toPlainError(error) });
}
