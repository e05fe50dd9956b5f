// Words the schema's complaints as the ends of sentences that start with a key.
import { nearNames } from '@framewire/genicam/suggest.js';
import type { z } from 'zod';
import type { KeyPath } from './places.js';

export interface Mistake {
  path: KeyPath;
  problem: string;
}

const KINDS: Readonly<Record<string, string>> = {
  string: 'text',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  object: 'a section of key: value pairs',
  record: 'a section of key: value pairs',
};

function limit(origin: string, bound: string, value: number | bigint): string {
  if (origin === 'number' || origin === 'int') return `must be ${bound} ${value}`;
  return value === 1 ? 'must not be empty' : `must have ${bound} ${value} entries`;
}

function unknownKey(key: string, schema: unknown): string {
  const known = Object.keys((schema as { shape?: object } | undefined)?.shape ?? {});
  const [near] = nearNames(key, known);
  return `is not a known key. ${near ? `Did you mean ${near}?` : `Here the keys are ${known.join(', ')}`}`;
}

/** Zod asks this for each issue that has no message of its own. */
export function wordIssue(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.input === undefined) return 'is missing';
  const wantsNumber = issue.expected === 'number' || typeof (issue.values as unknown[] | undefined)?.[0] === 'number';
  if (wantsNumber && typeof issue.input === 'string' && /^-?[\d.]+$/.test(issue.input)) {
    return 'must be a number, without quotes';
  }
  switch (issue.code) {
    case 'invalid_type':
      return `must be ${KINDS[issue.expected] ?? issue.expected}${issue.input === null ? ', but is empty' : ''}`;
    case 'too_small':
      return limit(issue.origin, issue.inclusive ? 'at least' : 'above', issue.minimum);
    case 'too_big':
      return limit(issue.origin, issue.inclusive ? 'at most' : 'below', issue.maximum);
    case 'invalid_value':
      return `must be ${issue.values.length > 1 ? 'one of ' : ''}${issue.values.join(', ')}`;
    case 'invalid_format':
      return `must be in the ${issue.format} format`;
    case 'invalid_union':
      return Array.isArray(issue.options) ? `must be one of ${issue.options.join(', ')}` : undefined;
    case 'unrecognized_keys':
      return issue.keys.map((key) => unknownKey(key, issue.inst)).join('\n');
    default:
      return undefined;
  }
}

export function mistakesOf(issue: z.core.$ZodIssue): Mistake[] {
  if (issue.code === 'unrecognized_keys') {
    const problems = issue.message.split('\n');
    return issue.keys.map((key, index) => ({ path: [...issue.path, key], problem: problems[index] }));
  }
  // Of a union's choices, the one that was meant fails further in.
  const inner = issue.code === 'invalid_union' ? issue.errors.flat().filter(({ path }) => path.length > 0) : [];
  if (inner.length === 0) return [{ path: issue.path, problem: issue.message }];
  return inner.flatMap((nested) => mistakesOf({ ...nested, path: [...issue.path, ...nested.path] }));
}
