// What passes between an Emulator and its worker.
import type { PlainError } from '@framewire/base';
import type { Original } from '../any-camera/snapshot-file.js';
import type { Identity } from '../device/bootstrap.js';
import type { DefaultCameraOptions } from '../camera/default-camera.js';
import type { DeviceOptions } from '../device/device.js';
import type { SourceSpec, SourcePicture } from '../sources/spec.js';
import type { FrameRequest } from '../sources/source.js';
import type { Controls } from './controls.js';

export interface WorkerSetup {
  address: string;
  port: number;
  camera: DefaultCameraOptions;
  /** Another camera than the default. */
  original?: Original;
  source: SourceSpec;
  device: Omit<DeviceOptions, 'description' | 'source' | 'now' | 'epoch'> & Identity;
}

export type ToWorker =
  /** Without an id, no answer is wanted. */
  | { type: 'call'; id?: number; method: keyof Controls; args: unknown[] }
  | { type: 'picture'; id: number; picture?: SourcePicture; error?: PlainError };

export type FromWorker =
  /** Id 0 answers the start. */
  | { type: 'result'; id: number; value?: unknown; error?: PlainError }
  | { type: 'listening'; address: string; port: number }
  | { type: 'line'; line: string; level: boolean }
  | { type: 'warning'; message: string }
  | { type: 'picture'; id: number; request: FrameRequest };
