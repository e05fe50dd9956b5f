// The emulator as each real camera whose description we have, with our client and with Aravis as its host.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { scratchDirectory } from '@framewire/base/testing/index.js';
import { Camera } from '@framewire/camera';
import { runCli, startProgram } from '@framewire/cli/testing/run-cli.js';
import { Emulator, expectedPattern, saveSnapshot } from '@framewire/emulator';
import { parseDescription } from '@framewire/genicam';
import { GVCP_PORT } from '@framewire/gvcp/wire/index.js';
import { expect } from 'chai';
import { requireIsolation } from './support/isolation.js';

const FOLDER = '../shared/genapi/xml';
/** On the steps of every description here. */
const REGION = { x: 16, y: 8, width: 496, height: 240 };
const EXPOSURE_NAMES = ['ExposureTime', 'ExposureTimeAbs'];

function counter(output: string, name: string): number {
  return Number(new RegExp(`^${name} += (\\d+)`, 'm').exec(output)?.[1]);
}

async function withCamera(emulator: Emulator, work: (camera: Camera) => Promise<unknown>): Promise<void> {
  const camera = await Camera.open(emulator.target, { cache: false });
  await work(camera).finally(() => camera.close());
}

async function expectTriggeredFrame(camera: Camera, emulator: Emulator): Promise<void> {
  await camera.controls.setTrigger({ kind: 'software' });
  const before = await emulator.statistics();
  const stream = camera.stream();
  await stream.read({ trigger: true });
  await sleep(100);
  await stream.stop();
  await camera.controls.setTrigger({ kind: 'off' });
  expect((await emulator.statistics()).framesSent - before.framesSent, 'frames for one trigger').to.equal(1);
}

describe('The emulator as a real camera', () => {
  before(requireIsolation);

  for (const file of readdirSync(FOLDER)) {
    describe(file, () => {
      const description = parseDescription(readFileSync(join(FOLDER, file)));
      const has = (name: string): boolean => description.has(name);
      const exposure = EXPOSURE_NAMES.find(has);
      let emulator: Emulator;

      before(async () => (emulator = await Emulator.start({ xml: join(FOLDER, file), port: GVCP_PORT })));
      after(() => emulator.stop());

      it('takes a region and an exposure from our client, and streams', () =>
        withCamera(emulator, async (camera) => {
          const region = camera.features.has('OffsetX') && (await camera.features.inspect('OffsetX')).access === 'RW';
          const wanted = region ? REGION : { ...REGION, x: 0, y: 0 };
          await camera.controls.setRegion(wanted);
          if (exposure) {
            await camera.controls.setExposure({ microseconds: 5000 });
            expect(await emulator.get(exposure)).to.be.closeTo(5000, 20);
          }
          const frame = await camera.grab();
          expect(frame).to.include({ width: 496, height: 240, offsetX: wanted.x, offsetY: wanted.y });
          expect(expectedPattern(frame).equals(frame.data), 'the pixels').to.equal(true);
          if (has('PayloadSize')) expect(await camera.features.get('PayloadSize')).to.equal(frame.data.length);
          if (has('TriggerSoftware') && has('TriggerMode')) await expectTriggeredFrame(camera, emulator);
        }));

      // Aravis sizes its buffers by PayloadSize, which a CoaXPress camera need not have.
      (has('PayloadSize') ? it : it.skip)('streams to arv-camera-test-0.8', async () => {
        const size = ['-w', '512', '-h', '200', ...(exposure ? ['-e', '4000'] : [])];
        const program = startProgram('arv-camera-test-0.8', '-n', '127.0.0.1', '--duration', '1', '-a', ...size);
        const { stdout, stderr } = await program.finished;
        expect(counter(stdout, 'n_completed_buffers'), stdout + stderr).to.be.above(0);
        expect([counter(stdout, 'n_size_mismatch_errors'), counter(stdout, 'payload')]).to.deep.equal([0, 512 * 200]);
        if (exposure) expect(await emulator.get(exposure)).to.be.closeTo(4000, 20);
      });

      if (!/piA640|Blackfly_50/.test(file)) return;

      it('streams to the capture command', async () => {
        const settings = ['--set', 'Width=320', '--set', 'Height=120', '--no-cache'];
        const { stdout } = await runCli('capture', emulator.target, '--count', '3', '--json', ...settings);
        expect(JSON.parse(stdout)).to.include({ bytes: 3 * 320 * 120 });
      });

      it('is the same camera again from a snapshot', async () => {
        const snapshot = join(scratchDirectory(), 'camera.json');
        const trees: unknown[] = [];
        const list = async ({ features }: Camera): Promise<unknown> =>
          trees.push(await features.tree({ filter: /Width|Height|Offset|Pixel|Exposure|Gain|Trigger/ }));
        await withCamera(emulator, (camera) => saveSnapshot(camera, snapshot).then(() => list(camera)));
        const copy = await Emulator.start({ snapshot });
        await withCamera(copy, list).finally(() => copy.stop());
        expect(trees[1]).to.deep.equal(trees[0]);
      });
    });
  }
});
