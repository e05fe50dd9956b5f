// What a camera would plausibly show, by the standard's feature names. The description has the last word on each.
import type { SensorSize } from '../camera/imaging.js';
import type { Target } from './search.js';

export interface Wish {
  /** A number, or the names of entries, the best first. */
  value?: number | readonly string[];
  min?: Target;
  max?: Target;
  inc?: Target;
}

export const DEFAULT_SENSOR = { width: 2048, height: 1536 };
export const DEFAULT_REGION = { width: 640, height: 480 };

/** For an enumeration of which nothing more is known. */
export const QUIET_ENTRIES = ['Off', 'Disabled', 'Disable', 'None', 'Default', 'Normal', 'All', 'Timed', 'Areascan'];

/** Streaming needs these, so even other settings may be changed to make them usable. */
export const VITAL = [
  'AcquisitionStart',
  'PixelFormat',
  'Width',
  'Height',
  'PayloadSize',
  'ExposureTime',
  'ExposureTimeAbs',
  'OffsetX',
  'OffsetY',
  'Gain',
];

const each = (names: string, wish: Wish): [string, Wish][] => names.split(' ').map((name) => [name, wish]);

const FACTOR: Wish = { value: 1, min: [1], max: [4, 1, 64] };
const COUNT: Wish = { value: 1, min: [1], max: [65_535, 2, Infinity] };

function axis(extent: string, offset: string, whole: number, size: number, step: number): [string, Wish][] {
  const inc: Target = [step, 1, Infinity];
  return [
    ...each(`Sensor${extent} ${extent}Max`, { value: whole, max: [whole, whole, Infinity] }),
    [extent, { value: size, inc, min: [4 * step, 1, size], max: [whole, 16, Infinity] }],
    [offset, { value: 0, inc, max: [whole - size, 0, Infinity] }],
  ];
}

/** In the order in which they are granted: what others are computed from comes first. */
export function wishesFor(sensor: SensorSize, region: SensorSize): Map<string, Wish> {
  return new Map([
    ['PixelFormat', { value: ['Mono8', 'BayerRG8', 'BayerGR8', 'BayerGB8', 'BayerBG8', 'Mono16', 'RGB8'] }],
    ...each('ChunkModeActive ReverseX ReverseY CenterX CenterY LUTEnable', { value: 0 }),
    ...each('BinningHorizontal BinningVertical DecimationHorizontal DecimationVertical', FACTOR),
    ...axis('Width', 'OffsetX', sensor.width, region.width, 4),
    ...axis('Height', 'OffsetY', sensor.height, region.height, 2),
    ['PayloadSize', { max: [2 ** 31 - 1, 1, Infinity] }],
    ['AcquisitionMode', { value: ['Continuous'] }],
    ...each('AcquisitionStart AcquisitionStop', {}),
    ['TriggerSelector', { value: ['FrameStart'] }],
    ...each('TriggerMode ExposureAuto GainAuto AcquisitionFrameRateAuto', { value: ['Off'] }),
    ['ExposureMode', { value: ['Timed'] }],
    ['ExposureTimeBaseAbs', { value: 20, min: [1, 0.01, 20], max: [10_000, 20, Infinity] }],
    ...each('ExposureTime ExposureTimeAbs', { value: 10_000, min: [20, 0.1, 100], max: [1e7, 50_000, Infinity] }),
    ['ExposureTimeRaw', { value: 10_000, min: [1, 1, 100], max: [1e7, 1000, Infinity] }],
    ...each('AcquisitionFrameRateEnable AcquisitionFrameRateEnabled', { value: 1 }),
    ...each('AcquisitionFrameRate AcquisitionFrameRateAbs', { value: 30, min: [1, 0.001, 5], max: [1000, 30, 1e6] }),
    ...each('AcquisitionFrameCount AcquisitionBurstFrameCount', COUNT),
    ...each('TriggerDelay TriggerDelayAbs', { value: 0, max: [1e6, 1, Infinity] }),
    ...each('Gain GainAbs', { value: 0, max: [24, 1, 100] }),
    ['Gamma', { value: 1, min: [0.25, 0, 1], max: [4, 1, 100] }],
    ...each('BalanceRatio BalanceRatioAbs', { value: 1, max: [8, 1, 100] }),
    ...each('DeviceTemperature TemperatureAbs', { value: 40 }),
    ['LUTIndex', { max: [255, 1, Infinity] }],
    ['GevSCPSPacketSize', { value: 1500, inc: [4, 1, 4], min: [576, 1, 1500], max: [9000, 1500, Infinity] }],
    ['GevSCPD', { max: [1e6, 1, Infinity] }],
    ['GevHeartbeatTimeout', { value: 3000, max: [2 ** 31 - 1, 3000, Infinity] }],
    ...each('DeviceLinkThroughputLimit StreamBytesPerSecond', {
      value: 125e6,
      min: [1e6, 0, 1e7],
      max: [125e6, 1, 1e11],
    }),
  ]);
}
