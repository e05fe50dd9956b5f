// Payloads of commands and acknowledgements. Offsets count from the end of the header.
import { ipv4, mac, record, text, u16, u24, u32, u64 } from '@framewire/layout';
import { Command, CommandFlag } from './constants.js';
import { encodeCommand, type CommandPacket } from './packet.js';

/** READREG and WRITEREG carry lists of 32-bit words. */
export function encodeWords(words: readonly number[]): Buffer {
  const bytes = Buffer.alloc(words.length * 4);
  words.forEach((word, i) => bytes.writeUInt32BE(word >>> 0, i * 4));
  return bytes;
}

export function decodeWords(bytes: Buffer): number[] {
  return Array.from({ length: bytes.length >> 2 }, (_, i) => bytes.readUInt32BE(i * 4));
}

export const readMemoryPayload = record(8, { address: [0, u32], count: [6, u16] });

/** Of WRITEREG and WRITEMEM: how much was written. */
export const writeAckPayload = record(4, { index: [2, u16] });

export const pendingAckPayload = record(4, { milliseconds: [2, u16] });

export const forceIpPayload = record(56, {
  mac: [2, mac],
  address: [20, ipv4],
  subnetMask: [36, ipv4],
  gateway: [52, ipv4],
});

const actionKeys = { deviceKey: [0, u32], groupKey: [4, u32], groupMask: [8, u32] } as const;
export const actionPayload = record(12, actionKeys);
export const scheduledActionPayload = record(20, { ...actionKeys, time: [12, u64] });

/** The answer to DISCOVERY, which mirrors the first bootstrap registers. */
export const discoveryPayload = record(248, {
  versionMajor: [0x00, u16],
  versionMinor: [0x02, u16],
  deviceMode: [0x04, u32],
  mac: [0x0a, mac],
  ipModesSupported: [0x10, u32],
  ipModesEnabled: [0x14, u32],
  address: [0x24, ipv4],
  subnetMask: [0x34, ipv4],
  gateway: [0x44, ipv4],
  vendor: [0x48, text(32)],
  model: [0x68, text(32)],
  deviceVersion: [0x88, text(32)],
  vendorInfo: [0xa8, text(48)],
  serial: [0xd8, text(16)],
  userName: [0xe8, text(16)],
});

export interface ResendRequest {
  channel: number;
  blockId: bigint;
  /** Packet ids, both included. */
  first: number;
  last: number;
  /** Whether the stream uses 64-bit block ids. */
  extended: boolean;
}

const resendPayload = record(12, { channel: [0, u16], blockId: [2, u16], first: [5, u24], last: [9, u24] });
const extendedResendPayload = record(20, { channel: [0, u16], first: [4, u32], last: [8, u32], blockId: [12, u64] });

/** The whole command. It is never acknowledged: the packets come on the stream channel. */
export function encodeResend(request: ResendRequest, id: number): Buffer {
  const payload = request.extended
    ? extendedResendPayload.encode(request)
    : resendPayload.encode({ ...request, blockId: Number(request.blockId) });
  const flags = request.extended ? CommandFlag.EXTENDED_ID : 0;
  return encodeCommand({ command: Command.PACKETRESEND, flags, id, payload });
}

export function decodeResend({ flags, payload }: CommandPacket): ResendRequest | undefined {
  const extended = (flags & CommandFlag.EXTENDED_ID) !== 0;
  const layout = extended ? extendedResendPayload : resendPayload;
  if (payload.length < layout.size) return undefined;
  const fields = layout.decode(payload);
  return { ...fields, blockId: BigInt(fields.blockId), extended };
}
