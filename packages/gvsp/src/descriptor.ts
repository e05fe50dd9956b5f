// All that the drain path takes from Node beyond its public API. Each piece is detected, and has a fallback.
import type { Socket } from 'node:dgram';
import { readSync } from 'node:fs';

/** Gives the number of bytes read, or throws. A `position` of -1 reads a socket. */
export type Read = (descriptor: number, target: Buffer, offset: number, length: number, position: -1) => number;

const NATIVE_CALL = 'return binding.read(fd, buffer, offset, length, position);';

/** The socket's file descriptor. Windows has none. */
export function descriptorOf(socket: Socket): number | undefined {
  const state = Object.getOwnPropertySymbols(socket).find((symbol) => symbol.description === 'state symbol');
  const descriptor: unknown = state && Reflect.get(socket, state)?.handle?.fd;
  return typeof descriptor === 'number' && descriptor >= 0 ? descriptor : undefined;
}

/**
 * The native function behind `readSync`, whose argument checks are a fifth of a packet's cost. A wrong call would abort
 * the process, so it is taken only where `readSync` visibly calls it as we do, and where Node would not warn.
 */
export function fastestRead(): Read {
  const warns = process.env.NODE_PENDING_DEPRECATION || process.env.NODE_OPTIONS?.includes('--pending-deprecation');
  if (warns || !String(readSync).includes(NATIVE_CALL)) return readSync;
  try {
    return (process as unknown as { binding(name: string): { read?: Read } }).binding('fs').read ?? readSync;
  } catch {
    // The permission model forbids it.
    return readSync;
  }
}
