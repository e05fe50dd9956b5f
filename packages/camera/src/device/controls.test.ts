import { failureOf } from '@framewire/base/testing/index.js';
import { expect } from 'chai';
import { Rig, streamExact } from '../testing/rig.js';

describe('camera.controls', () => {
  const rig = new Rig();
  afterEach(rig.close);

  // Each camera has one variant of every family of names, so that few are needed.
  const CAMERAS = [
    ['exposure-auto-on', 'exposure-needs-timed', 'frame-rate-order=rate-first', 'software-source-hidden'],
    [
      'exposure-name=abs',
      'gain-name=abs',
      'frame-rate-name=abs',
      'frame-rate-switch=enabled',
      'trigger-selector=burst',
    ],
    [
      'exposure-name=integer',
      'gain-name=raw',
      'frame-rate-name=fps',
      'frame-rate-switch=absent',
      'trigger-selector=absent',
    ],
    ['exposure-name=raw', 'gain-name=raw-float', 'frame-rate-name=fps-list', 'trigger-selector=acquisition-start'],
    ['exposure-name=base', 'frame-rate-switch=auto', 'no-trigger-activation', 'software-trigger-name'],
    ['frame-rate-order=switch-first', 'trigger-locks-rate-switch'],
  ];
  for (const faults of CAMERAS) {
    it(`sets up a camera twice with ${faults.join(', ')}`, async () => {
      const { camera, emulator } = await rig.start({ faults });
      const { controls } = camera;
      const isRaw = faults.some((fault) => fault.startsWith('gain-name=raw'));
      for (const [microseconds, rate] of [
        [150_000, 25],
        [2000, 50],
      ]) {
        const trigger = await controls.setTrigger({ kind: 'software', activation: 'RisingEdge', delayMicroseconds: 5 });
        expect(await controls.setExposure({ microseconds })).to.include({ auto: 'off' });
        expect((await controls.getExposure()).microseconds).to.be.closeTo(microseconds, microseconds / 1000);
        expect(await emulator.get('ExposureTime')).to.be.closeTo(microseconds, microseconds / 1000);
        expect(await controls.setGain({ value: isRaw ? 60 : 6 })).to.include({ unit: isRaw ? 'raw' : 'dB' });
        expect(await emulator.get('Gain')).to.equal(6);
        expect(await controls.setFrameRate(rate)).to.include({ framesPerSecond: rate, limited: true });
        expect(await emulator.get('AcquisitionFrameRate')).to.equal(rate);
        expect(await controls.getFrameRate()).to.include({ framesPerSecond: rate });
        expect(await controls.getTrigger())
          .to.eql(trigger)
          .and.include({ kind: 'software', delayMicroseconds: 5 });
      }
      expect((await camera.grab({ trigger: true })).complete).to.equal(true);
      expect(await controls.setTrigger({ kind: 'off' })).to.eql({ kind: 'off' });
      if (isRaw) expect((await failureOf(controls.setGain({ value: 6, unit: 'dB' }))).code).to.equal('NOT_SUPPORTED');
    });
  }

  it('moves, grows, centers and bins the region', async () => {
    const { camera } = await rig.start({ sensor: { width: 400, height: 300 } });
    const { controls } = camera;
    const corner = { x: 300, y: 250, width: 100, height: 50 };
    expect(await controls.setRegion(corner)).to.eql(corner);
    expect(await controls.setRegion({ width: 250 })).to.eql({ ...corner, x: 150, width: 250 });
    expect(await controls.setRegion({ x: 'center', y: 'center' })).to.eql({ x: 75, y: 125, width: 250, height: 50 });
    const rest = { x: 40, y: 0, width: 360, height: 300 };
    expect(await controls.setRegion({ x: 40, width: 'max', height: 'max' })).to.eql(rest);
    expect((await failureOf(controls.setRegion({ x: 0, width: 64, y: 9 }))).message).to.include('OffsetY');
    expect(await controls.getRegion()).to.eql(rest);
    expect(await controls.setBinning(2)).to.eql({ horizontal: 2, vertical: 2 });
    expect(await controls.getBinning()).to.eql({ horizontal: 2, vertical: 2 });
    await controls.setRegion({ width: 'max', height: 'max' });
    expect(await camera.grab()).to.include({ offsetX: 0, width: 200, height: 150 });
  });

  it('takes back the steps before a refused value, and checks its input', async () => {
    const { camera, emulator } = await rig.start({ faults: ['exposure-auto-on'] });
    const { controls } = camera;
    expect((await failureOf(controls.setExposure({ microseconds: 1 }))).code).to.equal('OUT_OF_RANGE');
    expect(await emulator.get('ExposureAuto')).to.equal('Continuous');
    expect((await failureOf(controls.setTrigger({ kind: 'line', source: 'Line7' }))).message).to.include('Line0');
    expect(await controls.getTrigger()).to.eql({ kind: 'off' });
    const mistakes = [
      () => controls.setExposure(5000 as never),
      () => controls.setGain({ value: NaN }),
      () => controls.setFrameRate(-1),
      () => controls.setRegion({ x: 'left' as never }),
      () => controls.setBinning(1.5),
      () => controls.setTrigger({ kind: 'line', source: 'Software' }),
      () => controls.setAcquisitionMode({ mode: 'continuous', frameCount: 2 }),
    ];
    for (const mistake of mistakes) expect((await failureOf(mistake)).code, `${mistake}`).to.equal('INVALID_ARGUMENT');
  });

  it('arms one trigger alone, and follows a line', async () => {
    const { camera, emulator } = await rig.start();
    await emulator.set('TriggerMode', 'On', { TriggerSelector: 'AcquisitionStart' });
    await camera.controls.setTrigger({ kind: 'line', source: 'Line1', activation: 'FallingEdge' });
    expect(await emulator.get('TriggerMode', { TriggerSelector: 'AcquisitionStart' })).to.equal('Off');
    const stream = camera.stream({ count: 1 });
    await stream.start();
    await emulator.pulseLine('Line1');
    expect((await stream.read())?.complete).to.equal(true);
  });

  it('repeats its set-up and changes the rate while streaming, and ends a multi-frame run', async () => {
    const { camera } = await rig.start({ faults: ['acquisition-locks-trigger'] });
    const { controls } = camera;
    const stream = camera.stream();
    await stream.read();
    await controls.setTrigger({ kind: 'off' });
    expect(await controls.setRegion({ x: 8, width: 128 })).to.include({ x: 8 });
    expect(await controls.setFrameRate(100)).to.include({ framesPerSecond: 100 });
    await stream.stop();
    expect(await controls.setFrameRate(Infinity)).to.include({ limited: false });
    const mode = { mode: 'multi-frame', frameCount: 3 } as const;
    expect(await controls.setAcquisitionMode(mode)).to.eql(mode);
    expect(await controls.getAcquisitionMode()).to.eql(mode);
    await streamExact(camera, { count: 3 });
  });
});
