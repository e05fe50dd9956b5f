import { discoveryPayload, IpMode } from './wire/index.js';

export type IpModeName = 'persistent' | 'dhcp' | 'link-local';

export const IP_MODE_BITS: Readonly<Record<IpModeName, number>> = {
  persistent: IpMode.PERSISTENT,
  dhcp: IpMode.DHCP,
  'link-local': IpMode.LINK_LOCAL,
};

export function ipModeNames(bits: number): IpModeName[] {
  return (Object.keys(IP_MODE_BITS) as IpModeName[]).filter((name) => bits & IP_MODE_BITS[name]);
}

/** How a device describes itself. Text that it leaves blank is the empty string. */
export interface DeviceInfo {
  /** Where it takes commands. */
  address: string;
  port: number;
  /** In lower case, with colons. Only this identifies a device: serial numbers may be empty or shared. */
  mac: string;
  vendor: string;
  model: string;
  serial: string;
  userName: string;
  deviceVersion: string;
  vendorInfo: string;
  subnetMask: string;
  gateway: string;
  /** The ways of getting an address that are switched on. */
  ipModes: IpModeName[];
  /** Of GigE Vision, such as `2.0`. */
  protocolVersion: string;
}

/** From the answer to DISCOVERY, or from the registers that it mirrors. Undefined when that is cut short. */
export function decodeDeviceInfo(payload: Buffer, port: number): DeviceInfo | undefined {
  if (payload.length < discoveryPayload.size) return undefined;
  const { address, mac, vendor, model, serial, userName, ...rest } = discoveryPayload.decode(payload);
  return {
    ...{ address, port, mac, vendor, model, serial, userName },
    deviceVersion: rest.deviceVersion,
    vendorInfo: rest.vendorInfo,
    subnetMask: rest.subnetMask,
    gateway: rest.gateway,
    ipModes: ipModeNames(rest.ipModesEnabled),
    protocolVersion: `${rest.versionMajor}.${rest.versionMinor}`,
  };
}
