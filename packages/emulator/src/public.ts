// `framewire/emulator`: a GigE Vision device on real sockets, for tests and demonstrations.
export { FramewireError } from '@framewire/base';
export { saveSnapshot, type SnapshotOptions, type SnapshotSummary } from './any-camera/snapshot.js';
export type { EmulatorStatistics } from './device/counters.js';
export type { EventDetails } from './device/events.js';
export { Emulator, type PowerCycleOptions } from './emulator.js';
export type { FaultInfo, FaultValue } from './faults/fault.js';
export { FAULTS } from './faults/table.js';
export type { EmulatorOptions, EmulatorSource, SourceCallback } from './options.js';
export { expectedPattern, type PatternFrame } from './pattern.js';
export type { FrameRequest, TestPattern } from './sources/source.js';
