import { Emulator } from '@framewire/emulator';
import { expect } from 'chai';
import { runCli } from '../testing/run-cli.js';

describe('framewire ip', () => {
  let emulator: Emulator;
  before(async () => (emulator = await Emulator.start()));
  after(() => emulator.stop());

  it('stores an address and a name, and shows them', async () => {
    const set = await runCli(
      'ip',
      'set',
      emulator.target,
      '--no-cache',
      '--persistent',
      '10.0.0.7',
      '--user-name',
      'left',
    );
    expect(set.stdout).to.match(/Stored address +10\.0\.0\.7, mask 255\.255\.255\.0\n/);
    const shown = JSON.parse((await runCli('ip', 'show', emulator.target, '--no-cache', '--json')).stdout);
    expect(shown).to.deep.include({ mac: emulator.mac, userName: 'left', modes: ['persistent', 'link-local'] });
  });

  it('forces an address', async () => {
    const flags = ['--subnet-mask', '255.255.0.0', '--current-address', emulator.target];
    expect(await runCli('ip', 'force', emulator.mac, '127.0.0.1', ...flags)).to.include({ status: 0 });
    expect(await emulator.get('GevCurrentSubnetMask')).to.equal(0xffff0000);
  });

  it('takes a change of nothing for wrong usage', async () => {
    expect(await runCli('ip', 'set', emulator.target)).to.include({ status: 2 });
  });
});
