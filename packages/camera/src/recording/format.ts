// The framing of a recording. docs/recordings.md describes it for other programs.
import { crc32 } from 'node:zlib';
import { MAX_PAYLOAD_SIZE } from '@framewire/gvsp';
import { record, u32 } from '@framewire/layout';

/** The line ends and the high bit show a file that was copied as text. */
export const SIGNATURE = Buffer.from('\x89FWREC\r\n', 'latin1');
export const VERSION = 1;
export const FILE_HEADER_SIZE = SIGNATURE.length + 4;

/** Begins each record, so that a reader finds the next one after damage. */
export const MARKER = Buffer.from('\x8bFWR', 'latin1');

/** Readers skip the types that they do not know. */
export const RecordType = { CAMERA: 1, STATE: 2, FRAME: 3, END: 4 } as const;

export interface RecordHeader {
  type: number;
  /** Bytes of JSON. */
  factsLength: number;
  dataLength: number;
  /** CRC-32 of the JSON and the data. */
  checksum: number;
}

const header = record(24, { type: [4, u32], factsLength: [8, u32], dataLength: [12, u32], checksum: [16, u32] });
export const RECORD_HEADER_SIZE = header.size;
const HEADER_CHECKSUM_AT = 20;
const MAX_FACTS_LENGTH = 2 ** 27;

export function encodeFileHeader(): Buffer {
  const bytes = Buffer.alloc(FILE_HEADER_SIZE);
  bytes.set(SIGNATURE);
  bytes.writeUInt32BE(VERSION, SIGNATURE.length);
  return bytes;
}

export function checksumOf(facts: Uint8Array, data: Uint8Array): number {
  // zlib takes an empty array's null pointer as a request to start anew.
  return data.length > 0 ? crc32(data, crc32(facts)) : crc32(facts);
}

/** A record's pieces, in order. `data` is not copied, and 64-bit integers become decimal strings. */
export function encodeRecord(type: number, facts: object, data: Uint8Array = new Uint8Array()): Uint8Array[] {
  const json = Buffer.from(JSON.stringify(facts, (_, value) => (typeof value === 'bigint' ? String(value) : value)));
  const checksum = checksumOf(json, data);
  const head = header.encode({ type, factsLength: json.length, dataLength: data.length, checksum });
  head.set(MARKER);
  head.writeUInt32BE(crc32(head.subarray(0, HEADER_CHECKSUM_AT)), HEADER_CHECKSUM_AT);
  return [head, json, data].filter(({ length }) => length > 0);
}

/** Undefined unless the bytes begin with a sound header. */
export function decodeRecordHeader(bytes: Buffer): RecordHeader | undefined {
  if (!bytes.subarray(0, MARKER.length).equals(MARKER)) return undefined;
  if (bytes.readUInt32BE(HEADER_CHECKSUM_AT) !== crc32(bytes.subarray(0, HEADER_CHECKSUM_AT))) return undefined;
  const fields = header.decode(bytes);
  return fields.factsLength <= MAX_FACTS_LENGTH && fields.dataLength <= MAX_PAYLOAD_SIZE ? fields : undefined;
}
