import { readFileSync } from 'node:fs';
import { isFramewireError } from '@framewire/base';
import type { Dice } from './dice.js';

/** One case: it makes an input from the dice and feeds it to the product. Whatever it throws is a finding. */
export type Target = (dice: Dice) => unknown;

/** The result of `work`, or undefined if it refused its input with a named error. */
export async function unlessRefused<T>(work: () => T | Promise<T>): Promise<T | undefined> {
  try {
    return await work();
  } catch (error) {
    if (isFramewireError(error) && error.code !== 'INTERNAL') return undefined;
    throw error;
  }
}

export function fixture(name: string): Buffer {
  return readFileSync(`fixtures/${name}`);
}
