import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchDirectory, until } from '@framewire/base/testing/index.js';
import { expect } from 'chai';
import { runCli, startCli } from '../testing/run-cli.js';

describe('serve', () => {
  it('runs the demo until a signal, and logs JSON', async () => {
    const { child, printed, finished } = startCli('serve', '--demo', '--port', '0');
    try {
      const [url] = await printed(/http:\/\/127\.0\.0\.1:\d+(?=\D)/);
      const counted = /^framewire_frames_total\{camera="conveyor",status="complete"\} [1-9]/m;
      await until(async () => counted.test(await (await fetch(`${url}/metrics`)).text()));
    } finally {
      child.kill();
    }
    const { status, stderr } = await finished;
    const messages = stderr
      .trimEnd()
      .split('\n')
      .map((line) => JSON.parse(line).msg);
    expect([status, messages.at(-1)]).to.eql([0, 'Stopped.']);
  });

  it('refuses a mistake with its line, and wrong usage', async () => {
    const file = join(scratchDirectory(), 'line.yaml');
    writeFileSync(file, 'version: 1\ncameras:\n  - name: a\n    targt: b\n');
    const [mistake, usage] = await Promise.all([runCli('serve', file), runCli('serve')]);
    expect([mistake.status, usage.status]).to.eql([1, 2]);
    expect(mistake.stderr).to.include('line.yaml:4:5: cameras[0].targt');
  });
});
