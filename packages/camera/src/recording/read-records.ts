import { FramewireError } from '@framewire/base';
import type { ByteReader } from '../replay/byte-reader.js';
import type { Warnings } from '../replay/warnings.js';
import { checksumOf, decodeRecordHeader, FILE_HEADER_SIZE, MARKER, RECORD_HEADER_SIZE } from './format.js';
import { RecordType, SIGNATURE, VERSION, type RecordHeader } from './format.js';

export interface StoredRecord {
  type: number;
  /** Undefined when the record is damaged. */
  facts?: unknown;
  data: Uint8Array;
  /** Where it begins in the file. */
  offset: number;
}

async function checkFileHeader(reader: ByteReader): Promise<void> {
  if (!(await reader.need(FILE_HEADER_SIZE))) {
    throw new FramewireError('INVALID_RECORDING', `${reader.path} is cut off within its header, and holds no frame.`);
  }
  const version = reader.take(FILE_HEADER_SIZE).readUInt32BE(SIGNATURE.length);
  if (version === VERSION) return;
  throw new FramewireError(
    'UNSUPPORTED_VERSION',
    `${reader.path} is a recording of version ${version}, and this Framewire reads version ${VERSION}. Update Framewire.`,
  );
}

/** The next sound header, after any bytes that are none. Undefined at the file's end. */
async function nextHeader(reader: ByteReader, warnings: Warnings): Promise<RecordHeader | undefined> {
  const start = reader.offset;
  let header: RecordHeader | undefined;
  while (!header && (await reader.need(RECORD_HEADER_SIZE))) {
    const bytes = reader.peek();
    header = decodeRecordHeader(bytes);
    const next = header ? 0 : bytes.indexOf(MARKER, 1);
    reader.take(next >= 0 ? next : bytes.length - MARKER.length + 1);
  }
  if (reader.offset > start) warnings.add(`${reader.offset - start} damaged bytes at offset ${start} were skipped.`);
  return header;
}

function parseJson(bytes: Uint8Array): unknown {
  try {
    return JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    return undefined;
  }
}

/** Every record that is there in full. Damage costs only the records that it touches. */
export async function* readRecords(reader: ByteReader, warnings: Warnings): AsyncGenerator<StoredRecord> {
  await checkFileHeader(reader);
  let isFinished = false;
  for (let header; (header = await nextHeader(reader, warnings));) {
    const { offset } = reader;
    reader.take(RECORD_HEADER_SIZE);
    const json = await reader.copy(header.factsLength);
    const data = json && (await reader.copy(header.dataLength));
    if (!json || !data) return warnings.add(`The recording is cut off within the record at offset ${offset}.`);
    const facts = checksumOf(json, data) === header.checksum ? parseJson(json) : undefined;
    isFinished = header.type === RecordType.END;
    yield { type: header.type, facts, data, offset };
  }
  if (!isFinished) warnings.add('The recording was not finished: it is cut off, or is still being written.');
}
