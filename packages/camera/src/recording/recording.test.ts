import { open, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { failureOf, scratchDirectory, until } from '@framewire/base/testing/index.js';
import { expect } from 'chai';
import type { Frame } from '../frame/frame.js';
import { replay } from '../replay/replay.js';
import { readAll } from '../replay/testing/read-all.js';
import { AppendFile, type Disk } from './append-file.js';
import { encodeFileHeader, encodeRecord, MARKER, RecordType } from './format.js';
import { RecordingWriter } from './recording-writer.js';
import { CAMERA, sampleFrames } from './testing/samples.js';

const FIXTURE = 'fixtures/recording-v1.fwrec';
const newPath = (): string => join(scratchDirectory(), 'a.fwrec');
const plain = (frame: Frame): object => ({ ...frame, chunks: frame.chunks.values() });

async function fileOf(bytes: Uint8Array): Promise<string> {
  const path = newPath();
  await writeFile(path, bytes);
  return path;
}

function recordOffsets(bytes: Buffer): number[] {
  return [...bytes.keys()].filter((at) => bytes.subarray(at, at + MARKER.length).equals(MARKER));
}

/** A writer on a real file, some of whose calls are replaced. */
async function writerOn(path: string, change: (disk: Disk) => Partial<Disk>): Promise<RecordingWriter> {
  const handle = await open(path, 'wx');
  const disk: Disk = {
    writev: handle.writev.bind(handle),
    truncate: handle.truncate.bind(handle),
    datasync: handle.datasync.bind(handle),
    close: handle.close.bind(handle),
  };
  const file = new AppendFile({ ...disk, ...change(disk) });
  await file.append([encodeFileHeader()]);
  return new RecordingWriter(path, file, {});
}

const systemError = (code: string): Promise<never> => Promise.reject(Object.assign(new Error(code), { code }));

describe('recording', () => {
  let frames: Frame[];
  let sample: Buffer;
  before(async () => {
    frames = await sampleFrames();
    sample = await readFile(FIXTURE);
  });

  it('gives back every kind of frame as it was', async () => {
    const writer = await RecordingWriter.create(newPath(), { camera: CAMERA });
    expect(await Promise.all(frames.map((frame) => writer.write(frame)))).to.eql([0, 1, 2, 3, 4]);
    await writer.close();
    const read = await readAll(writer.path, { incompleteFrames: true });
    expect(read.frames.map(plain)).to.eql(frames.map(plain));
    expect(read.file.warnings).to.eql([]);
    expect([writer.framesStored, writer.bytes]).to.eql([5, (await readFile(writer.path)).length]);
    expect((await failureOf(writer.write(frames[0]))).code).to.equal('CLOSED');
  });

  it('opens the version 1 sample, gzipped too, with chunks that need a register of the camera', async () => {
    for (const path of [FIXTURE, await fileOf(gzipSync(sample))]) {
      const { file, frames: read } = await readAll(path, { incompleteFrames: true });
      expect(read.map(plain)).to.eql(frames.map(plain));
      expect(read[1].chunks.get('ChunkExposureTime')).to.equal(250 * 20);
      expect(file.cameras[0].info).to.eql(CAMERA.info);
      expect(Buffer.from(file.cameras[0].xml ?? [])).to.eql(CAMERA.xml);
    }
  });

  it('counts an incomplete frame that it leaves out into the next gap', async () => {
    const { file, frames: read } = await readAll(FIXTURE);
    expect(read.map(({ id }) => id)).to.eql([1, 2, 6, 7]);
    expect(read[2].gap).to.eql({ frames: 3, milliseconds: 40, reconnected: true });
    expect(file.statistics.frames).to.include({ complete: 4, incomplete: 1, dropped: 2 });
  });

  it('never overwrites', async () => {
    const path = await fileOf(Buffer.from('mine'));
    expect((await failureOf(RecordingWriter.create(path))).code).to.equal('FILE_EXISTS');
    expect(await readFile(path, 'utf8')).to.equal('mine');
  });

  it('flushes by itself, and says so', async () => {
    const heard: number[] = [];
    const writer = await RecordingWriter.create(newPath(), { syncInterval: 0, onStored: (n) => heard.push(n) });
    for (const count of [1, 2]) {
      await writer.write(frames[0]);
      await until(() => writer.framesStored === count);
    }
    await writer.close();
    expect(heard).to.eql([1, 2]);
  });

  it('keeps the frames before a full disk', async () => {
    const room = 700;
    const writer = await writerOn(newPath(), (disk) => ({
      writev: (async (pieces: Uint8Array[], at: number) =>
        at < room
          ? disk.writev([Buffer.concat(pieces).subarray(0, room - at)], at)
          : systemError('ENOSPC')) as Disk['writev'],
    }));
    const results = await Promise.allSettled([0, 0, 0, 0].map(() => writer.write(frames[0])));
    expect(results.map(({ status }) => status)).to.eql(['fulfilled', 'fulfilled', 'rejected', 'rejected']);
    expect((await failureOf(writer.close())).code).to.equal('DISK_FULL');
    const { file, frames: read } = await readAll(writer.path);
    expect([read.length, writer.framesStored]).to.eql([2, 2]);
    expect((await readFile(writer.path)).length).to.equal(writer.bytes);
    expect(file.warnings.join()).to.include('not finished');
  });

  it('reports nothing as stored once a flush has failed', async () => {
    let calls = 0;
    const writer = await writerOn(newPath(), (disk) => ({
      datasync: () => (calls++ === 0 ? systemError('EIO') : disk.datasync()),
    }));
    await writer.write(frames[0]);
    await failureOf(writer.sync());
    await failureOf(writer.write(frames[0]));
    await failureOf(writer.close());
    expect(writer.framesStored).to.equal(0);
  });

  it('gives the whole frames of a file that is cut off, and a warning', async () => {
    const offsets = recordOffsets(sample);
    for (const length of offsets.flatMap((at) => [at, at + 5, at + 30])) {
      const { file, frames: read } = await readAll(await fileOf(sample.subarray(0, length)), {
        incompleteFrames: true,
      });
      const whole = offsets.filter((at, i) => sample[at + 7] === RecordType.FRAME && offsets[i + 1] <= length);
      expect(read).to.have.length(whole.length);
      expect(file.warnings.join()).to.include('cut off');
    }
  });

  it('loses only the frame that damage touches', async () => {
    const [, first, second] = recordOffsets(sample);
    for (const at of [first, first + 13, first + 40, second - 1]) {
      const bytes = Buffer.from(sample);
      bytes[at] ^= 0x10;
      const { file, frames: read } = await readAll(await fileOf(bytes));
      expect(read.map(({ id }) => id)).to.eql([2, 6, 7]);
      expect(file.warnings.join()).to.include('damaged');
    }
  });

  it('skips records of unknown types, and frames that make no sense', async () => {
    const records = [
      encodeRecord(99, {}),
      encodeRecord(RecordType.FRAME, { id: 'x' }),
      encodeRecord(RecordType.END, {}),
    ];
    const { file } = await readAll(await fileOf(Buffer.concat([encodeFileHeader(), ...records.flat()])));
    expect(file.warnings).to.eql(['The frame at offset 38 is damaged, and was skipped.']);
  });

  it('refuses what it cannot read', async () => {
    const codeOf = async (path: string, options = {}) => (await failureOf(readAll(path, options))).code;
    expect(await codeOf(await fileOf(Buffer.from(sample).fill(2, 11, 12)))).to.equal('UNSUPPORTED_VERSION');
    expect(await codeOf(await fileOf(Buffer.from('some text')))).to.equal('INVALID_RECORDING');
    expect(await codeOf(await fileOf(Buffer.alloc(0)))).to.equal('INVALID_RECORDING');
    expect(await codeOf(newPath())).to.equal('FILE_NOT_FOUND');
    expect(await codeOf(FIXTURE, { camera: '10.9.9.9' })).to.equal('CAMERA_NOT_FOUND');
    expect(await codeOf(FIXTURE, { signal: AbortSignal.abort() })).to.equal('ABORTED');
    expect((await failureOf(() => replay(FIXTURE, { frameTimeout: -1 }))).code).to.equal('INVALID_ARGUMENT');
  });
});
