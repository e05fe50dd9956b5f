import { FramewireError } from '@framewire/base';
import type { ByteReader } from '../byte-reader.js';
import type { Warnings } from '../warnings.js';
import { byteOrderOf, cutOff, damaged, type ByteOrder, type CapturedPacket } from './captured-packet.js';

/** By magic number: microseconds, nanoseconds, and the longer records of some embedded Linux tools. */
const VARIANTS: Readonly<Record<number, { fractionsPerMillisecond: number; headerSize: number }>> = {
  0xa1b2c3d4: { fractionsPerMillisecond: 1e3, headerSize: 16 },
  0xa1b23c4d: { fractionsPerMillisecond: 1e6, headerSize: 16 },
  0xa1b2cd34: { fractionsPerMillisecond: 1e3, headerSize: 24 },
};
const FILE_HEADER_SIZE = 24;
const MAJOR_VERSION = 2;
/** Four times what capture tools allow. */
const LARGEST_PACKET = 2 ** 20;

/** Undefined when these are not the first bytes of a pcap file. */
export function pcapByteOrder(start: Buffer): ByteOrder | undefined {
  return byteOrderOf(start, 0, Object.keys(VARIANTS).map(Number));
}

async function readFileHeader(reader: ByteReader, { u16, u32 }: ByteOrder) {
  if (!(await reader.need(FILE_HEADER_SIZE))) {
    throw new FramewireError('INVALID_RECORDING', `${reader.path} is cut off within its header, and holds no packet.`);
  }
  const header = reader.take(FILE_HEADER_SIZE);
  if (u16(header, 4) !== MAJOR_VERSION) {
    const message = `${reader.path} is a pcap file of version ${u16(header, 4)}. Only version ${MAJOR_VERSION} is known.`;
    throw new FramewireError('UNSUPPORTED_VERSION', message);
  }
  // The link type's upper bits tell of a frame check sequence, which the IP length leaves out anyway.
  return { ...VARIANTS[u32(header, 0)], linkType: u32(header, 20) & 0xffff };
}

/** The packets, in batches: waiting for each one would cost more than decoding it. */
export async function* readPcap(
  reader: ByteReader,
  order: ByteOrder,
  warnings: Warnings,
): AsyncGenerator<CapturedPacket[]> {
  const { fractionsPerMillisecond, headerSize, linkType } = await readFileHeader(reader, order);
  const { u32 } = order;
  const batch: CapturedPacket[] = [];
  for (;;) {
    const length = reader.available >= headerSize ? u32(reader.peek(), 8) : undefined;
    if (length === 0 || (length ?? 0) > LARGEST_PACKET) {
      warnings.add(damaged(reader.offset));
      return yield batch;
    }
    const size = headerSize + (length ?? 0);
    if (reader.available >= size) {
      const record = reader.take(size);
      const time = u32(record, 0) * 1000 + u32(record, 4) / fractionsPerMillisecond;
      batch.push({ linkType, time, bytes: record.subarray(headerSize) });
      continue;
    }
    yield batch.splice(0);
    if (!(await reader.need(size))) break;
  }
  if (reader.available > 0) warnings.add(cutOff(reader.offset));
}
