import { join } from 'node:path';
import { scratchDirectory } from '@framewire/base/testing/index.js';
import { Emulator } from '@framewire/emulator';
import { expect } from 'chai';
import { runCli, startCli } from '../testing/run-cli.js';

describe('framewire snapshot', () => {
  it('writes a file that emulate loads', async () => {
    const file = join(scratchDirectory(), 'camera.json');
    const emulator = await Emulator.start({ snapshot: 'fixtures/snapshot-v1.json', serial: 'TWIN' });
    const { stdout } = await runCli('snapshot', emulator.target, '--out', file, '--json', '--no-cache').finally(() =>
      emulator.stop(),
    );
    expect(JSON.parse(stdout)).to.include({ vendor: 'Acme', file, refused: 0 });

    const { child, printed, finished } = startCli('emulate', '--port', '0', '--snapshot', file);
    await printed(/TWIN .* ready/).finally(() => child.kill('SIGTERM'));
    expect((await finished).status).to.equal(0);
  });
});
