import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { failureOf, scratchDirectory, until } from '@framewire/base/testing/index.js';
import { Camera } from '@framewire/camera';
import { readAll } from '@framewire/camera/replay/testing/read-all.js';
import { Emulator, expectedPattern } from '@framewire/emulator';
import { expect } from 'chai';
import type { DaemonCamera } from './cameras/daemon-camera.js';
import { Daemon } from './daemon.js';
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
    await until(() => daemon.health().status === 'ok');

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
});
