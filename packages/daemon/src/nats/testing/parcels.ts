import { scratchDirectory } from '@framewire/base/testing/index.js';
import type { FrameMetadata } from '../../frame.js';
import type { SpoolConfig } from '../config.js';
import type { Parcel } from '../spool-file.js';
import { Spool } from '../spool.js';

export function metadataOf(sequence: number): FrameMetadata {
  const shape = { width: 4, height: 2, offsetX: 0, offsetY: 0, pixelFormat: 'Mono8' };
  return {
    id: `top-run-${sequence}`,
    camera: 'top',
    sequence,
    blockId: 7,
    timestamp: '8',
    receivedAt: 1.9e12,
    ...shape,
  };
}

/** It takes one block of a spool, and every pixel is the sequence number. */
export function parcelOf(sequence: number): Required<Pick<Parcel, 'metadata' | 'data'>> {
  return { metadata: metadataOf(sequence), data: Buffer.alloc(8, sequence) };
}

export interface TestSpool {
  spool: Spool;
  directory: string;
  /** The code of each loss. */
  losses: string[];
}

export async function openSpool(changes: Partial<SpoolConfig> = {}): Promise<TestSpool> {
  const config: SpoolConfig = { directory: scratchDirectory(), maxSize: 1e6, drop: 'newest', sync: false, ...changes };
  const losses: string[] = [];
  return { spool: await Spool.open(config, ({ code }) => losses.push(code)), directory: config.directory, losses };
}

export async function takeAll(spool: Spool): Promise<Parcel[]> {
  const parcels: Parcel[] = [];
  while (!spool.isEmpty) await spool.takeOldest(async (parcel) => void parcels.push(parcel));
  return parcels;
}
