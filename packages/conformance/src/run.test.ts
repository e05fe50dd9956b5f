import { failureOf, until } from '@framewire/base/testing/index.js';
import type { Emulator } from '@framewire/emulator';
import { defaultCamera } from '@framewire/emulator/camera/default-camera.js';
import { Bootstrap, CommandSocket, DeviceMemory, openSocket, streamRegister } from '@framewire/gvcp';
import { expect } from 'chai';
import { CONFORMANCE_CHECKS } from './checks/table.js';
import { describeConformance } from './mocha.js';
import { checkConformance } from './run.js';
import { inLanes, startQuickEmulator } from './testing/lanes.js';
import type { CheckResult, ConformanceOptions } from './types.js';

const PATIENT = { timeout: 250, frameTimeout: 20_000 };
const FEATURES = ['Width', 'Height', 'TriggerSelector', 'ChunkModeActive', 'ChunkSelector', 'AcquisitionMode'];
const REGISTERS = [
  ...(['PORT', 'PACKET_SIZE', 'PACKET_DELAY', 'DESTINATION', 'CONFIGURATION'] as const).map((name) =>
    streamRegister(0, name),
  ),
  ...[Bootstrap.PRIVILEGE, Bootstrap.HEARTBEAT_TIMEOUT, Bootstrap.GVCP_CONFIGURATION, Bootstrap.GVSP_CONFIGURATION],
  ...[Bootstrap.MESSAGE_PORT, Bootstrap.MESSAGE_DESTINATION, Bootstrap.MESSAGE_TIMEOUT, Bootstrap.MESSAGE_RETRIES],
  ...[Bootstrap.PERSISTENT_IP, Bootstrap.USER_NAME, 0x9800, 0x9804],
];

async function stateOf(emulator: Emulator): Promise<unknown[]> {
  const socket = await CommandSocket.open({ address: emulator.address, port: emulator.port });
  return Promise.all([
    new DeviceMemory(socket).readRegisters(REGISTERS).finally(() => socket.close()),
    ...FEATURES.map((name) => emulator.get(name)),
    emulator.get('TLParamsLocked'),
    emulator.get('TriggerMode', { TriggerSelector: 'FrameBurstStart' }),
    emulator.get('ChunkEnable', { ChunkSelector: 'OffsetX' }),
    emulator.get('AcquisitionStatus', { AcquisitionStatusSelector: 'AcquisitionActive' }),
  ]);
}

/** Settings that the checks have to change. */
async function setUpForWork(emulator: Emulator): Promise<void> {
  await emulator.set('Width', 800);
  await emulator.set('AcquisitionMode', 'MultiFrame');
  await emulator.set('TriggerMode', 'On', { TriggerSelector: 'FrameBurstStart' });
}

