export interface Endpoint {
  address: string;
  port: number;
}

/** One of the device's sockets. A number is a stream channel's. */
export type SocketName = 'control' | 'message' | number;

/** A datagram on its way out. */
export interface Outgoing {
  bytes: Buffer;
  to: Endpoint;
}

/** A datagram that has arrived. */
export interface Incoming {
  bytes: Buffer;
  from: Endpoint;
  /** How it was addressed: to the device, to 255.255.255.255, or to the subnet's broadcast address. */
  via: 'unicast' | 'global' | 'subnet';
}

/** All that the device asks of the world. Real sockets stand behind it, or a simulation. */
export interface DeviceShell {
  /** The device never touches `bytes` again. */
  send(socket: SocketName, bytes: Buffer, to: Endpoint): void;
  /** Room for a datagram that is sent before this is called again. It spares a fast stream the allocations. */
  borrow?(size: number): Buffer;
  portOf(socket: SocketName): number;
  /** The largest IP packet that the link carries whole. */
  readonly mtu: number;
  /** Listens at another address from now on, if that can be done. */
  moveTo(address: string, subnetMask: string): Promise<void> | undefined;
  /** Asks for a call of `advance` soon, since something that the device waited for has come. */
  wake(): void;
  warn(message: string): void;
  /** An output line has changed its level. */
  lineChanged(line: string, level: boolean): void;
}

export function sameEndpoint(a: Endpoint, b: Endpoint): boolean {
  return a.port === b.port && a.address === b.address;
}
