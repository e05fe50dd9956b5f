import { record, u16, u64 } from '@framewire/layout';
import { Command, CommandFlag } from './constants.js';
import type { CommandPacket } from './packet.js';

/** One event as a device reports it. */
export interface EventRecord {
  id: number;
  /** 0xFFFF when the event belongs to no stream channel. */
  streamChannel: number;
  blockId: bigint;
  /** Device ticks. */
  timestamp: bigint;
  /** What follows the record in an EVENTDATA command. */
  data: Uint8Array;
  /** The record and its data. A description's event registers count their addresses from its first byte. */
  bytes: Uint8Array;
}

const common = { size: [0, u16], id: [2, u16], streamChannel: [4, u16] } as const;
const standardRecord = record(16, { ...common, blockId: [6, u16], timestamp: [8, u64] });
const extendedRecord = record(24, { ...common, blockId: [8, u64], timestamp: [16, u64] });

export function encodeEventRecord(event: Omit<EventRecord, 'bytes'>, extended: boolean): Buffer {
  const head = extended
    ? extendedRecord.encode({ ...event, size: extendedRecord.size + event.data.length })
    : standardRecord.encode({ ...event, blockId: Number(event.blockId & 0xffffn) });
  return Buffer.concat([head, event.data]);
}

/** Every event of an EVENT or EVENTDATA command. */
export function decodeEventRecords({ command, flags, payload }: CommandPacket): EventRecord[] {
  const layout = flags & CommandFlag.EXTENDED_ID ? extendedRecord : standardRecord;
  const events: EventRecord[] = [];
  for (let rest = payload; rest.length >= layout.size;) {
    const { size, blockId, ...fields } = layout.decode(rest);
    // Before version 2.1 the size field is reserved, and an event's data fills the packet.
    const isSized = size >= layout.size && size <= rest.length;
    const length = command === Command.EVENT ? layout.size : isSized ? size : rest.length;
    const bytes = Uint8Array.from(rest.subarray(0, length));
    events.push({ ...fields, blockId: BigInt(blockId), data: bytes.subarray(layout.size), bytes });
    rest = rest.subarray(length);
  }
  return events;
}
