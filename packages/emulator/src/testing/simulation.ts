// A device on a fake clock and a perfect network, with just enough of a host to drive it.
import { Evaluator, parseDescription, type Description } from '@framewire/genicam';
import {
  Bootstrap,
  Command,
  CommandFlag,
  decodeAck,
  encodeCommand,
  encodeResend,
  encodeWords,
  isErrorStatus,
  nextRequestId,
  Privilege,
  readMemoryPayload,
  streamRegister,
  type AckPacket,
} from '@framewire/gvcp/wire/index.js';
import { ipToNumber, toHex } from '@framewire/layout';
import { defaultCamera } from '../camera/default-camera.js';
import { Device, type DeviceOptions } from '../device/device.js';
import type { DeviceShell, Endpoint, Incoming, SocketName } from '../device/shell.js';
import { framesOf, packetsOf, type SeenFrame, type SeenPacket } from './frames.js';

export interface Sent {
  socket: SocketName;
  bytes: Buffer;
  to: Endpoint;
  time: number;
}

export interface SendOptions {
  flags?: number;
  id?: number;
  from?: Endpoint;
  via?: Incoming['via'];
}

export const HOST = { address: '127.0.0.1', port: 40_000 };
export const OTHER_HOST = { address: '127.0.0.1', port: 40_001 };
export const STREAM_PORT = 41_000;
export const MESSAGE_PORT = 42_000;

// Shared, since parsing them anew would take most of the tests' time.
const model = defaultCamera();
const description = parseDescription(model.xml);

/** The address at which the default camera has a feature. */
export function defaultAddressOf(name: string): number {
  return Number(description.definition(`${name}Reg`).integer('Address'));
}

export class Simulation implements DeviceShell {
  now = 0;
  mtu = 65_535;
  address = '127.0.0.1';
  /** Everything that the device has sent, and `take` has not removed. */
  sent: Sent[] = [];
  readonly warnings: string[] = [];
  readonly lineChanges: [line: string, level: boolean, time: number][] = [];
  readonly device: Device;
  private lastId = 0;
  private evaluator?: Evaluator;

  /** The default camera's frames are 64×48 unless the options say otherwise. */
  constructor(options: DeviceOptions = {}) {
    this.device = new Device(this, {
      ...(!options.model && { model, description }),
      ...options,
      features: { ...(!options.model?.places && { Width: 64, Height: 48 }), ...options.features },
    });
  }

  /** A device under this host's control, with the first stream channel open and no heartbeat to keep. */
  static controlled(options: DeviceOptions = {}): Simulation {
    const simulation = new Simulation({ ...options, faults: [] });
    simulation.write(Bootstrap.PRIVILEGE, Privilege.CONTROL);
    simulation.write(Bootstrap.HEARTBEAT_TIMEOUT, 0xffffffff);
    simulation.openStream(0);
    for (const fault of options.faults ?? []) simulation.device.faults.inject(fault);
    return simulation;
  }

  send(socket: SocketName, bytes: Buffer, to: Endpoint): void {
    this.sent.push({ socket, bytes, to, time: this.now });
  }

  portOf(socket: SocketName): number {
    return typeof socket === 'number' ? 20_000 + socket : socket === 'control' ? 3956 : 21_000;
  }

  moveTo(address: string): undefined {
    this.address = address;
  }

  wake(): void {
    this.device.advance(this.now);
  }

  warn(message: string): void {
    this.warnings.push(message);
  }

  lineChanged(line: string, level: boolean): void {
    this.lineChanges.push([line, level, this.now]);
  }

  /** Lets milliseconds pass. */
  run(duration: number): void {
    const end = this.now + duration;
    while (this.device.nextTime <= end) this.device.advance((this.now = Math.max(this.now, this.device.nextTime)));
    this.device.advance((this.now = end));
  }

  /** Removes and gives what one socket has sent. */
  take(socket: SocketName): Sent[] {
    const taken = this.sent.filter((datagram) => datagram.socket === socket);
    this.sent = this.sent.filter((datagram) => datagram.socket !== socket);
    return taken;
  }

  deliver(bytes: Buffer, { from = HOST, via = 'unicast' }: SendOptions = {}, socket: SocketName = 'control'): void {
    this.device.receive(socket, { bytes, from, via }, this.now);
  }

