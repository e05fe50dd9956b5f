// What the machine's own interfaces say about an address.
import { readFileSync } from 'node:fs';
import { networkInterfaces } from 'node:os';
import { inSameSubnet } from '@framewire/layout';

export interface Link {
  subnetMask: string;
  mtu: number;
}

const UNLIMITED = 65_535;

/** Only Linux tells. */
function mtuOf(name: string): number {
  // /sys shows the interfaces of the namespace that mounted it, which may not be ours, and /proc always ours.
  for (const path of [`/proc/sys/net/ipv6/conf/${name}/mtu`, `/sys/class/net/${name}/mtu`]) {
    try {
      return Number(readFileSync(path, 'utf8')) || UNLIMITED;
    } catch {
      continue;
    }
  }
  return UNLIMITED;
}

export const isLoopback = (address: string): boolean => address.startsWith('127.');

export function linkOf(address: string): Link {
  if (isLoopback(address)) return { subnetMask: '255.0.0.0', mtu: UNLIMITED };
  const entries = Object.entries(networkInterfaces()).flatMap(([name, list = []]) =>
    list.filter(({ family }) => family === 'IPv4').map((entry) => ({ name: name.split(':')[0], ...entry })),
  );
  const found =
    entries.find((entry) => entry.address === address) ??
    entries.find((entry) => inSameSubnet(entry.address, address, entry.netmask));
  return found
    ? { subnetMask: found.netmask, mtu: mtuOf(found.name) }
    : { subnetMask: '255.255.255.0', mtu: UNLIMITED };
}
