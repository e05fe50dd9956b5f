import { threadId } from 'node:worker_threads';
import { FramewireError } from '@framewire/base';

let builds = 0;

export const echo = (value: unknown): unknown => value;
export const build = (text: string): string => `${text} ${++builds}`;
export const whoAmI = (): number => threadId;
export const sum = (bytes: Uint8Array): number => bytes.reduce((total, byte) => total + byte, 0);
export const crash = (): never => process.exit(3);

export function fail(): never {
  throw new FramewireError('INVALID_THING', 'No good.', { details: { at: 7 } });
}

/** Sets the flag, and never returns. */
export function hang(started: Int32Array): void {
  Atomics.store(started, 0, 1);
  Atomics.wait(started, 0, 1);
}
