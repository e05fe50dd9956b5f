// Portable settings on Aravis's fake camera, read back by Aravis. It needs port 3956, so a network namespace.
import { until } from '@framewire/base/testing/index.js';
import { Camera, discover } from '@framewire/camera';
import { startProgram, type RunningCli } from '@framewire/cli/testing/run-cli.js';
import { expect } from 'chai';

const ADDRESS = '127.0.0.1';

describe("portable settings on Aravis's fake camera", () => {
  let fake: RunningCli;

  before(async () => {
    fake = startProgram('arv-fake-gv-camera-0.8', '-i', ADDRESS);
    await until(async () => (await discover({ address: ADDRESS, timeout: 200 })).length > 0);
  });

  after(async () => {
    fake.child.kill();
    await fake.finished;
  });

  it('sets what Aravis then reads', async () => {
    const camera = await Camera.open(ADDRESS, { cache: false });
    try {
      const { controls, network } = camera;
      await controls.setRegion({ x: 16, y: 8, width: 320, height: 200 });
      await controls.setExposure({ microseconds: 2500 });
      expect(await controls.setGain({ value: 3 })).to.include({ unit: 'raw' });
      await controls.setFrameRate(40);
      await controls.setTrigger({ kind: 'software' });
      expect(await camera.grab()).to.include({ offsetX: 16, width: 320, height: 200 });
      await network.setUserName('left');
    } finally {
      await camera.close();
    }
    const expected = {
      OffsetX: 16,
      Height: 200,
      ExposureTimeAbs: 2500,
      GainRaw: 3,
      AcquisitionFrameRate: 40,
      TriggerMode: 'On',
    };
    const { stdout } = await startProgram('arv-tool-0.8', '-a', ADDRESS, 'control', ...Object.keys(expected)).finished;
    for (const [name, value] of Object.entries(expected))
      expect(stdout).to.match(new RegExp(`^${name} = ${value}\\b`, 'm'));
    expect((await discover({ address: ADDRESS }))[0]).to.include({ userName: 'left' });
  });
});
