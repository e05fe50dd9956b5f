// Features that work only in one state, or in one order.
import { formula } from '../camera/builder.js';
import type { Device } from '../device/device.js';
import { milliseconds, oneOf, type Fault, type FaultContext, type Hooks } from './fault.js';
import { lock, onWriteTo, refuse } from './tools.js';
import { addNodes, availableWhile, describedAs, editNode } from './xml-edits.js';

const isOn = (device: Device, name: string): boolean => device.firmware.features.isOn(name);

function startsAs(device: Device, name: string, value: string | boolean): Hooks {
  return { begin: () => device.firmware.features.store(name, value) };
}

function softwareSourceHidden({ device }: FaultContext): Hooks[] {
  const hideEntry = editNode('TriggerSource', (source) =>
    source.replace('<EnumEntry Name="Software">', '$&<pIsAvailable>TriggerModeReg</pIsAvailable>'),
  );
  const begin = (): void => {
    const { features } = device.firmware;
    for (const kind of features.entries('TriggerSelector')) {
      if (!features.isOn('TriggerMode', { TriggerSelector: kind }))
        features.store('TriggerSource', 'Line0', { TriggerSelector: kind });
    }
  };
  const guard = onWriteTo(device, ['TriggerSource'], (request, next) =>
    request.data.readUInt32BE(0) === 0 && !isOn(device, 'TriggerMode') ? refuse() : next(request),
  );
  return [describedAs(hideEntry), { begin }, guard];
}

function triggerNotReady({ value, device }: FaultContext): Hooks {
  let readyAt = -Infinity;
  return {
    block(block, next) {
      readyAt = device.scheduler.now + value;
      next(block);
    },
    trigger: (kind, next) => (device.scheduler.now < readyAt ? device.firmware.acquisition.missTrigger() : next(kind)),
  };
}

export const INTERLOCK_FAULTS: readonly Fault[] = [
  {
    name: 'exposure-auto-on',
    description: 'Starts with ExposureAuto and GainAuto on, which lock ExposureTime and Gain.',
    hooks: ({ device }) => [startsAs(device, 'ExposureAuto', 'Continuous'), startsAs(device, 'GainAuto', 'Continuous')],
  },
  {
    name: 'exposure-needs-timed',
    description: 'Starts with ExposureMode Off, and hides ExposureTime until that is Timed.',
    hooks: ({ device }) => [
      startsAs(device, 'ExposureMode', 'Off'),
      describedAs(
        availableWhile('ExposureTime', 'IsTimed'),
        addNodes(formula('IsTimed', 'M = 0', { M: 'ExposureMode' })),
      ),
      lock(device, 'ExposureTime', () => !isOn(device, 'ExposureMode')),
    ],
  },
  {
    name: 'start-needs-lock',
    description: 'Refuses AcquisitionStart unless TLParamsLocked is 1.',
    hooks: ({ device }) => lock(device, 'AcquisitionStart', () => !isOn(device, 'TLParamsLocked')),
  },
  {
    name: 'trigger-locks-rate-switch',
    description: 'Refuses any write to AcquisitionFrameRateEnable while a trigger is on.',
    hooks: ({ device }) =>
      lock(device, 'AcquisitionFrameRateEnable', () => Object.keys(device.firmware.settings.triggers).length > 0),
  },
  {
    name: 'acquisition-locks-trigger',
    description: 'Refuses any write to TriggerMode during acquisition, though it takes a new frame rate.',
    hooks: ({ device }) => lock(device, 'TriggerMode', () => device.firmware.acquisition.isActive),
  },
  {
    name: 'frame-rate-order',
    description: 'Takes a frame rate only after its switch is turned on, or only before. The switch starts off.',
    value: oneOf('switch-first', 'rate-first'),
    hooks: ({ choice, device }) => [
      startsAs(device, 'AcquisitionFrameRateEnable', false),
      lock(
        device,
        'AcquisitionFrameRate',
        () => isOn(device, 'AcquisitionFrameRateEnable') === (choice === 'rate-first'),
      ),
    ],
  },
  {
    name: 'software-source-hidden',
    description: 'Offers Software as a TriggerSource only while TriggerMode is on.',
    hooks: softwareSourceHidden,
  },
  {
    name: 'trigger-not-ready',
    description: 'Accepts but ignores triggers for this long after each frame.',
    value: milliseconds(200),
    hooks: triggerNotReady,
  },
  {
    name: 'chunks-need-mode',
    description: 'Refuses ChunkEnable until ChunkModeActive is on.',
    hooks: ({ device }) => lock(device, 'ChunkEnable', () => !isOn(device, 'ChunkModeActive')),
  },
  {
    name: 'chunk-mode-resets',
    description: 'Turns ChunkModeActive off whenever a chunk is disabled.',
    hooks: ({ device }) =>
      onWriteTo(device, ['ChunkEnable'], (request, next) => {
        next(request);
        if (isOn(device, 'ChunkEnable')) return;
        device.firmware.features.store('ChunkModeActive', false);
        device.firmware.settle();
      }),
  },
];
