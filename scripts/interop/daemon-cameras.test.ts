// The daemon with emulated cameras, in cases that each take seconds.
import { once } from 'node:events';
import { scratchDirectory, until } from '@framewire/base/testing/index.js';
import { Daemon, type DaemonCamera, type DaemonConfigInput, type FrameResult } from '@framewire/daemon';
import { Emulator } from '@framewire/emulator';
import { Pattern } from '@framewire/vision';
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

  it("starts a clip at the camera's event, on frames that the daemon triggers", async () => {
    const clip = { before: 2, after: 1, event: 'Line0RisingEdge' };
    const sinks = [{ type: 'images', directory: scratchDirectory(), format: 'none', clip } as const];
    const trigger = { source: 'Software', interval: 30 };
    const camera = await serve({ trigger, sinks });
    expect(camera.statistics.sinks[0].stored).to.equal(0);
    await emulator.pulseLine('Line0');
    await until(() => camera.statistics.sinks[0].stored === 3);
  });

  it("finds a pattern learned from the demo's scene, whatever its viewers and listeners do", async () => {
    const processing = {
      millimetersPerPixel: 0.5,
      workers: 1,
      match: { angleTolerance: 180, maxCount: 9, acceptScore: 80 },
    };
    const features = { AcquisitionFrameRate: 10 };
    const camera = await serve({ target: undefined, emulate: { scene: 'parts' }, features, processing });
    const idleViewer = camera.frames();
    const { value: frame } = await idleViewer.next();
    const pixels = Buffer.from(frame.data);
    camera.setPattern(
      Pattern.learn(await camera.chain.image(frame), {
        region: { x: 196 + 2 * frame.metadata.blockId, y: 50, width: 140, height: 140 },
      }),
    );
    const [{ matches }] = (await once(camera, 'result')) as [FrameResult];
    expect(matches.length).to.be.within(3, 4);
    expect(matches[0].world?.x).to.be.closeTo(matches[0].x / 2, 1e-6);

    camera.on('result', () => expect.fail('A faulty listener.'));
    await until(() => camera.statistics.processing.processed >= 3);
    expect(pixels.equals(frame.data)).to.equal(true);
    expect((await idleViewer.next()).value.metadata.sequence).to.be.above(frame.metadata.sequence + 1);
  });
});
