// One stream channel: its registers, its block ids, and what it keeps for resending.
import {
  Bootstrap,
  GvcpConfiguration,
  GvspConfiguration,
  PacketSizeField,
  StreamOption,
  streamRegister,
  type ResendRequest,
} from '@framewire/gvcp/wire/index.js';
import {
  advanceBlockId,
  blockIdDistance,
  bodySize,
  encodePacket,
  IP_UDP_OVERHEAD,
  PacketFormat,
  PacketStatus,
} from '@framewire/gvsp/wire/index.js';
import { numberToIp } from '@framewire/layout';
import { TICKS_PER_MILLISECOND } from '../device/bootstrap.js';
import type { Firmware } from '../device/firmware.js';
import type { Endpoint, Outgoing } from '../device/shell.js';
import { Packetizer, type Block } from './block.js';
import { Sender, type Transfer } from './sender.js';

/** A packet of a block on its way out. */
export interface StreamPacket extends Outgoing {
  channel: number;
  packets: Packetizer;
  packetId: number;
  isResent: boolean;
}

/** Blocks can be resent until this many bytes or blocks have followed them. */
const HISTORY = { bytes: 32 * 2 ** 20, blocks: 1024, leastBlocks: 3 };
const TEST_PACKET_FILL = 0x55;

export class StreamChannel {
  private readonly sender: Sender;
  private lastId?: bigint;
  private history: Transfer[] = [];
  private historyBytes = 0;
  private cachedDestination = { word: 0, address: '0.0.0.0', port: 0 };

  constructor(
    private readonly firmware: Firmware,
    readonly index: number,
  ) {
    this.sender = new Sender(firmware, this);
    firmware.memory.setWord(streamRegister(index, 'SOURCE_PORT'), firmware.shell.portOf(index));
  }

  get isOpen(): boolean {
    return this.register('PORT') !== 0;
  }

  get isBackedUp(): boolean {
    return this.sender.isBackedUp;
  }

  /** Multi-part packets exist only with extended ids. */
  get isExtended(): boolean {
    const { memory, faults } = this.firmware;
    const isAsked = memory.hasBits(Bootstrap.GVSP_CONFIGURATION, GvspConfiguration.EXTENDED_IDS);
    return faults.run('extendedIds', isAsked || this.hasOption(StreamOption.MULTI_PART), (answer) => answer);
  }

  get packetSize(): number {
    return this.register('PACKET_SIZE') & PacketSizeField.SIZE;
  }

  /** Milliseconds. */
  get packetDelay(): number {
    return this.register('PACKET_DELAY') / TICKS_PER_MILLISECOND;
  }

  get nextId(): bigint {
    const first = (): bigint => this.firmware.faults.run('firstBlockId', 1n, (id) => id);
    const [from, steps] = this.lastId === undefined ? [first(), 0] : [this.lastId, 1];
    return advanceBlockId(from, steps, this.isExtended);
  }

  hasOption(option: number): boolean {
    return (this.register('CONFIGURATION') & option) !== 0;
  }

  /** A camera with nothing but a picture to send does not advertise multi-part, and Aravis's checker expects none to. */
  offerParts(isOffered: boolean): void {
    const others = this.register('CAPABILITY') & ~StreamOption.MULTI_PART;
    const capability = isOffered ? others | StreamOption.MULTI_PART : others;
    this.firmware.memory.setWord(streamRegister(this.index, 'CAPABILITY'), capability);
  }

  /** A write to the port register. Block ids start anew with each port. */
  setPort(port: number): void {
    if (port === this.register('PORT')) return;
    this.firmware.memory.setWord(streamRegister(this.index, 'PORT'), port);
    this.discardQueue();
    this.restartIds();
  }

  restartIds(): void {
    this.lastId = undefined;
    this.history = [];
    this.historyBytes = 0;
  }

  skipId(): void {
    this.lastId = this.nextId;
  }

  discardQueue(): void {
    this.sender.clear();
  }

  enqueue(plan: Block): void {
    this.lastId = plan.id;
    this.firmware.faults.run('block', plan, (block) => {
      const transfer = { packets: new Packetizer(block), sent: 0 };
      this.remember(transfer);
      this.sender.add(transfer);
    });
  }

  resend(wanted: ResendRequest): void {
    if (!this.isOpen) return;
    this.firmware.faults.run('resend', wanted, (request) => {
      const mask = request.extended ? -1n : 0xffffn;
      const transfer = this.history.findLast(({ packets }) => (packets.block.id & mask) === request.blockId);
      if (!transfer) return this.refuseResend(request, this.whyMissing(request));
      if (request.first > transfer.packets.lastId) return this.refuseResend(request);
      // What has not been sent yet will come anyway.
      this.sender.addResend(transfer.packets, request.first, Math.min(request.last, transfer.sent - 1));
    });
  }

