// What checks are written with.
import { statusName } from '@framewire/gvcp';
import type { Bench } from './bench/bench.js';
import type { ConformanceCheck } from './types.js';

export interface Verdict {
  passed: boolean;
  seen: string;
}

export interface Check extends ConformanceCheck {
  /** An error from the device fails the check. Whatever it changes through the bench is put back. */
  run(bench: Bench): Promise<Verdict>;
}

/** Ends a check early. */
export class Outcome extends Error {
  constructor(
    readonly result: 'fail' | 'skip',
    seen: string,
  ) {
    super(seen);
  }
}

export const check = (id: string, expected: string, run: Check['run']): Check => ({ id, expected, run });
export const verdict = (passed: boolean, seen: string): Verdict => ({ passed, seen });

export function skip(reason: string): never {
  throw new Outcome('skip', reason);
}

export function fail(seen: string): never {
  throw new Outcome('fail', seen);
}

const MOST_LISTED = 5;

/** Passes when there is no problem. */
export function noneOf(problems: readonly string[], otherwise: string): Verdict {
  const distinct = [...new Set(problems)];
  const more = distinct.length > MOST_LISTED ? `; and ${distinct.length - MOST_LISTED} more` : '';
  return verdict(distinct.length === 0, distinct.slice(0, MOST_LISTED).join('; ') + more || otherwise);
}

/** Passes when every item does, and tells of the first that does not. */
export function everyOf<T>(items: readonly T[], judge: (item: T) => Verdict): Verdict {
  const verdicts = items.map(judge);
  return verdicts.find(({ passed }) => !passed) ?? verdicts[0];
}

/** `status` is undefined where no answer came. */
export function statusIs(status: number | undefined, ...wanted: number[]): Verdict {
  return status === undefined ? verdict(false, 'no answer') : verdict(wanted.includes(status), statusName(status));
}

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** A device's text, on one line and of bounded length. */
export const quoted = (text: string): string => JSON.stringify(text.slice(0, 200));
