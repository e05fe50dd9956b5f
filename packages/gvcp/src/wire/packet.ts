import { record, u16, u8 } from '@framewire/layout';

const COMMAND_KEY = 0x42;
const NO_PAYLOAD = Buffer.alloc(0);

const commandHeader = record(8, { key: [0, u8], flags: [1, u8], command: [2, u16], length: [4, u16], id: [6, u16] });
const ackHeader = record(8, { status: [0, u16], code: [2, u16], length: [4, u16], id: [6, u16] });

export interface CommandPacket {
  command: number;
  flags: number;
  id: number;
  payload: Buffer;
}

export interface AckPacket {
  status: number;
  code: number;
  id: number;
  payload: Buffer;
}

type PayloadOptional<T> = Omit<T, 'payload'> & { payload?: Uint8Array };

export function encodeCommand({ payload = NO_PAYLOAD, ...header }: PayloadOptional<CommandPacket>): Buffer {
  return Buffer.concat([commandHeader.encode({ ...header, key: COMMAND_KEY, length: payload.length }), payload]);
}

/** Undefined for a datagram that is no command, or is shorter than it claims. */
export function decodeCommand(datagram: Buffer): CommandPacket | undefined {
  if (datagram.length < commandHeader.size) return undefined;
  const { key, length, ...header } = commandHeader.decode(datagram);
  const payload = datagram.subarray(commandHeader.size, commandHeader.size + length);
  return key === COMMAND_KEY && payload.length === length ? { ...header, payload } : undefined;
}

export function encodeAck({ payload = NO_PAYLOAD, ...header }: PayloadOptional<AckPacket>): Buffer {
  return Buffer.concat([ackHeader.encode({ ...header, length: payload.length }), payload]);
}

/**
 * Undefined for a datagram shorter than a header. The payload is what arrived of it: a refusal may come bare,
 * whatever its length field says, so the reader checks the status first and the payload's size after.
 */
export function decodeAck(datagram: Buffer): AckPacket | undefined {
  if (datagram.length < ackHeader.size) return undefined;
  const { length, ...header } = ackHeader.decode(datagram);
  return { ...header, payload: datagram.subarray(ackHeader.size, ackHeader.size + length) };
}
