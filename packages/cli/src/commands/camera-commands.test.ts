import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchDirectory, until } from '@framewire/base/testing/index.js';
import { Rig } from '@framewire/camera/testing/rig.js';
import { expectedPattern, type Emulator } from '@framewire/emulator';
import { accessStatus } from '@framewire/gvcp';
import { decodeImage } from '@framewire/vision';
import { expect } from 'chai';
import { COMMANDS } from '../command-table.js';
import { runCli, startCli } from '../testing/run-cli.js';

describe('the camera commands', () => {
  const rig = new Rig();
  let emulator: Emulator;
  let target: string;
  before(async () => void ({ target } = emulator = await rig.emulate({ serial: 'S1', userName: 'left' })));
  after(rig.close);

  async function json(...args: string[]) {
    const { status, stdout, stderr } = await runCli(...args, '--json');
    expect(status, stderr).to.equal(0);
    return JSON.parse(stdout);
  }

  async function expectFailure(args: string[], line: RegExp, expectedStatus = 1): Promise<void> {
    const { status, stdout, stderr } = await runCli(...args);
    expect([status, stdout]).to.deep.equal([expectedStatus, '']);
    expect(stderr).to.match(line);
    if (expectedStatus === 1) expect(stderr.trimEnd().split('\n')).to.have.length(1);
  }

  it('lists a camera', async () => {
    const [device] = await json('list', '--address', target, '--timeout', '20');
    expect(device).to.include({
      address: '127.0.0.1',
      mac: emulator.mac,
      vendor: 'Framewire',
      serial: 'S1',
      userName: 'left',
    });
  });

  it('sets, gets and executes', async () => {
    expect(await json('set', target, 'OffsetX=0x10', 'ReverseX=off')).to.deep.equal({ OffsetX: 16, ReverseX: false });
    expect((await runCli('get', target, 'OffsetX', 'ExposureTime')).stdout).to.equal(
      'OffsetX = 16\nExposureTime = 1000 us\n',
    );
    expect(await json('exec', target, 'TestEventGenerate')).to.deep.equal({ TestEventGenerate: true });
    expect((await emulator.statistics()).executions.TestEventGenerate).to.equal(1);
  });

  it('prints the description', async () => {
    expect((await runCli('xml', target)).stdout).to.match(/^<\?xml[^]*<\/RegisterDescription>\s*$/);
  });

  it('saves PNG and raw files with the right pixels, and overwrites nothing', async () => {
    const out = scratchDirectory();
    const result = await json('capture', target, '--count', '2', '--set', 'Width=64', '--out', out);
    expect(result).to.include({ bytes: 2 * 64 * 96, files: 2 });
    expect(result.frames).to.include({ complete: 2, incomplete: 0, dropped: 0 });
    await json('capture', target, '--count', '1', '--format', 'raw', '--out', out);
    const names = readdirSync(out);
    expect(names).to.deep.equal(['frame-000001.png', 'frame-000002.png', 'frame-000003-64x96-Mono8.raw']);
    const pattern = (id: number) => expectedPattern({ id, width: 64, height: 96 });
    expect(pattern(2).equals(decodeImage(readFileSync(join(out, names[1]))).data as Uint8Array)).to.equal(true);
    expect(pattern(1).equals(readFileSync(join(out, names[2])))).to.equal(true);
  });

  it('ends a capture after its duration', async () => {
    expect((await json('capture', target, '--duration', '0.2')).seconds).to.be.at.least(0.19);
  });

  it('stops the camera, reports and gives up control at SIGINT, and meanwhile turns others away', async () => {
    const capture = startCli('capture', target, '--json');
    await until(() => emulator.get('AcquisitionStatus'));
    await expectFailure(['set', target, 'Gain=1'], /^error: The camera at \S+ is in use by a program on 127\.0\.0\.1/);
    capture.child.kill('SIGINT');
    const { status, stdout } = await capture.finished;
    expect([status, JSON.parse(stdout).frames.complete > 0]).to.deep.equal([0, true]);
    expect([(await accessStatus(target)).status, await emulator.get('AcquisitionStatus')]).to.deep.equal([
      'available',
      false,
    ]);
  });

  it('gives one clear line for each mistake', async () => {
    const file = join(scratchDirectory(), 'file');
    writeFileSync(file, '');
    await expectFailure(['get', target, 'Widht'], /Widht.*Width/);
    await expectFailure(['set', target, 'Height=9999'], /Height.*1 to 2048/);
    await expectFailure(['capture', target, '--out', join(file, 'frames')], /Cannot write .*not a folder/);
    await expectFailure(['set', target, 'Width'], /NAME=VALUE/, 2);
  });

  it('reports a healthy camera, and fails for an action that nobody takes', async () => {
    expect((await json('doctor', target, '--timeout', '20')).cameras[0].findings).to.deep.equal([]);
    const keys = ['--device-key', '9', '--group-key', '9', '--group-mask', '1'];
    await expectFailure(['action', ...keys, '--address', target, '--timeout', '0.05'], /0 cameras accepted/);
  });
});

describe('every command', () => {
  it('has --json and an example in its help', async () => {
    const { Command } = await import('commander');
    for (const [name, [, load]] of Object.entries(COMMANDS)) {
      let help = '';
      const command = new Command(name).configureOutput({ writeOut: (text) => (help += text) });
      (await load()).define(command);
      for (const leaf of command.commands.length > 0 ? command.commands : [command]) {
        help = '';
        leaf.outputHelp();
        expect(help, name)
          .to.include('--json')
          .and.match(new RegExp(`Examples?:\\n +framewire ${name}\\b`));
      }
    }
  });

  it('ends with status 2 for a name that is none', async () => {
    const { status, stderr } = await runCli('captur');
    expect([status, stderr]).to.satisfy(() => status === 2 && stderr.includes('Did you mean capture?'));
  });
});
