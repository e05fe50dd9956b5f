import { once } from 'node:events';
import { failureOf, until } from '@framewire/base/testing/index.js';
import { expect } from 'chai';
import type { Frame } from '../frame/frame.js';
import { expectExact, Rig, streamExact } from '../testing/rig.js';

const QUICK = { heartbeatTimeout: 1000 };

describe('a lost camera', () => {
  const rig = new Rig();
  afterEach(rig.close);

  it('is reported as an event, and ends the stream with the cause', async () => {
    const { emulator, camera } = await rig.start({}, QUICK);
    const stream = camera.stream();
    await stream.read();
    const [[error]] = await Promise.all([once(camera, 'disconnected'), emulator.stop()]);
    expect(error.message).to.include('has not answered');
    expect(camera.state).to.equal('lost');
    const readOn = async () => {
      for await (const frame of stream) expectExact(frame);
    };
    expect((await failureOf(readOn)).code).to.equal('CAMERA_LOST');
  });

  it('comes back from a power cycle with its settings, in the same loop', async () => {
    const emulator = await rig.emulate();
    await emulator.set('Gain', 3);
    await emulator.set('ExposureAuto', 'Continuous');
    const camera = await rig.open(emulator, { ...QUICK, reconnect: true });
    await camera.features.set('PixelFormat', 'Mono16');
    await camera.features.set('Width', 200);
    await camera.features.set('UserOutputValue', true, { selectors: { UserOutputSelector: 'UserOutput1' } });
    await camera.features.set('ExposureAuto', 'Off');
    await camera.features.set('ExposureTime', 1234);
    await camera.enableEvents('FrameStart');
    const log: string[] = [];
    let events = 0;
    camera.on('disconnected', () => log.push('disconnected'));
    camera.on('reconnected', () => log.push('reconnected'));
    camera.on('event', () => log.length === 2 && events++);

    let afterGap: Frame | undefined;
    let cycle: Promise<void> | undefined;
    const stream = camera.stream({ timeout: 5000 });
    for await (const frame of stream) {
      expectExact(frame);
      cycle ??= emulator.powerCycle({ downTime: 200 });
      if (frame.gap?.reconnected) afterGap = frame;
      if (afterGap && events > 0) break;
    }
    expect(afterGap).to.include({ width: 200, pixelFormat: 'Mono16' });
    expect(afterGap!.gap!.milliseconds).to.be.above(200);
    expect(log).to.deep.equal(['disconnected', 'reconnected']);
    expect(stream.statistics.reconnections).to.equal(1);
    expect(await emulator.get('ExposureTime')).to.equal(1234);
    expect(await emulator.get('Gain')).to.be.closeTo(3, 0.01);
    expect(await emulator.get('UserOutputValue', { UserOutputSelector: 'UserOutput1' })).to.equal(true);
  });

  it('comes back from a pulled cable, and a stream begun meanwhile waits for it', async () => {
    const { emulator, camera } = await rig.start({}, { ...QUICK, reconnect: true });
    emulator.inject('unplugged');
    await once(camera, 'disconnected');
    expect(camera.state).to.equal('reconnecting');
    expect((await failureOf(camera.features.set('Width', 64))).code).to.equal('CAMERA_LOST');
    const streaming = streamExact(camera, { count: 3 });
    emulator.clear();
    expect((await streaming).statistics.frames.complete).to.equal(3);
  });

  it('is noticed by a read that times out before the heartbeat does', async () => {
    const { emulator, camera } = await rig.start({ features: { TriggerMode: 'On' } }, { heartbeatTimeout: 60_000 });
    const stream = camera.stream();
    await stream.start();
    await emulator.powerCycle({ downTime: 0 });
    expect((await failureOf(stream.read({ timeout: 10 }))).code).to.equal('CAMERA_LOST');
  });

  it('is given up after the time allowed', async () => {
    const { emulator, camera } = await rig.start({}, { ...QUICK, reconnect: 100 });
    const messages: string[] = [];
    camera.on('disconnected', ({ message }) => messages.push(message));
    await emulator.stop();
    await until(() => camera.state === 'lost');
    expect(messages[1]).to.include('did not come back within 0.1 s');
  });

  it('starts afresh after a reset', async () => {
    const { camera } = await rig.start({}, { reconnect: true });
    await camera.features.set('Width', 200);
    await Promise.all([once(camera, 'reconnected'), camera.reset()]);
    expect(await camera.features.get('Width')).to.equal(128);
  });
});
