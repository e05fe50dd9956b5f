// How long the command and an import take to start, beside a bare node.
import { execFileSync } from 'node:child_process';
import { CLI_PATH } from '@framewire/cli/testing/run-cli.js';
import { compare, medianMilliseconds } from './report.js';

// It would add the reading of certificates to both sides.
delete process.env.NODE_EXTRA_CA_CERTS;

const timeOf = (...args: string[]): number => medianMilliseconds(() => execFileSync(process.execPath, args), 31);
const importing = (name: string): number => timeOf('--input-type=module', '-e', `import '${name}'`);

const bare = { peer: timeOf('-e', ''), peerName: 'node', unit: 'ms' };
compare({ work: 'framewire --help', ours: timeOf(CLI_PATH, '--help'), ...bare, goal: 2 });
for (const name of ['framewire', 'framewire/vision'])
  compare({ work: `import '${name}'`, ours: importing(name), ...bare });
