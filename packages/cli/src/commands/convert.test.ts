import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { hex, scratchDirectory } from '@framewire/base/testing/index.js';
import { Image } from '@framewire/vision';
import { readImage, writeImage } from '@framewire/vision/node.js';
import { expect } from 'chai';
import { runCli } from '../testing/run-cli.js';

describe('framewire convert', () => {
  const folder = scratchDirectory();
  const [raw, bmp] = [join(folder, 'frame-2x2-Mono12.raw'), join(folder, 'gray.bmp')];
  before(async () => {
    writeFileSync(raw, hex('2003 9001 9001 4000'));
    await writeImage(bmp, new Image({ width: 3, height: 2, data: Uint8Array.of(1, 2, 3, 4, 5, 6) }));
  });

  it('develops a raw Bayer frame by its name, the options and the valid bits', async () => {
    const output = join(folder, 'frame.tif');
    const layout = ['--pixel-format', 'BayerRG12'];
    const { stdout } = await runCli('convert', raw, output, ...layout, '--depth', '8', '--low-bit', '2', '--json');
    expect(JSON.parse(stdout).files).deep.equal([
      { input: raw, output, format: 'tiff', width: 2, height: 2, channels: 3, depth: 8 },
    ]);
    expect([...(await readImage(output)).row(0)]).deep.equal([200, 100, 16, 200, 100, 16]);
  });

  it('processes files into a folder', async () => {
    const out = join(folder, 'out');
    const { stdout } = await runCli('convert', bmp, '--out', out, '--crop', '1,0,2,2', '--rotate', '90');
    expect(stdout).equal(`${join(out, 'gray.png')}: 2×2, 8-bit gray\n`);
    expect([...(await readImage(join(out, 'gray.png'))).data]).deep.equal([5, 2, 6, 3]);
  });

  it('tells wrong usage from bad input, and writes nothing', async () => {
    const out = scratchDirectory();
    const [overwrite, tooShort] = await Promise.all([
      runCli('convert', bmp, '--out', folder, '--format', 'bmp'),
      runCli('convert', raw, join(out, 'a.png'), '--size', '3x2'),
    ]);
    expect([overwrite.status, tooShort.status]).deep.equal([2, 1]);
    expect(overwrite.stderr).match(/would overwrite/);
    expect(tooShort.stderr).match(/Mono12\.raw.*takes 12 bytes/);
    expect(readdirSync(out)).deep.equal([]);
  });
});
