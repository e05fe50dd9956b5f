import { FramewireError } from '@framewire/base';
import type { ByteReader } from '../byte-reader.js';
import type { Warnings } from '../warnings.js';
import { byteOrderOf, cutOff, damaged, type ByteOrder, type CapturedPacket } from './captured-packet.js';

const Block = { INTERFACE: 1, OLD_PACKET: 2, SIMPLE_PACKET: 3, STATISTICS: 5, PACKET: 6, SECTION: 0x0a0d0d0a } as const;
const Option = { END: 0, INTERFACE_DROPS: 5, SYSTEM_DROPS: 7, TIME_RESOLUTION: 9, TIME_OFFSET: 14 } as const;
/** The bytes of each block's body that come before its packet or its options. */
const FIXED_SIZES: Readonly<Record<number, number>> = {
  [Block.SECTION]: 16,
  [Block.INTERFACE]: 8,
  [Block.OLD_PACKET]: 20,
  [Block.SIMPLE_PACKET]: 4,
  [Block.STATISTICS]: 12,
  [Block.PACKET]: 20,
};
const BYTE_ORDER_MAGIC = 0x1a2b3c4d;
const MAJOR_VERSION = 1;
/** The type, and the length before and after the body. */
const FRAMING_SIZE = 12;
const LARGEST_BLOCK = 2 ** 26;
const MOST_INTERFACES = 2 ** 16;

interface Interface {
  linkType: number;
  snapLength: number;
  ticksPerMillisecond: number;
  /** Milliseconds. */
  timeOffset: number;
  dropped: number;
}

export function isPcapng(start: Buffer): boolean {
  return start.length >= 4 && start.readUInt32BE() === Block.SECTION;
}

/** Each section has a byte order and interfaces of its own. */
class Section {
  readonly interfaces: Interface[] = [];
  private time = 0;

  constructor(readonly order: ByteOrder) {}

  /** False for a block that contradicts itself or the section. */
  read(type: number, body: Buffer, packets: CapturedPacket[]): boolean {
    const { u16, u32 } = this.order;
    const start = FIXED_SIZES[type] ?? 0;
    if (body.length < start) return false;
    if (type === Block.INTERFACE) return this.interfaces.push(this.describe(body)) <= MOST_INTERFACES;
    if (type === Block.STATISTICS) this.noteDrops(body);
    if (type !== Block.PACKET && type !== Block.OLD_PACKET && type !== Block.SIMPLE_PACKET) return true;

    const isSimple = type === Block.SIMPLE_PACKET;
    const source = this.interfaces.at(isSimple ? 0 : (type === Block.PACKET ? u32 : u16)(body, 0));
    if (!source) return false;
    const length = isSimple ? Math.min(u32(body, 0), source.snapLength || Infinity) : u32(body, 12);
    if (start + length > body.length) return false;
    // A simple packet has no time of its own.
    if (!isSimple) this.time = (u32(body, 4) * 2 ** 32 + u32(body, 8)) / source.ticksPerMillisecond + source.timeOffset;
    packets.push({ linkType: source.linkType, time: this.time, bytes: body.subarray(start, start + length) });
    return true;
  }

  private options(body: Buffer, type: number): Map<number, Buffer> {
    const { u16 } = this.order;
    const options = new Map<number, Buffer>();
    for (let at = FIXED_SIZES[type]; at + 4 <= body.length && u16(body, at) !== Option.END;) {
      const length = u16(body, at + 2);
      options.set(u16(body, at), body.subarray(at + 4, at + 4 + length));
      at += 4 + 4 * Math.ceil(length / 4);
    }
    return options;
  }

  private number(value: Buffer | undefined): number {
    return value?.length === 8 ? Number(this.order.i64(value, 0)) : 0;
  }

  private describe(body: Buffer): Interface {
    const options = this.options(body, Block.INTERFACE);
    // A negative power of ten, or with the top bit of two.
    const resolution = options.get(Option.TIME_RESOLUTION)?.[0] ?? 6;
    return {
      linkType: this.order.u16(body, 0),
      snapLength: this.order.u32(body, 4),
      ticksPerMillisecond: (resolution & 0x80 ? 2 : 10) ** (resolution & 0x7f) / 1000,
      timeOffset: this.number(options.get(Option.TIME_OFFSET)) * 1000,
      dropped: 0,
    };
  }

  private noteDrops(body: Buffer): void {
    const options = this.options(body, Block.STATISTICS);
    const source = this.interfaces.at(this.order.u32(body, 0));
    if (!source) return;
    source.dropped = this.number(options.get(Option.INTERFACE_DROPS)) + this.number(options.get(Option.SYSTEM_DROPS));
  }
}

class PcapngReader {
  readonly batch: CapturedPacket[] = [];
  section?: Section;

  constructor(
    private readonly reader: ByteReader,
    private readonly warnings: Warnings,
  ) {}

  /** Takes the blocks that are available. Gives the bytes that the next one needs, or undefined at damage. */
  readAvailable(): number | undefined {
    const { reader } = this;
    while (reader.available >= FRAMING_SIZE) {
      const bytes = reader.peek();
      const order = isPcapng(bytes) ? byteOrderOf(bytes, 8, [BYTE_ORDER_MAGIC]) : this.section?.order;
      const size = order?.u32(bytes, 4) ?? 0;
      if (!order || size < FRAMING_SIZE || size % 4 !== 0 || size > LARGEST_BLOCK) return undefined;
      if (bytes.length < size) return size;
      if (order.u32(bytes, size - 4) !== size) return undefined;
      const [type, body] = [order.u32(bytes, 0), bytes.subarray(8, size - 4)];
      if (type === Block.SECTION && body.length >= FIXED_SIZES[type]) this.beginSection(order, body);
      if (!this.section?.read(type, body, this.batch)) return undefined;
      reader.take(size);
    }
    return FRAMING_SIZE;
  }

  endSection(): void {
    const dropped = this.section?.interfaces.reduce((sum, { dropped }) => sum + dropped, 0) ?? 0;
    if (dropped <= 0) return;
    this.warnings.add(`The capture tool dropped ${dropped} packets itself, so the camera's host may have lost fewer.`);
  }

  private beginSection(order: ByteOrder, body: Buffer): void {
    const version = order.u16(body, 4);
    if (version !== MAJOR_VERSION) {
      const message = `${this.reader.path} has pcapng of version ${version}. Only version ${MAJOR_VERSION} is known.`;
      throw new FramewireError('UNSUPPORTED_VERSION', message);
    }
    this.endSection();
    this.section = new Section(order);
  }
}

/** The packets of all sections and interfaces, in batches. */
export async function* readPcapng(reader: ByteReader, warnings: Warnings): AsyncGenerator<CapturedPacket[]> {
  const file = new PcapngReader(reader, warnings);
  let needed;
  do {
    needed = file.readAvailable();
    yield file.batch.splice(0);
  } while (needed !== undefined && (await reader.need(needed)));
  if (!file.section) {
    throw new FramewireError('INVALID_RECORDING', `${reader.path} is cut off or damaged within its pcapng header.`);
  }
  file.endSection();
  if (reader.available > 0) warnings.add((needed === undefined ? damaged : cutOff)(reader.offset));
}
