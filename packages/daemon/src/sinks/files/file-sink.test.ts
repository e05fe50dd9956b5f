import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { failureOf, scratchDirectory, until } from '@framewire/base/testing/index.js';
import { readAll } from '@framewire/camera/replay/testing/read-all.js';
import { decodeImage } from '@framewire/vision';
import { readImage } from '@framewire/vision/node.js';
import { install } from '@sinonjs/fake-timers';
import { expect } from 'chai';
import { itemOf, openFeed, type FrameShape, type SinkInput } from '../../testing/frames.js';
import type { StoredFrame } from '../feed.js';
import { sealedName } from './names.js';
import { Retention } from './retention.js';

async function store(sink: SinkInput, count: number, shape?: (sequence: number) => FrameShape): Promise<StoredFrame[]> {
  const { feed, stored, close } = await openFeed(sink);
  for (let sequence = 1; sequence <= count; sequence++) feed.add(itemOf(sequence, shape?.(sequence)));
  await close();
  expect(feed.statistics).to.deep.include({ stored: count, dropped: {} });
  return stored;
}

const filesOf = (stored: StoredFrame[]): string[] => [...new Set(stored.map(({ location }) => location))];
const sizeOf = (files: string[]): number => files.reduce((sum, file) => sum + statSync(file).size, 0);
const linesOf = (folder: string): Record<string, unknown>[] =>
  readFileSync(join(folder, 'frames.jsonl'), 'utf8')
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));

