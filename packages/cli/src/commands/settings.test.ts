import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchDirectory } from '@framewire/base/testing/index.js';
import { Emulator } from '@framewire/emulator';
import { expect } from 'chai';
import { runCli } from '../testing/run-cli.js';

describe('framewire settings', () => {
  it('carries settings to another camera, and reports the value that does not apply', async () => {
    const file = join(scratchDirectory(), 'camera.pfs');
    const [source, copy] = await Promise.all([
      Emulator.start({ features: { Width: 320, OffsetX: 1600 } }),
      Emulator.start(),
    ]);
    try {
      expect((await runCli('settings', 'save', source.target, file, '--no-cache')).status).to.equal(0);
      appendFileSync(file, 'Sparkle\t1\n');
      const { status, stdout, stderr } = await runCli('settings', 'load', copy.target, file, '--json', '--no-cache');
      expect([status, JSON.parse(stdout).failures.length]).to.eql([1, 1]);
      expect(stderr).to.match(/^warning: line \d+: The camera has no feature named Sparkle/);
      expect([await copy.get('Width'), await copy.get('OffsetX')]).to.eql([320, 1600]);
    } finally {
      await Promise.all([source.stop(), copy.stop()]);
    }
  });
});
