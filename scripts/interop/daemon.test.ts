// The daemon's files after SIGTERM, kill -9 and a full disk, as ffmpeg and our own readers see them.
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { scratchDirectory, until } from '@framewire/base/testing/index.js';
import { Camera } from '@framewire/camera';
import { readAll } from '@framewire/camera/replay/testing/read-all.js';
import { startCli, startProgram } from '@framewire/cli/testing/run-cli.js';
import { Daemon, type DaemonConfigInput, type FrameMetadata, type StoredFrame } from '@framewire/daemon';
import { Emulator, expectedPattern } from '@framewire/emulator';
import { decodeImage } from '@framewire/vision';
import { expect } from 'chai';

const SIZE = { width: 320, height: 240 };
const SINKS = ['recording', 'images', 'avi'] as const;

/** Prints each stored frame before it goes on, which a log does not. */
const REPORTING_DAEMON = `
  const { Daemon } = await import(${JSON.stringify(new URL('../../daemon/public.js', import.meta.url))});
  const { cameras } = await Daemon.start(JSON.parse(process.argv[1]));
  cameras[0].on('stored', (stored) => process.stdout.write(JSON.stringify(stored) + '\\n'));
`;

const run = (program: string, ...args: string[]) =>
  promisify(execFile)(program, args, { encoding: 'buffer', maxBuffer: 2 ** 30 });

const parseLines = (text: string) =>
  text
    .split('\n')
    .slice(0, -1)
    .map((line) => JSON.parse(line));

const pixelsOf = (frame: FrameMetadata): Uint8Array => expectedPattern({ ...frame, id: frame.blockId });

function filesIn(directory: string): string[] {
  const paths = readdirSync(directory, { recursive: true, encoding: 'utf8' }).map((name) => join(directory, name));
  return paths.filter((path) => statSync(path).isFile());
}

async function probe(file: string): Promise<Record<string, unknown>> {
  const { stdout, stderr } = await run('ffprobe', '-v', 'error', '-count_frames', '-show_streams', '-of', 'json', file);
  expect(String(stderr)).to.equal('');
  return JSON.parse(String(stdout)).streams[0];
}

async function decodeFilm(file: string, pixelFormat: string): Promise<Buffer> {
  const output = ['-fps_mode', 'passthrough', '-f', 'rawvideo', '-pix_fmt', pixelFormat, '-'];
  const { stdout, stderr } = await run('ffmpeg', '-v', 'error', '-i', file, ...output);
  expect(String(stderr)).to.equal('');
  return stdout;
}

function meanError(found: Uint8Array, expected: ArrayLike<number>): number {
  expect(found).to.have.length(expected.length);
  return found.reduce((sum, level, at) => sum + Math.abs(level - expected[at]), 0) / found.length;
}

/** `frames` are the first that the file must hold. */
async function checkFile(file: string, frames: FrameMetadata[]): Promise<void> {
  const size = SIZE.width * SIZE.height;
  if (file.endsWith('.avi')) {
    const film = await decodeFilm(file, 'gray');
    frames.forEach((frame, at) =>
      expect(meanError(film.subarray(at * size, (at + 1) * size), pixelsOf(frame))).to.be.below(1),
    );
  } else if (file.endsWith('.fwrec')) {
    const { frames: read } = await readAll(file);
    frames.forEach((frame, at) => expect(meanError(read[at].data, pixelsOf(frame))).to.equal(0));
  } else {
    expect(meanError(decodeImage(readFileSync(file)).data as Uint8Array, pixelsOf(frames[0]))).to.equal(0);
    const lines = parseLines(readFileSync(join(dirname(file), 'frames.jsonl'), 'utf8'));
    expect(lines.find(({ id }) => id === frames[0].id).file).to.equal(basename(file));
  }
}

async function checkStored(directory: string, stored: StoredFrame[]): Promise<void> {
  expect([...new Set(stored.map(({ sink }) => sink))]).to.have.members(SINKS);
  for (const file of new Set(stored.map(({ location }) => location))) {
    await checkFile(
      file,
      stored.filter(({ location }) => location === file).map(({ frame }) => frame),
    );
  }
  // Whatever has a picture's name is one, reported or not.
  for (const file of filesIn(directory).filter((path) => path.endsWith('.png'))) {
    expect(decodeImage(readFileSync(file))).to.include(SIZE);
  }
}

