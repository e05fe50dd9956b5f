import { document, enumeration, formula, mapOf, node, register } from './xml.js';

export const ADDRESS = { width: 0x10, offset: 0x14, format: 0x18, auto: 0x1c, exposure: 0x20, flags: 0x24, gain: 0x40 };

const Streamable = 'Yes';

const NODES = [
  node('Category', 'Root', { pFeature: ['Image', 'Analog', 'DeviceControl'] }),
  node('Category', 'Image', { pFeature: ['Width', 'OffsetX', 'PixelFormat', 'ReverseX', 'ReverseY'] }),
  node('Category', 'Analog', { pFeature: ['ExposureTime', 'ExposureAuto', 'GainSelector', 'Gain', 'LUTValueAll'] }),
  node('Category', 'DeviceControl', { pFeature: ['DeviceUserID', 'Address', 'Ticks', 'Absent', 'Calibrate'] }),
  node('Integer', 'TLParamsLocked', { Value: 0 }),
  node('Integer', 'Width', {
    Streamable,
    pIsLocked: 'TLParamsLocked',
    pValue: 'WidthReg',
    Min: 16,
    pMax: 'WidthRoom',
    Inc: 8,
  }),
  node('Integer', 'OffsetX', { Streamable, pValue: 'OffsetReg', pMax: 'OffsetRoom' }),
  formula('WidthRoom', '640 - X', { X: 'OffsetReg' }),
  formula('OffsetRoom', '640 - W', { W: 'WidthReg' }),
  register('WidthReg', ADDRESS.width),
  register('OffsetReg', ADDRESS.offset),
  enumeration('PixelFormat', ['Mono8', 'Mono12'], { Streamable, ToolTip: 'Pixels */ as sent', pValue: 'FormatReg' }),
  register('FormatReg', ADDRESS.format),
  node('Boolean', 'ReverseX', { Streamable, pValue: 'ReverseXBit' }),
  node('Boolean', 'ReverseY', { Streamable, Visibility: 'Guru', pValue: 'ReverseYBit' }),
  register('ReverseXBit', ADDRESS.flags, { Bit: 31, Cachable: 'NoCache' }, 'MaskedIntReg'),
  register('ReverseYBit', ADDRESS.flags, { Bit: 30, Cachable: 'NoCache' }, 'MaskedIntReg'),
  enumeration('ExposureAuto', ['Off', 'Continuous'], { Streamable, pValue: 'AutoReg' }),
  register('AutoReg', ADDRESS.auto),
  formula('ExposureLock', '(A <> 0) && (F < 9)', { A: 'AutoReg', F: 'PixelFormat' }),
  node('Float', 'ExposureTime', { Streamable, pIsLocked: 'ExposureLock', pValue: 'Micros', Unit: 'us' }),
  node('Converter', 'Micros', { FormulaTo: 'FROM * 2', FormulaFrom: 'TO / 2', pValue: 'ExposureRaw' }),
  node('Integer', 'ExposureRaw', { pValue: 'ExposureReg', Min: 20, Max: 20_000 }),
  register('ExposureReg', ADDRESS.exposure),
  enumeration('GainSelector', ['Red', 'Green', 'Blue'], { Streamable, Value: 0, pSelected: 'Gain' }),
  node('Float', 'Gain', { Streamable, pValue: 'GainReg', Min: 0, Max: 23.9999999 }),
  register('GainReg', ADDRESS.gain, { 'pIndex Offset="8"': 'GainSelector', Length: 8 }, 'FloatReg'),
  register('LUTValueAll', 0x60, { Streamable, Length: 8 }, 'Register'),
  register('DeviceUserID', 0x70, { Streamable, Length: 16 }, 'StringReg'),
  register('Address', 0x80, { Representation: 'IPV4Address' }),
  register('Ticks', 0x88, { Length: 8, AccessMode: 'RO' }),
  node('Integer', 'Absent', { pIsImplemented: 'Never', Value: 1 }),
  formula('Never', '0'),
  node('Command', 'Calibrate', { pValue: 'CalibrateReg', CommandValue: 1 }),
  register('CalibrateReg', 0x90),
];

export const SAMPLE_XML = document(...NODES);

/** A small camera whose features depend on one another as real ones do. */
export function sampleCamera(): ReturnType<typeof mapOf> {
  const camera = mapOf(...NODES);
  camera.port.setWord(ADDRESS.width, 640);
  camera.port.setWord(ADDRESS.exposure, 2000);
  return camera;
}
