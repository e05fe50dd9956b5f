import type { Field } from './fields.js';

/** Fields at fixed offsets. Bytes that no field covers are reserved: written as 0, and ignored when read. */
export interface RecordLayout<T> {
  size: number;
  /** The caller has checked that `size` bytes are there. */
  decode(bytes: Buffer, offset?: number): T;
  /** Fields left out are 0. */
  encode(values: Partial<T>): Buffer;
}

export function record<T extends object>(
  size: number,
  fields: { [Name in keyof T]: readonly [offset: number, field: Field<T[Name]>] },
): RecordLayout<T> {
  const names = Object.keys(fields) as (keyof T)[];
  return {
    size,
    decode(bytes, offset = 0) {
      const values = {} as T;
      for (const name of names) values[name] = fields[name][1].decode(bytes, offset + fields[name][0]);
      return values;
    },
    encode(values) {
      const bytes = Buffer.alloc(size);
      for (const name of names) {
        const value = values[name];
        if (value !== undefined) fields[name][1].encode(value as T[keyof T], bytes, fields[name][0]);
      }
      return bytes;
    },
  };
}

/** The same memory as a Buffer. Bytes that come from another thread are plain Uint8Arrays. */
export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}
