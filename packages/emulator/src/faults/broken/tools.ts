import { Status } from '@framewire/gvcp/wire/index.js';
import type { Reply, Request } from '../../device/control.js';
import type { Hook, Hooks } from '../fault.js';
import { refuse } from '../tools.js';

export function onCommand(command: number, hook: Hook<'command'>): Hooks {
  return { command: (request, next) => (request.command === command ? hook(request, next) : next(request)) };
}

/** Changes the payload of a command's successful answers. */
export function withAnswer(command: number, change: (payload: Buffer, request: Request) => Uint8Array): Hooks {
  return onCommand(command, (request, next) => {
    const reply = next(request);
    if (reply?.status !== Status.SUCCESS) return reply;
    return { ...reply, payload: change(Buffer.from(reply.payload ?? []), request) };
  });
}

/** Gives another reply in place of a refusal with this status. */
export function insteadOf(status: number, reply: Reply | undefined): Hooks {
  return {
    command(request, next) {
      const own = next(request);
      return own?.status === status ? reply : own;
    },
  };
}

export function missingRegister(address: number): Hooks {
  return { read: (request, next) => (request.address === address ? refuse(Status.INVALID_ADDRESS) : next(request)) };
}

export function deafRegister(address: number): Hooks {
  return { write: (request, next) => (request.address === address ? undefined : next(request)) };
}

/** A copy of some bytes, changed. */
export function edited(bytes: Uint8Array, edit: (copy: Buffer) => unknown): Buffer {
  const copy = Buffer.from(bytes);
  edit(copy);
  return copy;
}
