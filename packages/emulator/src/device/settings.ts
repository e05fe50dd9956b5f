// What the features say about the next frame. Whatever a camera lacks gets a plain default.
import { bitsPerPixel, findPixelFormat, pixelFormatName } from '@framewire/pfnc';
import type { FrameRequest } from '../sources/source.js';
import { LINK_BYTES_PER_SECOND } from './bootstrap.js';
import type { Features } from './features.js';

export const TRIGGER_KINDS = ['AcquisitionStart', 'FrameBurstStart', 'FrameStart'] as const;
export type TriggerKind = (typeof TRIGGER_KINDS)[number];

export interface Trigger {
  source: string;
  activation: string;
  /** Milliseconds. */
  delay: number;
}

export interface Settings {
  picture: Omit<FrameRequest, 'id' | 'index'>;
  pixelFormat: number;
  /** Bytes after each line. */
  linePadding: number;
  variableHeight: boolean;
  /** `Image`, `Raw`, `File` or `Vendor`. */
  payloadKind: string;
  /** Undefined while chunks are off. */
  chunks?: { form: string; names: string[]; imageId: number };
  /** The parts of a multi-part payload. */
  components: string[];
  /** Whether the stream channels advertise multi-part payloads. */
  offersParts: boolean;
  /** How many frames one start gives. */
  frameCount: number;
  burstCount: number;
  /** Milliseconds from one free-running frame to the next, at least. */
  period: number;
  /** Milliseconds over which a frame's packets are spread. */
  readoutTime: number;
  /** Those that are on. */
  triggers: Partial<Record<TriggerKind, Trigger>>;
  bytesPerSecond: number;
  /** Whether exposure or gain is automatic. */
  isRegulating: boolean;
}

export const EXPOSURE_NAMES = ['ExposureTime', 'ExposureTimeAbs', 'ExposureTimeRaw'];
/** Where a camera lacks FrameStart, the first of these entries that it has is its trigger for one frame. */
const FRAME_TRIGGERS = ['FrameStart', 'ExposureStart', 'ExposureActive', 'AcquisitionStart'];
/** With these sources a camera runs freely, though its trigger is on. */
const OWN_SOURCES = ['Freerun', 'FixedRate'];
/** Decibels at the top of a gain that is given in raw steps alone. */
const RAW_GAIN_RANGE = 24;
const MONO8 = 0x01080001;
const DEFAULT_FRAME_RATE = 30;
/** A frame leaves as its sensor is read out: over most of the frame period, up to so many milliseconds. */
const READOUT = { shareOfPeriod: 0.8, longest: 40 };

/** The exposure, in microseconds, and the gain at which a picture is as bright as its source. */
export interface Sensitivity {
  exposureMicroseconds: number;
  gain: number;
}

function readGain(features: Features): number {
  const gain = features.number(features.nameAmong('Gain', 'GainAbs'));
  if (gain !== undefined) return gain;
  const [min = 0, max = 0] = [features.limit('GainRaw', 'min'), features.limit('GainRaw', 'max')];
  return (RAW_GAIN_RANGE * ((features.number('GainRaw') ?? min) - min)) / (max - min) || 0;
}

export function readSensitivity(features: Features): Sensitivity {
  return {
    exposureMicroseconds: features.number(features.nameAmong(...EXPOSURE_NAMES)) || 1000,
    gain: readGain(features),
  };
}

/** Descriptions for other interfaces, and some old ones, number their formats in their own way. */
function readPixelFormat(features: Features): number {
  const code = features.number('PixelFormat') ?? MONO8;
  const known = findPixelFormat(code) ?? findPixelFormat(features.text('PixelFormat') ?? '');
  return known?.code ?? (bitsPerPixel(code) > 0 ? code : MONO8);
}

/** The entries of a selector for which a switch is on. */
function enabledEntries(features: Features, selector: string, name: string): string[] {
  return features.entries(selector).filter((entry) => features.isOn(name, { [selector]: entry }));
}

function readLookUpTable(features: Features): number[] | undefined {
  if (!features.isOn('LUTEnable')) return undefined;
  const [lastIndex, top] = [features.limit('LUTIndex', 'max') ?? 255, features.limit('LUTValue', 'max') ?? 255];
  return Array.from({ length: 256 }, (_, level) => {
    const value = features.number('LUTValue', { LUTIndex: Math.floor((level * (lastIndex + 1)) / 256) });
    return value === undefined ? level : (value * 255) / top;
  });
}

