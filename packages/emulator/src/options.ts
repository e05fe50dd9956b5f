import { randomBytes } from 'node:crypto';
import { isIPv4 } from 'node:net';
import { FramewireError, type Logger } from '@framewire/base';
import type { FeatureValue } from '@framewire/genicam';
import { isMulticast, normalizeMac } from '@framewire/layout';
import type { ImageInit } from '@framewire/vision';
import type { Original } from './any-camera/snapshot-file.js';
import { parseFault } from './faults/table.js';
import { TEST_PATTERNS, type FrameRequest, type TestPattern } from './sources/source.js';
import type { SourceSpec } from './sources/spec.js';
import type { WorkerSetup } from './thread/messages.js';

/**
 * Gives the picture for one frame, on the thread that started the emulator. An image is the scene before the sensor,
 * to which region, exposure and pixel format then apply. Bytes are sent as they are.
 */
export type SourceCallback = (request: FrameRequest) => ImageInit | Uint8Array | Promise<ImageInit | Uint8Array>;

/** What the camera looks at. Several images are shown in turn, from the first at each start of acquisition. */
export type EmulatorSource =
  | { pattern: TestPattern }
  /** An image file, a folder of them, a recording or a packet capture. */
  | { path: string }
  | { images: readonly ImageInit[] }
  | SourceCallback;

export interface EmulatorOptions {
  /** Be the camera of this GenICam description: an XML or zip file's path, or its contents. Default: its own. */
  xml?: string | Uint8Array;
  /** Be the camera that `saveSnapshot` saved, in the state that it had: the file's path, or its bytes. Default: none. */
  snapshot?: string | Uint8Array;
  /** One of this machine's IPv4 addresses. Default: `127.0.0.1`. */
  address?: string;
  /** The control port. Only on 3956 does the camera hear broadcasts. Default: 0, for any free port. */
  port?: number;
  /** Up to 16 bytes. Default: the snapshot's, or one made from the MAC address. */
  serial?: string;
  /** Default: a random one. */
  mac?: string;
  /** Up to 16 bytes. Default: the snapshot's, or none. */
  userName?: string;
  /** The settings at power-on, applied in order, such as `{ Width: 64 }`. Default: none. */
  features?: Readonly<Record<string, FeatureValue>>;
  /** Faults from the start, each `name` or `name=value`. Default: none. */
  faults?: readonly string[];
  /** Decides which packets the faults hit. Default: 1. */
  seed?: number;
  /** Default: the pattern that `expectedPattern` gives. */
  source?: EmulatorSource;
  /** In pixels. The region starts as all of it. Default: the first image's size, or 2048×2048 with a 640×480 region. */
  sensor?: { width: number; height: number };
  /** From 1 to 4. Each open channel gets every frame. Default: 1. */
  streamChannels?: number;
  /** Hears of a source that fails and of an address that cannot be taken. Default: none. */
  logger?: Logger;
  /** Ends the start. Default: none. */
  signal?: AbortSignal;
}

const MAX_SENSOR_SIDE = 32_768;
const MAX_SENSOR_PIXELS = 2 ** 28;

function check(isValid: boolean, message: string): void {
  if (!isValid) throw new FramewireError('INVALID_ARGUMENT', message);
}

export function checkRange(name: string, value: number, min: number, max: number): void {
  const isValid = Number.isInteger(value) && value >= min && value <= max;
  check(isValid, `The emulator's ${name} must be a whole number from ${min} to ${max}, not ${value}.`);
}

function checkText(name: string, text: string): void {
  const isValid = typeof text === 'string' && Buffer.byteLength(text) <= 16;
  check(isValid, `The emulator's ${name} must be text of at most 16 bytes, not "${text}".`);
}

/** With the bit that marks an address as no vendor's. */
function randomMac(): string {
  return `02:46:${randomBytes(4)
    .toString('hex')
    .replace(/..(?!$)/g, '$&:')}`;
}

/** Only these fields cross to the worker. */
export function plainImage({ width, height, channels, stride, data }: ImageInit): ImageInit {
  return { width, height, channels, stride, data };
}

function sourceSpec(source: EmulatorSource | undefined): SourceSpec {
  if (source === undefined) return { kind: 'default' };
  if (typeof source === 'function') return { kind: 'callback' };
  const { pattern, path, images } = Object(source) as { pattern?: TestPattern; path?: string; images?: ImageInit[] };
  if (typeof path === 'string') return { kind: 'files', path };
  if (Array.isArray(images) && images.length > 0) return { kind: 'images', images: images.map(plainImage) };
  check(pattern !== undefined, 'A source is a function, { pattern }, { path }, or { images } with at least one image.');
  const known = TEST_PATTERNS.find((name) => name.toLowerCase() === String(pattern).toLowerCase());
  check(known !== undefined, `There is no test pattern ${pattern}. Choose from ${TEST_PATTERNS.join(', ')}.`);
  return { kind: 'pattern', pattern: known as TestPattern };
}

/** Checks the options and fills in the defaults. */
export function toSetup(options: EmulatorOptions, original?: Original): WorkerSetup {
  const { address = '127.0.0.1', port = 0, seed = 1, streamChannels = 1 } = options;
  const { features = {}, faults = [], sensor, userName = original?.camera?.userName ?? '' } = options;
  const isUsable = isIPv4(address) && address !== '0.0.0.0' && !isMulticast(address);
  check(isUsable, `The emulator needs one IPv4 address of this machine, such as 127.0.0.1, not ${address}.`);
  const mac = normalizeMac(options.mac ?? randomMac()) ?? '';
  check(mac !== '', `${options.mac} is no MAC address. Write it as 02:46:57:00:00:01.`);
  const { serial = original?.camera?.serial ?? `FW${mac.slice(6).replaceAll(':', '').toUpperCase()}` } = options;
  checkRange('port', port, 0, 65_535);
  checkRange('seed', seed, 0, 2 ** 32 - 1);
  checkRange('number of stream channels', streamChannels, 1, 4);
  checkText('serial number', serial);
  checkText('user name', userName);
  if (sensor) {
    checkRange('sensor width', sensor.width, 1, MAX_SENSOR_SIDE);
    checkRange(
      'sensor height',
      sensor.height,
      1,
      Math.min(MAX_SENSOR_SIDE, Math.floor(MAX_SENSOR_PIXELS / sensor.width)),
    );
  }
  check(
    options.xml === undefined || options.snapshot === undefined,
    'A snapshot has its own description: leave xml out.',
  );
  check(Array.isArray(faults), 'The faults must be a list, such as ["loss=0.02"].');
  faults.forEach(parseFault);
  const pixelFormat = typeof features.PixelFormat === 'string' ? features.PixelFormat : undefined;
  return {
    address,
    port,
    camera: { sensor, streamChannels, pixelFormat },
    original,
    source: sourceSpec(options.source),
    device: { mac, serial, userName, features, faults, seed },
  };
}
