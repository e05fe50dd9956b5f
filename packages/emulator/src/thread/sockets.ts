// The real sockets behind a device.
import { createSocket, type Socket, type SocketOptions } from 'node:dgram';
import { once } from 'node:events';
import { FramewireError, messageOf } from '@framewire/base';
import { GVCP_PORT } from '@framewire/gvcp/wire/index.js';
import { broadcastAddress, isMulticast } from '@framewire/layout';
import { EVERYONE } from '../device/addressing.js';
import type { Endpoint, Incoming, SocketName } from '../device/shell.js';
import { isLoopback, linkOf } from './host-network.js';

type Receiver = (socket: SocketName, incoming: Incoming) => void;

const SOCKET_BUFFER = 4 * 2 ** 20;
/** Beyond this many datagrams waiting for a congested link, more are dropped, as a switch would. */
const MAX_SEND_QUEUE = 8192;

/** Every address is numeric. Node's own look-up would put each datagram off to the next tick. */
const lookup = ((address: string, _options: unknown, done: (error: null, address: string, family: 4) => void) =>
  done(null, address, 4)) as SocketOptions['lookup'];

async function bind({ address, port }: Endpoint, reuseAddr = false): Promise<Socket> {
  const socket = createSocket({ type: 'udp4', lookup, reuseAddr });
  const listening = once(socket, 'listening');
  socket.bind({ address, port, exclusive: true });
  try {
    await listening;
  } catch (error) {
    socket.close();
    throw error;
  }
  // A datagram that cannot be delivered is lost, as it would be from a camera.
  return socket.on('error', () => undefined);
}

function bindError(error: unknown, { address, port }: Endpoint): FramewireError {
  const problems: Record<string, [string, string] | undefined> = {
    EADDRINUSE: ['ADDRESS_IN_USE', 'another program or emulator has it. Choose another address or port'],
    EADDRNOTAVAIL: ['INVALID_ARGUMENT', 'this machine has no such address. Choose one of its own'],
    EACCES: ['INVALID_ARGUMENT', 'that takes privileges. Choose a port above 1023'],
  };
  const [code, cause] = problems[(error as NodeJS.ErrnoException).code ?? ''] ?? ['NETWORK_ERROR', messageOf(error)];
  return new FramewireError(code, `The emulator cannot listen at ${address}:${port}: ${cause}.`, { cause: error });
}

function tune(socket: Socket, address: string): void {
  socket.setBroadcast(true);
  socket.setMulticastInterface(address);
  try {
    socket.setSendBufferSize(SOCKET_BUFFER);
    socket.setRecvBufferSize(SOCKET_BUFFER);
  } catch {
    // Some systems refuse what they cannot grant, where Linux grants less. The default will do.
  }
}

/** The device's sockets at one address. */
export class Sockets {
  readonly mtu: number;
  private readonly own = new Map<SocketName, Socket>();
  private readonly listeners: Socket[] = [];
  private spare?: Buffer;
  /** Datagrams that waited at the last sending. */
  private queued = 0;

  private constructor(readonly address: string) {
    this.mtu = linkOf(address).mtu;
  }

  /** `ports` gives each socket's port, or 0 for any. */
  static async open(address: string, ports: ReadonlyMap<SocketName, number>, receive: Receiver): Promise<Sockets> {
    const sockets = new Sockets(address);
    for (const [name, port] of ports) {
      try {
        const socket = await bind({ address, port });
        sockets.own.set(name, socket);
        tune(socket, address);
        socket.on('message', (bytes, from) => receive(name, { bytes, from, via: 'unicast' }));
      } catch (error) {
        sockets.close();
        throw bindError(error, { address, port });
      }
    }
    if (ports.get('control') === GVCP_PORT) await sockets.hearBroadcasts(receive);
    return sockets;
  }

  get ports(): Map<SocketName, number> {
    return new Map([...this.own].map(([name, socket]) => [name, socket.address().port]));
  }

  send(name: SocketName, bytes: Buffer, { address, port }: Endpoint): void {
    const socket = this.own.get(name);
    if (!socket || port === 0 || !this.reaches(address)) return;
    if (this.queued > MAX_SEND_QUEUE && (this.queued = socket.getSendQueueCount()) > MAX_SEND_QUEUE) return;
    socket.send(bytes, port, address);
    // Nearly always the system has taken the datagram at once. If not, Node still needs its bytes.
    this.queued = socket.getSendQueueCount();
    if (this.queued > 0) this.spare = undefined;
  }

  borrow(size: number): Buffer {
    if (this.spare?.length !== size) this.spare = Buffer.allocUnsafe(size);
    return this.spare;
  }

  close(): void {
    for (const socket of [...this.own.values(), ...this.listeners.splice(0)]) socket.close();
    this.own.clear();
  }

  /** A camera on loopback is on no other network. */
  private reaches(address: string): boolean {
    if (isLoopback(address)) return true;
    return isLoopback(this.address) ? address === EVERYONE || isMulticast(address) : address !== '0.0.0.0';
  }

  /** A socket that is bound to one address hears no broadcasts, so each form has a socket of its own. */
  private async hearBroadcasts(receive: Receiver): Promise<void> {
    const subnet = broadcastAddress(this.address, linkOf(this.address).subnetMask);
    for (const [via, address] of [['global', EVERYONE] as const, ['subnet', subnet] as const]) {
      // Not every system lets a socket be bound to a broadcast address. The camera is then found by its own.
      const socket = await bind({ address, port: GVCP_PORT }, true).catch(() => undefined);
      if (!socket) continue;
      this.listeners.push(socket);
      socket.on('message', (bytes, from) => {
        if (isLoopback(from.address) === isLoopback(this.address)) receive('control', { bytes, from, via });
      });
    }
  }
}
