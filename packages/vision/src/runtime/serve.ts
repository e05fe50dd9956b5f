// What each thread of the pool does, in Node and in browsers.
import { toPlainError } from '@framewire/base';
import { packResult, unpack } from './marshal.js';
import type { ResidentReference, TaskReply, TaskRequest } from './messages.js';

type Tasks = Record<string, (...args: unknown[]) => unknown>;

export interface Port {
  postMessage(reply: TaskReply, transfer?: ArrayBuffer[]): void;
  addEventListener(type: 'message', listener: (event: { data: TaskRequest }) => void): void;
}

/** Gives the exports of `AREA/tasks.ts`. */
type LoadTasks = (area: string) => object | Promise<object>;

const residents = new Map<number, unknown>();

function argumentOf(value: unknown, tasks: Tasks): unknown {
  if (typeof value !== 'object' || value === null || !('$resident' in value)) return unpack(value);
  const { $resident: id, load } = value as ResidentReference;
  if (load) residents.set(id, tasks[load.name](...load.args.map(unpack)));
  return residents.get(id);
}

async function serve({ area, name, args, forget, lent }: TaskRequest, port: Port, load: LoadTasks): Promise<void> {
  try {
    for (const id of forget) residents.delete(id);
    const tasks = (await load(area)) as Tasks;
    const value = await tasks[name](...args.map((arg) => argumentOf(arg, tasks)));
    const transfer = new Set<ArrayBuffer>();
    const used = new Set<ArrayBufferLike>();
    const result = packResult(value, transfer, used);
    const returned = lent.filter((buffer) => !used.has(buffer));
    port.postMessage({ result, returned }, [...transfer, ...returned]);
  } catch (error) {
    port.postMessage({ error: toPlainError(error) });
  }
}

export function serveTasks(port: Port, load: LoadTasks): void {
  port.addEventListener('message', ({ data }) => void serve(data, port, load));
}
