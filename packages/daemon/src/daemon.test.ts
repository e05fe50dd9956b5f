import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { failureOf, scratchDirectory, until } from '@framewire/base/testing/index.js';
import { Camera } from '@framewire/camera';
import { readAll } from '@framewire/camera/replay/testing/read-all.js';
import { Emulator, expectedPattern } from '@framewire/emulator';
import { Pattern } from '@framewire/vision';
import { expect } from 'chai';
import type { DaemonCamera } from './cameras/daemon-camera.js';
import { Daemon } from './daemon.js';
import type { FrameResult } from './processing/result.js';
import type { StoredFrame } from './sinks/feed.js';
import type { CameraInput } from './testing/frames.js';

const SMALL = { Width: 64, Height: 32, AcquisitionFrameRate: 50 };

async function moreFrames(camera: DaemonCamera, count = 3): Promise<void> {
  const goal = camera.statistics.frames.complete + count;
  await until(() => camera.statistics.frames.complete >= goal);
}

describe('the daemon', function () {
  this.timeout(90_000);
  const running: { stop(): Promise<void> }[] = [];
  const started = async <T extends (typeof running)[number]>(starting: Promise<T>): Promise<T> => {
    running.unshift(await starting);
    return starting;
  };
  const serve = (...cameras: CameraInput[]): Promise<Daemon> =>
    started(Daemon.start({ version: 1, http: { enabled: false }, cameras }));
  afterEach(async () => {
    for (const each of running.splice(0)) await each.stop();
  });

  it('waits for a camera, follows it through a power cycle, and stores all that the other sent', async () => {
    const [steady, absent] = await Promise.all([started(Emulator.start()), started(Emulator.start())]);
    const returning = absent.powerCycle({ downTime: 500 });
    const sinks = [{ type: 'recording', directory: scratchDirectory() } as const];
    const daemon = await serve(
      { name: 'steady', target: steady.target, features: SMALL, sinks },
      { name: 'absent', target: absent.target, features: SMALL, heartbeatTimeout: 1500 },
    );
    const [first, second] = daemon.cameras;
    const stored: StoredFrame[] = [];
    first.on('stored', (frame) => stored.push(frame));
    expect([daemon.health().status, second.state]).to.eql(['degraded', 'connecting']);
    expect((await failureOf(() => second.features)).code).to.equal('NOT_CONNECTED');
    await returning;
    await Promise.all([moreFrames(first), moreFrames(second)]);
    expect(daemon.health().status).to.equal('ok');

    await absent.powerCycle({ downTime: 10 });
    await until(() => second.statistics.reconnections > 0);
    await moreFrames(second);
    expect(second.latestFrame?.metadata.width).to.equal(64);

    await daemon.stop();
    const { frames } = await readAll(stored[0].location);
    expect(frames.map(({ id }) => id)).to.eql(stored.map(({ frame }) => frame.blockId));
    expect(frames).to.have.length((await steady.statistics()).framesSent);
    for (const frame of frames) expect(Buffer.compare(frame.data, expectedPattern(frame))).to.equal(0);
    expect(await daemon.metrics()).to.include(
      `framewire_frames_total{camera="steady",status="complete"} ${frames.length}\n`,
    );
    // It has been released, or this would be refused.
    await (await Camera.open(steady.target)).close();
  });

  it('applies settings, features and the trigger, and starts and stops', async () => {
    const settings = join(scratchDirectory(), 'a.pfs');
    writeFileSync(settings, '# {05D8C294-F295-4dfb-9D01-096BD04049F4}\nWidth\t128\nHeight\t16\n');
    const trigger = { source: 'software' };
    const daemon = await serve({
      name: 'a',
      emulate: {},
      settings,
      features: { Width: 32 },
      controls: { exposureMicroseconds: 700 },
      trigger,
      autostart: false,
    });
    const camera = daemon.camera('a');
    await until(() => camera.state === 'stopped');
    for (const sequence of [1, 2]) {
      await camera.start();
      expect(await camera.trigger()).to.eql({ fired: true, clips: 0 });
      await until(() => camera.latestFrame?.metadata.sequence === sequence);
      await camera.stop();
    }
    expect(camera.latestFrame?.metadata).to.include({ width: 32, height: 16 });
    expect(await camera.features.get('ExposureTime')).to.equal(700);
    expect([camera.state, camera.statistics.frames.complete]).to.eql(['stopped', 2]);
    expect((await failureOf(() => daemon.camera('b'))).code).to.equal('UNKNOWN_CAMERA');
  });

  it('gives the line of a feature that the camera refuses', async () => {
    const file = join(scratchDirectory(), 'line.yaml');
    writeFileSync(
      file,
      'version: 1\nhttp: {enabled: false}\ncameras:\n- name: a\n  emulate: {}\n  features:\n    Widht: 64',
    );
    const [camera] = (await started(Daemon.start(file))).cameras;
    await until(() => camera.problem);
    expect(camera.problem?.message).to.match(/line\.yaml:7:5: cameras\[0\]\.features\.Widht: .*Width/);
  });

  it("starts a clip at the camera's event, on frames that the daemon triggers", async () => {
    const clip = { before: 2, after: 1, event: 'Line0RisingEdge' };
    const sinks = [{ type: 'images', directory: scratchDirectory(), format: 'none', clip } as const];
    const trigger = { source: 'Software', interval: 30 };
    const [camera] = (await serve({ name: 'a', emulate: {}, features: SMALL, trigger, sinks })).cameras;
    await moreFrames(camera, 4);
    expect(camera.statistics.sinks[0].stored).to.equal(0);
    await camera.emulator!.pulseLine('Line0');
    await until(() => camera.statistics.sinks[0].stored === 3);
  });

  it("finds a pattern learned from the demo's scene, whatever its viewers and listeners do", async () => {
    const processing = {
      millimetersPerPixel: 0.5,
      workers: 1,
      match: { angleTolerance: 180, maxCount: 9, acceptScore: 80 },
    };
    const features = { AcquisitionFrameRate: 10 };
    const [camera] = (await serve({ name: 'a', emulate: { scene: 'parts' }, features, processing })).cameras;
    const idleViewer = camera.frames();
    const { value: frame } = await idleViewer.next();
    const pixels = Buffer.from(frame.data);
    camera.setPattern(
      Pattern.learn(await camera.chain.image(frame), { region: { x: 200, y: 50, width: 140, height: 140 } }),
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
