// Runs the examples that install.test.ts has compiled in FRAMEWIRE_PROJECT, with the cameras and services that they name.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { scratchDirectory, until } from '@framewire/base/testing/index.js';
import { startCli, startProgram, type RunningCli } from '@framewire/cli/testing/run-cli.js';
import { Emulator } from '@framewire/emulator';
import { expect } from 'chai';
import { stopProgram } from '../interop/support/aravis.js';
import { requireIsolation } from '../interop/support/isolation.js';
import { examplesOf, snippetsOf } from './manual.js';
import { writeSampleFiles } from './sample-files.js';

const ROOT = resolve('.');
const CAMERAS = { left: '192.168.1.20', right: '192.168.1.21' };
const NETWORK = [
  'link add cameras type veth peer name spare',
  ...Object.values(CAMERAS).map((address) => `address add ${address}/24 broadcast + dev cameras`),
  'link set cameras up',
  'link set spare up',
];
const LOCAL_CONFIG = `
version: 1
cameras:
  - { name: top, emulate: { images: tray.png }, processing: { match: { pattern: part.png } } }
`;

describe("the manual's example", function () {
  this.timeout(240_000);
  const project = process.env.FRAMEWIRE_PROJECT as string;
  let emulators: Emulator[] = [];
  const services: RunningCli[] = [];

  before(async () => {
    requireIsolation();
    for (const command of NETWORK) execFileSync('ip', command.split(' '));
    await writeSampleFiles(project);
    writeFileSync(join(project, 'local.yaml'), LOCAL_CONFIG);
    const [scaleOut] = snippetsOf(ROOT, 'yaml').filter(({ name }) => name.startsWith('scale-out'));
    writeFileSync(join(project, 'line.yaml'), scaleOut.code);
    process.chdir(project);
  });

  beforeEach(async () => {
    const starting = Object.entries(CAMERAS).map(([userName, address]) =>
      Emulator.start({ address, port: 3956, userName }),
    );
    emulators = await Promise.all(starting);
  });

  afterEach(async () => {
    await Promise.all(emulators.map((emulator) => emulator.stop()));
    for (const service of services.splice(0).reverse()) await stopProgram(service, 'SIGKILL');
  });

  /** Such an example runs for good, so it is ended at its first result. */
  async function followDaemon(file: string, config: string): Promise<void> {
    services.push(startCli('serve', config));
    await until(
      () =>
        fetch('http://127.0.0.1:8750/healthz').then(
          ({ ok }) => ok,
          () => false,
        ),
      60_000,
    );
    const example = startProgram(process.execPath, file);
    services.push(example);
    const [id] = await example.printed(/^top-\S+/);
    expect(id).to.match(/^top-\w+-\d+$/);
  }

  for (const { name, code } of examplesOf(ROOT)) {
    it(name, async () => {
      const file = `${name}.js`;
      if (code.includes(':8750/')) return followDaemon(file, 'local.yaml');
      if (code.includes('FrameWorker')) {
        services.push(
          startProgram('nats-server', '--jetstream', '--store_dir', scratchDirectory(), '--addr', '127.0.0.1'),
        );
        return followDaemon(file, 'line.yaml');
      }
      const runner = code.includes('describeConformance') ? [join(ROOT, 'node_modules/mocha/bin/mocha.js')] : [];
      const example = startProgram(process.execPath, ...runner, file);
      services.push(example);
      const { status, stdout, stderr } = await example.finished;
      expect({ status, stderr }, stdout).to.deep.equal({ status: 0, stderr: '' });
    });
  }
});
