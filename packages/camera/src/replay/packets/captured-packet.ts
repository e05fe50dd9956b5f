/** One packet of a capture file. */
export interface CapturedPacket {
  /** The LINKTYPE number that tells what the first header is. */
  linkType: number;
  /** Milliseconds since 1970. */
  time: number;
  /** A view of the reader's memory: a copy is cheaper to keep. */
  bytes: Buffer;
}

/** Reads the numbers of a file that has the byte order of the machine that wrote it. */
export interface ByteOrder {
  u16(bytes: Buffer, at: number): number;
  u32(bytes: Buffer, at: number): number;
  i64(bytes: Buffer, at: number): bigint;
}

const BYTE_ORDERS: readonly ByteOrder[] = [
  {
    u16: (bytes, at) => bytes.readUInt16LE(at),
    u32: (bytes, at) => bytes.readUInt32LE(at),
    i64: (bytes, at) => bytes.readBigInt64LE(at),
  },
  {
    u16: (bytes, at) => bytes.readUInt16BE(at),
    u32: (bytes, at) => bytes.readUInt32BE(at),
    i64: (bytes, at) => bytes.readBigInt64BE(at),
  },
];

/** The order in which the word at `at` is one of the magic numbers. */
export function byteOrderOf(bytes: Buffer, at: number, magics: readonly number[]): ByteOrder | undefined {
  return bytes.length < at + 4 ? undefined : BYTE_ORDERS.find((order) => magics.includes(order.u32(bytes, at)));
}

export function cutOff(offset: number): string {
  return `The capture is cut off within the record at offset ${offset}.`;
}

export function damaged(offset: number): string {
  return `The capture is damaged at offset ${offset}, and cannot be read beyond it.`;
}
