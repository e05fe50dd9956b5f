import type { Description } from '@framewire/genicam';
import type { DeviceInfo } from '@framewire/gvcp';
import type { StreamStatistics } from '../stream/statistics.js';

export interface ReplayOptions {
  /** Reads only this camera's frames: its address, `host:port`, MAC address, serial number or user name. Default: all. */
  camera?: string;
  /** The description to use, as XML or a zip, in place of the file's own. Default: the file's. */
  description?: Uint8Array | string;
  /** Delivers frames that lack packets too. Default: false, and they are only counted. */
  incompleteFrames?: boolean;
  /** How long a frame of a packet capture waits for a late packet, by the capture's clock. Default: no limit. */
  frameTimeout?: number;
  signal?: AbortSignal;
}

/** A recording holds no packets, so its packet counts are 0. */
export type ReplayStatistics = Pick<StreamStatistics, 'frames' | 'packets' | 'bytes'>;

/** What a file tells of one camera. */
export interface ReplayedCamera {
  /** Empty for a recording that was made without a camera. */
  readonly address: string;
  readonly info?: DeviceInfo;
  /** The description's file, unzipped. */
  readonly xml?: Uint8Array;
  readonly description?: Description;
}

/** The frames that one camera sent to one place. A recording has one stream. */
export interface ReplayedStream {
  readonly camera: ReplayedCamera;
  /** In a packet capture, where the packets went: `address:port`. */
  readonly destination?: string;
  /** The stream channel, where a packet capture shows it. */
  readonly channel?: number;
  readonly statistics: ReplayStatistics;
}
