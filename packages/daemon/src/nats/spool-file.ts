// One file of the spool: a signature, a version, and one record as recordings have them.
import { FramewireError } from '@framewire/base';
import { checksumOf, decodeRecordHeader, encodeRecord } from '@framewire/camera/recording/format.js';
import { RECORD_HEADER_SIZE, RecordType } from '@framewire/camera/recording/format.js';
import type { FrameMetadata } from '../frame.js';
import type { FrameResult } from '../processing/result.js';

/** What is to be published of one frame. */
export interface Parcel {
  metadata: FrameMetadata;
  data?: Uint8Array;
  result?: FrameResult;
}

const SIGNATURE = Buffer.from('\x89FWSPL\r\n', 'latin1');
const VERSION = 1;
const RECORD_AT = SIGNATURE.length + 4;
const FACTS_AT = RECORD_AT + RECORD_HEADER_SIZE;

export function encodeParcel({ metadata, data, result }: Parcel): Uint8Array[] {
  const beginning = Buffer.alloc(RECORD_AT);
  beginning.writeUInt32BE(VERSION, SIGNATURE.copy(beginning));
  const facts = { frame: metadata, result, hasPixels: data !== undefined };
  return [beginning, ...encodeRecord(RecordType.FRAME, facts, data)];
}

export function decodeParcel(bytes: Buffer, path: string): Parcel {
  const damaged = (): FramewireError =>
    new FramewireError('INVALID_SPOOL', `${path} is damaged, so its frame is lost. Check the disk.`);
  if (bytes.length < FACTS_AT || !bytes.subarray(0, SIGNATURE.length).equals(SIGNATURE)) throw damaged();
  const version = bytes.readUInt32BE(SIGNATURE.length);
  if (version > VERSION) {
    const message = `${path} has version ${version}, and this Framewire reads version ${VERSION}. It is kept for an upgrade.`;
    throw new FramewireError('UNSUPPORTED_VERSION', message);
  }
  const header = decodeRecordHeader(bytes.subarray(RECORD_AT));
  if (!header || version !== VERSION) throw damaged();
  const dataAt = FACTS_AT + header.factsLength;
  const [facts, data] = [bytes.subarray(FACTS_AT, dataAt), bytes.subarray(dataAt)];
  if (data.length !== header.dataLength || checksumOf(facts, data) !== header.checksum) throw damaged();
  const { frame, result, hasPixels } = JSON.parse(facts.toString());
  return { metadata: frame, ...(hasPixels && { data }), ...(result && { result }) };
}
