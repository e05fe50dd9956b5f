// `framewire/daemon`: the capture service, inside a program of your own.
export { FramewireError, type Logger } from '@framewire/base';
export type { CameraStatistics, DaemonCamera, DaemonCameraEventMap, TriggerOutcome } from './cameras/daemon-camera.js';
export type { CaptureState } from './cameras/supervisor.js';
export { readConfig } from './config/load.js';
export type { SearchOptions } from './config/processing.js';
export type { DaemonConfig, DaemonConfigInput } from './config/schema.js';
export { Daemon, type DaemonOptions } from './daemon.js';
export type { FrameData, FrameMetadata } from './frame.js';
export type { CameraHealth, Health } from './health.js';
export type { FrameFailure } from './nats/messages.js';
export { FrameWorker, type FrameWorkerEventMap, type FrameWorkerOptions, type WorkStatistics } from './nats/worker.js';
export type { FrameResult, ResultMatch } from './processing/result.js';
export type { SinkStatistics, StoredFrame } from './sinks/feed.js';
export type { Problem } from './trouble.js';
