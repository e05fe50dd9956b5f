import { failureOf, until } from '@framewire/base/testing/index.js';
import { expectedPattern, type Emulator } from '@framewire/emulator';
import { expect } from 'chai';
import type { Camera } from '../camera.js';
import type { Frame } from '../frame/frame.js';
import { blockEventLoop, expectExact, Rig, streamExact } from '../testing/rig.js';
import type { FrameStream } from './frame-stream.js';

async function readAll(stream: FrameStream): Promise<Frame[]> {
  const frames: Frame[] = [];
  for await (const frame of stream) frames.push(frame);
  return frames;
}

describe('FrameStream', () => {
  const rig = new Rig();
  let emulator: Emulator;
  let camera: Camera;
  const framesSent = async () => (await emulator.statistics()).framesSent;

  before(async () => void ({ emulator, camera } = await rig.start({ streamChannels: 2 })));
  after(rig.close);
  afterEach(async () => {
    emulator.clear();
    await camera.features.set('TriggerMode', 'Off');
    await camera.features.set('AcquisitionMode', 'Continuous');
  });

  for (const receivePath of ['drain', 'message'] as const) {
    for (const extendedIds of [true, false]) {
      it(`gets 100 of 100 frames at 2% loss on the ${receivePath} path, with ${extendedIds ? 64 : 16}-bit ids`, async () => {
        emulator.inject('loss', 0.02);
        const { frames, statistics } = await streamExact(camera, {
          count: 100,
          packetSize: 1500,
          receivePath,
          extendedIds,
        });
        expect(frames.map(({ id }) => id - frames[0].id)).to.deep.equal([...frames.keys()]);
        expect(statistics).to.include({ receivePath, packetSize: 1500, bytes: 100 * 128 * 96 });
        expect(statistics.frames).to.include({ complete: 100, incomplete: 0, dropped: 0 });
        expect(statistics.packets.resent).to.be.above(0);
      });
    }
  }

  it('negotiates the packet size, unless it was set as a feature', async () => {
    const other = await rig.start();
    expect((await streamExact(other.camera, { count: 1 })).statistics.packetSize).to.equal(9000);
    await other.camera.features.set('GevSCPSPacketSize', 2000);
    expect((await streamExact(other.camera, { count: 1 })).statistics.packetSize).to.equal(2000);
  });

  it('locks the parameters while it runs, and stops the camera when the loop is left', async () => {
    for await (const frame of camera.stream()) {
      expectExact(frame);
      expect(await emulator.get('TLParamsLocked')).to.equal(1);
      expect((await failureOf(camera.features.set('Width', 64))).message).to.include('TLParamsLocked');
      expect((await failureOf(camera.grab())).code).to.equal('STREAM_IN_USE');
      break;
    }
    const state = await Promise.all(
      ['TLParamsLocked', 'AcquisitionStatus', 'GevSCPHostPort'].map((name) => emulator.get(name)),
    );
    expect(state).to.deep.equal([0, false, 0]);
  });

  it('leaves kept frames alone while released ones are reused', async () => {
    const kept: Frame[] = [];
    for await (const frame of camera.stream({ count: 30 })) {
      if (frame.id % 2) kept.push(frame);
      else for (let i = 0; i < 2; i++) frame.release();
    }
    expect(kept).to.have.length(15);
    kept.forEach(expectExact);
  });

  describe('with a reader that falls behind', () => {
    for (const [queuePolicy, kept] of [
      ['oldest-first', [1, 2, 3]],
      ['overwrite-oldest', [8, 9, 10]],
      ['newest-only', [10]],
    ] as const) {
      it(`keeps frames ${kept.join(', ')} of 10 under ${queuePolicy}, and counts the rest`, async () => {
        await camera.features.set('AcquisitionMode', 'MultiFrame');
        await camera.features.set('AcquisitionFrameCount', 10);
        const stream = camera.stream({ queuePolicy, queueSize: 3 });
        await stream.start();
        // The receiving thread does all of this by itself.
        while (stream.statistics.frames.dropped < 10 - kept.length) blockEventLoop(10);
        const frames = await readAll(stream);
        expect(frames.map(({ id }) => id)).to.deep.equal(kept);
        expect(frames[0].gap?.frames).to.equal(kept[0] - 1 || undefined);
        expect(stream.statistics.frames).to.include({ complete: kept.length, overflowed: 10 - kept.length, lost: 0 });
      });

      it(`skips to new frames at a flush under ${queuePolicy}`, async () => {
        const stream = camera.stream({ queuePolicy, queueSize: 3 });
        await stream.start();
        await until(() => stream.statistics.frames.overflowed > 0);
        expect(await stream.flush()).to.be.at.least(kept.length);
        expect((await stream.read())!.id).to.be.above(kept.length + 1);
        await stream.stop();
      });

      it(`delivers exactly count frames under ${queuePolicy}`, async () => {
        expect((await streamExact(camera, { count: 5, queuePolicy })).statistics.frames.complete).to.equal(5);
      });
    }
  });

  it('accounts for every frame that the camera sent, up to a stop', async () => {
    emulator.inject('loss', 0.05);
    const before = await framesSent();
    const stream = camera.stream({ packetSize: 1500, resend: false, queueSize: 5 });
    await stream.start();
    await until(() => stream.statistics.frames.overflowed > 5 && stream.statistics.frames.incomplete > 5);
    emulator.clear();
    await stream.stop();
    const frames = await readAll(stream);
    frames.forEach(expectExact);
    const { complete, incomplete, dropped } = stream.statistics.frames;
    expect(complete).to.equal(frames.length);
    expect(complete + incomplete + dropped).to.equal((await framesSent()) - before);
  });

  it('delivers incomplete frames on request, right but for their missing ranges', async () => {
    emulator.inject('loss', 0.1);
    const frames = await readAll(camera.stream({ count: 20, packetSize: 1500, resend: false, incompleteFrames: true }));
    expect(frames.filter(({ missing }) => missing.length > 0)).to.have.length.above(3);
    for (const frame of frames) {
      const expected = expectedPattern(frame);
      for (const { offset, length } of frame.missing) expected.fill(0, offset, offset + length);
      expect(expected.equals(frame.data)).to.equal(true);
      if (frame.missing.length > 0) expect(frame.complete).to.equal(false);
    }
  });

  it('runs continuously for a count that the mode would not reach, and puts the mode back', async () => {
    await camera.features.set('AcquisitionMode', 'SingleFrame');
    expect(await readAll(camera.stream())).to.have.length(1);
    await streamExact(camera, { count: 3 });
    expect(await emulator.get('AcquisitionMode')).to.equal('SingleFrame');
  });

  it('fires the software trigger for a grab and for a read', async () => {
    await camera.features.set('TriggerMode', 'On');
    await camera.features.set('TriggerSource', 'Software');
    expectExact(await camera.grab());
    const stream = camera.stream();
    expect((await failureOf(stream.read({ timeout: 50 }))).message).to.include(
      'waiting for a trigger (FrameStart from Software)',
    );
    expectExact(await stream.read({ trigger: true }));
    await camera.trigger();
    expectExact(await stream.read());
    await stream.stop();
  });

  it('waits for a line trigger', async () => {
    await camera.features.set('TriggerMode', 'On');
    await camera.features.set('TriggerSource', 'Line0');
    const stream = camera.stream({ count: 1, timeout: Infinity });
    await stream.start();
    await emulator.pulseLine('Line0');
    expect(await readAll(stream)).to.have.length(1);
  });

  it('ends with ABORTED at its signal', async () => {
    const controller = new AbortController();
    const stream = camera.stream({ signal: controller.signal });
    await stream.read();
    controller.abort();
    expect((await failureOf(readAll(stream))).code).to.equal('ABORTED');
    expect(await emulator.get('AcquisitionStatus')).to.equal(false);
  });

  it("fills the user's buffers, and says when they are all in use or too small", async () => {
    const buffers = [new Uint8Array(20_000), new Uint8Array(new SharedArrayBuffer(20_000))];
    const stream = camera.stream({ buffers });
    const frames = [await stream.read(), await stream.read()];
    frames.forEach(expectExact);
    frames.forEach((frame, index) => expect(frame!.data.buffer).to.equal(buffers[index].buffer));
    await until(() => stream.statistics.frames.queued > 0);
    expect((await failureOf(stream.read({ timeout: 20 }))).message).to.include('call release()');
    frames[1]!.release();
    expect((await stream.read())!.data.buffer).to.equal(buffers[1].buffer);
    await stream.stop();
    expect((await failureOf(camera.grab({ buffers: [new Uint8Array(10)] }))).code).to.equal('BUFFER_TOO_SMALL');
  });

  it('is a Node stream that stops the camera when destroyed', async () => {
    expect(await camera.stream({ count: 3 }).toReadable().toArray()).to.have.length(3);
    for await (const frame of camera.stream().toReadable()) {
      expectExact(frame);
      break;
    }
    await until(async () => (await emulator.get('GevSCPHostPort')) === 0);
    expect(await emulator.get('AcquisitionStatus')).to.equal(false);
  });

  it('runs two channels from their first frame', async () => {
    const results = await Promise.all([0, 1].map((channel) => streamExact(camera, { count: 5, channel })));
    expect(results.map(({ frames }) => frames[0].timestamp)[0]).to.equal(results[1].frames[0].timestamp);
    expect((await failureOf(camera.grab({ channel: 2 }))).message).to.include('no stream channel 2');
  });

  it('ends when the camera is closed', async () => {
    const other = await rig.start();
    const stream = other.camera.stream();
    await stream.read();
    const reading = readAll(stream);
    await other.camera.close();
    (await reading).forEach(expectExact);
    expect(await other.emulator.get('AcquisitionStatus')).to.equal(false);
  });

  it('refuses bad options by name', async () => {
    for (const [options, text] of [
      [{ count: 0 }, 'count is 0'],
      [{ packetSize: 70_000 }, 'from 128 to 65535'],
      [{ queuePolicy: 'newest' }, 'one of oldest-first'],
      [{ multicast: '10.0.0.1' }, "a group's address"],
      [{ resend: { maxRequests: 0.5 } }, 'maxRequests'],
    ] as const) {
      expect((await failureOf(() => camera.stream(options as never))).message).to.include(text);
    }
  });
});
