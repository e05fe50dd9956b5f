// The names and types that vendors give to the same features.
import { Status } from '@framewire/gvcp/wire/index.js';
import { node, tag } from '../camera/builder.js';
import type { Device } from '../device/device.js';
import type { Fault, Hooks } from './fault.js';
import { spareRegisterNode } from './registers.js';
import { extraRegister, lock, refuse, SPARE_REGISTERS, variants } from './tools.js';
import { addNodes, describedAs, editNode, listAfter, remove, rename, replaceFeature } from './xml-edits.js';

const [EXPOSURE_BASE, EXPOSURE_FACTOR, RATE_AUTO] = [0x10, 0x14, 0x18].map((offset) => SPARE_REGISTERS + offset);
const LISTED_RATES = [5, 10, 25, 30, 50, 100];

const limited = (type: string, name: string, source: string, min: number, max: number): string =>
  node(type, name, tag('pValue', source), tag('Min', min), tag('Max', max));

const converter = (name: string, to: string, from: string, source: string): string =>
  node('Converter', name, tag('FormulaTo', to), tag('FormulaFrom', from), tag('pValue', source));

const entry = (name: string, value: number): string => node('EnumEntry', name, tag('Value', value));

/** Shows a float as a number of steps. */
function inSteps(feature: string, type: string, name: string, stepsPerUnit: number, range: [number, number]): Hooks {
  const scale = converter(`${feature}Steps`, `FROM / ${stepsPerUnit}`, `TO * ${stepsPerUnit}`, `${feature}Inner`);
  return describedAs(replaceFeature(feature, name, limited(type, name, `${feature}Steps`, ...range), scale));
}

/** The exposure is a time base times a factor of at most 4095. */
function baseAndFactor(device: Device): Hooks[] {
  const parts = { base: 20, factor: 50 };
  const part = (address: number, name: keyof typeof parts): Hooks =>
    extraRegister(
      address,
      () => parts[name],
      (value) => {
        if (value < 1) refuse(Status.INVALID_PARAMETER);
        parts[name] = value;
        device.firmware.features.store('ExposureTime', parts.base * parts.factor);
        device.firmware.settle();
      },
    );
  const nodes = [
    limited('Integer', 'ExposureTimeRaw', 'ExposureFactorReg', 1, 4095),
    limited('Float', 'ExposureTimeBaseAbs', 'ExposureBaseReg', 10, 2000),
    spareRegisterNode('ExposureFactorReg', EXPOSURE_FACTOR),
    spareRegisterNode('ExposureBaseReg', EXPOSURE_BASE),
  ];
  const edits = [
    replaceFeature('ExposureTime', 'ExposureTimeRaw', ...nodes),
    listAfter('ExposureTimeRaw', 'ExposureTimeBaseAbs'),
  ];
  return [describedAs(...edits), part(EXPOSURE_BASE, 'base'), part(EXPOSURE_FACTOR, 'factor')];
}

/** Each entry's value is the frame period in tenths of a microsecond. */
function listedRates(): Hooks {
  const entries = LISTED_RATES.map((rate) => entry(`FPS_${rate}`, Math.round(1e7 / rate)));
  const nodes = [
    node('Enumeration', 'FPS', ...entries, tag('pValue', 'FramePeriod')),
    node('Integer', 'FramePeriod', tag('pValue', 'FramePeriodConverter'), tag('Min', 1000), tag('Max', 1e8)),
    converter('FramePeriodConverter', '10000000 / FROM', '10000000 / TO', 'AcquisitionFrameRateInner'),
  ];
  return describedAs(replaceFeature('AcquisitionFrameRate', 'FPS', ...nodes));
}

