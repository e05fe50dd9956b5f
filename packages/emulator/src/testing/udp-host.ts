// The least of a host on real sockets, so that the emulator's tests do not lean on the client that it is there to test.
import { createSocket, type Socket } from 'node:dgram';
import { once } from 'node:events';
import {
  Bootstrap,
  Command,
  CommandFlag,
  encodeCommand,
  encodeWords,
  Privilege,
  streamRegister,
} from '@framewire/gvcp/wire/index.js';
import type { Endpoint } from '../device/shell.js';
import { framesOf, packetsOf, type SeenFrame } from './frames.js';
import { defaultAddressOf } from './simulation.js';

const LOOPBACK = 0x7f000001;

async function listen(): Promise<Socket> {
  const socket = createSocket({ type: 'udp4', recvBufferSize: 4 * 2 ** 20 }).bind(0, '127.0.0.1');
  await once(socket, 'listening');
  return socket;
}

export class UdpHost {
  readonly messages: Buffer[] = [];
  private readonly packets: { bytes: Buffer; time: number }[] = [];
  private lastId = 0;

  private constructor(
    private readonly camera: Endpoint,
    private readonly control: Socket,
    private readonly stream: Socket,
    private readonly events: Socket,
  ) {
    stream.on('message', (bytes) => this.packets.push({ bytes, time: performance.now() }));
    events.on('message', (bytes) => this.messages.push(bytes));
  }

  static async open(camera: Endpoint): Promise<UdpHost> {
    return new UdpHost(camera, await listen(), await listen(), await listen());
  }

  get frames(): SeenFrame[] {
    return framesOf(packetsOf(this.packets));
  }

  async command(command: number, payload: Buffer): Promise<{ payload: Buffer; from: string }> {
    const bytes = encodeCommand({ command, flags: CommandFlag.ACK_WANTED, id: ++this.lastId, payload });
    this.control.send(bytes, this.camera.port, this.camera.address);
    const [ack, { address }] = await once(this.control, 'message');
    if (ack.readUInt16BE(0) !== 0) throw new Error(`Refused: ${ack.toString('hex')}`);
    return { payload: ack.subarray(8), from: address };
  }

  async read(address: number): Promise<number> {
    return (await this.command(Command.READREG, encodeWords([address]))).payload.readUInt32BE(0);
  }

  /** Pairs of an address and a value. */
  async write(...words: number[]): Promise<void> {
    await this.command(Command.WRITEREG, encodeWords(words));
  }

  /** `port` sends the stream elsewhere than to this host's own socket. */
  async startStream(port = this.stream.address().port): Promise<void> {
    await this.write(Bootstrap.PRIVILEGE, Privilege.CONTROL);
    await this.write(Bootstrap.HEARTBEAT_TIMEOUT, 600_000);
    await this.write(streamRegister(0, 'DESTINATION'), LOOPBACK, streamRegister(0, 'PORT'), port);
    await this.write(defaultAddressOf('AcquisitionStart'), 1);
  }

  async openMessages(): Promise<void> {
    await this.write(Bootstrap.MESSAGE_DESTINATION, LOOPBACK, Bootstrap.MESSAGE_PORT, this.events.address().port);
  }

  close(): void {
    for (const socket of [this.control, this.stream, this.events]) socket.close();
  }
}
