import { taskRunner, type TaskRunner } from '../runtime/pool.js';

type Tasks = typeof import('./tasks.js');

/** Calls a function of tasks.ts on the pool. The runner is made late, because the pool's modules import `Image`. */
export const runTask: TaskRunner<Tasks> = (...call) => taskRunner<Tasks>('image')(...call);
