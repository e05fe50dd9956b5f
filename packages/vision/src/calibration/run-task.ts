import { taskRunner } from '../runtime/pool.js';

export const runTask = taskRunner<typeof import('./tasks.js')>('calibration');
