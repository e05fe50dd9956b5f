// Helpers for the tests of every package. They are not part of the installed package.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { FramewireError } from '../error.js';

/** The FramewireError that `work` throws or rejects with. Anything else fails the test. */
export async function failureOf(work: Promise<unknown> | (() => unknown)): Promise<FramewireError> {
  try {
    await (typeof work === 'function' ? work() : work);
  } catch (error) {
    if (error instanceof FramewireError) return error;
    throw error;
  }
  throw new Error('It did not fail.');
}

/** Bytes from hexadecimal text, in which white space is free. */
export function hex(text: string): Buffer {
  return Buffer.from(text.replace(/\s/g, ''), 'hex');
}

let scratchRoot: string | undefined;

/** A new empty folder, removed when the process ends. */
export function scratchDirectory(): string {
  if (!scratchRoot) {
    const root = (scratchRoot = mkdtempSync(join(tmpdir(), 'framewire-')));
    process.on('exit', () => rmSync(root, { recursive: true, force: true }));
  }
  return mkdtempSync(join(scratchRoot, 'test-'));
}

/** Polls until `condition` holds. The limit only keeps a broken test from hanging. */
export async function until(condition: () => unknown, limit = 20_000): Promise<void> {
  const deadline = performance.now() + limit;
  while (!(await condition())) {
    if (performance.now() > deadline) throw new Error(`Still false after ${limit} ms: ${condition}`);
    await sleep(5);
  }
}

/** Numbers from 0 up to 1 that repeat for one seed. */
export function seededRandom(seed: number): () => number {
  let state = seed >>> 0;
  return () => {
    state = (state + 0x9e3779b9) >>> 0;
    let z = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    z = Math.imul(z ^ (z >>> 15), 0x735a2d97);
    return ((z ^ (z >>> 15)) >>> 0) / 2 ** 32;
  };
}
