// A small description with the habits of real vendors: inquiry bits, announced bases, packed and banked registers.
import { document, enumeration, formula, node, register } from '@framewire/genicam/testing/xml.js';

const RO = { AccessMode: 'RO' };
const HIGH = { LSB: 15, MSB: 0 };
const LOW = { LSB: 31, MSB: 16 };

export const ADDRESS = { run: 0x8204, gain: 0x8300, triggerModes: 0x8400 };

/** In the block whose address the camera announces. */
const imageField = (name: string, offset: number, fields: object): string =>
  register(name, offset, { pAddress: 'ImageBase', ...fields }, 'MaskedIntReg');

const entry = (name: string, Value: number, pIsImplemented?: string): string =>
  node('EnumEntry', name, { pIsImplemented, Value });

const IMAGE = [
  register('BaseInWords', 0xb000, RO),
  formula('ImageBase', '4 * B', { B: 'BaseInWords' }),
  register('Inquiry', 0xb004, RO),
  register('Generation', 0xb008, RO),
  formula('HasRegion', '(I & 0x40) && (G = 7)', { I: 'Inquiry', G: 'Generation' }),
  formula('HasMono8', '(I >> 3) & 1', { I: 'Inquiry' }),
  formula('HasMono16', '(I >> 20) & 1', { I: 'Inquiry' }),
  imageField('WidthReg', 0, HIGH),
  imageField('HeightReg', 0, LOW),
  imageField('WidthLimit', 4, { ...RO, ...HIGH }),
  imageField('OffsetLimit', 4, { ...RO, ...LOW }),
  imageField('WidthMax', 8, { ...RO, ...HIGH }),
  imageField('Step', 8, { ...RO, ...LOW }),
  imageField('OffsetReg', 12, HIGH),
  imageField('BinningReg', 12, LOW),
  node('Integer', 'TLParamsLocked', { Value: 0 }),
  node('Integer', 'Width', {
    ...{ pIsAvailable: 'HasRegion', pIsLocked: 'TLParamsLocked' },
    ...{ pValue: 'WidthReg', Min: 16, pMax: 'WidthLimit', pInc: 'Step' },
  }),
  node('Integer', 'Height', { pValue: 'HeightReg', Min: 1, Max: 100 }),
  node('Integer', 'OffsetX', { pValue: 'OffsetReg', Min: 0, pMax: 'OffsetLimit' }),
  node('Integer', 'BinningHorizontal', { pValue: 'BinningReg', Min: 1, Max: 4 }),
  register('FormatReg', 0xb00c, { Endianess: 'LittleEndian' }),
  node(
    'Enumeration',
    'PixelFormat',
    { pValue: 'FormatReg' },
    entry('Mono16', 5, 'HasMono16') + entry('Mono8', 3, 'HasMono8'),
  ),
  register('PayloadWords', 0xb010, RO),
  formula('PayloadSize', 'W * 4', { W: 'PayloadWords' }),
];

const ACQUISITION = [
  register('Run', ADDRESS.run),
  node('Command', 'AcquisitionStart', { pValue: 'Run', CommandValue: 1 }),
  node('Command', 'AcquisitionStop', { pValue: 'Run', CommandValue: 0 }),
  register('Ticks', 0xffff_0000_c000),
  register('MostTicks', 0xffff_0000_c004, RO),
  register('ExposureLock', 0xc008, { ...RO, Bit: 3 }, 'MaskedIntReg'),
  node('Integer', 'ExposureTimeRaw', { pIsLocked: 'ExposureLock', pValue: 'Ticks', Min: 1, pMax: 'MostTicks' }),
  node('Converter', 'ExposureTimeAbs', { FormulaTo: 'FROM / 20', FormulaFrom: 'TO * 20', pValue: 'ExposureTimeRaw' }),
  register('AutoReg', 0xc00c),
  enumeration('ExposureAuto', ['Continuous', 'Off'], { pValue: 'AutoReg' }),
  node('Integer', 'TriggerIndex', { Value: 0 }),
  enumeration('TriggerSelector', ['AcquisitionStart', 'FrameStart'], {
    pValue: 'TriggerIndex',
    pSelected: 'TriggerMode',
  }),
  register('TriggerModeReg', ADDRESS.triggerModes, { 'pIndex Offset="16"': 'TriggerIndex' }),
  enumeration('TriggerMode', ['On', 'Off'], { pValue: 'TriggerModeReg' }),
  register('Fire', 0xc010, { AccessMode: 'WO' }),
  node('Command', 'TriggerSoftware', { pValue: 'Fire', CommandValue: 1 }),
  register('GainSelectorReg', 0xc014),
  enumeration('GainSelector', ['All', 'Red'], { pValue: 'GainSelectorReg', pSelected: 'GainRaw' }),
  register('GainReg', ADDRESS.gain),
  node('Integer', 'GainRaw', { pValue: 'GainReg', Min: 10, Max: 50 }),
];

const FEATURES = [
  ...['Width', 'Height', 'OffsetX', 'WidthMax', 'BinningHorizontal', 'PixelFormat', 'PayloadSize'],
  ...['AcquisitionStart', 'AcquisitionStop', 'ExposureTimeAbs', 'ExposureTimeRaw', 'ExposureAuto'],
  ...['TriggerSelector', 'TriggerMode', 'TriggerSoftware', 'GainSelector', 'GainRaw'],
];

export const ODD_CAMERA = document(node('Category', 'Root', { pFeature: FEATURES }), ...IMAGE, ...ACQUISITION);
