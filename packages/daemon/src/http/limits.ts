/** What clients may ask of the server. docs/http-api.md states each. */
export const LIMITS = {
  /** From one address. A page that shows a live picture makes about 35. */
  requestsPerSecond: 1000,
  connections: 512,
  /** Live pictures, result streams and snapshots that wait for a frame, together. */
  streams: 64,
  bodyBytes: 2 ** 20,
  patternBytes: 64 * 2 ** 20,
  /** Milliseconds for a request to arrive in full. */
  requestTimeout: 30_000,
  /** Results that a reader has not taken yet. Beyond this, results are skipped and counted. */
  resultBacklogBytes: 2 ** 20,
  /** Milliseconds that a stream's reader may take nothing, before it is cut off. */
  stallTimeout: 60_000,
};

export type Limits = typeof LIMITS;
