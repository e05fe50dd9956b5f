import { readdirSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { scratchDirectory } from '@framewire/base/testing/index.js';
import { Camera } from '@framewire/camera';
import { expectExact, SMALL, streamExact } from '@framewire/camera/testing/rig.js';
import { CLI_PATH, startCli, startProgram, type RunningCli } from '@framewire/cli/testing/run-cli.js';
import { expect } from 'chai';
import { stopProgram } from './support/aravis.js';

function usage() {
  setFlagsFromString('--expose-gc');
  runInNewContext('gc')();
  const { rss, heapUsed } = process.memoryUsage();
  return {
    descriptors: readdirSync('/proc/self/fd').length,
    threads: readdirSync('/proc/self/task').length,
    rss,
    heapUsed,
  };
}

describe('with the emulator as a program of its own', () => {
  let emulator: RunningCli;
  async function emulate(...args: string[]): Promise<string> {
    emulator = startCli('emulate', '--port', '0', ...args);
    return (await emulator.printed(/127\.0\.0\.1:\d+/))[0];
  }
  afterEach(() => stopProgram(emulator));

  it('gets 300 of 300 frames byte for byte at 2% loss', async () => {
    const camera = await Camera.open(await emulate('--fault', 'loss=0.02', '--set', 'AcquisitionFrameRate=100'));
    const { statistics } = await streamExact(camera, { count: 300, packetSize: 1500 }).finally(() => camera.close());
    expect(statistics.frames).to.include({ complete: 300, incomplete: 0, dropped: 0 });
    expect(statistics.packets.resent).to.be.above(1000);
  });

  it('leaks no socket, thread or memory in 1,000 openings', async function () {
    this.timeout(900_000);
    const target = await emulate(...Object.entries(SMALL).flatMap(([name, value]) => ['--set', `${name}=${value}`]));
    const cycle = async (count: number): Promise<void> => {
      for (let i = 0; i < count; i++) {
        const camera = await Camera.open(target);
        if (i % 10 === 0) expectExact(await camera.grab());
        if (i % 10 === 5) await camera.enableEvents();
        await camera.close();
      }
    };
    await cycle(100);
    const before = usage();
    await cycle(1000);
    const after = usage();
    expect([after.descriptors, after.threads]).to.deep.equal([before.descriptors, before.threads]);
    expect(after.heapUsed - before.heapUsed).to.be.below(3e6);
    expect(after.rss - before.rss).to.be.below(50e6);
  });

  for (const format of ['raw', 'png']) {
    it(`says in one line that the disk is full, and leaves only whole ${format} files`, async () => {
      const out = scratchDirectory();
      const script = `mount -t tmpfs -o size=1m none "$1"; "\${@:2}"; status=$?; ls -A "$1"; exit $status`;
      const capture = [process.execPath, CLI_PATH, 'capture', await emulate(), '--format', format, '--out', out];
      const result = await startProgram('unshare', '--mount', 'bash', '-c', script, '-', out, ...capture).finished;
      expect(result.status).to.equal(1);
      expect(result.stderr).to.match(/^error: Cannot write \S+: the disk is full\. [^\n]*\n$/);
      expect(result.stdout).to.match(new RegExp(`^(frame-\\S+\\.${format}\n)*$`));
    });
  }
});
