import { isIPv4 } from 'node:net';
import { FramewireError } from '@framewire/base';
import { broadcastAddress, ipToNumber } from '@framewire/layout';

export interface IpSettings {
  address: string;
  subnetMask: string;
  /** Default: `0.0.0.0`, which is none. */
  gateway?: string;
}

/** Refuses settings under which a device could not be reached again. */
export function checkIpSettings({ address, subnetMask, gateway = '0.0.0.0' }: IpSettings): void {
  const refuse = (message: string): never => {
    throw new FramewireError('INVALID_ARGUMENT', message);
  };
  for (const [name, value] of Object.entries({ address, 'subnet mask': subnetMask, gateway })) {
    if (!isIPv4(value)) refuse(`The ${name} "${value}" is not four numbers with dots, such as 192.168.1.20.`);
  }
  const hostBits = ~ipToNumber(subnetMask) >>> 0;
  if ((hostBits & (hostBits + 1)) !== 0 || subnetMask === '0.0.0.0') {
    refuse(`${subnetMask} is no subnet mask: that is ones and then zeros, such as 255.255.255.0.`);
  }
  const firstByte = ipToNumber(address) >>> 24;
  const isEdge = (ipToNumber(address) & hostBits) === 0 || address === broadcastAddress(address, subnetMask);
  if (firstByte === 0 || firstByte >= 224 || (hostBits > 1 && isEdge)) {
    refuse(`${address} with mask ${subnetMask} is a network, broadcast or multicast address. Choose a host's address.`);
  }
}
