import { isDeepStrictEqual } from 'node:util';
import { Status } from '@framewire/gvcp/wire/index.js';
import type { Simulation } from '../simulation.js';

export type Check = (camera: Simulation) => boolean;
export type Checks = Readonly<Record<string, Check>>;

export const same = isDeepStrictEqual;

/** Whether the camera denies a write that goes past the host's own checks. */
export function denies(camera: Simulation, name: string, value: number): boolean {
  return camera.tryWrite(camera.addressOf(name), value) === Status.ACCESS_DENIED;
}

/** A feature as the camera itself has it. */
export function inside(camera: Simulation, name: string): unknown {
  return camera.device.firmware.features.get(name);
}
