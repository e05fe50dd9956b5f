import { copyFileSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { failureOf, scratchDirectory } from '@framewire/base/testing/index.js';
import { expect } from 'chai';
import { decodeParcel, encodeParcel } from './spool-file.js';
import { metadataOf, openSpool, parcelOf, takeAll, type TestSpool } from './testing/parcels.js';

const BLOCK = 4096;
const RESULT = {
  id: 'top-run-1',
  camera: 'top',
  sequence: 1,
  receivedAt: 1.9e12,
  latency: 3,
  width: 4,
  height: 2,
  matches: [],
};

async function filled(sequences: number[], changes?: Parameters<typeof openSpool>[0]): Promise<TestSpool> {
  const opened = await openSpool(changes);
  await Promise.all(sequences.map((sequence) => opened.spool.add(parcelOf(sequence))));
  return opened;
}

const filesIn = (directory: string): string[] =>
  readdirSync(directory)
    .sort()
    .map((name) => join(directory, name));

describe('Spool', () => {
  it('gives its parcels back in order after a restart, ahead of new ones', async () => {
    const { directory } = await filled([1, 2, 3], { sync: true });
    const { spool, losses } = await filled([4], { directory });
    expect(spool).to.include({ frames: 4, bytes: 4 * BLOCK });
    expect(await takeAll(spool)).to.deep.equal([1, 2, 3, 4].map(parcelOf));
    expect([spool.bytes, losses, filesIn(directory)]).to.deep.equal([0, [], []]);
  });

  it('keeps a parcel whose use fails', async () => {
    const { spool } = await filled([1]);
    expect(await spool.takeOldest(() => Promise.reject('away')).catch(String)).to.equal('away');
    expect(await takeAll(spool)).to.deep.equal([parcelOf(1)]);
  });

  it('tells a result without pixels from a frame of no bytes', async () => {
    const { spool } = await openSpool();
    const parcels = [
      { metadata: metadataOf(1), result: RESULT },
      { metadata: metadataOf(2), data: Buffer.alloc(0) },
    ];
    for (const parcel of parcels) await spool.add(parcel);
    expect(await takeAll(spool)).to.deep.equal(parcels);
  });

  for (const [drop, kept] of [
    ['newest', [1, 2, 3]],
    ['oldest', [3, 4, 5]],
  ] as const) {
    it(`drops the ${drop} when it is full, and counts them`, async () => {
      const { spool, losses, directory } = await filled([1, 2, 3, 4, 5], { maxSize: 3 * BLOCK, drop });
      expect(filesIn(directory)).to.have.length(3);
      expect(losses).to.deep.equal(['SPOOL_FULL', 'SPOOL_FULL']);
      expect(await takeAll(spool)).to.deep.equal(kept.map(parcelOf));
    });
  }

  it('drops neither the parcel that is being sent, nor any for one that cannot fit', async () => {
    const { spool, losses } = await filled([1, 2], { maxSize: 2 * BLOCK, drop: 'oldest' });
    await spool.takeOldest(() => spool.add(parcelOf(3)));
    await spool.add({ ...parcelOf(4), data: new Uint8Array(2 * BLOCK) });
    expect(losses).to.have.length(2);
    expect(await takeAll(spool)).to.deep.equal([parcelOf(3)]);
  });

  it("counts files that are half written, damaged, gone or newer, and leaves others' files alone", async () => {
    const { directory } = await filled([1, 2, 3, 4, 5]);
    const [damaged, gone, newer, , unfinished] = filesIn(directory);
    writeFileSync(damaged, readFileSync(damaged).subarray(0, -1));
    writeFileSync(newer, readFileSync(newer).fill(2, 11, 12));
    renameSync(unfinished, `${unfinished}.partial`);
    writeFileSync(join(directory, 'notes.partial'), 'mine');
    const { spool, losses } = await openSpool({ directory });
    rmSync(gone);
    expect(await takeAll(spool)).to.deep.equal([parcelOf(4)]);
    expect(losses).to.deep.equal(['INTERRUPTED', 'INVALID_SPOOL', 'FILE_NOT_FOUND', 'UNSUPPORTED_VERSION']);
    expect(filesIn(directory)).to.deep.equal([newer, join(directory, 'notes.partial')]);
  });

  it('counts what it cannot write, and recovers', async () => {
    const { spool, directory, losses } = await openSpool();
    rmSync(directory, { recursive: true });
    writeFileSync(directory, '');
    expect((await failureOf(openSpool({ directory }))).message).to.include(directory);
    await spool.add(parcelOf(1));
    rmSync(directory);
    await spool.add(parcelOf(2));
    expect(losses).to.deep.equal(['FILE_ERROR']);
    expect(await takeAll(spool)).to.deep.equal([parcelOf(2)]);
  });

  it('reads version 1', async () => {
    const directory = scratchDirectory();
    const sample = new URL('../../../fixtures/spool-v1.fwspool', import.meta.url);
    copyFileSync(sample, join(directory, '000000000000001-00000000.fwspool'));
    expect(await takeAll((await openSpool({ directory })).spool)).to.deep.equal([{ ...parcelOf(1), result: RESULT }]);
  });

  it('notices any changed byte, and any cut', () => {
    const bytes = Buffer.concat(encodeParcel(parcelOf(1)));
    bytes.forEach((value, at) => {
      expect(() => decodeParcel(Buffer.from(bytes).fill(value ^ 1, at, at + 1), 'x')).to.throw(
        /^x (is damaged|has version)/,
      );
      expect(() => decodeParcel(bytes.subarray(0, at), 'x')).to.throw('x is damaged');
    });
  });
});
