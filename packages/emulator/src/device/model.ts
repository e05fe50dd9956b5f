import type { AddressRange } from '@framewire/genicam';
import type { Bank } from './banks.js';

/** A run of registers, with their contents at power-on. */
export interface MemoryBlock {
  address: number;
  data: Uint8Array;
  /** Whether a host may write there. */
  writable: boolean;
}

/** One of the places that a writable register can take. */
export interface RegisterPlace {
  name: string;
  range: AddressRange;
}

/**
 * All that makes the device one camera rather than another. It is plain data, so it crosses threads. The device finds
 * its features in `xml` by their standard names, and does without those that are missing.
 */
export interface CameraModel {
  vendor: string;
  model: string;
  /** Default: `1.0`. */
  version?: string;
  xml: string;
  /** The vendor's registers. The device adds the bootstrap registers itself. */
  memory: readonly MemoryBlock[];
  streamChannels: number;
  /** What some writable bootstrap registers hold at power-on, in place of the usual. */
  presets?: readonly Omit<MemoryBlock, 'writable'>[];
  /** Given for another vendor's description, whose limits and PayloadSize may be anywhere. */
  places?: readonly RegisterPlace[];
  banks?: readonly Bank[];
}