function automaticRate(device: Device): Hooks[] {
  let mode = 1;
  const name = 'AcquisitionFrameRateAuto';
  const description = describedAs(
    rename('AcquisitionFrameRateEnable', 'AcquisitionFrameRateEnabled'),
    listAfter('AcquisitionFrameRateEnabled', name),
    addNodes(
      node('Enumeration', name, entry('Off', 0), entry('Continuous', 1), tag('pValue', `${name}Reg`)),
      spareRegisterNode(`${name}Reg`, RATE_AUTO),
    ),
    editNode('AcquisitionFrameRate', (rate) =>
      rate.replace('</ToolTip>', `</ToolTip><pIsLocked>${name}Reg</pIsLocked>`),
    ),
  );
  const register = extraRegister(
    RATE_AUTO,
    () => mode,
    (value) => (mode = value),
  );
  return [description, register, lock(device, 'AcquisitionFrameRate', () => mode !== 0)];
}

/** Leaves TriggerSelector one entry, which is then the selected one. */
function onlyTrigger(device: Device, kept: string): Hooks[] {
  const others = new RegExp(`<EnumEntry Name="(?!${kept}")[^]*?</EnumEntry>`, 'g');
  const begin = (): void => device.firmware.features.store('TriggerSelector', kept);
  return [describedAs(editNode('TriggerSelector', (selector) => selector.replace(others, ''))), { begin }];
}

export const NAMING_FAULTS: readonly Fault[] = [
  variants(
    'exposure-name',
    'Has ExposureTimeAbs, an integer ExposureTime, ExposureTimeRaw, or that as a factor of ExposureTimeBaseAbs.',
    {
      abs: () => describedAs(rename('ExposureTime', 'ExposureTimeAbs')),
      integer: () => inSteps('ExposureTime', 'Integer', 'ExposureTime', 1, [10, 10_000_000]),
      raw: () => inSteps('ExposureTime', 'Integer', 'ExposureTimeRaw', 1, [10, 10_000_000]),
      base: baseAndFactor,
    },
  ),
  variants('gain-name', 'Has GainAbs, or an integer or float GainRaw in tenths of a decibel.', {
    abs: () => describedAs(rename('Gain', 'GainAbs')),
    raw: () => inSteps('Gain', 'Integer', 'GainRaw', 10, [0, 240]),
    'raw-float': () => inSteps('Gain', 'Float', 'GainRaw', 10, [0, 240]),
  }),
  variants('frame-rate-name', 'Has AcquisitionFrameRateAbs, a float FPS, or an enumeration FPS that holds 10^7/rate.', {
    abs: () => describedAs(rename('AcquisitionFrameRate', 'AcquisitionFrameRateAbs')),
    fps: () => describedAs(rename('AcquisitionFrameRate', 'FPS')),
    'fps-list': listedRates,
  }),
  variants(
    'frame-rate-switch',
    'Has AcquisitionFrameRateEnabled, which starts off; that with AcquisitionFrameRateAuto on; or no switch.',
    {
      enabled: (device) => [
        describedAs(rename('AcquisitionFrameRateEnable', 'AcquisitionFrameRateEnabled')),
        { begin: () => device.firmware.features.store('AcquisitionFrameRateEnable', false) },
      ],
      auto: automaticRate,
      absent: () => describedAs(remove('AcquisitionFrameRateEnable')),
    },
  ),
  variants('trigger-selector', 'Offers only FrameBurstStart, only AcquisitionStart, or no TriggerSelector.', {
    burst: (device) => onlyTrigger(device, 'FrameBurstStart'),
    // On such cameras this trigger takes one frame, as FrameStart does elsewhere.
    'acquisition-start': () =>
      describedAs(
        editNode('TriggerSelector', (selector) =>
          selector.replace(/<EnumEntry[^]*<\/EnumEntry>/, entry('AcquisitionStart', 0)),
        ),
      ),
    absent: () =>
      describedAs(remove('TriggerSelector'), (xml) => xml.replace(/<pIndex[^>]*>TriggerSelectorReg<\/pIndex>/g, '')),
  }),
  {
    name: 'no-trigger-activation',
    description: 'Has no TriggerActivation.',
    hooks: () => describedAs(remove('TriggerActivation')),
  },
  {
    name: 'software-trigger-name',
    description: 'Calls the command SoftwareTrigger.',
    hooks: () => describedAs(rename('TriggerSoftware', 'SoftwareTrigger')),
  },
];
