// Our client against a device that we did not write, with tshark as the judge of what both send.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { failureOf, scratchDirectory } from '@framewire/base/testing/index.js';
import { Camera, discover, forceIp, sendAction } from '@framewire/camera';
import { blockEventLoop, Rig, streamExact } from '@framewire/camera/testing/rig.js';
import { runCli } from '@framewire/cli/testing/run-cli.js';
import { expect } from 'chai';
import { startFakeCamera, type FakeCamera } from './support/aravis.js';
import { record } from './support/record.js';

/** Aravis draws (x + y + frame id) mod 255, scaled by an exposure and a gain that by default make 1. */
function isAravisRamp(pixels: Uint8Array, width: number, phase: number): boolean {
  return pixels.every((value, at) => value === ((at % width) + Math.floor(at / width) + phase) % 255);
}

describe("Framewire with Aravis's fake camera", () => {
  let fake: FakeCamera;
  beforeEach(async () => void (fake = await startFakeCamera()));
  afterEach(() => fake.stop());

  it('captures 100 raw frames with the right pixels', async () => {
    const out = scratchDirectory();
    const args = [
      '--count',
      '100',
      '--set',
      'Width=640',
      '--set',
      'Height=480',
      '--format',
      'raw',
      '--out',
      out,
      '--json',
    ];
    const { status, stdout, stderr } = await runCli('capture', '127.0.0.1', ...args);
    expect(status, stderr).to.equal(0);
    const { frames, bytes } = JSON.parse(stdout);
    expect([frames.complete, bytes]).to.deep.equal([100, 100 * 307_200]);
    const files = readdirSync(out).map((name) => readFileSync(join(out, name)));
    expect(files.map(({ length }) => length)).to.deep.equal(Array(100).fill(307_200));
    for (const pixels of files) expect(isAravisRamp(pixels, 640, pixels[0])).to.equal(true);
  });

  for (const receivePath of ['drain', 'message'] as const) {
    it(`passes no damaged frame as whole when the camera loses packets, on the ${receivePath} path`, async () => {
      await fake.stop();
      fake = await startFakeCamera('--gvsp-lost-ratio', '3');
      const camera = await Camera.open('127.0.0.1');
      const stream = camera.stream({ count: 25, receivePath, timeout: 30_000 });
      for await (const { data, width, id } of stream) expect(isAravisRamp(data, width, id)).to.equal(true);
      await camera.close();
      expect(stream.statistics.frames.incomplete).to.be.above(0);
    });
  }

  it('finds it by broadcast, by serial number and by MAC address', async () => {
    const [found] = JSON.parse((await runCli('list', '--json')).stdout);
    expect(found).to.include({
      address: '127.0.0.1',
      vendor: 'Aravis',
      model: 'Fake',
      serial: 'GV01',
      status: 'available',
    });
    for (const name of ['GV01', found.mac]) {
      expect(JSON.parse((await runCli('get', name, 'SensorWidth', '--json')).stdout)).to.deep.equal({
        SensorWidth: 2048,
      });
    }
  });

  it('sets what Aravis then reads', async () => {
    expect((await runCli('set', '127.0.0.1', 'Width=320', 'PixelFormat=Mono16')).status).to.equal(0);
    const text = execFileSync('arv-tool-0.8', ['-a', '127.0.0.1', 'control', 'Width', 'PixelFormat'], {
      encoding: 'utf8',
    });
    expect(text).to.match(/Width = 320\b.*\n.*PixelFormat = Mono16/);
  });

  it('keeps control while the event loop is blocked for 10 s, and turns a second program away', async () => {
    const camera = await Camera.open('127.0.0.1');
    try {
      blockEventLoop(10_000);
      expect((await failureOf(Camera.open('127.0.0.1'))).code).to.equal('CAMERA_IN_USE');
      await camera.features.set('Width', 256);
      expect((await camera.grab()).width).to.equal(256);
    } finally {
      await camera.close();
    }
  });

  it('makes an exchange in which tshark finds nothing malformed', async () => {
    const ask = await record(async () => {
      await discover({ timeout: 200 });
      await runCli('capture', '127.0.0.1', '--count', '3', '--set', 'Width=64', '--no-cache');
    });
    expect(ask('_ws.malformed', 'frame.number')).to.deep.equal([]);
    expect([...new Set(ask('gvcp.cmd.command', 'gvcp.cmd.command'))]).to.have.members([
      '0x0002',
      '0x0080',
      '0x0082',
      '0x0084',
    ]);
    expect(ask('gvsp.sizex', 'gvsp.sizex')).to.include('64');
  });
});

describe("tshark on our client's other commands", () => {
  const rig = new Rig();
  after(rig.close);

  it('reads resend requests, actions, FORCEIP, WRITEMEM and event acknowledgements as we meant them', async () => {
    const emulator = await rig.emulate({ port: 3956, mac: '02:00:00:00:00:09', faults: ['loss=0.05'] });
    const ask = await record(async () => {
      const camera = await rig.open(emulator);
      await camera.features.set('DeviceUserID', 'named');
      await camera.enableEvents('FrameEnd');
      for (const extendedIds of [false, true]) await streamExact(camera, { count: 20, packetSize: 1500, extendedIds });
      await sendAction({ address: '127.0.0.1', deviceKey: 5, groupKey: 6, groupMask: 7, time: 8n, expectedAnswers: 0 });
      await camera.close();
      await forceIp(emulator.mac, { address: '127.0.0.7', subnetMask: '255.0.0.0', gateway: '127.0.0.9' });
    });
    expect(ask('_ws.malformed', 'frame.number')).to.deep.equal([]);
    expect(ask('gvcp.cmd.resend.blockid', 'gvcp.cmd.resend.streamchannelindex')).to.include('0x0000');
    expect(ask('gvcp.cmd.resend.extendedblockid', 'frame.number')).to.have.length.above(0);
    const action = ['devicekey', 'groupkey', 'groupmask', 'time'].map((name) => `gvcp.cmd.action.${name}`);
    expect(
      ask(action[0], ...action)[0]
        .split('\t')
        .map(Number),
    ).to.deep.equal([5, 6, 7, 8]);
    const force = ['macaddress', 'ip', 'subnetmask', 'defaultgateway'].map((name) => `gvcp.cmd.forceip.${name}`);
    expect(ask(force[0], ...force)[0]).to.equal('02:00:00:00:00:09\t127.0.0.7\t255.0.0.0\t127.0.0.9');
    expect(ask('gvcp.cmd.command == 0x0086', 'frame.number')).to.have.length(1);
  });
});
