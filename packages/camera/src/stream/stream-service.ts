import type { Socket } from 'node:dgram';
import { setTimeout as sleep } from 'node:timers/promises';
import { hostTime, FramewireError, messageOf } from '@framewire/base';
import { growReceiveBuffer, openSocket, type Endpoint } from '@framewire/gvcp/udp.js';
import { encodeResend, nextRequestId } from '@framewire/gvcp/wire/index.js';
import { IP_UDP_OVERHEAD, Reassembler, SocketReceiver } from '@framewire/gvsp';
import type { ReceivePath, ResendOptions } from '@framewire/gvsp';
import { FrameOutlet, type OutletSettings, type StreamBlock } from './frame-outlet.js';
import { SharedState } from './statistics.js';

export interface SocketSettings {
  /** The address of ours that reaches the camera. */
  localAddress: string;
  port: number;
  multicast?: string;
  bufferSize: number;
}

export interface RunSettings {
  run: number;
  device: Endpoint;
  channel: number;
  packetSize: number;
  payloadSize: number;
  /** Undefined when nothing is to be asked for. */
  resend?: ResendOptions;
  receivePath: ReceivePath;
  /** How many frames the camera will send, by its acquisition mode. */
  cameraLimit: number;
}

export type StreamNotice = { type: 'block'; block: StreamBlock } | { type: 'end' };

export interface ThreadActions {
  notify(notice: StreamNotice, transfer?: ArrayBuffer[]): void;
  /** Runs the calls that are waiting. */
  poll(): void;
}

/** A firewall forgets a quiet exchange after some 30 s, and a triggered camera can be quiet for longer. */
const PUNCH_INTERVAL = 10_000;
/** Some cameras round a test packet down to whole words or pixels. */
const TEST_PACKET_TOLERANCE = 3;
/** After AcquisitionStop: milliseconds of silence that show the camera to have finished, and the longest wait. */
const QUIET_TIME = 10;
const LONGEST_SETTLING = 1000;

/** The stream thread's work: one socket and one stream at a time. */
export class StreamService {
  private socket?: Socket;
  private outlet?: FrameOutlet;
  private reassembler?: Reassembler;
  private receiver?: SocketReceiver;
  private punchTimer?: NodeJS.Timeout;
  private largestPacket = 0;

  constructor(private readonly thread: ThreadActions) {}

  async openSocket({
    localAddress,
    port,
    multicast,
    bufferSize,
  }: SocketSettings): Promise<{ port: number; bufferSize: number }> {
    this.endRun();
    // Bound to the group, a socket gets no other group's packets. Windows does not allow that.
    const address = multicast ? (process.platform === 'win32' ? undefined : multicast) : localAddress;
    const socket = (this.socket = await openSocket({ address, port }, multicast !== undefined));
    try {
      if (multicast) socket.addMembership(multicast, localAddress);
    } catch (cause) {
      const message = `Cannot join the multicast group ${multicast} on ${localAddress}: ${messageOf(cause)}.`;
      throw new FramewireError('NETWORK_ERROR', message, { cause });
    }
    this.largestPacket = 0;
    socket.on('message', this.measurePacket);
    return { port: socket.address().port, bufferSize: growReceiveBuffer(socket, bufferSize) };
  }

  /** Sends a little to where the stream will come from, so that a stateful firewall takes the stream for the answer. */
  punchFirewall({ address, port }: Endpoint): void {
    const punch = () => this.socket?.send(Buffer.alloc(4), port, address);
    punch();
    clearInterval(this.punchTimer);
    this.punchTimer = setInterval(punch, PUNCH_INTERVAL);
  }

  /** Whether an IP packet of this size has come on this socket, or does within `wait` milliseconds. */
  async sawPacketOf(size: number, wait: number): Promise<boolean> {
    const hasCome = () => this.largestPacket + TEST_PACKET_TOLERANCE >= size;
    for (let waited = 0; !hasCome() && waited < wait; waited += 2) await sleep(2);
    return hasCome();
  }

  beginStream(settings: OutletSettings, memory: SharedArrayBuffer): void {
    this.outlet = new FrameOutlet(settings, new SharedState(memory), {
      handOver: (block) => this.thread.notify({ type: 'block', block }, [block.data.buffer as ArrayBuffer]),
      recycle: (block) => this.recycle([block.data.buffer as ArrayBuffer]),
      end: () => {
        this.receiver?.stop();
        this.thread.notify({ type: 'end' });
      },
    });
  }

  beginRun(settings: RunSettings): ReceivePath {
    const { run, device, channel, packetSize, payloadSize, resend, cameraLimit } = settings;
    const socket = this.socket as Socket;
    const outlet = this.outlet as FrameOutlet;
    let requestId = 0;
    const reassembler = new Reassembler({
      ...resend,
      packetSize,
      payloadSize,
      onBlock: (block) => outlet.accept({ ...block, run, receivedAt: hostTime(block.receivedAt) }),
      onResend:
        resend &&
        ((range) => {
          requestId = nextRequestId(requestId);
          socket.send(encodeResend({ ...range, channel }, requestId), device.port, device.address);
        }),
    });
    const onRound = (): void => {
      outlet.sync();
      if (outlet.blocksOfRun >= cameraLimit) outlet.close();
      this.thread.poll();
    };
    outlet.beginRun(reassembler.counters);
    this.reassembler = reassembler;
    this.receiver = new SocketReceiver(socket, reassembler, { path: settings.receivePath, packetSize, onRound });
    return this.receiver.path;
  }

  /** The reader has granted or withdrawn a credit. */
  wake(): void {
    this.outlet?.sync();
  }

  handOverAll(): void {
    this.outlet?.handOverAll();
  }

  recycle(buffers: ArrayBuffer[]): void {
    for (const buffer of buffers) this.reassembler?.recycle(buffer);
  }

  /** Waits for the frames that were on their way when the camera was stopped. */
  async settle(): Promise<void> {
    const { reassembler, outlet } = this;
    const giveUpAt = performance.now() + LONGEST_SETTLING;
    let received = -1;
    while (reassembler && outlet?.isOpen && performance.now() < giveUpAt) {
      if (received === reassembler.counters.packetsReceived && reassembler.deadline === Infinity) return;
      received = reassembler.counters.packetsReceived;
      await sleep(QUIET_TIME);
    }
  }

  /** Closes the socket, and counts the frames that it leaves unfinished. */
  endRun(): void {
    clearInterval(this.punchTimer);
    this.receiver?.stop();
    this.reassembler?.flush();
    this.outlet?.sync();
    this.socket?.close();
    this.socket = this.receiver = this.reassembler = undefined;
  }

  endStream(): void {
    this.endRun();
    this.outlet?.close();
    this.outlet = undefined;
  }

  private readonly measurePacket = (datagram: Buffer): void => {
    this.largestPacket = Math.max(this.largestPacket, datagram.length + IP_UDP_OVERHEAD);
  };
}
