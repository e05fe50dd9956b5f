/** A run of registers, with their contents at power-on. */
export interface MemoryBlock {
  address: number;
  data: Uint8Array;
  /** Whether a host may write there. */
  writable: boolean;
}

/**
 * All that makes the device one camera rather than another. It is plain data, so it crosses threads. The device finds
 * its features in `xml` by their standard names, and does without those that are missing.
 */
export interface CameraModel {
  vendor: string;
  model: string;
  xml: string;
  /** The vendor's registers. The device adds the bootstrap registers itself. */
  memory: readonly MemoryBlock[];
  streamChannels: number;
}
