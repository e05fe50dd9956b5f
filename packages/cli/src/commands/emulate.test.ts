import { expect } from 'chai';
import { runCli, startCli } from '../testing/run-cli.js';

describe('framewire emulate', () => {
  it('says when its cameras are ready, and ends on a signal', async () => {
    const { child, printed, finished } = startCli(
      'emulate',
      '--port',
      '0',
      '--cameras',
      '2',
      '--serial',
      'S',
      '--set',
      'Width=64',
    );
    await printed(/S-1 .* ready at 127\.0\.0\.1:\d+\n.*S-2 .* ready/);
    child.kill('SIGTERM');
    expect((await finished).status).to.equal(0);
  });

  it('lists the faults', async () => {
    expect((await runCli('emulate', '--list-faults')).stdout).to.match(/^loss=RATIO\s+Loses .* Default: 0\.01\.$/m);
  });

  it('takes a wrong fault for wrong usage', async () => {
    const { status, stderr } = await runCli('emulate', '--fault', 'los');
    expect(status).to.equal(2);
    expect(stderr).to.include('Did you mean loss');
  });
});
