import type { Announcement } from './announcement.js';

export interface ByteRange {
  offset: number;
  length: number;
}

/** Puts a block's data packets in their places. There is one kind for each way in which packets tell their place. */
export interface PayloadStore {
  /** False for a packet that cannot belong to the block. */
  add(packetId: number, body: Buffer): boolean;
  /** A packet that is there has come again. True when it replaces a first copy that was evidently damaged. */
  mend(packetId: number, body: Buffer, announcement: Announcement): boolean;
  /** Once packets 1 to `lastId` are there: forgets those that were cut short or too long, and gives their ids. */
  audit(lastId: number, announcement: Announcement): number[];
  /** Writes what is still held back, and gives the bytes that are in place, in order. */
  finish(lastId: number): ByteRange[];
  /** Where each part begins, for a multi-part block. */
  partOffsets?(): (number | undefined)[];
}

export interface StoreLimits {
  /** The most bytes that follow the header in a packet. */
  body: number;
  /** No packet's data may end beyond this. */
  payload: () => number;
}

/** Adds a range to ordered ones, joining it with the last where they touch. */
export function appendRange(ranges: ByteRange[], offset: number, length: number): void {
  const last = ranges.at(-1);
  if (last && last.offset + last.length >= offset) last.length = Math.max(last.length, offset + length - last.offset);
  else if (length > 0) ranges.push({ offset, length });
}

/** What ordered ranges leave out of `size` bytes. */
export function rangesBetween(present: readonly ByteRange[], size: number): ByteRange[] {
  const missing: ByteRange[] = [];
  let end = 0;
  for (const { offset, length } of [...present, { offset: size, length: 0 }]) {
    appendRange(missing, end, Math.max(0, Math.min(offset, size) - end));
    end = offset + length;
  }
  return missing;
}
