import type { Description } from '@framewire/genicam';
import type { ActiveFaults } from '../faults/active.js';
import type { FrameSource } from '../sources/source.js';
import type { IpSettings } from './addressing.js';
import type { Identity } from './bootstrap.js';
import type { Counters } from './counters.js';
import type { CameraModel, MemoryBlock } from './model.js';
import type { Scheduler } from './scheduler.js';
import type { DeviceShell } from './shell.js';
import type { UserSet } from './user-sets.js';

/** What the camera stores for good. */
export interface Flash {
  /** The writable bootstrap registers, as the factory's settings left them. */
  presets: MemoryBlock[];
  registers: MemoryBlock[];
  userSets: Map<string, UserSet>;
  startupSet?: string;
  files: Map<string, Buffer>;
}

/** The parts of the device that outlast a power cycle. */
export class Board {
  declare readonly model: CameraModel;
  declare readonly description: Description;
  declare readonly identity: Identity;
  /** The address that the device was started on. */
  declare readonly home: IpSettings;
  declare readonly shell: DeviceShell;
  declare readonly scheduler: Scheduler;
  declare readonly source: FrameSource;
  declare readonly faults: ActiveFaults;
  declare readonly counters: Counters;
  declare readonly flash: Flash;
  /** What is applied to the input lines from outside. */
  declare readonly inputLevels: Map<string, boolean>;
  /** Seeded, from 0 up to 1. */
  declare readonly random: () => number;
  /** Milliseconds from 1970 to the scheduler's time 0. */
  declare readonly epoch: number;

  constructor(parts: Board) {
    Object.assign(this, parts);
  }
}
