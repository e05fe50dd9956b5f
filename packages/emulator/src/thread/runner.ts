// Runs a device on real sockets and the real clock, for the Emulator at the other end of a message port.
import { receiveMessageOnPort, type MessagePort } from 'node:worker_threads';
import { fromPlainError, messageOf, toPlainError } from '@framewire/base';
import { defaultCamera } from '../camera/default-camera.js';
import { Device } from '../device/device.js';
import type { DeviceShell, Endpoint, Incoming, SocketName } from '../device/shell.js';
import { openSource } from '../sources/open.js';
import type { FrameRequest } from '../sources/source.js';
import type { SourcePicture } from '../sources/spec.js';
import { Alarm } from './alarm.js';
import { Controls } from './controls.js';
import { linkOf } from './host-network.js';
import type { FromWorker, ToWorker, WorkerSetup } from './messages.js';
import { Sockets } from './sockets.js';

export class Runner implements DeviceShell {
  private sockets?: Sockets;
  private device?: Device;
  private moving: Promise<void> = Promise.resolve();
  private readonly alarm = new Alarm(() => this.wake());
  private readonly pictures = new Map<number, (answer: ToWorker & { type: 'picture' }) => void>();
  private lastPictureId = 0;

  constructor(private readonly owner: MessagePort) {}

  async start({ address, port, camera, original, source: spec, device: options }: WorkerSetup): Promise<void> {
    const { source, sensor, pixelFormat } = await openSource(spec, (request) => this.askForPicture(request));
    if (pixelFormat && !original && !camera.pixelFormat) {
      camera.pixelFormat = pixelFormat;
      options.features = { PixelFormat: pixelFormat, ...options.features };
    }
    const body = { ...camera, sensor: camera.sensor ?? sensor };
    const { model, description } = original
      ? (await import('../any-camera/pose.js')).pose(original, { ...body, identity: options })
      : { model: defaultCamera(body), description: undefined };
    const ports = new Map<SocketName, number>().set('control', port).set('message', 0);
    for (let channel = 0; channel < model.streamChannels; channel++) ports.set(channel, 0);
    await this.listen(address, ports);
    const { subnetMask } = linkOf(address);
    const time = { now: performance.now(), epoch: performance.timeOrigin };
    this.device = new Device(this, { ...options, ...time, model, description, source, address, subnetMask });
    this.owner.on('message', (message: ToWorker) => {
      this.handle(message);
      this.wake();
    });
    this.wake();
  }

  get mtu(): number {
    return this.sockets?.mtu ?? Infinity;
  }

  send(socket: SocketName, bytes: Buffer, to: Endpoint): void {
    this.sockets?.send(socket, bytes, to);
  }

  borrow(size: number): Buffer {
    return this.sockets?.borrow(size) ?? Buffer.alloc(size);
  }

  portOf(socket: SocketName): number {
    return this.sockets?.ports.get(socket) ?? 0;
  }

  moveTo(address: string): Promise<void> {
    return (this.moving = this.moving.then(async () => {
      if (!this.sockets || address === this.sockets.address) return;
      const stay = `It announces that address, but still listens at ${this.sockets.address}.`;
      await this.listen(address, this.sockets.ports).catch((error) => this.warn(`${messageOf(error)} ${stay}`));
    }));
  }

  wake(): void {
    this.takeMessages();
    this.device?.advance(performance.now());
    this.alarm.set(this.device?.nextTime ?? Infinity);
  }

  warn(message: string): void {
    this.post({ type: 'warning', message });
  }

  lineChanged(line: string, level: boolean): void {
    this.post({ type: 'line', line, level });
  }

  post(message: FromWorker): void {
    this.owner.postMessage(message);
  }

  private async listen(address: string, ports: ReadonlyMap<SocketName, number>): Promise<void> {
    const sockets = await Sockets.open(address, ports, (socket, incoming) => this.receive(socket, incoming));
    this.sockets?.close();
    this.sockets = sockets;
    this.post({ type: 'listening', address, port: this.portOf('control') });
  }

  private receive(socket: SocketName, incoming: Incoming): void {
    this.takeMessages();
    this.device?.receive(socket, incoming, performance.now());
    this.alarm.set(this.device?.nextTime ?? Infinity);
  }

  /** What the owner did before it sent a datagram must take effect before that datagram does. */
  private takeMessages(): void {
    if (!this.device) return;
    for (let next = receiveMessageOnPort(this.owner); next; next = receiveMessageOnPort(this.owner)) {
      this.handle(next.message as ToWorker);
    }
  }

  private handle(message: ToWorker): void {
    if (message.type === 'picture') this.pictures.get(message.id)?.(message);
    else if (this.device) void this.call(this.device, message);
  }

  private async call(device: Device, { id, method, args }: ToWorker & { type: 'call' }): Promise<void> {
    try {
      device.scheduler.now = performance.now();
      const value: unknown = await Reflect.apply(Controls.prototype[method], new Controls(device), args);
      if (id !== undefined) this.post({ type: 'result', id, value });
    } catch (error) {
      if (id === undefined) this.warn(messageOf(error));
      else this.post({ type: 'result', id, error: toPlainError(error) });
    }
  }

  private askForPicture(request: FrameRequest): Promise<SourcePicture | undefined> {
    const id = ++this.lastPictureId;
    this.post({ type: 'picture', id, request });
    return new Promise((resolve, reject) =>
      this.pictures.set(id, ({ picture, error }) => {
        this.pictures.delete(id);
        if (error) reject(fromPlainError(error));
        else resolve(picture);
      }),
    );
  }
}
