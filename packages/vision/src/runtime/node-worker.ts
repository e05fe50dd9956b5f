// The entry point of a thread in Node. It loads only the areas that it is asked for, which makes it start sooner.
import { parentPort } from 'node:worker_threads';
import { serveTasks, type Port } from './serve.js';

serveTasks(parentPort as unknown as Port, (area) => import(`../${area}/tasks.js`));
