import { lstatSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { failureOf, hex, scratchDirectory } from '@framewire/base/testing/index.js';
import { expect } from 'chai';
import { maxDifference, noiseImage, samplesOf } from '../testing/images.js';
import { readImage, writeImage } from './disk.js';

describe('readImage and writeImage', () => {
  const [small, large] = [8, 400].map((width) => noiseImage({ width, height: width, depth: 16 }));

  it('replace a file, through a link too, and leave nothing else', async () => {
    const folder = scratchDirectory();
    const [path, link] = [join(folder, 'a.png'), join(folder, 'latest.png')];
    await writeImage(path, small);
    symlinkSync(path, link);
    await writeImage(link, large);
    expect(maxDifference(await readImage(path), large)).equal(0);
    expect(lstatSync(link).isSymbolicLink()).equal(true);
    expect(readdirSync(folder)).deep.equal(['a.png', 'latest.png']);
  });

  it('keep the old file when a write is aborted', async () => {
    const folder = scratchDirectory();
    const path = join(folder, 'a.tiff');
    await writeImage(path, large);
    expect((await failureOf(writeImage(path, small, { signal: AbortSignal.abort() }))).code).equal('ABORTED');
    expect(maxDifference(await readImage(path), large)).equal(0);
    expect(readdirSync(folder)).deep.equal(['a.tiff']);
  });

  it('read raw pixels, and refuse a size that does not fit', async () => {
    const path = join(scratchDirectory(), 'a.raw');
    writeFileSync(path, hex('ee abfcde'));
    const raw = { width: 2, height: 1, pixelFormat: 'Mono12Packed' };
    expect(samplesOf(await readImage(path, { raw: { ...raw, offset: 1, lowBit: 0 } }))).deep.equal([0xabc, 0xdef]);
    expect((await failureOf(readImage(path, { raw }))).message).match(/a\.raw.*takes 3 bytes, but there are 4/);
  });

  it("take a raw file's layout from its name", async () => {
    const path = join(scratchDirectory(), '000007-2x1-Mono12Packed.raw');
    writeFileSync(path, hex('abfcde'));
    expect(samplesOf(await readImage(path))).deep.equal([0xabc0, 0xdef0]);
  });

  it('say why a path is no good', async () => {
    const folder = scratchDirectory();
    expect((await failureOf(readImage(join(folder, 'a.png')))).code).equal('FILE_NOT_FOUND');
    expect((await failureOf(readImage(folder))).message).match(/it is a folder/);
    expect((await failureOf(writeImage(join(folder, 'no/a.png'), small))).code).equal('FILE_NOT_FOUND');
    expect((await failureOf(writeImage(join(folder, 'a.gif'), small))).message).match(/\.png, \.jpeg/);
  });
});
