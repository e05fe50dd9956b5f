// What stands between the header and the data, in the packet formats that say where their data belongs.
import { record, u32, u48, u64, u8 } from '@framewire/layout';

/** Of multi-part and multi-zone packets. The offset counts from the start of the block. */
export const partPrefix = record(8, { part: [0, u8], zoneInfo: [1, u8], offset: [2, u48] });

export const ZoneInfo = { END_OF_PART: 0x40, END_OF_ZONE: 0x01 } as const;

export const gendcPrefix = record(16, { size: [0, u32], offset: [4, u64] });

export const H264_PREFIX_SIZE = 8;
