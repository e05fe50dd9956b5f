import type { Socket } from 'node:dgram';
import { FramewireError, isFramewireError, toPlainError, type PlainError } from '@framewire/base';
import { asBuffer, ipToNumber, toHex } from '@framewire/layout';
import { decodeDeviceInfo, type DeviceInfo } from '../device-info.js';
import { unlessRefused } from '../status-error.js';
import { formatEndpoint, growReceiveBuffer, openSocket, routeTo } from '../udp.js';
import { Bootstrap, Capability, discoveryPayload, GvcpConfiguration, streamRegister } from '../wire/index.js';
import { Command, type EventRecord } from '../wire/index.js';
import type { ControlStatistics } from './command-queue.js';
import { CommandSocket, type CommandSocketOptions } from './command-socket.js';
import { DeviceMemory, type RegisterWrite } from './device-memory.js';
import { EventReceiver } from './event-receiver.js';
import { startHeartbeat, type LossReason } from './heartbeat.js';
import { DEFAULT_HEARTBEAT_TIMEOUT, takeAccess, type Access } from './privilege.js';

export interface SessionOptions extends CommandSocketOptions {
  /** Default: `control`. */
  access?: Access;
  /**
   * Milliseconds to wait for a camera that another program has, or true for as long as a program that has crashed
   * could hold it. Default: false.
   */
  waitForAccess?: boolean | number;
  /** Milliseconds of silence after which the camera drops us, and we it. At least 500. Default: the camera's own. */
  heartbeatTimeout?: number;
}

/** What opening has found out. */
export interface SessionFacts {
  info: DeviceInfo;
  capabilities: number;
  localAddress: string;
}

export type SessionNotice = { type: 'event'; event: EventRecord } | { type: 'lost'; error: PlainError };

const LEAST_HEARTBEAT_TIMEOUT = 500;
const EVENT_ACK_TIMEOUT = 200;
const EVENT_RETRIES = 3;

/** One connection to a device, from taking access to giving it back. It lives on the control thread. */
export class Session {
  private readonly memory: DeviceMemory;
  private readonly name: string;
  private heartbeatTimeout = DEFAULT_HEARTBEAT_TIMEOUT;
  private stopHeartbeat?: () => void;
  private eventSocket?: Socket;
  private hasControl = false;
  /** Port registers that we have set. A device whose ports stay set may go on sending, and keeps its block ids. */
  private readonly openPorts = new Set<number>();

  constructor(
    private readonly socket: CommandSocket,
    private readonly options: SessionOptions,
    private readonly notify: (notice: SessionNotice) => void,
  ) {
    this.memory = new DeviceMemory(socket);
    this.name = formatEndpoint(socket.device);
  }

  async open(): Promise<SessionFacts> {
    const { access = 'control', waitForAccess = false } = this.options;
    const localAddress = this.options.localAddress ?? (await routeTo(this.socket.device.address));
    if (!localAddress) throw this.notFound('this host has no route to it. Give an interface an address on its subnet');
    try {
      await takeAccess(this.memory, this.name, access, waitForAccess);
    } catch (error) {
      if (!isFramewireError(error, 'TIMEOUT')) throw error;
      throw this.notFound('nothing answers. Check its address, power and cable, or run `framewire doctor`');
    }
    this.hasControl = access !== 'read-only';
    await this.beginHeartbeat();
    const capabilities = (await unlessRefused(this.memory.readRegister(Bootstrap.GVCP_CAPABILITY))) ?? 0;
    this.memory.capabilities = capabilities;
    if (this.hasControl && capabilities & Capability.PENDING_ACK) await unlessRefused(this.allowPendingAcks());
    return { info: await this.readInfo(), capabilities, localAddress };
  }

  readRegisters(addresses: readonly number[]): Promise<number[]> {
    return this.memory.readRegisters(addresses);
  }

  readMemory(address: number, length: number): Promise<Uint8Array> {
    return this.memory.readMemory(address, length);
  }

  async writeRegisters(writes: readonly RegisterWrite[]): Promise<void> {
    this.requireControl(writes[0]?.[0]);
    await this.memory.writeRegisters(writes);
    for (const [address, value] of writes) {
      if (address === Bootstrap.HEARTBEAT_TIMEOUT) this.restartHeartbeat(value);
      if (isPortRegister(address)) this.openPorts[value ? 'add' : 'delete'](address);
    }
  }

  async writeMemory(address: number, data: Uint8Array): Promise<void> {
    this.requireControl(address);
    await this.memory.writeMemory(address, data);
    if (address === Bootstrap.HEARTBEAT_TIMEOUT) this.restartHeartbeat(await this.memory.readRegister(address));
  }

  /** Has the device send its events to `hostAddress`, where a socket of ours receives them. */
  async openMessageChannel(hostAddress: string): Promise<void> {
    if (!(await unlessRefused(this.memory.readRegister(Bootstrap.MESSAGE_CHANNEL_COUNT)))) {
      throw new FramewireError(
        'NOT_SUPPORTED',
        `The camera at ${this.name} has no message channel, so it sends no events.`,
      );
    }
    const socket = (this.eventSocket ??= await this.openEventSocket());
    await this.writeRegisters([[Bootstrap.MESSAGE_DESTINATION, ipToNumber(hostAddress)]]);
    await unlessRefused(this.writeRegisters([[Bootstrap.MESSAGE_TIMEOUT, EVENT_ACK_TIMEOUT]]));
    await unlessRefused(this.writeRegisters([[Bootstrap.MESSAGE_RETRIES, EVENT_RETRIES]]));
    await this.writeRegisters([[Bootstrap.MESSAGE_PORT, socket.address().port]]);
    // A stateful firewall lets the events in once something has gone out to where they come from.
    const sourcePort = ((await unlessRefused(this.memory.readRegister(Bootstrap.MESSAGE_SOURCE_PORT))) ?? 0) & 0xffff;
    if (sourcePort) socket.send(Buffer.alloc(4), sourcePort, this.socket.device.address);
  }