  /** Sends a command without looking for its answer, and gives its id. */
  post(command: number, payload?: Uint8Array, options: SendOptions = {}): number {
    const { flags = CommandFlag.ACK_WANTED, id = (this.lastId = nextRequestId(this.lastId)) } = options;
    this.deliver(encodeCommand({ command, flags, id, payload }), options);
    return id;
  }

  acks(): AckPacket[] {
    return this.take('control').flatMap(({ bytes }) => decodeAck(bytes) ?? []);
  }

  /** The answer that comes at once, if one does. */
  command(command: number, payload?: Uint8Array, options?: SendOptions): AckPacket | undefined {
    const id = this.post(command, payload, options);
    return this.acks().find((ack) => ack.id === id);
  }

  tryWrite(address: number, value: number, options?: SendOptions): number | undefined {
    return this.command(Command.WRITEREG, encodeWords([address, value]), options)?.status;
  }

  read(address: number): number {
    return this.succeed(Command.READREG, encodeWords([address])).readUInt32BE(0);
  }

  write(address: number, value: number): void {
    this.succeed(Command.WRITEREG, encodeWords([address, value]));
  }

  readMemory(address: number, length: number): Buffer {
    const blocks = Array.from({ length: Math.ceil(length / 512) }, (_, i) => {
      const count = Math.min(512, 4 * Math.ceil((length - 512 * i) / 4));
      return this.succeed(Command.READMEM, readMemoryPayload.encode({ address: address + 512 * i, count })).subarray(4);
    });
    return Buffer.concat(blocks).subarray(0, length);
  }

  location(address: number = Bootstrap.FIRST_URL): string {
    return this.readMemory(address, 512).toString('latin1').split('\0')[0];
  }

  descriptionFile(): Buffer {
    const [address, length] = this.location().split(';').slice(1);
    return this.readMemory(parseInt(address, 16), parseInt(length, 16));
  }

  /** The features as a host sees them: through the description that the device serves, and over the wire. */
  get features(): Evaluator {
    return (this.evaluator ??= new Evaluator(this.description(), {
      read: (address, length) => (length === 4 ? encodeWords([this.read(address)]) : this.readMemory(address, length)),
      write: (address, data) => this.writeBytes(address, data),
    }));
  }

  /** Sets features in order. */
  set(values: Record<string, number | string | boolean | Uint8Array>): void {
    for (const [name, value] of Object.entries(values)) this.features.set(name, value);
  }

  addressOf(name: string): number {
    return defaultAddressOf(name);
  }

  openStream(channel: number, port = STREAM_PORT + channel): void {
    this.write(streamRegister(channel, 'DESTINATION'), ipToNumber(HOST.address));
    this.write(streamRegister(channel, 'PORT'), port);
  }

  openMessages(): void {
    this.write(Bootstrap.MESSAGE_DESTINATION, ipToNumber(HOST.address));
    this.write(Bootstrap.MESSAGE_PORT, MESSAGE_PORT);
  }

  requestResend(blockId: bigint, first: number, last: number, extended = false): void {
    this.deliver(encodeResend({ channel: 0, blockId, first, last, extended }, 1));
  }

  packets(channel = 0): SeenPacket[] {
    return packetsOf(this.take(channel));
  }

  frames(channel = 0): SeenFrame[] {
    return framesOf(this.packets(channel));
  }

  /** Runs the camera for `count` frame periods at 30 frames a second, and lets it finish. */
  stream(count: number): this {
    this.write(this.addressOf('AcquisitionStart'), 1);
    this.run(((count - 0.5) * 1000) / 30);
    this.write(this.addressOf('AcquisitionStop'), 1);
    this.run(1000);
    return this;
  }

  private description(): Description {
    const { faults, firmware } = this.device;
    // Downloading it in every test would take most of the tests' time.
    const xml = faults.run('description', firmware.model.xml, (text) => text);
    return xml === firmware.model.xml ? firmware.description : parseDescription(xml);
  }

  private writeBytes(address: number, data: Uint8Array): void {
    for (let at = 0; at < data.length; at += 512) {
      const block = Buffer.concat([encodeWords([address + at]), data.subarray(at, at + 512)]);
      this.succeed(data.length === 4 ? Command.WRITEREG : Command.WRITEMEM, block);
    }
  }

  private succeed(command: number, payload: Uint8Array): Buffer {
    const ack = this.command(command, payload);
    if (!ack || isErrorStatus(ack.status)) throw new Error(ack ? `refused with ${toHex(ack.status)}` : 'no answer');
    return ack.payload;
  }
}
