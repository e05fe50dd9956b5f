import { isFramewireError, throwIfAborted } from '@framewire/base';
import { CommandSocket } from '../control/command-socket.js';
import type { Abortable } from '../control/control-channel.js';
import { DeviceMemory } from '../control/device-memory.js';
import { readOwnership, type Ownership } from '../control/privilege.js';
import { resolveEndpoint, type Endpoint } from '../udp.js';

export interface AccessStatus extends Omit<Ownership, 'status'> {
  /** `controlled` still allows read-only access; `exclusive` allows none. */
  status: Ownership['status'] | 'unreachable';
}

/** Whether a device could be opened now. Asking disturbs nobody. */
export async function accessStatus(
  device: string | (Endpoint & { reachable?: boolean }),
  { signal }: Abortable = {},
): Promise<AccessStatus> {
  if (typeof device !== 'string' && device.reachable === false) return { status: 'unreachable' };
  const endpoint = typeof device === 'string' ? await resolveEndpoint(device) : device;
  const socket = await CommandSocket.open(endpoint, { commandRetries: 2 });
  const abort = () => socket.close();
  signal?.addEventListener('abort', abort);
  try {
    throwIfAborted(signal);
    return await readOwnership(new DeviceMemory(socket));
  } catch (error) {
    throwIfAborted(signal);
    if (isFramewireError(error, 'TIMEOUT')) return { status: 'unreachable' };
    throw error;
  } finally {
    signal?.removeEventListener('abort', abort);
    socket.close();
  }
}
