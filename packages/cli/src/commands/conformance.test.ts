import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchDirectory } from '@framewire/base/testing/index.js';
import { Emulator } from '@framewire/emulator';
import { expect } from 'chai';
import { runCli } from '../testing/run-cli.js';

describe('framewire conformance', () => {
  it('reports as text, JSON and JUnit, and exits with 1 for a failed check', async () => {
    const emulator = await Emulator.start({ faults: ['empty-serial'] });
    const junit = join(scratchDirectory(), 'results.xml');
    const [text, json, usage] = await Promise.all([
      runCli('conformance', emulator.target, '--only', 'bootstrap', '--junit', junit),
      runCli('conformance', emulator.target, '--only', 'bootstrap.version,discovery.length', '--json'),
      runCli('conformance'),
    ]).finally(() => emulator.stop());
    expect([text.status, json.status, usage.status]).to.deep.equal([1, 0, 2]);
    expect(text.stdout).to.match(/FAIL {2}bootstrap.serial-number\n +expected: a claimed .*\n +seen: ""\n/);
    expect(text.stdout).to.include('11 passed, 1 failed, 0 skipped');
    expect(readFileSync(junit, 'utf8')).to.include('tests="12" failures="1"');
    const [first, second] = JSON.parse(json.stdout).checks;
    expect(first).to.include({ id: 'discovery.length', result: 'pass', seen: '248 bytes' });
    expect(second).to.include({ id: 'bootstrap.version', result: 'pass' });
  });
});
