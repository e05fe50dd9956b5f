// Writes the public surface into api/. With --check it writes nothing, and fails if api/ says something else.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { CONFORMANCE_CHECKS } from '@framewire/conformance/public.js';
import { FAULTS } from '@framewire/emulator/public.js';
import { allCommands, describeCommand } from './commands.js';
import { describeConfig, describeHttp } from './daemon.js';
import { describeExports } from './exports.js';

const lines = (names: string[]): string => names.map((name) => `${name}\n`).join('');

const reports = {
  'exports.txt': describeExports(),
  'commands.txt': describeCommand(await allCommands()),
  'http.txt': await describeHttp(),
  'configuration.txt': describeConfig(),
  'faults.txt': lines(FAULTS.map(({ name }) => name)),
  'conformance-checks.txt': lines(CONFORMANCE_CHECKS.map(({ id }) => id)),
};

for (const [name, input] of Object.entries(reports)) {
  const file = `api/${name}`;
  if (!process.argv.includes('--check')) writeFileSync(file, input);
  else if (spawnSync('diff', ['-u', file, '-'], { input, stdio: ['pipe', 'inherit', 'inherit'] }).status !== 0) {
    console.error(`${file} is out of date. If no program that uses Framewire can break, run npm run api.`);
    process.exitCode = 1;
  }
}
