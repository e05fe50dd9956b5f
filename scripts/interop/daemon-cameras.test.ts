// The daemon with cameras whose trouble takes seconds to show.
import { until } from '@framewire/base/testing/index.js';
import { Daemon, type DaemonCamera, type DaemonConfigInput } from '@framewire/daemon';
import { Emulator } from '@framewire/emulator';
import { expect } from 'chai';

const LIMIT = 60_000;
const features = { Width: 64, Height: 32, AcquisitionFrameRate: 50 };

describe("the daemon's cameras", () => {
  let emulator: Emulator;
  let daemon: Daemon;
  beforeEach(async () => void (emulator = await Emulator.start()));
  afterEach(() => daemon.stop().finally(() => emulator.stop()));

  async function framesFlow(camera: DaemonCamera): Promise<void> {
    const { complete } = camera.statistics.frames;
    await until(() => camera.statistics.frames.complete > complete + 3 && daemon.health().status === 'ok', LIMIT);
  }

  async function serve(more: Partial<DaemonConfigInput['cameras'][number]>): Promise<DaemonCamera> {
    const cameras = [{ name: 'a', target: emulator.target, features, ...more }];
    daemon = await Daemon.start({ version: 1, http: { enabled: false }, cameras });
    await framesFlow(daemon.cameras[0]);
    return daemon.cameras[0];
  }

  for (const isStopped of [false, true]) {
    it(`takes a spare at the same address, while ${isStopped ? 'stopped' : 'streaming'}`, async () => {
      const camera = await serve({ heartbeatTimeout: 1000, reconnectTimeout: 500 });
      if (isStopped) await camera.stop();
      await emulator.stop();
      await until(() => camera.state === 'reconnecting', LIMIT);
      emulator = await Emulator.start({ port: emulator.port, serial: 'SPARE' });
      await until(() => camera.info?.serial === 'SPARE', LIMIT);
      if (isStopped) await camera.start();
      await framesFlow(camera);
      expect(camera.latestFrame?.metadata.width).to.equal(64);
    });
  }

  it('reports a camera that answers but sends nothing, and recovers', async () => {
    const camera = await serve({ stream: { timeout: 500, packetSize: 1500 } });
    emulator.inject('loss', 1);
    await until(() => camera.statistics.reconnections > 0, LIMIT);
    expect([daemon.health().status, camera.problem?.code]).to.eql(['degraded', 'TIMEOUT']);
    emulator.clear();
    await framesFlow(camera);
  });

  it('stops though its camera has gone', async () => {
    const camera = await serve({});
    await emulator.stop();
    await daemon.stop();
    const { frames, sinks } = camera.statistics;
    expect([camera.state, frames.queued, sinks]).to.eql(['closed', 0, []]);
  });
});
