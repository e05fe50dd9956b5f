import type { FeatureValue, NodeMap } from '@framewire/genicam';
import { InvalidArgumentError } from 'commander';

export type Assignment = readonly [name: string, text: string];

export function parseAssignment(argument: string): Assignment {
  const at = argument.indexOf('=');
  if (at < 1) throw new InvalidArgumentError('It must be NAME=VALUE, such as Width=640.');
  return [argument.slice(0, at), argument.slice(at + 1)];
}

/** Writes features in order, and gives what the camera then holds. A misspelt name or value stops it before any write. */
export async function assign(
  features: NodeMap,
  assignments: readonly Assignment[],
  signal: AbortSignal,
): Promise<Record<string, FeatureValue>> {
  const values = assignments.map(([name, text]) => [name, features.parse(name, text)] as const);
  const held: [string, FeatureValue][] = [];
  for (const [name, value] of values) {
    await features.set(name, value, { signal });
    // A write-only feature, or one that has just made itself unavailable, cannot be read back.
    held.push([name, await features.get(name, { fresh: true, signal }).catch(() => value)]);
  }
  return Object.fromEntries(held);
}
