import { networkInterfaces } from 'node:os';
import { FramewireError } from '@framewire/base';
import { broadcastAddress } from '@framewire/layout';

/** One IPv4 address of this host. An adapter with several addresses appears once for each. */
export interface NetworkInterface {
  name: string;
  address: string;
  subnetMask: string;
  /** Computed from the address and the mask, since systems misreport it. */
  broadcast: string;
  mac: string;
  loopback: boolean;
}

/** Every IPv4 address of an adapter that is up: link-local, point-to-point and loopback ones too. */
export function listInterfaces(): NetworkInterface[] {
  return Object.entries(networkInterfaces()).flatMap(([name, entries = []]) =>
    entries
      .filter(({ family }) => family === 'IPv4')
      .map(({ address, netmask, mac, internal }) => ({
        name,
        address,
        subnetMask: netmask,
        broadcast: broadcastAddress(address, netmask),
        mac,
        loopback: internal,
      })),
  );
}

/** Those with this name or address, or all of them. */
export function selectInterfaces(wanted: string | undefined): NetworkInterface[] {
  const all = listInterfaces();
  if (wanted === undefined) return all;
  const chosen = all.filter(({ name, address }) => name === wanted || address === wanted);
  if (chosen.length > 0) return chosen;
  const known = all.map(({ name, address }) => `${name} (${address})`).join(', ');
  throw new FramewireError(
    'INVALID_ARGUMENT',
    `No interface "${wanted}" is up with an IPv4 address. This host has: ${known || 'none'}.`,
  );
}
