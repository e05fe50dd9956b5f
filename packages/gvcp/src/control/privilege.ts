import { setTimeout as sleep } from 'node:timers/promises';
import { FramewireError, isFramewireError } from '@framewire/base';
import { numberToIp } from '@framewire/layout';
import { isRefusal, unlessRefused } from '../status-error.js';
import { Bootstrap, Privilege } from '../wire/index.js';
import type { DeviceMemory } from './device-memory.js';

/**
 * `control` may write, while others may read. `exclusive` shuts others out. `read-only` asks for nothing, and works
 * beside a program that has control.
 */
export type Access = 'control' | 'exclusive' | 'read-only';

/** Who has a device. */
export interface Ownership {
  /** `controlled` still allows read-only access; `exclusive` allows none. */
  status: 'available' | 'controlled' | 'exclusive';
  /** The address of the host that has it, where the device tells. */
  controller?: string;
  /** Milliseconds after which the device frees itself from a program that has died, where it tells. */
  heartbeatTimeout?: number;
}

export const HELD = Privilege.CONTROL | Privilege.EXCLUSIVE;

/** The standard's default, for a device that does not tell. */
export const DEFAULT_HEARTBEAT_TIMEOUT = 3000;
const LONGEST_WAIT = 60_000;

export async function readOwnership(memory: DeviceMemory): Promise<Ownership> {
  const privilege = await memory.readRegister(Bootstrap.PRIVILEGE).catch((error) => {
    if (isFramewireError(error, 'ACCESS_DENIED')) return Privilege.EXCLUSIVE;
    throw error;
  });
  if (privilege & Privilege.EXCLUSIVE) return { status: 'exclusive' };
  if (!(privilege & HELD)) return { status: 'available' };
  const controller = await unlessRefused(memory.readRegister(Bootstrap.CONTROLLER_IP));
  return {
    status: 'controlled',
    controller: controller ? numberToIp(controller) : undefined,
    heartbeatTimeout: await unlessRefused(memory.readRegister(Bootstrap.HEARTBEAT_TIMEOUT)),
  };
}

function inUseError(device: string, ownership: Ownership): FramewireError {
  const { status, controller, heartbeatTimeout = DEFAULT_HEARTBEAT_TIMEOUT } = ownership;
  const holder = controller ? `a program on ${controller}` : 'another program';
  const otherwise = status === 'controlled' ? ', or open the camera read-only' : '';
  return new FramewireError(
    'CAMERA_IN_USE',
    `The camera at ${device} is in use by ${holder}. Close that program${otherwise}; ` +
      `if it has crashed, the camera frees itself after ${heartbeatTimeout / 1000} s.`,
    { details: { ...ownership } },
  );
}

/** Undefined once we have the access; otherwise who is in the way. */
async function tryToTake(memory: DeviceMemory, access: Access): Promise<Ownership | undefined> {
  const ownership = await readOwnership(memory);
  if (access === 'read-only') return ownership.status === 'exclusive' ? ownership : undefined;
  const isFree = ownership.status === 'available';
  try {
    // Some devices ignore a stranger's write rather than refuse it, so one that looks taken is asked only briefly.
    const value = access === 'exclusive' ? Privilege.EXCLUSIVE : Privilege.CONTROL;
    await memory.writeRegisters([[Bootstrap.PRIVILEGE, value]], isFree ? {} : { retries: 1 });
    return undefined;
  } catch (error) {
    if (!isFree && (isRefusal(error) || isFramewireError(error, 'TIMEOUT'))) return ownership;
    if (isFramewireError(error, 'ACCESS_DENIED')) return readOwnership(memory);
    throw error;
  }
}

/** `wait` is how many milliseconds to keep asking, or true for as long as a dead owner could hold the device. */
export async function takeAccess(
  memory: DeviceMemory,
  device: string,
  access: Access,
  wait: boolean | number,
): Promise<void> {
  const start = performance.now();
  for (;;) {
    const obstacle = await tryToTake(memory, access);
    if (!obstacle) return;
    const ownersTime = Math.min(LONGEST_WAIT, (obstacle.heartbeatTimeout ?? DEFAULT_HEARTBEAT_TIMEOUT) * 1.25 + 500);
    if (performance.now() - start >= (wait === true ? ownersTime : Number(wait))) throw inUseError(device, obstacle);
    await sleep(100);
  }
}
