// `framewire`: finding cameras, setting them up, and getting their frames.
export { FramewireError, type Logger } from '@framewire/base';
export { accessStatus, discover, forceIp, listInterfaces, sendAction, watchDevices } from '@framewire/gvcp';
export type {
  Access,
  AccessStatus,
  ActionAnswer,
  ActionOptions,
  ControlStatistics,
  DeviceChange,
  DeviceInfo,
  DiscoveredDevice,
  DiscoverOptions,
  ForceIpOptions,
  IpModeName,
  IpSettings,
  NetworkInterface,
  WatchOptions,
} from '@framewire/gvcp';
export type { ByteRange, QueuePolicy, ReceivePath, ResendOptions } from '@framewire/gvsp';
export type { DeviceEvent } from './camera-events.js';
export { Camera, type CameraEventMap, type GrabOptions, type OpenOptions } from './camera.js';
export type { CameraState } from './connection/connection.js';
export type { CameraTarget } from './connection/find-camera.js';
export * from './device/public.js';
export { diagnose, type CameraDiagnosis, type DiagnoseOptions, type Diagnosis } from './diagnosis/diagnose.js';
export type { Finding, FindingId } from './diagnosis/findings.js';
export type { Frame, FrameGap } from './frame/frame.js';
export type { FramePart, PartKind, PayloadKind } from './frame/payload.js';
export { RecordingWriter, type RecordingOptions } from './recording/recording-writer.js';
export type { Registers } from './registers.js';
export { replay, type Replay } from './replay/replay.js';
export type { ReplayedCamera, ReplayedStream, ReplayOptions, ReplayStatistics } from './replay/types.js';
export type { FrameStream, ReadFrameOptions } from './stream/frame-stream.js';
export type { StreamOptions } from './stream/options.js';
export type { StreamStatistics } from './stream/statistics.js';
