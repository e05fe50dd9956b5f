import { decodeLeader, decodeTrailer, headerSize, PacketFormat } from '@framewire/gvsp/wire/index.js';
import type { Leader, PacketHeader, Trailer } from '@framewire/gvsp/wire/index.js';
import type { Datagram } from './listener.js';

export interface Packet extends PacketHeader, Datagram {
  body: Buffer;
}

export const toPacket = (header: PacketHeader, datagram: Datagram): Packet => ({
  ...header,
  ...datagram,
  body: datagram.bytes.subarray(headerSize(header.extended)),
});

const isData = ({ format }: Packet): boolean => format !== PacketFormat.LEADER && format !== PacketFormat.TRAILER;

/** The packets of one block id, as they came. The client's reassembler would forgive what the checks look for. */
export class Block {
  readonly packets: Packet[] = [];
  leaderPacket?: Packet;
  trailerPacket?: Packet;

  constructor(
    readonly id: bigint,
    readonly extended: boolean,
  ) {}

  add(packet: Packet): void {
    this.packets.push(packet);
    if (packet.format === PacketFormat.LEADER) this.leaderPacket ??= packet;
    if (packet.format === PacketFormat.TRAILER) this.trailerPacket ??= packet;
  }

  get leader(): Leader | undefined {
    return this.leaderPacket && decodeLeader(this.leaderPacket.body, this.leaderPacket.partCount);
  }

  get trailer(): Trailer | undefined {
    return this.trailerPacket && decodeTrailer(this.trailerPacket.body);
  }

  /** The first copy of each, in the order of their ids. */
  get dataPackets(): Packet[] {
    const byId = new Map(this.packets.toReversed().flatMap((one) => (isData(one) ? [[one.packetId, one]] : [])));
    return [...byId.values()].sort((a, b) => a.packetId - b.packetId);
  }

  get data(): Buffer {
    return Buffer.concat(this.dataPackets.map(({ body }) => body));
  }

  /** Whether it has a leader, a trailer, and data packets with every id between. */
  get isWhole(): boolean {
    const ids = this.dataPackets.map(({ packetId }) => packetId);
    return !!this.leaderPacket && this.trailerPacket?.packetId === ids.length + 1 && ids.every((id, i) => id === i + 1);
  }
}
