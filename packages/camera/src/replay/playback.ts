// What the reader of a file and the `Replay` in front of it share.
import type { LoadedDescription } from '@framewire/genicam';
import { newCounters, type Counters } from '@framewire/gvsp';
import { normalizeMac } from '@framewire/layout';
import type { Frame } from '../frame/frame.js';
import { newTally, toStatistics } from '../stream/statistics.js';
import type { ReplayedCamera, ReplayedStream, ReplayOptions, ReplayStatistics } from './types.js';
import { Warnings } from './warnings.js';

type Mutable<T> = { -readonly [Key in keyof T]: T[Key] };
export type CameraEntry = Mutable<ReplayedCamera>;
export type StreamEntry = Mutable<ReplayedStream>;

export class Playback {
  readonly warnings = new Warnings();
  readonly cameras: ReplayedCamera[] = [];
  readonly streams: ReplayedStream[] = [];
  readonly streamOf = new WeakMap<Frame, ReplayedStream>();
  format?: 'recording' | 'pcap' | 'pcapng';
  /** The `description` option, parsed. */
  given?: LoadedDescription;

  constructor(readonly options: ReplayOptions) {}
}

export function isWanted({ address, info }: ReplayedCamera, { camera }: ReplayOptions): boolean {
  if (camera === undefined) return true;
  const names = [address, info && `${address}:${info.port}`, info?.serial, info?.userName].filter(Boolean);
  return names.includes(camera) || (info !== undefined && info.mac === normalizeMac(camera));
}

const NO_SOCKET = { seconds: 0, reconnections: 0, packetSize: 0, socketBufferSize: 0, receivePath: 'message' } as const;

export function newStatistics(counters: Counters = newCounters()): ReplayStatistics {
  const { frames, packets, bytes } = toStatistics({ ...newTally(), ...counters }, 0, NO_SOCKET);
  return { frames, packets, bytes };
}

export function addCounts<Name extends string>(sum: Record<Name, number>, counts: Record<Name, number>): void {
  for (const name of Object.keys(sum) as Name[]) sum[name] += counts[name];
}

export function sumStatistics(list: readonly ReplayStatistics[]): ReplayStatistics {
  const sum = newStatistics();
  for (const { frames, packets, bytes } of list) {
    addCounts(sum.frames, frames);
    addCounts(sum.packets, packets);
    sum.bytes += bytes;
  }
  return sum;
}