describe('checkConformance', () => {
  it('finds no failure in the emulator, and leaves it as it was', async function () {
    this.timeout(240_000);
    const groups = [...new Set(CONFORMANCE_CHECKS.map(({ id }) => id.split('.')[0]))];
    const slowestFirst = ['heartbeat', ...groups.filter((group) => group !== 'heartbeat')];
    const results = await inLanes(3, slowestFirst, async (emulator, group) => {
      await setUpForWork(emulator);
      const before = await stateOf(emulator);
      const { checks } = await checkConformance(emulator.target, { ...PATIENT, only: [group], allowPersistent: true });
      return { checks, before, after: await stateOf(emulator) };
    });
    for (const [group, { before, after }] of results) expect(after, group).to.deep.equal(before);
    const checks = [...results.values()].flatMap((result) => result.checks);
    const others = checks.filter(({ result, seen }) => result !== 'pass' && !seen.includes('too slow'));
    expect(checks).to.have.length(CONFORMANCE_CHECKS.length);
    expect(others.map(({ id, seen }) => `${id}: ${seen}`)).to.deep.equal([
      'discovery.broadcast: it broadcasts, which was not allowed',
    ]);
  });

  describe('on one device', () => {
    let emulator: Emulator;
    before(async () => setUpForWork((emulator = await startQuickEmulator())));
    afterEach(() => emulator.clear());
    after(() => emulator.stop());

    const run = (only: string[], options?: ConformanceOptions) =>
      checkConformance(emulator.target, { ...PATIENT, only, ...options });
    const resultsOf = async (...args: Parameters<typeof run>) =>
      (await run(...args)).checks.map(({ result }) => result);

    it('skips what is not claimed, and writes nothing persistent unasked', async () => {
      emulator.inject('no-resend', 'declared');
      const writes = async () => (await emulator.statistics()).commands.WRITEREG;
      const before = await writes();
      expect((await run(['resend', 'persistent'])).summary).to.deep.equal({ pass: 0, fail: 0, skip: 9 });
      expect(await writes()).to.equal(before);
    });

    it('counts one defect once, puts the settings back, and goes on', async () => {
      const before = await stateOf(emulator);
      emulator.inject('broken-stream', 'gap');
      emulator.inject('no-test-packets');
      const only = ['stream.packet-ids', 'stream.leader', 'test-packet.sent', 'test-packet.size', 'action.accepted'];
      expect(await resultsOf(only)).to.deep.equal(['fail', 'skip', 'fail', 'skip', 'pass']);
      expect(await stateOf(emulator)).to.deep.equal(before);
    });

    it('puts chunks back on a device that switches them only in chunk mode', async () => {
      const before = await stateOf(emulator);
      for (const fault of ['chunks-need-mode', 'chunk-mode-resets', 'short-frames']) emulator.inject(fault);
      expect(await resultsOf(['chunk.layout', 'chunk.values'])).to.deep.equal(['pass', 'pass']);
      expect(await stateOf(emulator)).to.deep.equal(before);
    });

    it('causes an event by an acquisition on a device without a test event', async () => {
      const { xml } = defaultCamera();
      const description = xml.replaceAll('TestEventGenerate', 'Unknown');
      const [{ result, seen }] = (await run(['event.id'], { description })).checks;
      expect([result, seen]).to.deep.equal(['pass', '0x9005, which has a port']);
    });

    it("skips actions when it does not know the device's key, and leaves that key alone", async () => {
      await emulator.set('ActionDeviceKey', 77);
      expect(await resultsOf(['action.accepted'])).to.deep.equal(['skip']);
      expect(await resultsOf(['action.accepted'], { actionDeviceKey: 77 })).to.deep.equal(['pass']);
      await emulator.set('ActionDeviceKey', 0);
    });

    it('puts the settings back when it is aborted in the middle of a stream', async () => {
      const before = await stateOf(emulator);
      emulator.inject('blocked-stream');
      const abort = new AbortController();
      const failure = failureOf(run(['stream.start'], { signal: abort.signal }));
      await until(() => emulator.get('AcquisitionStatus', { AcquisitionStatusSelector: 'AcquisitionActive' }));
      expect(await emulator.get('Width')).to.equal(256);
      abort.abort();
      expect((await failure).code).to.equal('ABORTED');
      expect(await stateOf(emulator)).to.deep.equal(before);
    });

    it('gives one error for a device that is in use', async () => {
      for (const access of ['control', 'exclusive']) {
        emulator.inject('other-owner', access);
        expect((await failureOf(run(['discovery']))).code).to.equal('CAMERA_IN_USE');
      }
    });

    it('gives one error for a device that is absent, and names what a lost one was left with', async () => {
      const silent = await openSocket({ address: '127.0.0.1' });
      const absent = failureOf(checkConformance(`127.0.0.1:${silent.address().port}`, { timeout: 50 }));
      emulator.inject('blocked-stream');
      const lost = failureOf(run(['stream.start'], { timeout: 100, frameTimeout: 500 }));
      await until(async () => (await emulator.get('Width')) === 256);
      emulator.inject('unplugged');
      expect((await absent.finally(() => silent.close())).code).to.equal('CAMERA_NOT_FOUND');
      expect((await lost).code).to.equal('CAMERA_LOST');
      expect((await lost).message).to.match(/during the check stream.start\. Not put back: .*Width/);
    });
  });
});

describe('describeConformance', () => {
  const results: CheckResult[] = [];
  let emulator: Emulator;
  before(async () => void (emulator = await startQuickEmulator()));
  after(async () => {
    await emulator.stop();
    expect(results.map(({ id }) => id)).to.deep.equal(['bootstrap.version', 'privilege.control']);
  });

  const only = ['bootstrap.version', 'privilege.control'];
  describeConformance(() => emulator.target, { only, onResult: (result) => results.push(result) });
});
