import type { NodeDefinition } from './description/definition.js';
import type { Memory, Variables } from './nodes/context.js';
import type { Numeric } from './numbers.js';

export interface RegisterWrite {
  address: number;
  data: Uint8Array;
  register: NodeDefinition;
}

/** A memory and variables whose changes are noted, and seen by later reads, but go no further. */
export interface Overlay {
  memory: Memory;
  variables: Variables;
  writes: RegisterWrite[];
  assignments: Map<string, Numeric | string>;
}

/** A copy of `bytes`, which lie at `address`, with whatever part of `write` falls on them. */
export function patched(bytes: Uint8Array, address: number, write: { address: number; data: Uint8Array }): Uint8Array {
  const start = Math.max(address, write.address);
  const end = Math.min(address + bytes.length, write.address + write.data.length);
  if (start >= end) return bytes;
  const copy = Uint8Array.from(bytes);
  copy.set(write.data.subarray(start - write.address, end - write.address), start - address);
  return copy;
}

export function overlay(memory: Memory, variables: Variables): Overlay {
  const writes: RegisterWrite[] = [];
  const assignments = new Map<string, Numeric | string>();
  const withWrites = (bytes: Uint8Array, address: number): Uint8Array =>
    writes.reduce((result, write) => patched(result, address, write), bytes);
  return {
    writes,
    assignments,
    memory: {
      read: (address, length, register) => withWrites(memory.read(address, length, register), address),
      recall: (address, length) => withWrites(memory.recall?.(address, length) ?? new Uint8Array(length), address),
      write: (address, data, register) => writes.push({ address, data, register }),
    },
    variables: {
      get: (name) => assignments.get(name) ?? variables.get(name),
      set: (name, value) => assignments.set(name, value),
    },
  };
}
