// A host's reads and writes, whichever command carries them.
import { Bootstrap, IpMode, PacketSizeField, Status, streamRegister } from '@framewire/gvcp/wire/index.js';
import { MIN_HEARTBEAT_TIMEOUT, PACKET_SIZE_RANGE } from './bootstrap.js';
import { isFileArea } from './description-file.js';
import type { Firmware } from './firmware.js';
import { Access } from './memory.js';
import type { MemoryBlock } from './model.js';
import { Refusal } from './refusal.js';
import type { Endpoint } from './shell.js';

export interface RegisterRead {
  address: number;
  length: number;
  /** The code of the command that asks. */
  command: number;
}

export interface RegisterWrite {
  address: number;
  data: Buffer;
  command: number;
  from: Endpoint;
}

/** Takes a word that a host wrote. */
type WordWriter = (value: number, from: Endpoint) => void;

const SECRET_REGISTERS: readonly number[] = [Bootstrap.ACTION_DEVICE_KEY, Bootstrap.SWITCHOVER_KEY];

/** As real cameras do, it takes the nearest size that it can send and leaves the host to read that back. */
function nearestPacketSize(size: number): number {
  const { min, max, inc } = PACKET_SIZE_RANGE;
  return Math.min(Math.max(size - (size % inc), min), max);
}

/** Only stream channels and the vendor's features show values that follow from settings. */
const mayBeDerived = (end: number): boolean => end > streamRegister(0, 'CAPABILITY') && !isFileArea(end);

export class Registers {
  private readonly writers = new Map<number, WordWriter>();

  constructor(private readonly firmware: Firmware) {
    const { controller, clock, memory } = firmware;
    this.writers.set(Bootstrap.PRIVILEGE, (value, from) => controller.request(from, value));
    this.writers.set(Bootstrap.TIMESTAMP_CONTROL, (value) => clock.control(value));
    this.keep(Bootstrap.HEARTBEAT_TIMEOUT, (value) => Math.max(value, MIN_HEARTBEAT_TIMEOUT));
    this.keep(Bootstrap.DISCOVERY_ACK_DELAY, (value) => Math.min(value, 1000));
    this.keep(
      Bootstrap.IP_MODES_ENABLED,
      (value) => (value & memory.word(Bootstrap.IP_MODES_SUPPORTED)) | IpMode.LINK_LOCAL,
    );
    for (const channel of firmware.channels) {
      const sizeRegister = streamRegister(channel.index, 'PACKET_SIZE');
      this.writers.set(streamRegister(channel.index, 'PORT'), (value) => channel.setPort(value & 0xffff));
      this.writers.set(sizeRegister, (value) => {
        const size = nearestPacketSize(value & PacketSizeField.SIZE);
        memory.setWord(sizeRegister, (value & PacketSizeField.DO_NOT_FRAGMENT) | size);
        // A test packet of another size than the one asked for would mislead the host.
        const isExact = size === (value & PacketSizeField.SIZE);
        if (value & PacketSizeField.FIRE_TEST_PACKET && isExact) channel.sendTestPacket();
      });
    }
  }

  read(request: RegisterRead): Buffer {
    return this.firmware.faults.run('read', request, ({ address, length }) => {
      const { memory, descriptionFile } = this.firmware;
      descriptionFile.prepare(address, length);
      if (mayBeDerived(address + length)) this.firmware.refresh();
      this.check(address, length, Access.READ);
      const bytes = memory.read(address, length);
      for (const secret of SECRET_REGISTERS) {
        if (secret >= address && secret < address + length) bytes.writeUInt32BE(0, secret - address);
      }
      return bytes;
    });
  }

  write(request: RegisterWrite): void {
    const isPrivilege = request.address === Bootstrap.PRIVILEGE && request.data.length === 4;
    if (!isPrivilege && !this.firmware.controller.is(request.from)) throw new Refusal(Status.ACCESS_DENIED);
    this.firmware.faults.run('write', request, ({ address, data, from }) => {
      this.firmware.descriptionFile.prepare(address, data.length);
      this.check(address, data.length, Access.WRITE);
      if (this.isVendors(address)) this.firmware.writes.write(address, data);
      else this.writeBootstrap(address, data, from);
    });
  }

  /** Vendors do use the gaps between the bootstrap registers. */
  private isVendors(address: number): boolean {
    const holds = (block: MemoryBlock): boolean =>
      address >= block.address && address < block.address + block.data.length;
    return address >= Bootstrap.VENDOR_REGISTERS || this.firmware.model.memory.some(holds);
  }

  private writeBootstrap(start: number, data: Buffer, from: Endpoint): void {
    const { memory, controller } = this.firmware;
    for (let at = 0; at < data.length; at += 4) {
      const writer = this.writers.get(start + at);
      if (writer) writer(data.readUInt32BE(at), from);
      else memory.write(start + at, data.subarray(at, at + 4));
    }
    controller.watch();
    this.firmware.settle();
  }

  private keep(address: number, adjust: (value: number) => number): void {
    this.writers.set(address, (value) => this.firmware.memory.setWord(address, adjust(value)));
  }

  private check(address: number, length: number, needed: number): void {
    if (address % 4 !== 0 || length % 4 !== 0) throw new Refusal(Status.BAD_ALIGNMENT);
    const access = this.firmware.memory.accessOf(address, length);
    if (access < needed) throw new Refusal(access === Access.NONE ? Status.INVALID_ADDRESS : Status.WRITE_PROTECT);
  }
}
