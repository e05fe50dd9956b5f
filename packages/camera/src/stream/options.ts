import { isIPv4 } from 'node:net';
import { FramewireError } from '@framewire/base';
import { checkNumbers } from '@framewire/gvcp';
import { QUEUE_POLICIES, type QueuePolicy, type ReceivePath, type ResendOptions } from '@framewire/gvsp';
import { isMulticast } from '@framewire/layout';

export interface StreamOptions {
  /** Ends the stream after this many frames. Default: no end, unless the camera's AcquisitionMode sets one. */
  count?: number;
  /**
   * Milliseconds to wait for each frame, before failing with TIMEOUT and a diagnosis. Use Infinity for a camera that
   * waits for an outside trigger. Default: 5000, plus twice the exposure time or the frame period.
   */
  timeout?: number;
  /** Ends the stream, with the error code ABORTED. */
  signal?: AbortSignal;

  /** Frames that may wait to be read. Default: as many as fit 64 MiB, from 8 to 1024. */
  queueSize?: number;
  /** Default: `oldest-first`. */
  queuePolicy?: QueuePolicy;
  /** Delivers frames that lack packets too, marked by `complete` and `missing`. Default: they are only counted. */
  incompleteFrames?: boolean;
  /** Memory of your own, into which frames are copied. `frame.release()` frees one for the next. Default: none. */
  buffers?: readonly Uint8Array[];

  /** Which of the camera's stream channels. Default: 0. */
  channel?: number;
  /** Bytes in an IP packet. Default: the largest that test packets show to get through. */
  packetSize?: number;
  /** Microseconds for the camera to wait between packets. Default: as the camera is set. */
  packetDelayMicroseconds?: number;
  /** False asks for no lost packet. Default: asks, if the camera can resend. */
  resend?: boolean | ResendOptions;
  /** Bytes of socket buffer to ask the system for. Default: 32 MiB. */
  socketBufferSize?: number;
  /** Default: `drain` where the system allows it. */
  receivePath?: ReceivePath;

  /** A multicast group for the camera to send to, so that read-only programs get the frames too. Default: unicast. */
  multicast?: string;
  /** The UDP port to receive on. Default: any free one. */
  port?: number;
  /** The address that the camera is told to send to, where that is not ours, as behind NAT. Default: ours. */
  announcedAddress?: string;
  /** Likewise the port. Default: the one received on. */
  announcedPort?: number;

  /** Switches 64-bit block ids on or off. Default: as the camera is set. Either kind is understood. */
  extendedIds?: boolean;
  /** Lets the camera send multi-part frames. Default: as the camera is set. */
  multiPart?: boolean;
  /** Whether the camera sends 16-bit pixels high byte first. Default: as it says, or as its model is known to. */
  bigEndian?: boolean;
  /** Milliseconds to leave between the last run and this one, for a camera that hangs without. Default: 0. */
  settleDelay?: number;
}

export const LEAST_PACKET_SIZE = 128;
export const LARGEST_PACKET_SIZE = 0xffff;

function refuse(message: string): never {
  throw new FramewireError('INVALID_ARGUMENT', message);
}

function checkChoice(name: string, value: string | undefined, choices: readonly string[]): void {
  if (value !== undefined && !choices.includes(value))
    refuse(`${name} is "${value}"; it must be one of ${choices.join(', ')}.`);
}

export function checkStreamOptions(options: StreamOptions): void {
  const { resend, multicast, announcedAddress, buffers } = options;
  checkNumbers(options, {
    count: [1, Infinity, 'whole'],
    timeout: [0, Infinity],
    queueSize: [1, 2 ** 20, 'whole'],
    channel: [0, 511, 'whole'],
    packetSize: [LEAST_PACKET_SIZE, LARGEST_PACKET_SIZE, 'whole'],
    packetDelayMicroseconds: [0, 1e6],
    socketBufferSize: [2048, 2 ** 30, 'whole'],
    port: [0, 0xffff, 'whole'],
    announcedPort: [1, 0xffff, 'whole'],
    settleDelay: [0, 600_000],
  });
  if (typeof resend === 'object') {
    checkNumbers(resend, {
      reorderWait: [0, 60_000],
      retryInterval: [1, 60_000],
      maxRequests: [1, 1000, 'whole'],
      maxMissing: [0, Infinity],
      tailWait: [1, 60_000],
      frameTimeout: [1, Infinity],
    });
  }
  checkChoice('queuePolicy', options.queuePolicy, QUEUE_POLICIES);
  checkChoice('receivePath', options.receivePath, ['drain', 'message']);
  if (multicast !== undefined && !(isIPv4(multicast) && isMulticast(multicast))) {
    refuse(`multicast is "${multicast}"; it must be a group's address, such as 239.192.0.1.`);
  }
  if (announcedAddress !== undefined && !isIPv4(announcedAddress)) {
    refuse(`announcedAddress "${announcedAddress}" is not an IPv4 address.`);
  }
  if (buffers && (buffers.length === 0 || !buffers.every((buffer) => buffer instanceof Uint8Array))) {
    refuse('buffers must be a list of at least one Uint8Array.');
  }
}
