// The portable setters on every real description. Values are read back by the vendor's own names.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { failureOf } from '@framewire/base/testing/index.js';
import { writeActionFeatures } from '@framewire/camera/device/actions.js';
import { writePtpFeature } from '@framewire/camera/device/clock/ptp.js';
import { Edit } from '@framewire/camera/device/edit.js';
import { Chunks, Controls, DigitalIo, UserSets } from '@framewire/camera/device/index.js';
import { readThroughputLimit, writeThroughputLimit } from '@framewire/camera/device/network/throughput-limit.js';
import { parseDescription, type NodeMap } from '@framewire/genicam';
import { expect } from 'chai';
import { PlausibleCamera, type Wish } from './portable-memory.js';

const XML = '../shared/genapi/xml';

const wish = (names: string, values?: number[], readOnly?: boolean): Wish[] =>
  names.split(' ').map((name) => ({ name, values, readOnly }));

const WISHES = [
  ...wish('BinningHorizontal BinningVertical', [1, 2]),
  ...wish('SensorWidth SensorHeight WidthMax HeightMax', [1024], true),
  ...wish('Width Height', [640, 512, 384]),
  ...wish('OffsetX OffsetY', [0, 128, 384]),
  ...wish('AcquisitionMode ExposureMode ExposureAuto GainSelector GainAuto'),
  ...wish('ExposureTimeBaseAbs', [20]),
  ...wish('ExposureTime ExposureTimeAbs ExposureTimeRaw', [1000, 2000]),
  ...wish('Gain GainAbs GainRaw', [2, 3]),
  ...wish('AcquisitionFrameRateAuto AcquisitionFrameRateEnable AcquisitionFrameRateEnabled'),
  ...wish('AcquisitionFrameRate AcquisitionFrameRateAbs', [20, 25]),
  ...wish('TriggerSelector TriggerMode TriggerSource TriggerActivation TriggerDelayEnabled'),
  ...wish('TriggerDelay TriggerDelayAbs', [100, 200]),
  ...wish('ChunkModeActive ChunkSelector ChunkEnable UserSetSelector UserSetDefault UserSetDefaultSelector'),
  ...wish('LineSelector LineMode LineSource LineInverter UserOutputSelector UserOutputValue StrobeEnabled'),
  ...wish('SyncOutSelector SyncOutSource SyncOutLevels StrobeSelector TimerSelector TimerTriggerSource'),
  ...wish('StrobeDuration StrobeDelay TimerDuration TimerDurationAbs TimerDelay TimerDelayAbs', [100, 200]),
  ...wish('PtpEnable GevIEEE1588 PtpMode ActionSelector ActionDeviceKey ActionGroupKey ActionGroupMask'),
  ...wish('DeviceLinkThroughputLimitMode'),
  ...wish('DeviceLinkThroughputLimit StreamBytesPerSecond', [60e6, 50e6]),
];

interface Model {
  exposure?: string;
  /** The feature, and whether the description gives it in decibels. */
  gain?: [name: string, unit: 'dB' | 'raw'];
  rate?: string;
  /** The entry of TriggerSelector that starts a frame. */
  trigger?: string;
  /** Its description allows only a binning of 1. */
  unbinned?: boolean;
  /** The line to test, and the feature that holds the length of its strobe. */
  output?: [line: string, duration?: string];
}

const STANDARD: Model = {
  exposure: 'ExposureTime',
  gain: ['Gain', 'dB'],
  rate: 'AcquisitionFrameRate',
  trigger: 'FrameStart',
};
const ABS: Model = { ...STANDARD, exposure: 'ExposureTimeAbs', rate: 'AcquisitionFrameRateAbs' };

const MODELS: Record<string, Model> = {
  AVT_Manta_G125B: { ...ABS, output: ['SyncOut2', 'StrobeDuration'] },
  AVT_Prosilica_GT5120: { ...ABS, output: ['SyncOut2', 'StrobeDuration'] },
  Adimec_Q12A180CXP_1_1_5: { ...STANDARD, gain: ['Gain', 'raw'], trigger: undefined },
  'Allied_Vision_1800_U-811m': { ...STANDARD, output: ['Line1', 'TimerDuration'] },
  'Basler-a2A2600-20gmBAS': { ...STANDARD, output: ['Line2', 'TimerDuration'] },
  'Basler-acA640-300gm': { ...ABS, gain: ['GainRaw', 'raw'], output: ['Line2', 'TimerDurationAbs'] },
  Basler_piA640_210gm: {
    ...ABS,
    gain: ['GainRaw', 'raw'],
    trigger: 'AcquisitionStart',
    output: ['Out1', 'TimerDurationAbs'],
  },
  Baumer_TXG14c: { ...STANDARD, unbinned: true, output: ['Line1', 'TimerDuration'] },
  'FLIR-BFS-PGE-23S6C': { ...STANDARD, output: ['Line1'] },
  FLIR_A35: { unbinned: true },
  FLIR_BFS_31S4M: { ...STANDARD, output: ['Line1'] },
  Mikrotron_CXP_MC206xS11: { ...STANDARD, gain: undefined, output: ['Out1'] },
  PGR_Blackfly_50S5C: { ...STANDARD, output: ['Line1', 'StrobeDuration'] },
  PGR_Flea3_GE_28S4C: { ...STANDARD, trigger: 'ExposureStart', output: ['Line1'] },
  Photonic_Science_FDI3: { exposure: 'ExposureTimeRaw', gain: ['GainRaw', 'raw'] },
  SVS_evo4050: { ...STANDARD, output: ['Line1', 'StrobeDuration'] },
  TIS_dmk_33GX174: { ...STANDARD, output: ['GPOut', 'StrobeDuration'] },
  ViewWorks_VNP604: {
    ...STANDARD,
    gain: ['Gain', 'raw'],
    trigger: 'ExposureStart',
    output: ['Line1', 'TimerDuration'],
  },
};

