// The default camera's features that shape the picture and say when it is taken.
import { findPixelFormat } from '@framewire/pfnc';
import { TEST_PATTERNS } from '../sources/source.js';
import { formula, tag, type DescriptionBuilder } from './builder.js';

export interface SensorSize {
  width: number;
  height: number;
}

const BAYER_FORMATS = ['RG', 'GR', 'GB', 'BG'].flatMap((order) =>
  ['8', '10', '12', '12p', '12Packed', '16'].map((depth) => `Bayer${order}${depth}`),
);
const PIXEL_FORMATS = [
  ...['8', '10', '10p', '10Packed', '12', '12p', '12Packed', '14', '16'].map((depth) => `Mono${depth}`),
  ...BAYER_FORMATS,
  ...['RGB8', 'BGR8', 'RGBa8', 'BGRa8', 'RGB10', 'RGB12', 'RGB16', 'RGB8_Planar', 'RGB10p32', 'RGB565p'],
  ...['YUV411_8_UYYVYY', 'YUV422_8', 'YUV422_8_UYVY', 'YUV8_UYV', 'YCbCr8', 'YCbCr422_8', 'Coord3D_C16'],
];

export const LOCKED_WHILE_STREAMING = { locked: 'TLParamsLocked' } as const;

/** The entries of a pixel format enumeration: the usual formats, and one more that the user asked for. */
export function pixelFormatEntries(extra?: string): Record<string, number> {
  const names = extra ? [...PIXEL_FORMATS, extra] : PIXEL_FORMATS;
  return Object.fromEntries(names.flatMap((name) => findPixelFormat(name) ?? []).map(({ name, code }) => [name, code]));
}

function addAxis(b: DescriptionBuilder, names: [string, string, string], sensorSize: number, size: number): void {
  const [extent, axis, direction] = names;
  const [offset, binning, lower] = [`Offset${axis}`, `Binning${direction}`, extent.toLowerCase()];
  const limitToolTip = tag('ToolTip', `The largest ${lower} at the present binning.`);
  b.integer(`Sensor${extent}`, `The sensor's ${lower} in pixels.`, { access: 'RO', value: sensorSize });
  b.list(`${extent}Max`, formula(`${extent}Max`, 'S / B', { S: `Sensor${extent}`, B: binning }, limitToolTip));
  b.add(
    formula(`${extent}Limit`, 'M - O', { M: `${extent}Max`, O: `${offset}Reg` }),
    formula(`${offset}Limit`, 'M - E', { M: `${extent}Max`, E: `${extent}Reg` }),
  );
  b.integer(binning, 'How many sensor pixels make one.', { ...LOCKED_WHILE_STREAMING, value: 1, min: 1, max: 4 });
  const limits = { min: 1, max: `${extent}Limit`, inc: 1 };
  b.integer(extent, `The image's ${lower} in pixels.`, { ...LOCKED_WHILE_STREAMING, ...limits, value: size });
  b.integer(offset, 'Where the region starts, in binned pixels.', { min: 0, max: `${offset}Limit`, inc: 1 });
  b.boolean(`Reverse${axis}`, 'Mirrors the picture before the region is cut from it.');
}

export function addImageFormat(
  b: DescriptionBuilder,
  sensor: SensorSize,
  region: SensorSize,
  formats: Record<string, number>,
): void {
  const locked = LOCKED_WHILE_STREAMING;
  b.category('ImageFormatControl');
  addAxis(b, ['Width', 'X', 'Horizontal'], sensor.width, region.width);
  addAxis(b, ['Height', 'Y', 'Vertical'], sensor.height, region.height);
  b.enumeration('PixelFormat', 'How pixels are coded.', formats, locked);
  b.enumeration('TestPattern', 'A picture that takes the place of the source.', ['Off', ...TEST_PATTERNS]);
  b.integer('LinePadding', 'Bytes added after each line.', { ...locked, min: 0, max: 1024, unit: 'B' });
  b.boolean('VariableHeight', 'Ends frames early, as a line scan camera does.', locked);
  b.enumeration('ImageCompressionMode', 'Whether images are sent compressed.', ['Off', 'JPEG'], locked);
  b.integer('ImageCompressionQuality', 'The quality of JPEG images.', { value: 90, min: 1, max: 100 });
  b.enumeration('ComponentSelector', 'A part of a multi-part payload.', ['Intensity', 'Range', 'Confidence']);
  b.boolean('ComponentEnable', 'Whether a multi-part payload holds this part.', {
    ...locked,
    by: 'ComponentSelector',
    value: (index) => Number(index === 0),
  });
}