describe("the daemon's files", () => {
  let emulator: Emulator;
  before(async () => void (emulator = await Emulator.start()));
  after(() => emulator.stop());

  const configFor = (directory: string): DaemonConfigInput => ({
    version: 1,
    http: { enabled: false },
    cameras: [
      {
        name: 'a',
        target: emulator.target,
        heartbeatTimeout: 1500,
        features: { Width: SIZE.width, Height: SIZE.height, AcquisitionFrameRate: 40 },
        sinks: SINKS.map((type) => ({ type, directory, ...(type === 'avi' && { quality: 100 }) })),
      },
    ],
  });

  it('hold every frame after SIGTERM, and the camera is free', async () => {
    const directory = scratchDirectory();
    const file = join(scratchDirectory(), 'config.yaml');
    writeFileSync(file, JSON.stringify(configFor(directory)));
    const sentBefore = (await emulator.statistics()).framesSent;
    const sent = async (): Promise<number> => (await emulator.statistics()).framesSent - sentBefore;
    const { child, finished } = startCli('serve', file);
    await until(async () => (await sent()) >= 60, 60_000).finally(() => child.kill('SIGTERM'));
    expect((await finished).status).to.equal(0);
    expect((await emulator.statistics()).heartbeatTimeouts).to.equal(0);
    await (await Camera.open(emulator.target)).close();

    const count = await sent();
    const named = (extension: string): string[] => filesIn(directory).filter((path) => path.endsWith(extension));
    const recording = await readAll(named('.fwrec')[0]);
    expect([recording.frames.length, named('.png').length, recording.file.warnings]).to.eql([count, count, []]);
    const player = await Emulator.start({ source: { path: named('.fwrec')[0] } });
    const viewer = await Camera.open(player.target);
    const played = await viewer.grab().finally(() => viewer.close().then(() => player.stop()));
    expect(meanError(played.data, recording.frames[0].data)).to.equal(0);
    const film = await probe(named('.avi')[0]);
    expect(film).to.include({ codec_name: 'mjpeg', ...SIZE, nb_frames: `${count}`, nb_read_frames: `${count}` });
    const seconds = (recording.frames[count - 1].receivedAt - recording.frames[0].receivedAt) / 1000;
    expect(Number(film.duration)).to.be.closeTo((seconds * count) / (count - 1), 0.01);
  });

  it('include color films, at the rate that is asked for', async () => {
    const directory = scratchDirectory();
    const features = { PixelFormat: 'BayerRG8', Width: 200, Height: 106 };
    const sinks = [{ type: 'avi', directory, frameRate: 12.5 } as const];
    const cameras = [{ name: 'a', emulate: { scene: 'ColorBars' } as const, features, sinks }];
    const daemon = await Daemon.start({ version: 1, http: { enabled: false }, cameras });
    const [camera] = daemon.cameras;
    const [{ location }] = await once(camera, 'stored');
    const expected = await camera.chain.image(camera.latestFrame!).finally(() => daemon.stop());
    expect(await probe(location)).to.include({ width: 200, height: 106, r_frame_rate: '25/2' });
    expect(meanError((await decodeFilm(location, 'rgb24')).subarray(0, 3 * 200 * 106), expected.data)).to.be.below(4);
  });

  it('read back after kill -9, and a restart changes none of them', async () => {
    const directory = scratchDirectory();
    const earlier = new Map<string, Buffer>();
    for (const frames of [5, 23, 40]) {
      const args = ['--input-type=module', '-e', REPORTING_DAEMON, JSON.stringify(configFor(directory))];
      const { child, printed, finished } = startProgram(process.execPath, ...args);
      await Promise.all(SINKS.map((sink) => printed(new RegExp(`"sequence":${frames},.*"sink":"${sink}"`))));
      child.kill('SIGKILL');
      await checkStored(directory, parseLines((await finished).stdout));
      for (const [file, bytes] of earlier) expect(readFileSync(file).equals(bytes), file).to.equal(true);
      for (const file of filesIn(directory)) earlier.set(file, readFileSync(file));
    }
    for (const file of filesIn(directory).filter((path) => path.endsWith('.fwrec'))) {
      expect((await readAll(file)).file.warnings.join()).to.match(/not finished|cut off/);
    }
  });

  it('read back after a full disk, and go on when there is room', async () => {
    const mountPoint = scratchDirectory();
    const script = 'mount -t tmpfs -o size=6m tmpfs "$0" && echo mounted && exec sleep 300';
    const holder = startProgram('unshare', '--map-root-user', '--mount', 'sh', '-c', script, mountPoint);
    await holder.printed(/mounted/);
    const directory = `/proc/${holder.child.pid}/root${mountPoint}`;
    const ballast = join(directory, 'ballast');
    writeFileSync(ballast, Buffer.alloc(3e6));
    const daemon = await Daemon.start(configFor(directory));
    try {
      const [camera] = daemon.cameras;
      const stored: StoredFrame[] = [];
      camera.on('stored', (frame) => stored.push(frame));
      await until(() => camera.statistics.sinks[0].dropped.disk_full >= 30, 60_000);
      expect(daemon.health().status).to.equal('degraded');
      // The recording has left crumbs, which the smaller files must use up too.
      await until(() => camera.statistics.sinks.every(({ dropped }) => dropped.disk_full > 0), 60_000);

      const before = camera.statistics.sinks;
      rmSync(ballast);
      await until(() => camera.statistics.sinks.every((sink, at) => sink.stored > before[at].stored), 60_000);
      await daemon.stop();
      const { sinks, frames } = camera.statistics;
      for (const sink of sinks) expect(sink.stored + sink.dropped.disk_full).to.equal(frames.complete);
      await checkStored(directory, stored);
      const unreported = filesIn(directory).filter((file) => !stored.some(({ location }) => location === file));
      expect(unreported.filter((file) => basename(file) !== 'frames.jsonl')).to.eql([]);
    } finally {
      await daemon.stop();
      holder.child.kill();
    }
  });
});
