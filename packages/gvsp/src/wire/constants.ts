export const PacketFormat = {
  LEADER: 1,
  TRAILER: 2,
  DATA: 3,
  ALL_IN: 4,
  H264: 5,
  MULTI_ZONE: 6,
  MULTI_PART: 7,
  GENDC: 8,
} as const;

export const PayloadType = {
  IMAGE: 0x0001,
  RAW: 0x0002,
  FILE: 0x0003,
  CHUNK: 0x0004,
  EXTENDED_CHUNK: 0x0005,
  JPEG: 0x0006,
  JPEG2000: 0x0007,
  H264: 0x0008,
  MULTI_ZONE: 0x0009,
  MULTI_PART: 0x000a,
  GENDC: 0x000b,
} as const;

/** Added to a payload type when chunks follow the data. */
export const CHUNKS_FOLLOW = 0x4000;

/** Data types of the parts of a multi-part payload. */
export const PartType = {
  IMAGE: 1,
  PLANE_OF_2: 2,
  PLANE_OF_3: 3,
  PLANE_OF_4: 4,
  IMAGE_3D: 5,
  PLANE_3D_OF_2: 6,
  PLANE_3D_OF_3: 7,
  PLANE_3D_OF_4: 8,
  CONFIDENCE: 9,
  CHUNKS: 10,
  JPEG: 11,
  JPEG2000: 12,
} as const;

/** The status codes that stream packets carry. Bit 15 marks an error. */
export const PacketStatus = {
  SUCCESS: 0x0000,
  RESENT: 0x0100,
  UNAVAILABLE: 0x800c,
  DATA_OVERRUN: 0x800d,
  NOT_YET_AVAILABLE: 0x8010,
  REMOVED_WITH_PREVIOUS: 0x8011,
  REMOVED: 0x8012,
  TEMPORARILY_UNAVAILABLE: 0x8014,
} as const;

/** Flags of the extended header. */
export const PacketFlag = { RESENT: 0x1, PREVIOUS_BLOCK_DROPPED: 0x2, RESEND_RANGE_ERROR: 0x4 } as const;

export const STANDARD_HEADER_SIZE = 8;
export const EXTENDED_HEADER_SIZE = 20;

/** The IP and UDP headers, which a stream channel's packet size includes. */
export const IP_UDP_OVERHEAD = 28;

export function headerSize(extended: boolean): number {
  return extended ? EXTENDED_HEADER_SIZE : STANDARD_HEADER_SIZE;
}

/** How many bytes follow the header in a full packet. */
export function bodySize(packetSize: number, extended: boolean): number {
  return packetSize - IP_UDP_OVERHEAD - headerSize(extended);
}
