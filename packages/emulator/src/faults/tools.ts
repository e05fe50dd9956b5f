// Building blocks that several faults share.
import { Bootstrap, Command, Status } from '@framewire/gvcp/wire/index.js';
import type { Request } from '../device/control.js';
import type { Device } from '../device/device.js';
import { wordBytes } from '../device/memory.js';
import { Refusal } from '../device/refusal.js';
import type { RegisterWrite } from '../device/registers.js';
import { oneOf, type Fault, type Hook, type Hooks } from './fault.js';

/** Where faults keep registers of their own. */
export const SPARE_REGISTERS = 0x7fe0_0000;

export type Variants = Readonly<Record<string, (device: Device) => Hooks | Hooks[]>>;

/** A fault whose word chooses among several behaviors. */
export function variants(name: string, description: string, table: Variants): Fault {
  return {
    name,
    description,
    value: oneOf(...Object.keys(table)),
    hooks: ({ choice, device }) => table[choice](device),
  };
}

export function refuse(status: number = Status.ACCESS_DENIED): never {
  throw new Refusal(status);
}

/** Hosts, and discovery, see other bytes at an address than memory holds. */
export function showBytes(address: number, replacement: () => Uint8Array): Hooks {
  return {
    read(request, next) {
      const bytes = next(request);
      const shown = replacement();
      const offset = address - request.address;
      if (offset < bytes.length && offset + shown.length > 0) {
        bytes.set(shown.subarray(Math.max(-offset, 0), bytes.length - offset), Math.max(offset, 0));
      }
      return bytes;
    },
  };
}

/** Hosts see another value in a register than it holds. */
export function showWord(address: number, change: (value: number) => number): Hooks {
  return {
    read(request, next) {
      const bytes = next(request);
      const at = address - request.address;
      if (at >= 0 && at + 4 <= bytes.length) bytes.writeUInt32BE(change(bytes.readUInt32BE(at)) >>> 0, at);
      return bytes;
    },
  };
}

export function withoutCapability(mask: number): Hooks {
  return showWord(Bootstrap.GVCP_CAPABILITY, (value) => value & ~mask);
}

/** A register that exists only while the fault does. */
export function extraRegister(address: number, read: () => number, write: (value: number) => void): Hooks {
  return {
    read: (request, next) => (request.address === address ? wordBytes(read()) : next(request)),
    write: (request, next) => (request.address === address ? write(request.data.readUInt32BE(0)) : next(request)),
  };
}

/** Stands before a host's writes to one of these features. */
export function onWriteTo(device: Device, names: readonly string[], hook: Hook<'write'>): Hooks {
  const isMeant = ({ address, data }: RegisterWrite): boolean =>
    device.firmware.writes.namesAt(address, data.length).some((name) => names.includes(name));
  return { write: (request, next) => (isMeant(request) ? hook(request, next) : next(request)) };
}

/** Refuses writes to a feature while `isLocked` says so. The description does not tell. */
export function lock(device: Device, name: string, isLocked: () => boolean): Hooks {
  return onWriteTo(device, [name], (request, next) => (isLocked() ? refuse() : next(request)));
}

export function isWrite({ command, payload }: Request): boolean {
  return (command === Command.WRITEREG || command === Command.WRITEMEM) && payload.length >= 8;
}

/** Whether a request runs a command feature, such as `UserSetSave`. */
export function runsCommandFeature({ firmware }: Device, request: Request): boolean {
  if (!isWrite(request)) return false;
  const names = firmware.writes.namesAt(request.payload.readUInt32BE(0), 4);
  return names.some((name) => firmware.features.evaluator.type(name) === 'command');
}