describe('sinks on disk', () => {
  let directory: string;
  beforeEach(() => void (directory = scratchDirectory()));

  it('writes pictures that read back, and a line for each', async () => {
    for (const format of ['png', 'raw'] as const) {
      const stored = await store({ type: 'images', directory, format, sync: format === 'raw' }, 3);
      const lines = linesOf(dirname(stored[0].location));
      for (const [index, { frame, location }] of stored.entries()) {
        expect(lines[index]).to.eql({ version: 1, ...frame, file: basename(location) });
        expect([...(await readImage(location)).data]).to.eql(Array(512).fill(index + 1));
      }
    }
  });

  it('rotates recordings, and loses no frame between them', async () => {
    for (const sync of [false, true]) {
      const files = filesOf(await store({ type: 'recording', directory, rotateSize: 3000, sync }, 12)).sort();
      const read = await Promise.all(files.map((file) => readAll(file)));
      expect(files.length).to.be.above(2);
      expect(read.flatMap(({ frames }) => frames.map(({ data }) => data[0]))).to.eql([
        1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12,
      ]);
      expect(read.flatMap(({ file }) => file.warnings)).to.eql([]);
    }
  });

  it('writes an AVI whose index leads to each JPEG, and a new one when the size changes', async () => {
    const files = filesOf(
      await store({ type: 'avi', directory }, 4, (sequence) => ({ width: sequence < 4 ? 32 : 48 })),
    );
    expect(files).to.have.length(2);
    const avi = readFileSync(files[0]);
    const [movi, index, strh] = [avi.indexOf('movi'), avi.lastIndexOf('idx1'), avi.indexOf('strh')];
    expect(avi.readUInt32LE(4)).to.equal(avi.length - 8);
    expect(avi.readUInt32LE(movi - 4)).to.equal(index - movi);
    // The scale, the rate, the start and the length.
    expect([28, 32, 36, 40].map((at) => avi.readUInt32LE(strh + at))).to.eql([1000, 25_000, 0, 3]);
    for (const frame of [0, 1, 2]) {
      const [offset, size] = [16, 20].map((at) => avi.readUInt32LE(index + 16 * frame + at));
      expect(avi.toString('latin1', movi + offset, movi + offset + 4)).to.equal('00dc');
      expect(decodeImage(avi.subarray(movi + offset + 8, movi + offset + 8 + size)).data[0]).to.be.closeTo(
        frame + 1,
        1,
      );
    }
  });

  it('overwrites nothing, even when the clock gives the same time again', async () => {
    const clock = install({ toFake: ['Date'], now: 1.9e12 });
    try {
      for (const kind of [{ type: 'recording' }, { type: 'avi' }, { type: 'images', format: 'raw' }] as const) {
        const [{ location }] = await store({ ...kind, directory }, 1);
        const before = readFileSync(location);
        expect(filesOf(await store({ ...kind, directory }, 2))).to.not.include(location);
        expect(readFileSync(location)).to.eql(before);
      }
    } finally {
      clock.uninstall();
    }
  });

  it('closes a file in time though no frame comes', async () => {
    const { feed, stored, close } = await openFeed({ type: 'recording', directory, rotateAfter: 100 });
    feed.add(itemOf(1));
    await until(async () => stored.length > 0 && (await readAll(stored[0].location)).file.warnings.length === 0);
    await close();
  });

  it('carries on after its folder has been removed', async () => {
    const { feed, stored, close } = await openFeed({ type: 'images', directory, format: 'raw' });
    let sequence = 1;
    feed.add(itemOf(sequence));
    await until(() => stored.length === 1);
    rmSync(directory, { recursive: true });
    await until(() => (feed.add(itemOf(++sequence)), stored.length > 1));
    await close();
    expect(existsSync(stored[1].location)).to.equal(true);
    expect(feed.statistics.dropped).to.eql({ file_not_found: sequence - stored.length });
  });

  it('refuses a folder that cannot be made, and names the sink', async () => {
    writeFileSync(join(directory, 'file'), '');
    const error = await failureOf(openFeed({ type: 'avi', directory: join(directory, 'file', 'below') }));
    expect(error.message).to.match(/^cameras\[0\]\.sinks\[0\]: Cannot write .* is a file/);
  });

  describe('retention', () => {
    it("keeps the newest within the size, counts earlier runs, and spares what is not the sink's", async () => {
      const [earlier] = filesOf(await store({ type: 'recording', directory }, 3));
      const [other] = filesOf(await store({ type: 'recording', name: 'other', directory }, 3));
      const strangers = [
        earlier.replace('.fwrec', ' copy.fwrec'),
        earlier.replace(/T\d(?=[^/\\]*$)/, 'T9'),
        `${earlier}.bak`,
      ];
      for (const stranger of strangers) cpSync(earlier, stranger);

      const files = filesOf(await store({ type: 'recording', directory, retention: { maxSize: '20kB' } }, 50));
      const kept = files.filter((file) => existsSync(file));
      expect(kept).to.eql(files.slice(-kept.length));
      expect(sizeOf(kept)).to.be.within(14_000, 20_000);
      const names = [...kept, other, ...strangers].map((file) => basename(file));
      expect(readdirSync(directory)).to.have.members(names);
    });

    it("deletes by age, but no stranger's file in its folders and nothing behind a link", async () => {
      const [old, fresh] = [
        (await store({ type: 'images', directory, format: 'raw' }, 1))[0].location,
        (await store({ type: 'images', directory, format: 'raw' }, 1))[0].location,
      ];
      const folder = dirname(old);
      const elsewhere = join(scratchDirectory(), 'kept');
      mkdirSync(elsewhere);
      writeFileSync(join(elsewhere, 'frames.jsonl'), '');
      symlinkSync(elsewhere, join(directory, sealedName('a/images', 'link', '')), 'junction');
      writeFileSync(join(folder, '0000000001.png'), 'mine');
      writeFileSync(join(folder, sealedName(basename(folder), '0000000002', '.partial')), 'torn');
      for (const name of readdirSync(folder)) utimesSync(join(folder, name), 1, 1);

      await new Retention(directory, 'a/images', { maxAge: 3_600_000 }).sweep(0);
      expect(readdirSync(folder)).to.eql(['0000000001.png']);
      expect(readdirSync(elsewhere)).to.eql(['frames.jsonl']);
      expect(existsSync(fresh)).to.equal(true);
    });

    it('reads the version 1 sample, and knows it as its own', async () => {
      cpSync('fixtures/daemon/images-v1', directory, { recursive: true });
      const folder = join(directory, readdirSync(directory)[0]);
      const [line] = linesOf(folder);
      expect(line).to.include({ version: 1, camera: 'a', sequence: 1, width: 32 });
      expect((await readImage(join(folder, line.file as string))).width).to.equal(32);
      await new Retention(directory, 'a/images', { maxAge: 1000 }).sweep(0, Infinity);
      expect(readdirSync(directory)).to.eql([]);
    });
  });
});