  /** Answers a resend request with an empty packet that says why it failed. */
  refuseResend({ blockId, first }: ResendRequest, status: number = PacketStatus.UNAVAILABLE): void {
    const extended = this.isExtended;
    const header = { status, format: PacketFormat.DATA, extended, packetId: first & 0xffffff };
    this.transmit(encodePacket({ ...header, blockId: extended ? blockId : blockId & 0xffffn }), this.destination);
  }

  sendTestPacket(): void {
    if (!this.isOpen) return;
    const { counters, faults, shell } = this.firmware;
    const fill = Buffer.alloc(bodySize(this.packetSize, false), TEST_PACKET_FILL);
    const bytes = encodePacket({ format: PacketFormat.DATA, extended: false, blockId: 0n, packetId: 0 }, fill);
    faults.run('testPacket', { bytes, to: this.destination }, (packet) => {
      counters.testPackets++;
      if (this.fitsLink(packet.bytes)) this.route(packet, (out) => shell.send(this.index, out.bytes, out.to));
    });
  }

  /** Sends one packet of a block, and gives its size. */
  sendPacket(packets: Packetizer, packetId: number, isResent: boolean): number {
    const { faults } = this.firmware;
    // A fault may hold a packet back, and then it needs memory of its own.
    const isDirect = !faults.affects('packet') && !faults.affects('path');
    const bytes = packets.packet(packetId, isResent, isDirect ? this.borrow : Buffer.allocUnsafe);
    if (isResent && this.hasDetailedStatus) bytes.writeUInt16BE(PacketStatus.RESENT, 0);
    const packet = { bytes, to: this.destination, channel: this.index, packets, packetId, isResent };
    faults.run('packet', packet, this.transmitPacket);
    return bytes.length;
  }

  private readonly borrow = (size: number): Buffer => this.firmware.shell.borrow?.(size) ?? Buffer.allocUnsafe(size);

  private readonly transmitPacket = ({ bytes, to }: Outgoing): void => this.transmit(bytes, to);

  private readonly putOnWire = ({ bytes, to }: Outgoing): void => {
    const { counters, shell } = this.firmware;
    counters.packetsSent++;
    counters.bytesSent += bytes.length;
    shell.send(this.index, bytes, to);
  };

  private transmit(bytes: Buffer, to: Endpoint): void {
    if (this.fitsLink(bytes)) this.route({ bytes, to }, this.putOnWire);
    else this.firmware.counters.packetsDropped++;
  }

  private route(packet: Outgoing, deliver: (packet: Outgoing) => void): void {
    this.firmware.faults.run('path', packet, deliver);
  }

  /** Node cannot forbid fragmentation, so the device holds back what a link would not carry whole. */
  private fitsLink(bytes: Buffer): boolean {
    if (bytes.length + IP_UDP_OVERHEAD <= this.firmware.shell.mtu) return true;
    return (this.register('PACKET_SIZE') & PacketSizeField.DO_NOT_FRAGMENT) === 0;
  }

  private get destination(): Endpoint {
    const [word, port] = [this.register('DESTINATION'), this.register('PORT')];
    const cached = this.cachedDestination;
    if (word !== cached.word || port !== cached.port)
      this.cachedDestination = { word, port, address: numberToIp(word) };
    return this.cachedDestination;
  }

  private get hasDetailedStatus(): boolean {
    return this.firmware.memory.hasBits(Bootstrap.GVCP_CONFIGURATION, GvcpConfiguration.STATUS_CODES_1_1);
  }

  private whyMissing({ blockId, extended }: ResendRequest): number {
    if (!this.hasDetailedStatus) return PacketStatus.UNAVAILABLE;
    const isAhead = blockIdDistance(this.nextId, blockId, extended) >= 0;
    return isAhead ? PacketStatus.NOT_YET_AVAILABLE : PacketStatus.REMOVED_WITH_PREVIOUS;
  }

  private remember(transfer: Transfer): void {
    const { history } = this;
    history.push(transfer);
    this.historyBytes += transfer.packets.block.data.length;
    const isFull = (): boolean => this.historyBytes > HISTORY.bytes || history.length > HISTORY.blocks;
    while (history.length > HISTORY.leastBlocks && isFull()) {
      const [{ packets }] = history.splice(0, 1);
      this.historyBytes -= packets.block.data.length;
      this.sender.dropResends(packets);
      this.firmware.source.release?.(packets.block.data);
    }
  }

  private register(name: Parameters<typeof streamRegister>[1]): number {
    return this.firmware.memory.word(streamRegister(this.index, name));
  }
}
