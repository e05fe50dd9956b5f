import { createSocket, type Socket, type SocketOptions } from 'node:dgram';
import { once } from 'node:events';
import { isIPv4 } from 'node:net';
import { FramewireError, messageOf } from '@framewire/base';
import { GVCP_PORT } from './wire/index.js';

export interface Endpoint {
  address: string;
  port: number;
}

/** The address alone when the port is the standard one. */
export function formatEndpoint({ address, port }: Endpoint): string {
  return port === GVCP_PORT ? address : `${address}:${port}`;
}

/** Resolves `host` or `host:port`. */
export async function resolveEndpoint(text: string): Promise<Endpoint> {
  const [, host, portText] = /^([^:]+)(?::(\d+))?$/.exec(text) ?? [];
  const port = portText ? Number(portText) : GVCP_PORT;
  if (!host || port < 1 || port > 0xffff || (/^[\d.]+$/.test(host) && !isIPv4(host))) {
    throw new FramewireError(
      'INVALID_ARGUMENT',
      `"${text}" is not an IPv4 address or a host name, with or without a port.`,
    );
  }
  if (isIPv4(host)) return { address: host, port };
  try {
    const { lookup } = await import('node:dns/promises');
    return { address: (await lookup(host, 4)).address, port };
  } catch (cause) {
    throw new FramewireError('CAMERA_NOT_FOUND', `The host name ${host} is not known.`, { cause });
  }
}

// Every address that we send to is numeric. Without the look-up's extra tick, a send happens within the call.
const lookupNothing: SocketOptions['lookup'] = (address, _options, done) => done(null, address, 4);

/** A bound socket. It ignores later errors: UDP reports them for earlier datagrams, and timeouts cover those. */
export async function openSocket(local: Partial<Endpoint> = {}, reuseAddr = false): Promise<Socket> {
  const { address = '0.0.0.0', port = 0 } = local;
  const socket = createSocket({ type: 'udp4', reuseAddr, lookup: lookupNothing });
  try {
    const listening = once(socket, 'listening');
    socket.bind({ address, port, exclusive: true });
    await listening;
  } catch (cause) {
    socket.close();
    const message = `Cannot open a UDP socket on ${address}${port ? ` port ${port}` : ''}: ${messageOf(cause)}.`;
    throw new FramewireError('NETWORK_ERROR', message, { cause });
  }
  return socket.on('error', () => undefined);
}

/** Asks for a receive buffer, and gives the size that the system granted. */
export function growReceiveBuffer(socket: Socket, bytes: number): number {
  // Linux grants less in silence. macOS refuses, and leaves the old size.
  for (let size = bytes; size >= Math.min(bytes, 0x10000); size = Math.floor(size / 2)) {
    try {
      socket.setRecvBufferSize(size);
      break;
    } catch {
      continue;
    }
  }
  return socket.getRecvBufferSize();
}

/** The address of ours that the system would send from. Nothing is sent. Undefined when there is no route. */
export async function routeTo(address: string): Promise<string | undefined> {
  const socket = await openSocket();
  try {
    const connected = once(socket, 'connect');
    socket.connect(GVCP_PORT, address);
    await connected;
    return socket.address().address;
  } catch {
    return undefined;
  } finally {
    socket.close();
  }
}
