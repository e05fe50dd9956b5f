import { once } from 'node:events';
import { failureOf, seededRandom, until } from '@framewire/base/testing/index.js';
import { actionRegister, Bootstrap, sendAction } from '@framewire/gvcp';
import { expect } from 'chai';
import type { Camera } from '../camera.js';
import type { Frame } from '../frame/frame.js';
import { Rig, streamExact } from '../testing/rig.js';
import { shareBandwidth } from './network/share-bandwidth.js';

const KEYS = { deviceKey: 0xfeedf00d, groupKey: 7, groupMask: 0x80000001 };

/** The camera's description with these words renamed, so that it seems to lack the features. */
const without = (camera: Camera, names: RegExp): Buffer =>
  Buffer.from(Buffer.from(camera.xml).toString().replace(names, 'Vendor$&'));

describe('on the device', () => {
  const rig = new Rig();
  afterEach(rig.close);

  it('enables and disables chunks on a camera that needs the mode before and after', async () => {
    const { camera } = await rig.start({ faults: ['chunks-need-mode', 'chunk-mode-resets'] });
    const enabled = async () => (await camera.chunks.list()).filter((chunk) => chunk.enabled).map(({ name }) => name);
    expect(await enabled()).to.eql([]);
    await camera.chunks.enable('ExposureTime', 'ChunkGain');
    await camera.chunks.disable('Gain');
    expect(await enabled())
      .to.include('ExposureTime')
      .and.not.include('Gain');
    expect((await camera.grab()).chunks.get('ChunkExposureTime')).to.equal(1000);
    await camera.chunks.disable();
    expect((await failureOf(camera.chunks.enable('Colour'))).message).to.include('ExposureTime');
    expect((await camera.grab()).chunkData.size).to.equal(0);
  });

  it('saves, loads and starts with a user set', async () => {
    const { camera, emulator } = await rig.start();
    const { userSets, controls } = camera;
    expect(await userSets.list()).to.include.members(['Default', 'UserSet1']);
    await controls.setExposure({ microseconds: 777 });
    await userSets.save('UserSet1');
    await userSets.load('Default');
    expect(await camera.features.get('ExposureTime')).to.equal(1000);
    await userSets.setStartup('UserSet1');
    expect(await userSets.getStartup()).to.equal('UserSet1');
    await emulator.powerCycle({ downTime: 0 });
    expect(await emulator.get('ExposureTime')).to.equal(777);
  });

  it('writes a look-up table that the pixels pass through, and nothing of a bad one', async () => {
    const scene = { width: 16, height: 8, channels: 1, data: new Uint8Array(128).fill(55) } as const;
    const { camera } = await rig.start({ source: { images: [scene] }, features: {} });
    await camera.lut.write((input) => 1 - input);
    expect((await camera.grab()).data[0]).to.equal(200);
    const bad = Array.from({ length: 256 }, (_, i) => i + 1);
    expect((await failureOf(camera.lut.write(bad))).message).to.include('Value 255');
    const { values, inputs, enabled } = await camera.lut.read({ table: 'Luminance' });
    expect([enabled, values]).to.eql([true, inputs.map((input) => 255 - input)]);
    await camera.lut.setEnabled(false);
    expect((await camera.grab()).data[0]).to.equal(55);
  });

  it('reads inputs, drives outputs apart from each other, and makes a strobe', async () => {
    const { camera, emulator } = await rig.start();
    const { io } = camera;
    await emulator.setLine('Line1', true);
    expect(await io.get('Line1')).to.include({ mode: 'input', level: true });
    await io.setLevel('Line2', true);
    await io.setLevel('Line3', false);
    expect((await io.list()).map(({ level }) => level)).to.eql([false, true, true, false]);
    expect(await io.configure('Line2', { inverted: true })).to.include({ level: false });
    await io.setUserOutput((await io.get('Line2')).source!, false);
    expect(await io.get('Line2')).to.include({ level: true });
    const edges: string[] = [];
    emulator.watchOutputs((line, level) => edges.push(`${line} ${level}`));
    await io.setStrobe('Line3');
    await camera.grab();
    await until(() => edges.includes('Line3 true'));
    expect((await failureOf(io.setStrobe('Line3', { durationMicroseconds: 50 }))).code).to.equal('NOT_SUPPORTED');
  });

  it('writes, lists, reads and deletes files, and closes one when it is aborted', async () => {
    const { files } = (await rig.start()).camera;
    const random = seededRandom(1);
    const data = Buffer.from(Uint8Array.from({ length: 2503 }, () => random() * 256));
    await files.write('UserFile2', data);
    expect(await files.list()).to.eql([
      { name: 'UserFile1', size: 0 },
      { name: 'UserFile2', size: 2503 },
    ]);
    const aborter = new AbortController();
    const aborted = files.read('UserFile2', { signal: aborter.signal, onProgress: () => aborter.abort() });
    expect((await failureOf(aborted)).code).to.equal('ABORTED');
    expect(data.equals(await files.read('UserFile2'))).to.equal(true);
    await files.delete('UserFile2');
    expect(await files.read('UserFile2')).to.have.length(0);
  });

  it('stores an address, a mode and a user name', async () => {
    const { camera } = await rig.start();
    const { network } = camera;
    const stored = { address: '192.168.1.160', subnetMask: '255.255.255.0', gateway: '192.168.1.1' };
    const persistent = await network.setAddressing({ mode: 'persistent', ...stored });
    expect(persistent).to.deep.include({ persistent: stored, modes: ['persistent', 'link-local'] });
    expect(await camera.features.get('GevPersistentIPAddress')).to.equal(0xc0a801a0);
    const broadcast = network.setAddressing({ mode: 'persistent', ...stored, address: '192.168.1.255' });
    expect((await failureOf(broadcast)).code).to.equal('INVALID_ARGUMENT');
    expect(await network.setAddressing({ mode: 'dhcp' })).to.deep.include({
      persistent: stored,
      modes: ['dhcp', 'link-local'],
    });
    await network.setUserName('Tür links');
    expect([camera.info.userName, await camera.features.get('DeviceUserID')]).to.eql(['Tür links', 'Tür links']);
    await camera.features.set('DeviceUserID', 'right');
    expect(camera.info.userName).to.equal('right');
    expect((await failureOf(network.setUserName('ü'.repeat(9)))).code).to.equal('INVALID_ARGUMENT');
  });

  it('shares a link by a throughput limit, or by a packet delay that follows the packet size', async () => {
    const { camera: modern, emulator } = await rig.start();
    const plain = await rig.start({}, { description: without(modern, /DeviceLinkThroughputLimit/g) });
    const limits = await shareBandwidth([modern, plain.camera], { weights: [2, 1] });
    expect(limits.map(({ feature }) => feature)).to.eql(['DeviceLinkThroughputLimit', 'GevSCPD']);
    expect(await emulator.get('DeviceLinkThroughputLimit')).to.equal(75e6);
    expect(limits[1].bytesPerSecond).to.be.within(37.49e6, 37.5e6);
    await streamExact(plain.camera, { count: 1, packetSize: 8000 });
    // 8038 bytes take 214347 ns at the limit, and 64304 ns at a gigabit.
    expect(await plain.emulator.get('GevSCPD')).to.equal(150_043);
    expect(await modern.network.setBandwidthLimit(Infinity)).to.include({ bytesPerSecond: Infinity });
  });

  it('takes a frame on a scheduled action, under PTP', async () => {
    const { camera, emulator } = await rig.start();
    expect((await failureOf(camera.clock.waitForPtpLock())).code).to.equal('NOT_AVAILABLE');
    await camera.clock.setPtp(true);
    expect(await camera.clock.waitForPtpLock()).to.include({ locked: true, state: 'Slave' });
    await camera.actions.configure({ ...KEYS, index: 1 });
    await camera.controls.setTrigger({ kind: 'action', source: 'Action1' });
    const stream = camera.stream({ count: 1 });
    await stream.start();
    const time = await camera.clock.ticksAfter(50);
    expect(await sendAction({ ...KEYS, time, address: emulator.target, expectedAnswers: 1 })).to.have.length(1);
    expect(Number(((await stream.read())?.timestamp ?? 0n) - time)).to.be.at.least(-1000);
    expect((await failureOf(camera.actions.configure({ ...KEYS, index: 9 }))).code).to.equal('INVALID_ARGUMENT');
  });

  it('latches, resets and measures a clock that lies about its rate, and goes by frames when read-only', async () => {
    const { camera, emulator } = await rig.start({ faults: ['microsecond-timestamps', 'wrong-first-timestamp'] });
    const mapping = await camera.clock.measure();
    expect(await camera.clock.getTickFrequency()).to.equal(1e9);
    expect(mapping.ticksPerSecond).to.be.within(0.5e6, 2e6);
    // Triggered one by one, they cannot arrive together on a busy machine.
    await camera.controls.setTrigger({ kind: 'software' });
    const stream = camera.stream();
    const frames: Frame[] = [];
    while (frames.length < 10) frames.push((await stream.read({ trigger: true })) as Frame);
    const { clock } = await rig.open(emulator, { access: 'read-only' });
    expect((await failureOf(clock.measure())).message).to.include('frames');
    expect((await clock.measure({ frames })).toHostTime(frames[9].timestamp)).to.be.closeTo(frames[9].receivedAt, 1000);
    const before = await camera.clock.latch();
    await camera.clock.reset();
    expect(Number(await camera.clock.latch())).to.be.below(Number(before));
  });

  for (const [way, hidden] of [
    ['features', /^$/g],
    ['bootstrap registers', /Action(?=Device|Group|Uncond)|Ptp|DeviceLinkThroughputLimit/g],
  ] as const) {
    it(`restores what was set through ${way} after a power cycle`, async () => {
      const emulator = await rig.emulate({ faults: ['chunks-need-mode'] });
      const description = without(await rig.open(emulator, { access: 'read-only' }), hidden);
      const camera = await rig.open(emulator, { description, reconnect: true, heartbeatTimeout: 2000 });
      await camera.actions.configure({ ...KEYS, unconditional: true });
      await camera.clock.setPtp(true);
      await camera.chunks.enable('Gain');
      await camera.controls.setTrigger({ kind: 'action' });
      await camera.network.setPacketDelayMicroseconds(12.5);
      const limit = await camera.network.setBandwidthLimit(30e6);
      const delay = await camera.network.getPacketDelayMicroseconds();
      await Promise.all([once(camera, 'reconnected'), emulator.powerCycle({ downTime: 0 })]);

      expect(await camera.network.getBandwidthLimit()).to.eql(limit);
      expect(await camera.network.getPacketDelayMicroseconds()).to.equal(delay);
      expect(await camera.clock.waitForPtpLock()).to.include({ state: 'Slave' });
      expect(await camera.chunks.list()).to.deep.include({ name: 'Gain', enabled: true });
      expect(await camera.controls.getTrigger()).to.include({ source: 'Action0' });
      expect(await camera.registers.read(actionRegister(0, 'GROUP_MASK'))).to.equal(KEYS.groupMask);
      expect((await camera.registers.read(Bootstrap.GVCP_CONFIGURATION)) & 0x8).to.equal(0x8);
      expect(await sendAction({ ...KEYS, address: emulator.target, expectedAnswers: 1 })).to.have.length(1);
    }).timeout(120_000);
  }
});
