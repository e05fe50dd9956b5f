import { failureOf, until } from '@framewire/base/testing/index.js';
import { silentLogger } from '@framewire/base';
import { Bootstrap, Command, decodeCommand, forceIpPayload, Privilege } from '@framewire/gvcp/wire/index.js';
import { expect } from 'chai';
import { Emulator } from './emulator.js';
import type { EmulatorOptions } from './options.js';
import { expectedPattern } from './pattern.js';
import { startSeveral } from './several.js';
import { UdpHost } from './testing/udp-host.js';

const SMALL = { Width: 64, Height: 48 };

describe('Emulator', () => {
  const cleanUps: (() => unknown)[] = [];
  afterEach(() => Promise.all(cleanUps.splice(0).map((cleanUp) => cleanUp())));

  async function start(options: EmulatorOptions = {}): Promise<{ emulator: Emulator; host: UdpHost }> {
    const emulator = await Emulator.start({ features: SMALL, ...options });
    const host = await UdpHost.open(emulator);
    cleanUps.push(
      () => emulator.stop(),
      () => host.close(),
    );
    return { emulator, host };
  }

  it('streams over UDP, and counts what it does', async () => {
    const { emulator, host } = await start({
      features: { ...SMALL, AcquisitionMode: 'MultiFrame', AcquisitionFrameCount: 3 },
    });
    expect(emulator.target).to.match(/^127\.0\.0\.1:\d+$/);
    await host.startStream();
    await until(() => host.frames.length === 3);
    for (const { id, data } of host.frames)
      expect(data.equals(expectedPattern({ id, width: 64, height: 48 }))).to.equal(true);
    const statistics = await emulator.statistics();
    expect(statistics).to.deep.include({ framesSent: 3, packetsSent: 15, executions: { AcquisitionStart: 1 } });
    expect(statistics.commands.WRITEREG).to.be.at.least(4);
  });

  it('applies a fault before the next datagram, and keeps it through a power cycle', async () => {
    const { emulator, host } = await start();
    await host.write(Bootstrap.PRIVILEGE, Privilege.CONTROL);
    await emulator.set('Width', 16);
    emulator.inject('tick-frequency', 'zero');
    expect(await host.read(Bootstrap.TICK_FREQUENCY_LOW)).to.equal(0);
    await emulator.powerCycle({ downTime: 20 });
    expect([await host.read(Bootstrap.PRIVILEGE), await emulator.get('Width')]).to.deep.equal([0, 64]);
    expect(await host.read(Bootstrap.TICK_FREQUENCY_LOW)).to.equal(0);
    emulator.clear();
    expect(await host.read(Bootstrap.TICK_FREQUENCY_LOW)).to.equal(1e9);
  });

  it('takes levels on its inputs, shows its outputs, and fires events', async () => {
    const features = { ...SMALL, TriggerMode: 'On', TriggerSource: 'Line0' };
    const { emulator, host } = await start({ features });
    const changes: unknown[] = [];
    emulator.watchOutputs((line, level) => changes.push([line, level]));
    await emulator.set('LineSource', 'ExposureActive', { LineSelector: 'Line2' });
    await host.startStream();
    await emulator.pulseLine('Line0');
    await until(() => host.frames.length === 1 && changes.length === 2);
    expect(changes).to.deep.equal([
      ['Line2', true],
      ['Line2', false],
    ]);

    await host.openMessages();
    await emulator.fireEvent(0x9abc, { data: Uint8Array.of(1, 2, 3, 4) });
    await until(() => host.messages.length > 0);
    expect(decodeCommand(host.messages[0])!.payload.toString('hex')).to.match(/^00009abcffff0000.{16}01020304$/);
    expect((await failureOf(emulator.setLine('Line2', true))).message).to.include('inputs are: Line0, Line1');
    expect((await failureOf(emulator.fireEvent('Sunrise'))).message).to.include('ExposureEnd');
    expect((await failureOf(emulator.get('Widht'))).message).to.include('Did you mean Width');
  });

  it('asks a callback for each picture, and leaves out the frames that it fails to give', async () => {
    const warnings: string[] = [];
    const { host } = await start({
      features: {
        Width: 2,
        Height: 2,
        OffsetX: 1,
        AcquisitionFrameRate: 500,
        AcquisitionMode: 'MultiFrame',
        AcquisitionFrameCount: 4,
      },
      logger: { ...silentLogger, warn: (_fields, message) => warnings.push(message) },
      source({ index }) {
        if (index === 0) throw new Error('No scene yet.');
        if (index === 1) return new Uint8Array(5);
        return index === 2 ? Uint8Array.of(9, 8, 7, 6) : { width: 3, height: 1, data: Uint8Array.of(1, 2, 3) };
      },
    });
    await host.startStream();
    await until(() => host.frames.length === 2 && warnings.length === 2);
    expect(host.frames.map(({ id, data }) => [id, ...data])).to.deep.equal([
      [1n, 9, 8, 7, 6],
      [2n, 2, 3, 0, 0],
    ]);
    expect(warnings.join()).to.include('No scene yet.').and.include('takes 4 bytes, not 5');
  });

  it('moves to the address that FORCEIP gives, and answers from there', async function () {
    // Elsewhere loopback has one address only.
    if (process.platform !== 'linux') this.skip();
    const { emulator, host } = await start();
    const payload = forceIpPayload.encode({ mac: emulator.mac, address: '127.0.0.77', subnetMask: '255.0.0.0' });
    expect((await host.command(Command.FORCEIP, payload)).from).to.equal('127.0.0.77');
    await until(() => emulator.address === '127.0.0.77');
    expect(await host.read(Bootstrap.CURRENT_IP)).to.equal(0x7f00004d);
  });

  it('runs beside others, each with an identity of its own', async () => {
    const emulators = await startSeveral(2, { serial: 'S', mac: '02:00:00:00:00:ff' });
    cleanUps.push(...emulators.map((emulator) => () => emulator.stop()));
    expect(emulators.map(({ serial, mac }) => [serial, mac])).to.deep.equal([
      ['S-1', '02:00:00:00:00:ff'],
      ['S-2', '02:00:00:00:01:00'],
    ]);
    const taken = await failureOf(Emulator.start({ port: emulators[0].port }));
    expect([taken.code, taken.message]).to.match(/ADDRESS_IN_USE.*another address or port/);
    await emulators[0].stop();
    expect((await failureOf(emulators[0].statistics())).code).to.equal('CLOSED');
  });

  it('says which option is wrong', async () => {
    const cases: [EmulatorOptions, string][] = [
      [{ address: 'localhost' }, 'one IPv4 address'],
      [{ port: 70_000 }, 'port must be'],
      [{ mac: '02:00' }, 'no MAC address'],
      [{ serial: 'x'.repeat(17) }, 'at most 16 bytes'],
      [{ faults: ['loss=lots'] }, 'from 0 to 1'],
      [{ source: { images: [] } }, 'at least one image'],
      [{ sensor: { width: 0, height: 1 } }, 'sensor width'],
      [{ features: { Width: 9999 } }, 'from 1 to 2048'],
      [{ signal: AbortSignal.abort() }, 'aborted'],
    ];
    for (const [options, words] of cases) expect((await failureOf(Emulator.start(options))).message).to.include(words);
  });
});
