import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { failureOf } from '@framewire/base/testing/index.js';
import { Emulator } from '@framewire/emulator';
import { expect } from 'chai';
import { accessStatus } from '../finding/access-status.js';
import { openSocket } from '../udp.js';
import { Bootstrap } from '../wire/index.js';
import { ControlChannel, type ControlChannelOptions } from './control-channel.js';

describe('ControlChannel', () => {
  let emulator: Emulator;
  let channels: ControlChannel[];
  const open = async (options?: ControlChannelOptions) =>
    channels[channels.push(await ControlChannel.open(emulator.target, options)) - 1];
  const status = async () => (await accessStatus(emulator.target)).status;

  /** Runs a program that has `channel` open. */
  const runProgram = (options: ControlChannelOptions, code: string) =>
    promisify(execFile)(process.execPath, [
      '--input-type=module',
      '-e',
      `import { ControlChannel } from '${new URL('./control-channel.js', import.meta.url)}';
       const channel = await ControlChannel.open('${emulator.target}', ${JSON.stringify(options)}); ${code}`,
    ]);

  before(async () => void (emulator = await Emulator.start({ serial: 'S1' })));
  after(() => emulator.stop());
  beforeEach(() => void (channels = []));
  afterEach(() => Promise.all(channels.map((channel) => channel.close())));

  it('takes control, shares reading, and gives control back', async () => {
    const owner = await open();
    expect(owner.info).to.include({ serial: 'S1', mac: emulator.mac, address: '127.0.0.1', port: emulator.port });
    const refusal = await failureOf(open());
    expect(refusal.code).to.equal('CAMERA_IN_USE');
    expect(refusal.message).to.include('in use by a program on 127.0.0.1');

    const reader = await open({ access: 'read-only' });
    await owner.writeMemory(Bootstrap.USER_NAME, Buffer.from('left\0'));
    expect(Buffer.from(await reader.readMemory(Bootstrap.USER_NAME, 4)).toString()).to.equal('left');
    expect((await failureOf(reader.writeRegister(Bootstrap.HEARTBEAT_TIMEOUT, 1000))).code).to.equal('READ_ONLY');
    await reader.close();
    expect(await status()).to.equal('controlled');
    await owner.close();
    expect(await status()).to.equal('available');
    expect((await failureOf(owner.readRegister(0))).code).to.equal('CLOSED');
  });

  it('shuts readers out with exclusive access', async () => {
    await open({ access: 'exclusive' });
    expect(await status()).to.equal('exclusive');
    expect((await failureOf(open({ access: 'read-only' }))).code).to.equal('CAMERA_IN_USE');
  });

  it("names a refusal's status", async () => {
    const error = await failureOf((await open()).writeRegister(Bootstrap.VERSION, 1));
    expect(error).to.deep.include({ code: 'WRITE_PROTECT', details: { status: 0x8004 } });
    expect(error.message).to.include('write register 0x0000 with WRITE_PROTECT (0x8004)');
  });

  it('keeps control while the event loop is blocked for twice the heartbeat timeout', async () => {
    const channel = await open({ heartbeatTimeout: 1000 });
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2000);
    await channel.writeRegister(Bootstrap.HEARTBEAT_TIMEOUT, 3000);
    expect(await status()).to.equal('controlled');
  });

  it('reports a camera that has dropped it', async () => {
    const channel = await open({ heartbeatTimeout: 1000 });
    const [[error]] = await Promise.all([once(channel, 'lost'), emulator.powerCycle({ downTime: 0 })]);
    expect(error).to.deep.include({ code: 'CAMERA_LOST', details: { reason: 'control-lost' } });
    expect((await failureOf(channel.readRegister(0))).code).to.equal('CAMERA_LOST');
  });

  it('lets a program end that forgets to close, and gives control back as it exits', async () => {
    await runProgram({ heartbeatTimeout: 60_000 }, '');
    expect(await status()).to.equal('available');
  });

  it('waits, when asked to, for a camera whose owner was killed', async () => {
    await runProgram({ heartbeatTimeout: 800 }, "process.kill(process.pid, 'SIGKILL')").catch(() => undefined);
    expect((await open({ waitForAccess: true })).access).to.equal('control');
  });

  describe('with nothing at the address', () => {
    let target: string;
    let close: () => void;
    before(async () => {
      const socket = await openSocket({ address: '127.0.0.1' });
      target = `127.0.0.1:${socket.address().port}`;
      close = () => socket.close();
    });
    after(() => close());

    it('says that there is no camera', async () => {
      const error = await failureOf(ControlChannel.open(target, { commandTimeout: 5 }));
      expect(error.code).to.equal('CAMERA_NOT_FOUND');
      expect(error.message).to.include(`No camera at ${target}: nothing answers`);
    });

    it('stops waiting at an abort', async () => {
      const controller = new AbortController();
      const opening = failureOf(ControlChannel.open(target, { commandTimeout: 60_000, signal: controller.signal }));
      await sleep(20);
      controller.abort();
      expect((await opening).code).to.equal('ABORTED');
    });
  });

  it('refuses bad addresses and options by name', async () => {
    expect((await failureOf(ControlChannel.open('192.168.1.256'))).message).to.include('not an IPv4 address');
    expect((await failureOf(open({ heartbeatTimeout: 100 }))).message).to.include('heartbeatTimeout is 100');
  });
});