function readPicture(features: Features, pixelFormat: number, neutral: Sensitivity): Settings['picture'] {
  const [width, height] = [features.number('Width') ?? 640, features.number('Height') ?? 480];
  const { exposureMicroseconds, gain } = readSensitivity(features);
  const isJpeg = features.text('ImageCompressionMode') === 'JPEG';
  return {
    sensorWidth: features.number(features.nameAmong('SensorWidth', 'WidthMax')) || width,
    sensorHeight: features.number(features.nameAmong('SensorHeight', 'HeightMax')) || height,
    width,
    height,
    offsetX: features.number('OffsetX') ?? 0,
    offsetY: features.number('OffsetY') ?? 0,
    binningX: features.number('BinningHorizontal') || 1,
    binningY: features.number('BinningVertical') || 1,
    reverseX: features.isOn('ReverseX'),
    reverseY: features.isOn('ReverseY'),
    pixelFormat: pixelFormatName(pixelFormat),
    exposureMicroseconds,
    gain,
    brightness: (exposureMicroseconds / neutral.exposureMicroseconds) * 10 ** ((gain - neutral.gain) / 20),
    blackLevel: features.number('BlackLevel') ?? 0,
    gamma: features.number('Gamma') || 1,
    lookUpTable: readLookUpTable(features),
    testPattern: features.text('TestPattern') ?? 'Off',
    jpegQuality: isJpeg ? (features.number('ImageCompressionQuality') ?? 90) : undefined,
  };
}

function readTriggers(features: Features): Settings['triggers'] {
  const entries = features.entries('TriggerSelector');
  const frameTrigger = FRAME_TRIGGERS.find((entry) => entries.includes(entry)) ?? 'FrameStart';
  const triggers: Settings['triggers'] = {};
  for (const kind of TRIGGER_KINDS) {
    if (kind !== 'FrameStart' && (kind === frameTrigger || !entries.includes(kind))) continue;
    const selection = { TriggerSelector: kind === 'FrameStart' ? frameTrigger : kind };
    if (!features.isOn('TriggerMode', selection)) continue;
    const source = features.text('TriggerSource', selection) ?? 'Software';
    if (OWN_SOURCES.includes(source)) continue;
    triggers[kind] = {
      source: source.startsWith('Software') ? 'Software' : source,
      activation: features.text('TriggerActivation', selection) ?? 'RisingEdge',
      delay: (features.number(features.nameAmong('TriggerDelay', 'TriggerDelayAbs'), selection) ?? 0) / 1000,
    };
  }
  return triggers;
}

function readChunks(features: Features): Settings['chunks'] {
  if (!features.isOn('ChunkModeActive')) return undefined;
  return {
    form: features.text('ChunkPayloadType') ?? 'ImageWithChunks',
    names: enabledEntries(features, 'ChunkSelector', 'ChunkEnable').filter((name) => name !== 'Image'),
    imageId: features.carrierId('ChunkImage') ?? 0,
  };
}

function readFrameCount(features: Features): number {
  const mode = features.text('AcquisitionMode');
  if (mode === 'MultiFrame') return features.number('AcquisitionFrameCount') ?? 1;
  return mode === 'SingleFrame' ? 1 : Infinity;
}

function readPeriod(features: Features): number {
  if (features.get(features.nameAmong('AcquisitionFrameRateEnable', 'AcquisitionFrameRateEnabled')) === false) return 0;
  const rate = features.number(features.nameAmong('AcquisitionFrameRate', 'AcquisitionFrameRateAbs')) ?? 0;
  return 1000 / (rate > 0 ? rate : DEFAULT_FRAME_RATE);
}

export function readSettings(features: Features, neutral: Sensitivity): Settings {
  const pixelFormat = readPixelFormat(features);
  const picture = readPicture(features, pixelFormat, neutral);
  const isLimited = features.text('DeviceLinkThroughputLimitMode') !== 'Off';
  const components = enabledEntries(features, 'ComponentSelector', 'ComponentEnable');
  const triggers = readTriggers(features);
  const wanted = readPeriod(features);
  const period = Math.max(wanted, picture.exposureMicroseconds / 1000);
  // With triggers and no frame rate, nothing says how soon the next frame will come.
  const expectedPeriod = wanted === 0 && triggers.FrameStart ? Infinity : period;
  return {
    picture,
    pixelFormat,
    linePadding: features.number('LinePadding') ?? 0,
    variableHeight: features.isOn('VariableHeight'),
    payloadKind: features.text('PayloadKind') ?? 'Image',
    chunks: readChunks(features),
    components: components.length > 0 ? components : ['Intensity'],
    offersParts:
      components.some((name) => name !== 'Intensity') || features.text('TestPayloadFormatMode') === 'MultiPart',
    frameCount: readFrameCount(features),
    burstCount: features.number('AcquisitionBurstFrameCount') ?? 1,
    period,
    readoutTime: Math.min(expectedPeriod * READOUT.shareOfPeriod, READOUT.longest),
    triggers,
    isRegulating: features.isOn('ExposureAuto') || features.isOn('GainAuto'),
    bytesPerSecond: (isLimited && features.number('DeviceLinkThroughputLimit')) || LINK_BYTES_PER_SECOND,
  };
}
