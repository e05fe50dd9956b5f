import { FramewireError } from '@framewire/base';
import { discoverUntil, formatEndpoint, resolveEndpoint } from '@framewire/gvcp';
import type { DiscoveredDevice, DiscoverOptions, Endpoint } from '@framewire/gvcp';
import { normalizeMac } from '@framewire/layout';

/** What `discover` found, or text: an address, `host:port`, a MAC address, a serial number or a user name. */
export type CameraTarget = string | LocatedCamera;

/** An address and a port, with whatever else discovery has told. */
export type LocatedCamera = Endpoint & Partial<DiscoveredDevice>;

export function isAddress(target: string): boolean {
  return /^(\d+(\.\d+){3}|localhost|[\w.-]+:\d+)$/.test(target);
}

function describeDevice(device: DiscoveredDevice): string {
  const name = device.userName ? `, name "${device.userName}"` : '';
  return `${device.model} at ${formatEndpoint(device)} (MAC ${device.mac}, serial "${device.serial}"${name})`;
}

async function findByIdentity(identity: string, options: DiscoverOptions): Promise<DiscoveredDevice> {
  const mac = normalizeMac(identity);
  const fits = (device: DiscoveredDevice) => device.mac === mac || [device.serial, device.userName].includes(identity);
  const devices = await discoverUntil(options, fits);
  const matches = devices.filter(fits);
  if (matches.length === 1) return matches[0];
  if (matches.length > 1) {
    const message = `"${identity}" fits ${matches.map(describeDevice).join(' and ')}. Choose one by its MAC address.`;
    throw new FramewireError('AMBIGUOUS_CAMERA', message);
  }
  const seen =
    devices.length > 0
      ? `Found: ${devices.slice(0, 8).map(describeDevice).join('; ')}.`
      : 'No camera answered at all; `framewire doctor` looks for the reason.';
  const message = `No camera has the MAC address, serial number or user name "${identity}". ${seen}`;
  throw new FramewireError('CAMERA_NOT_FOUND', message);
}

export async function locateCamera(target: CameraTarget, options: DiscoverOptions): Promise<LocatedCamera> {
  if (typeof target === 'object' && typeof target?.address === 'string') return target;
  if (typeof target !== 'string' || target.trim() === '') {
    const message =
      'No camera was named. If it came from discover(), that found none; `framewire doctor` looks for the reason.';
    throw new FramewireError('CAMERA_NOT_FOUND', message);
  }
  return isAddress(target) ? resolveEndpoint(target) : findByIdentity(target, options);
}
