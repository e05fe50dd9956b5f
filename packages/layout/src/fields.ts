import { blob, u16be, u24be, u32be, u48be, u8 as byte } from 'buffer-layout';
import { ipToNumber, numberToIp } from './addresses.js';

/** How one value is laid out in `span` bytes. */
export interface Field<T> {
  span: number;
  decode(bytes: Buffer, offset: number): T;
  encode(value: T, bytes: Buffer, offset: number): unknown;
}

function converted<Raw, T>(raw: Field<Raw>, decode: (raw: Raw) => T, encode: (value: T) => Raw): Field<T> {
  return {
    span: raw.span,
    decode: (bytes, offset) => decode(raw.decode(bytes, offset)),
    encode: (value, bytes, offset) => raw.encode(encode(value), bytes, offset),
  };
}

export const u8: Field<number> = byte();
export const u16: Field<number> = u16be();
export const u24: Field<number> = u24be();
export const u32: Field<number> = u32be();
export const u48: Field<number> = u48be();

// buffer-layout's own 64-bit integers round above 2^53.
export const u64: Field<bigint> = {
  span: 8,
  decode: (bytes, offset) => bytes.readBigUInt64BE(offset),
  encode: (value, bytes, offset) => bytes.writeBigUInt64BE(value, offset),
};

export const ipv4: Field<string> = converted(u32, numberToIp, ipToNumber);

export const mac: Field<string> = converted(
  blob(6),
  (bytes) => Array.from(bytes, (value) => value.toString(16).padStart(2, '0')).join(':'),
  (address): Buffer => Buffer.from(address.replaceAll(':', ''), 'hex'),
);

/** Devices leave old memory after the NUL, and put control characters before it. */
export function decodeText(bytes: Buffer): string {
  const end = bytes.indexOf(0);
  return bytes
    .toString('utf8', 0, end < 0 ? bytes.length : end)
    .replace(/\p{Cc}/gu, '')
    .trim();
}

/** UTF-8, padded with NULs. */
export function text(span: number): Field<string> {
  return converted(blob(span), decodeText, (value): Buffer => {
    const bytes = Buffer.alloc(span);
    bytes.write(value);
    return bytes;
  });
}
