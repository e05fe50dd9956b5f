/** What a stream has counted. */
export interface Counters {
  /** Blocks that arrived whole. */
  framesComplete: number;
  /** Blocks of which a part never came. */
  framesIncomplete: number;
  /** Block ids of which nothing came. */
  framesLost: number;
  /** Blocks that were whole only after a resend. */
  framesRescued: number;
  /** Times that the device began its block ids anew. */
  restarts: number;
  /** Packets that became part of a block. */
  packetsReceived: number;
  /** @internal Of those, the data packets as long as the stream's full ones. */
  packetsFull: number;
  /** Packets that never came. */
  packetsMissing: number;
  /** Packets asked for again, each time counted. */
  packetsRequested: number;
  packetsResent: number;
  /** Packets that we had, or whose block was finished. */
  packetsDuplicate: number;
  /** Datagrams that were cut short, too long, or not of this stream. */
  packetsInvalid: number;
  /** Packets with an error status, mostly refusals to resend. */
  packetsErrors: number;
  resendRequests: number;
  /** Payload bytes of the complete blocks. */
  bytes: number;
}

export function newCounters(): Counters {
  return {
    framesComplete: 0,
    framesIncomplete: 0,
    framesLost: 0,
    framesRescued: 0,
    restarts: 0,
    packetsReceived: 0,
    packetsFull: 0,
    packetsMissing: 0,
    packetsRequested: 0,
    packetsResent: 0,
    packetsDuplicate: 0,
    packetsInvalid: 0,
    packetsErrors: 0,
    resendRequests: 0,
    bytes: 0,
  };
}
