import { failureOf } from '@framewire/base/testing/index.js';
import type { Emulator } from '@framewire/emulator';
import { expect } from 'chai';
import { Rig } from '../testing/rig.js';
import { diagnose, type DiagnoseOptions } from './diagnose.js';

describe('diagnosis', () => {
  const rig = new Rig();
  let emulator: Emulator;
  before(async () => void (emulator = await rig.emulate()));
  after(rig.close);
  afterEach(async () => {
    emulator.clear();
    await emulator.set('TriggerMode', 'Off');
  });

  async function findings(options: DiagnoseOptions = {}) {
    const { cameras } = await diagnose(emulator.target, { timeout: 600, ...options });
    return cameras[0].findings.map(({ id, problem, cure }) => `${id}: ${problem} ${cure}`);
  }

  it('finds nothing wrong with a good camera, and leaves its packet size as it was', async () => {
    expect(await findings({ timeout: 20_000 })).to.deep.equal([]);
    expect(await emulator.get('GevSCPSPacketSize')).to.equal(1500);
  });

  it('names a packet size above the path', async () => {
    emulator.inject('path-mtu', 1200);
    expect((await findings({ packetSize: 1500 })).join()).to.match(
      /^packet-size: Only leaders and trailers.*raise the MTU/,
    );
    expect((await findings({ timeout: 20_000 })).join()).to.match(
      /^packet-size: .* 1500 bytes, but the path carries only 1200/,
    );
  });

  it('names a blocked stream port', async () => {
    emulator.inject('blocked-stream');
    expect((await findings()).join()).to.match(/^stream-blocked: .*127\.0\.0\.1 port \d+.*firewall/);
  });

  it('names a trigger that is waited for', async () => {
    await emulator.set('TriggerMode', 'On');
    expect((await findings({ timeout: 50 })).join()).to.match(/^waiting-for-trigger: .*TriggerMode to Off/);
  });

  it('names heavy loss', async () => {
    emulator.inject('loss', 0.6);
    emulator.inject('no-resend');
    expect((await findings({ packetSize: 600 })).join()).to.match(
      /^packet-loss: \d+ of \d+ packets never came, and none is resent/,
    );
  });

  it('names the host that holds the camera', async () => {
    const owner = await rig.open(emulator);
    expect((await findings()).join()).to.match(/^camera-in-use: .*a program on 127\.0\.0\.1.*after 3 s/);
    await owner.close();
  });

  it('names a small socket buffer', async () => {
    const diagnosis = await diagnose(emulator.target, { socketBufferSize: 100_000, timeout: 20_000 });
    expect(diagnosis.findings.map(({ id }) => id)).to.deep.equal(['small-socket-buffer']);
  });

  it("puts the same findings into a stream's timeout", async () => {
    emulator.inject('blocked-stream');
    const camera = await rig.open(emulator);
    const error = await failureOf(camera.grab({ timeout: 50 }));
    expect(error.code).to.equal('TIMEOUT');
    expect(error.message).to.match(/^No frame came within 0\.05 s\. .* seems blocked\. Let UDP/);
    expect(error.details).to.have.nested.property('findings[0].id', 'stream-blocked');
  });
});
