import { FramewireError, isFramewireError } from '@framewire/base';
import { ControlChannel, selectInterfaces, type ControlChannelOptions } from '@framewire/gvcp';
import { routeMismatch, wrongSubnet } from '../diagnosis/findings.js';
import type { LocatedCamera } from './find-camera.js';

export interface ChannelOptions extends ControlChannelOptions {
  /** The name or address of the interface to use. Default: the one that heard the camera, or the system's choice. */
  interface?: string;
}

/** Opens the control channel, and when the camera is silent, names the cause if discovery has shown one. */
export async function openChannel(camera: LocatedCamera, options: ChannelOptions): Promise<ControlChannel> {
  const via = camera.interface;
  if (via && camera.reachable === false) {
    const { problem, cure } = wrongSubnet(camera, via);
    throw new FramewireError('WRONG_SUBNET', `${problem} ${cure}`);
  }
  const chosen = via ?? (options.interface === undefined ? undefined : selectInterfaces(options.interface)[0]);
  try {
    return await ControlChannel.open(camera, { ...options, localAddress: options.localAddress ?? chosen?.address });
  } catch (error) {
    const mismatch = isFramewireError(error, 'CAMERA_NOT_FOUND') ? await routeMismatch(camera) : undefined;
    if (!mismatch) throw error;
    throw new FramewireError('ROUTE_MISMATCH', `${mismatch.problem} ${mismatch.cure}`, { cause: error });
  }
}
