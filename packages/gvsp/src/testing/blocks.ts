// A sender for tests. It writes the bytes itself, so that it shares no mistake with the code under test.
import { seededRandom } from '@framewire/base/testing/index.js';

export const MONO8 = 0x01080001;

export interface BlockSpec {
  id: bigint | number;
  data: Uint8Array;
  /** Default: the data is one line. */
  width?: number;
  height?: number;
  /** The trailer's height. Default: the leader's. */
  linesSent?: number;
  /** Data bytes in a full packet. Default: 100. */
  stride?: number;
  extended?: boolean;
  timestamp?: bigint;
}

export function header(
  format: number,
  blockId: bigint | number,
  packetId: number,
  extended = false,
  status = 0,
): Buffer {
  const bytes = Buffer.alloc(extended ? 20 : 8);
  bytes.writeUInt16BE(status);
  if (extended) {
    bytes[4] = 0x80 | format;
    bytes.writeBigUInt64BE(BigInt(blockId), 8);
    bytes.writeUInt32BE(packetId, 16);
  } else {
    bytes.writeUInt16BE(Number(blockId), 2);
    bytes.writeUInt32BE(format * 2 ** 24 + packetId, 4);
  }
  return bytes;
}

export function words(...values: number[]): Buffer {
  const bytes = Buffer.alloc(4 * values.length);
  values.forEach((value, index) => bytes.writeUInt32BE(value, 4 * index));
  return bytes;
}

/** The packets of a Mono8 image, indexed by packet id. */
export function imagePackets(spec: BlockSpec): Buffer[] {
  const { id, data, width = data.length, height = 1, stride = 100, extended = false } = spec;
  const leader = words(1, 0, 0, MONO8, width, height, 0, 0, 0);
  leader.writeBigUInt64BE(spec.timestamp ?? BigInt(id), 4);
  const packets = [Buffer.concat([header(1, id, 0, extended), leader])];
  for (let at = 0; at < data.length; at += stride) {
    packets.push(Buffer.concat([header(3, id, packets.length, extended), data.subarray(at, at + stride)]));
  }
  return [...packets, Buffer.concat([header(2, id, packets.length, extended), words(1, spec.linesSent ?? height)])];
}

export function withStatus(packet: Buffer, status: number): Buffer {
  const copy = Buffer.from(packet);
  copy.writeUInt16BE(status);
  return copy;
}

const random = seededRandom(7);
const NOISE = Buffer.from(Array.from({ length: 2 ** 19 }, () => 1 + Math.floor(random() * 255)));

/** Bytes that differ for each `key`, none of them 0. */
export function noise(key: number, length: number): Buffer {
  const start = (key * 7919) % (NOISE.length - length);
  return NOISE.subarray(start, start + length);
}
