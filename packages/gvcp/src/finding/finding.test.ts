import { failureOf } from '@framewire/base/testing/index.js';
import { Emulator } from '@framewire/emulator';
import { expect } from 'chai';
import { discover } from './discover.js';
import { forceIp } from './force-ip.js';
import { listInterfaces } from './interfaces.js';
import { watchDevices } from './watch.js';

describe('finding devices by address', () => {
  let emulators: Emulator[];
  before(
    async () =>
      void (emulators = await Promise.all(['A', 'B'].map((userName) => Emulator.start({ userName, serial: 'same' })))),
  );
  after(() => Promise.all(emulators.map((emulator) => emulator.stop())));

  it('tells devices apart by MAC address, and returns once all have answered', async () => {
    const found = await discover({ address: emulators.map(({ target }) => target), timeout: 600_000 });
    expect(found.map(({ userName }) => userName)).to.have.members(['A', 'B']);
    expect(found.map(({ port }) => port)).to.have.members(emulators.map(({ port }) => port));
  });

  it('reports an arrival and a departure', async () => {
    const emulator = await Emulator.start();
    const seen: string[] = [];
    for await (const { type, device } of watchDevices({ address: emulator.target, interval: 100 })) {
      seen.push(`${type} ${device.mac}`);
      if (type === 'departed') break;
      await emulator.stop();
    }
    expect(seen).to.deep.equal([`arrived ${emulator.mac}`, `departed ${emulator.mac}`]);
  });

  it('lists loopback, with its broadcast address computed', () => {
    expect(listInterfaces().find(({ address }) => address === '127.0.0.1')).to.include({
      broadcast: '127.255.255.255',
      loopback: true,
    });
  });

  it('names the interfaces that there are when one is unknown', async () => {
    const error = await failureOf(discover({ address: emulators[0].target, interface: 'nothing0' }));
    expect(error.message).to.match(/No interface "nothing0".*127\.0\.0\.1/);
  });

  it('refuses to force an address under which the camera would be lost', async () => {
    const force = (address: string, subnetMask: string) =>
      failureOf(forceIp(emulators[0].mac, { address, subnetMask, currentAddress: emulators[0].target }));
    expect((await force('127.0.0.255', '255.255.255.0')).message).to.include('broadcast');
    expect((await force('127.0.0.2', '255.0.255.0')).message).to.include('no subnet mask');
    expect((await force('127.0.0', '255.0.0.0')).message).to.include('not four numbers');
  });
});
