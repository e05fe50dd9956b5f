/** The UDP port on which a device takes commands. */
export const GVCP_PORT = 3956;

/** Command codes. A command's acknowledgement has the next higher code. */
export const Command = {
  DISCOVERY: 0x0002,
  FORCEIP: 0x0004,
  PACKETRESEND: 0x0040,
  READREG: 0x0080,
  WRITEREG: 0x0082,
  READMEM: 0x0084,
  WRITEMEM: 0x0086,
  EVENT: 0x00c0,
  EVENTDATA: 0x00c2,
  ACTION: 0x0100,
} as const;

/** The acknowledgement that asks for more time. */
export const PENDING_ACK = 0x0089;

export const CommandFlag = {
  ACK_WANTED: 0x01,
  /** On DISCOVERY and FORCEIP. */
  BROADCAST_ACK: 0x10,
  /** On PACKETRESEND, EVENT and EVENTDATA. */
  EXTENDED_ID: 0x10,
  /** On ACTION. */
  SCHEDULED: 0x80,
} as const;

/** What fits in the largest payload, which makes an IP packet of 576 bytes. */
export const Limit = { PAYLOAD: 540, READREG_ADDRESSES: 135, WRITEREG_PAIRS: 67, MEMORY_BYTES: 536 } as const;

/** Status codes of acknowledgements. Bit 15 marks an error. */
export const Status = {
  SUCCESS: 0x0000,
  PACKET_RESEND: 0x0100,
  NOT_IMPLEMENTED: 0x8001,
  INVALID_PARAMETER: 0x8002,
  INVALID_ADDRESS: 0x8003,
  WRITE_PROTECT: 0x8004,
  BAD_ALIGNMENT: 0x8005,
  ACCESS_DENIED: 0x8006,
  BUSY: 0x8007,
  LOCAL_PROBLEM: 0x8008,
  MSG_MISMATCH: 0x8009,
  INVALID_PROTOCOL: 0x800a,
  NO_MSG: 0x800b,
  PACKET_UNAVAILABLE: 0x800c,
  DATA_OVERRUN: 0x800d,
  INVALID_HEADER: 0x800e,
  WRONG_CONFIG: 0x800f,
  PACKET_NOT_YET_AVAILABLE: 0x8010,
  PACKET_AND_PREV_REMOVED_FROM_MEMORY: 0x8011,
  PACKET_REMOVED_FROM_MEMORY: 0x8012,
  NO_REF_TIME: 0x8013,
  PACKET_TEMPORARILY_UNAVAILABLE: 0x8014,
  OVERFLOW: 0x8015,
  ACTION_LATE: 0x8016,
  LEADER_TRAILER_OVERFLOW: 0x8017,
  ERROR: 0x8fff,
} as const;

export function isErrorStatus(status: number): boolean {
  return (status & 0x8000) !== 0;
}

/** The key of a table of constants that has this value. */
export function nameIn(table: Readonly<Record<string, number>>, value: number): string | undefined {
  return Object.keys(table).find((name) => table[name] === value);
}

/** Request ids run from 1 to 65535, and then from 1 again. */
export function nextRequestId(id: number): number {
  return (id % 0xffff) + 1;
}
