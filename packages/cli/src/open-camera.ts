import { readFile } from 'node:fs/promises';
import { fileError } from '@framewire/base';
import { Camera, type Access, type OpenOptions } from '@framewire/camera';
import type { Command } from 'commander';
import { interruptSignal } from './interrupt.js';
import { terminalLogger } from './output.js';

export const CAMERA_ARGUMENT = 'an address, host:port, MAC address, serial number or user name';

/** The flags of `withCameraOptions`. */
export interface CameraFlags {
  interface?: string;
  wait?: boolean;
  description?: string;
  allowExternalDescription?: boolean;
  cache?: boolean;
}

/** Adds the flags that say how a camera is opened. */
export function withCameraOptions(command: Command): Command {
  return command
    .option('--interface <name>', 'the network interface to use, by name or address')
    .option('--wait', 'wait for a camera that a crashed program still holds')
    .option('--description <file>', "use this XML or zip file in place of the camera's description")
    .option('--allow-external-description', 'follow a File: or http: location that the camera names')
    .option('--no-cache', 'download the description even if it is cached');
}

/** Opens a camera for `work`, and gives it up afterwards, also on Ctrl-C. `work` should heed the signal. */
export async function withCamera<T>(
  target: string,
  options: CameraFlags & Pick<OpenOptions, 'reconnect'> & { access: Access },
  work: (camera: Camera, signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const { access, reconnect, wait, description: path, allowExternalDescription, cache } = options;
  const signal = interruptSignal();
  const description =
    path === undefined ? path : await readFile(path).catch((error) => Promise.reject(fileError(error, 'read', path)));
  const camera = await Camera.open(target, {
    ...{ access, reconnect, description, allowExternalDescription, cache, signal },
    interface: options.interface,
    waitForAccess: wait,
    logger: terminalLogger,
  });
  try {
    return await work(camera, signal);
  } finally {
    await camera.close();
  }
}