export function addAcquisition(b: DescriptionBuilder): void {
  b.category('AcquisitionControl');
  const modes = ['Continuous', 'SingleFrame', 'MultiFrame'];
  b.enumeration('AcquisitionMode', 'How many frames one start gives.', modes, LOCKED_WHILE_STREAMING);
  b.command('AcquisitionStart', 'Starts taking frames.');
  b.command('AcquisitionStop', 'Stops after the present frame.');
  b.command('AcquisitionAbort', 'Stops at once, in the middle of a frame if need be.');
  b.integer('AcquisitionFrameCount', 'Frames in MultiFrame mode.', { value: 2, min: 1, max: 1_000_000 });
  b.integer('AcquisitionBurstFrameCount', 'Frames for each FrameBurstStart trigger.', { value: 1, min: 1, max: 1024 });
  b.boolean('AcquisitionFrameRateEnable', 'Off lets the camera run as fast as it can.', { value: 1 });
  b.float('AcquisitionFrameRate', 'Frames a second, if exposure and link allow.', {
    value: 30,
    min: 0.1,
    max: 10_000,
    unit: 'Hz',
  });
  b.float('AcquisitionResultingFrameRate', 'The rate that the settings give.', { access: 'RO', unit: 'Hz' });
  const states = ['AcquisitionActive', 'FrameTriggerWait'];
  b.enumeration('AcquisitionStatusSelector', 'A state to ask about.', states, { transient: true });
  b.boolean('AcquisitionStatus', 'Whether the camera is in it.', { by: 'AcquisitionStatusSelector', access: 'RO' });

  const trigger = { by: 'TriggerSelector' };
  const sources = ['Software', 'Line0', 'Line1', 'Action0', 'Action1'];
  b.enumeration('TriggerSelector', 'What the trigger starts.', ['FrameStart', 'FrameBurstStart', 'AcquisitionStart']);
  b.enumeration('TriggerMode', 'Whether the camera waits for this trigger.', ['Off', 'On'], trigger);
  b.enumeration('TriggerSource', 'Where the trigger comes from.', sources, trigger);
  b.enumeration('TriggerActivation', 'The edge that triggers.', ['RisingEdge', 'FallingEdge', 'AnyEdge'], trigger);
  b.float('TriggerDelay', 'From the trigger to its effect.', { ...trigger, min: 0, max: 10_000_000, unit: 'us' });
  b.command('TriggerSoftware', 'Fires the triggers whose source is Software.');

  b.enumeration('ExposureMode', 'What sets the length of the exposure.', ['Timed', 'Off']);
  b.enumeration('ExposureAuto', 'Lets the camera choose the exposure.', ['Off', 'Once', 'Continuous']);
  b.float('ExposureTime', 'How long the sensor gathers light.', {
    locked: b.is('ExposureAuto', 'Off', true),
    value: 1000,
    min: 10,
    max: 10_000_000,
    unit: 'us',
  });
}

export function addAnalog(b: DescriptionBuilder): void {
  b.category('AnalogControl');
  b.enumeration('GainSelector', 'The channels that Gain applies to.', ['All']);
  b.enumeration('GainAuto', 'Lets the camera choose the gain.', ['Off', 'Once', 'Continuous']);
  b.float('Gain', 'Amplification.', {
    by: 'GainSelector',
    locked: b.is('GainAuto', 'Off', true),
    min: 0,
    max: 24,
    unit: 'dB',
  });
  b.float('BlackLevel', 'Added to every pixel, on a scale to 255.', { min: 0, max: 64 });
  b.float('Gamma', 'The power to which brightness is raised.', { value: 1, min: 0.25, max: 4 });

  b.category('LUTControl');
  const table = Buffer.alloc(256 * 4);
  for (let i = 0; i < 256; i++) table.writeUInt32BE(i, i * 4);
  const address = b.allocate(table, true);
  b.enumeration('LUTSelector', 'A look-up table.', ['Luminance']);
  b.boolean('LUTEnable', 'Whether pixels pass through the table.', { by: 'LUTSelector' });
  b.integer('LUTIndex', 'An entry of the table.', { min: 0, max: 255, transient: true });
  b.integer('LUTValue', 'What that brightness becomes.', { address, by: 'LUTIndex', min: 0, max: 255 });
  b.block('Register', 'LUTValueAll', 'The whole table, in big-endian words.', { address, length: table.length });
}