  statistics(): ControlStatistics {
    return this.socket.statistics;
  }

  /**
   * Never fails: a device that does not take the release frees itself when its heartbeat timeout has passed.
   * `done` is set to 1 afterwards, for a process that is exiting and can no longer await.
   */
  async close(done?: Int32Array): Promise<void> {
    this.stopHeartbeat?.();
    for (const address of this.hasControl ? [...this.openPorts, Bootstrap.PRIVILEGE] : []) {
      const write = this.memory.writeRegisters([[address, 0]], { urgent: true, retries: 2 });
      if (await write.then(() => false).catch((error) => isFramewireError(error, 'TIMEOUT'))) break;
    }
    this.end();
    if (!done) return;
    Atomics.store(done, 0, 1);
    Atomics.notify(done, 0);
  }

  private end(reason?: FramewireError): void {
    this.hasControl = false;
    this.stopHeartbeat?.();
    this.eventSocket?.close();
    this.eventSocket = undefined;
    this.socket.close(reason);
  }

  private async readInfo(): Promise<DeviceInfo> {
    // Some devices refuse to read across the reserved registers, and little-endian ones swap the words of READMEM.
    const accepts = (payload: Buffer) => payload.length >= discoveryPayload.size;
    const payload = await this.socket
      .request({ command: Command.DISCOVERY, accepts, retries: 2 }, 'describe itself')
      .catch(async () => asBuffer(await this.memory.readMemory(0, discoveryPayload.size)));
    return { ...(decodeDeviceInfo(payload, this.socket.device.port) as DeviceInfo), ...this.socket.device };
  }

  private async allowPendingAcks(): Promise<void> {
    const configuration = await this.memory.readRegister(Bootstrap.GVCP_CONFIGURATION);
    if (configuration & GvcpConfiguration.PENDING_ACK) return;
    await this.memory.writeRegisters([[Bootstrap.GVCP_CONFIGURATION, configuration | GvcpConfiguration.PENDING_ACK]]);
  }

  private async beginHeartbeat(): Promise<void> {
    const wanted = this.options.heartbeatTimeout;
    if (wanted && this.hasControl) await this.memory.writeRegisters([[Bootstrap.HEARTBEAT_TIMEOUT, wanted]]);
    const actual = await unlessRefused(this.memory.readRegister(Bootstrap.HEARTBEAT_TIMEOUT));
    this.restartHeartbeat((this.hasControl ? actual : wanted) || DEFAULT_HEARTBEAT_TIMEOUT);
  }

  private restartHeartbeat(timeout: number): void {
    this.heartbeatTimeout = Math.max(LEAST_HEARTBEAT_TIMEOUT, timeout);
    this.stopHeartbeat?.();
    this.stopHeartbeat = startHeartbeat({
      readPrivilege: () => this.memory.readRegister(Bootstrap.PRIVILEGE, { urgent: true, retries: 1 }),
      hasControl: this.hasControl,
      timeout: this.heartbeatTimeout,
      onLoss: (reason) => this.lose(reason),
    });
  }

  private lose(reason: LossReason): void {
    const message =
      reason === 'silent'
        ? `The camera at ${this.name} has not answered for ${this.heartbeatTimeout / 1000} s. Check its power and its cable.`
        : `The camera at ${this.name} has dropped this connection: it restarted, or it missed the heartbeat. Open it again.`;
    const error = new FramewireError('CAMERA_LOST', message, { details: { reason } });
    this.notify({ type: 'lost', error: toPlainError(error) });
    this.end(error);
  }

  private async openEventSocket(): Promise<Socket> {
    const socket = await openSocket({ address: this.options.localAddress });
    growReceiveBuffer(socket, 2 ** 20);
    const receiver = new EventReceiver();
    return socket.on('message', (datagram, sender) => {
      const { events, ack } = receiver.receive(datagram);
      if (ack && sender.port) socket.send(ack, sender.port, sender.address);
      for (const event of events) this.notify({ type: 'event', event });
    });
  }

  private requireControl(address = 0): void {
    if (this.options.access !== 'read-only') return;
    throw new FramewireError(
      'READ_ONLY',
      `Cannot write ${toHex(address)}: the camera is open read-only. Open it with control access.`,
    );
  }

  private notFound(cause: string): FramewireError {
    return new FramewireError('CAMERA_NOT_FOUND', `No camera at ${this.name}: ${cause}.`);
  }
}

const MOST_STREAM_CHANNELS = 512;

function isPortRegister(address: number): boolean {
  const channel = (address - streamRegister(0, 'PORT')) / (streamRegister(1, 'PORT') - streamRegister(0, 'PORT'));
  return (
    address === Bootstrap.MESSAGE_PORT || (Number.isInteger(channel) && channel >= 0 && channel < MOST_STREAM_CHANNELS)
  );
}
