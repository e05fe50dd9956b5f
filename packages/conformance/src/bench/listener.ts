import type { Socket } from 'node:dgram';
import { growReceiveBuffer, openSocket, type Endpoint } from '@framewire/gvcp';

export interface Datagram {
  bytes: Buffer;
  from: Endpoint;
  time: number;
}

const RECEIVE_BUFFER = 8 * 2 ** 20;
/** A device that floods the socket must not fill this machine's memory. */
const MOST_KEPT = { bytes: 512 * 2 ** 20, datagrams: 400_000 };

/** A socket that keeps what arrives, exactly as it came. */
export class Listener {
  readonly heard: Datagram[] = [];
  /** Goes on counting when no more is kept. */
  count = 0;
  onDatagram?: (datagram: Datagram) => void;
  private bytes = 0;

  private constructor(private readonly socket: Socket) {
    growReceiveBuffer(socket, RECEIVE_BUFFER);
    socket.on('message', (bytes, { address, port }) => {
      this.bytes += bytes.length;
      if (++this.count > MOST_KEPT.datagrams || this.bytes > MOST_KEPT.bytes) return;
      const datagram = { bytes, from: { address, port }, time: performance.now() };
      this.heard.push(datagram);
      this.onDatagram?.(datagram);
    });
  }

  static async open(address: string): Promise<Listener> {
    return new Listener(await openSocket({ address }));
  }

  get port(): number {
    return this.socket.address().port;
  }

  send(bytes: Uint8Array, to: Endpoint): void {
    this.socket.send(bytes, to.port, to.address);
  }

  close(): void {
    this.socket.close();
  }
}