async function expectLacking(work: Promise<unknown>): Promise<void> {
  expect((await failureOf(work)).code).to.equal('NOT_SUPPORTED');
}

for (const file of readdirSync(XML)) {
  describe(`portable settings on ${file}`, () => {
    const model = MODELS[file.replace('.xml', '')];
    let features: NodeMap;
    let controls: Controls;
    const held = (name: string, selectors?: Record<string, string>) => features.get(name, { fresh: true, selectors });

    before(() => {
      features = new PlausibleCamera(parseDescription(readFileSync(join(XML, file))), WISHES).nodeMap();
      controls = new Controls(features);
    });

    it('sets the exposure', async () => {
      if (!model.exposure) return expectLacking(controls.setExposure({ microseconds: 2000 }));
      expect((await controls.setExposure({ microseconds: 2000 })).microseconds).to.be.closeTo(2000, 20);
      expect(await held(model.exposure)).to.be.closeTo(2000, 20);
    });

    it('sets the gain, in decibels only if it is in them', async () => {
      if (!model.gain) return expectLacking(controls.setGain({ value: 3 }));
      const [name, unit] = model.gain;
      expect(await controls.setGain({ value: 3 })).to.include({ unit });
      expect(await held(name)).to.be.closeTo(3, 0.1);
      if (unit === 'raw') await expectLacking(controls.setGain({ value: 3, unit: 'dB' }));
    });

    it('sets the frame rate', async () => {
      if (!model.rate) return expectLacking(controls.setFrameRate(25));
      expect(await controls.setFrameRate(25)).to.include({ limited: true });
      expect(await held(model.rate)).to.be.closeTo(25, 0.1);
    });

    it('sets the region and the binning', async () => {
      const offset = features.has('OffsetX') ? 128 : 0;
      const region = { x: offset, y: offset, width: 512, height: 384 };
      expect(await controls.setRegion(region)).to.eql(region);
      expect([await held('Width'), await held('Height')]).to.eql([512, 384]);
      if (!features.has('BinningVertical')) return expectLacking(controls.setBinning(2));
      if (model.unbinned) return expect((await failureOf(controls.setBinning(2))).code).to.equal('OUT_OF_RANGE');
      expect(await controls.setBinning({ vertical: 2 })).to.include({ vertical: 2 });
      expect(await held('BinningVertical')).to.be.oneOf([2, 'X2', 'On']);
    });

    it('arms and disarms a trigger', async () => {
      if (!model.trigger) return expectLacking(controls.setTrigger({ kind: 'software' }));
      expect(await controls.setTrigger({ kind: 'software' })).to.include({ kind: 'software', selector: model.trigger });
      expect(await controls.setTrigger({ kind: 'line', activation: 'FallingEdge' })).to.include({ kind: 'line' });
      expect([await held('TriggerMode'), await held('TriggerActivation')]).to.eql(['On', 'FallingEdge']);
      expect(await controls.setTrigger({ kind: 'off' })).to.eql({ kind: 'off' });
      expect(await held('TriggerMode')).to.equal('Off');
    });

    it('makes a strobe and drives an output', async () => {
      const io = new DigitalIo(features);
      if (!model.output) return expectLacking(io.setStrobe('Line0'));
      const [line, duration] = model.output;
      const timed = io.setStrobe(line, { durationMicroseconds: 200, delayMicroseconds: 100 });
      const selectors = features.has('LineSelector') ? { LineSelector: line } : undefined;
      if (duration) expect(await timed.then(() => held(duration, selectors))).to.be.closeTo(200, 10);
      else await expectLacking(timed);
      expect((await io.setStrobe(line)).source ?? 'Strobe').to.match(/^(Expos|Strobe)/);
      expect(await io.setLevel(line, true)).to.include({ mode: 'output' });
      if (features.has('SyncOutLevels')) expect(await held('SyncOutLevels')).to.equal(0b10);
    });

    it('sets chunks, the startup set, action keys, PTP and bandwidth where it has them', async () => {
      const isNamed = (...names: string[]) => names.some((name) => features.description.features.has(name));
      const chunks = new Chunks(features);
      const chunk = (await chunks.list()).find(({ name }) => /^(Timestamp|Gain|Freeformat)/.test(name))?.name;
      expect(chunk !== undefined).to.equal(isNamed('ChunkSelector'));
      if (chunk)
        expect(await chunks.enable(chunk).then(() => held('ChunkEnable', { ChunkSelector: chunk }))).to.equal(true);
      if (isNamed('UserSetDefault', 'UserSetDefaultSelector')) {
        const userSets = new UserSets(features);
        expect(await userSets.setStartup('UserSet1').then(() => userSets.getStartup())).to.equal('UserSet1');
      }
      await Edit.run(features, async (edit) => {
        const keys = { deviceKey: 1, groupKey: 2, groupMask: 0x80000004 };
        expect(await writeActionFeatures(edit, keys)).to.equal(isNamed('ActionGroupKey'));
        expect(await writePtpFeature(edit, true)).to.equal(isNamed('PtpEnable', 'GevIEEE1588', 'PtpMode'));
        const hasLimit = isNamed('DeviceLinkThroughputLimit', 'StreamBytesPerSecond');
        expect(await writeThroughputLimit(edit, 50e6)).to.equal(hasLimit);
        if (hasLimit) expect((await readThroughputLimit(edit))?.bytesPerSecond).to.be.within(49.9e6, 50e6);
      });
    });
  });
}
