import { failureOf, until } from '@framewire/base/testing/index.js';
import type { Emulator } from '@framewire/emulator';
import { sendAction } from '@framewire/gvcp';
import { expect } from 'chai';
import type { DeviceEvent } from './camera-events.js';
import type { Camera } from './camera.js';
import { expectExact, Rig, streamExact } from './testing/rig.js';

describe('events and actions', () => {
  const rig = new Rig();
  let emulator: Emulator;
  let camera: Camera;
  const events: DeviceEvent[] = [];

  before(async () => {
    ({ emulator, camera } = await rig.start());
    camera.on('event', (event) => events.push(event));
  });
  after(rig.close);
  afterEach(async () => {
    emulator.clear();
    await camera.disableEvents();
    await camera.features.set('TriggerMode', 'Off');
    events.length = 0;
  });

  for (const fault of ['loss=0', 'batched-events', 'repeated-events', 'extended-ids', 'top-bit-set']) {
    it(`delivers each event once, with its features, with ${fault}`, async () => {
      emulator.inject(fault);
      await camera.features.set('AcquisitionMode', 'MultiFrame');
      await camera.features.set('AcquisitionFrameCount', 4);
      await camera.enableEvents('ExposureEnd');
      const { frames } = await streamExact(camera, { count: 4 });
      await until(() => events.length >= 4);
      expect(events.map(({ name, frameId }) => [name, frameId])).to.deep.equal(
        frames.map(({ id }) => ['ExposureEnd', id]),
      );
      for (const { features, timestamp } of events) {
        expect(BigInt(features.get('EventExposureEndTimestamp') as bigint)).to.equal(timestamp);
      }
    });
  }

  it('suggests the events that there are', async () => {
    expect((await failureOf(camera.enableEvents('ExposureEnded'))).message).to.include('ExposureEnd');
  });

  it('acts when both keys are equal and the masks share a bit', async () => {
    const settings = {
      ActionDeviceKey: 7,
      ActionGroupKey: 8,
      ActionGroupMask: 0b0110,
      TriggerMode: 'On',
      TriggerSource: 'Action0',
    };
    for (const [name, value] of Object.entries(settings)) await camera.features.set(name, value);
    const stream = camera.stream();
    await stream.start();
    const action = { address: emulator.target, deviceKey: 7, groupKey: 8, groupMask: 0b0011 };
    for (const wrong of [{ deviceKey: 6 }, { groupKey: 9 }, { groupMask: 0b1001 }]) {
      expect(await sendAction({ ...action, ...wrong, timeout: 30 })).to.deep.equal([]);
    }
    const answers = await sendAction({ ...action, timeout: 20_000 });
    expect(answers).to.deep.equal([{ address: '127.0.0.1', port: emulator.port, status: 'SUCCESS' }]);
    expectExact(await stream.read());
    expect((await sendAction({ ...action, time: 1n, timeout: 20_000 }))[0].status).to.be.oneOf([
      'NO_REF_TIME',
      'ACTION_LATE',
    ]);
    await stream.stop();
  });
});
