// The NATS sink against Debian's nats-server.
import { createHash } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { scratchDirectory } from '@framewire/base/testing/index.js';
import { startProgram, type RunningCli } from '@framewire/cli/testing/run-cli.js';
import { expect } from 'chai';
import {
  end,
  eventually,
  finalStatistics,
  FRAME_STREAM,
  oneTo,
  PATTERN_CENTER,
  RESULT_STREAM,
  Rig,
} from './nats-rig.js';
import { scenePixels, shoot, sinkOf, type Changes } from './nats-rig.js';

const READER = fileURLToPath(new URL('../../../scripts/interop/nats-reader.py', import.meta.url));
const FREE_RUNNING: Changes = { camera: { trigger: undefined, features: { AcquisitionFrameRate: 50 } } };

const sha256 = (data: Uint8Array): string => createHash('sha256').update(data).digest('hex');

describe('the NATS sink', () => {
  let rig: Rig;
  beforeEach(async () => void (rig = await Rig.create()));
  afterEach(() => rig.clear());

  async function readWithPython(): Promise<{ id: string; parts: number; sha256: string }[]> {
    const args = [READER, String(rig.port), FRAME_STREAM, 'framewire.frames.top'];
    const { stdout, stderr } = await startProgram('/usr/bin/python3', ...args).finished;
    expect(stderr).to.equal('');
    return JSON.parse(stdout);
  }

  const spoolFiles = (): string[] =>
    readdirSync(join(rig.directory, 'spool/top/nats')).filter((name) => name.endsWith('.fwspool'));

  async function untilMetric(daemon: RunningCli, name: string, least: number): Promise<void> {
    const [url] = await daemon.printed(/http:\/\/[\d.:]+/);
    const line = new RegExp(`^framewire_${name}\\{.*\\} (\\d+)$`, 'm');
    await eventually(async () => Number(line.exec(await (await fetch(`${url}/metrics`)).text())?.[1]) >= least);
  }

  for (const [width, height, maxPayload, parts] of [
    [320, 240, '1MB', 0],
    [2048, 1536, '1MB', 4],
    [320, 240, '4096', 22],
  ] as const) {
    it(`publishes ${width}×${height} in ${parts} parts under a max_payload of ${maxPayload}, for Python`, async () => {
      rig.useScene(width, height);
      await rig.startServer(`max_payload: ${maxPayload}`);
      const daemon = await rig.daemon();
      const ids: string[] = [];
      daemon.camera('top').on('stored', ({ frame }) => ids.push(frame.id));
      await shoot(daemon, 3);
      await eventually(() => ids.length === 3);
      const digest = sha256(scenePixels(width, height));
      expect(await readWithPython()).to.deep.equal(ids.map((id) => ({ id, parts, sha256: digest })));
    });
  }

  it("publishes the daemon's own results, alone if asked, and spools them too", async () => {
    const daemon = await rig.daemon({ sink: { publish: 'results' }, processing: { remote: false, queueSize: 10 } });
    await shoot(daemon, 3);
    await eventually(() => sinkOf(daemon).spool?.frames === 3);
    await rig.startServer();
    await eventually(() => sinkOf(daemon).stored === 3);
    const results = await rig.results();
    expect(results.map(({ sequence }) => sequence)).to.deep.equal([1, 2, 3]);
    expect(results[0]).to.include({ version: 1, camera: 'top' });
    expect(results[0].matches[0].x).to.be.closeTo(PATTERN_CENTER.x, 0.2);
    expect(await rig.manage(({ streams }) => streams.names().next())).to.deep.equal([RESULT_STREAM]);
  });

  it('loses nothing and repeats nothing, with the server absent at first and then killed twice', async () => {
    const daemon = await rig.daemon(FREE_RUNNING);
    for (let outage = 0; outage < 3; outage++) {
      await eventually(() => sinkOf(daemon).spool!.frames >= 10);
      expect(daemon.health().cameras[0].problems[0]).to.include({ code: 'NATS_UNAVAILABLE', sink: 'nats' });
      const { stored } = sinkOf(daemon);
      await rig.startServer('max_payload: 20000');
      await eventually(() => sinkOf(daemon).stored > stored + 20 && sinkOf(daemon).spool!.frames === 0);
      if (outage < 2) await end(rig.server, 'SIGKILL');
    }
    expect(daemon.health().status).to.equal('ok');
    await daemon.stop();
    const { complete } = daemon.camera('top').statistics.frames;
    expect(sinkOf(daemon)).to.deep.include({ stored: complete, dropped: {}, spool: { frames: 0, bytes: 0 } });
    expect(await rig.frameSequences()).to.deep.equal(oneTo(complete));
    expect([...new Set((await readWithPython()).map((frame) => frame.sha256))]).to.deep.equal([sha256(scenePixels())]);
  });

  it('stores each frame once when a frozen server wakes up and finds the first attempt too', async () => {
    await rig.startServer();
    const daemon = await rig.daemon({ nats: { timeout: 500 } });
    await shoot(daemon, 1);
    await eventually(() => sinkOf(daemon).stored === 1);
    rig.server.child.kill('SIGSTOP');
    await shoot(daemon, 4);
    await eventually(() => sinkOf(daemon).spool!.frames === 4);
    rig.server.child.kill('SIGCONT');
    await eventually(() => sinkOf(daemon).stored === 5);
    expect(await rig.frameSequences()).to.deep.equal(oneTo(5));
  });

  it('sends, after a restart, what a daemon that was killed had spooled', async () => {
    const killed = rig.command('serve', FREE_RUNNING);
    await untilMetric(killed, 'spool_frames', 15);
    await end(killed, 'SIGKILL');
    const left = spoolFiles().length;
    await rig.startServer();
    const daemon = await rig.daemon();
    await eventually(() => sinkOf(daemon).stored === left);
    await shoot(daemon, 2);
    await daemon.stop();
    expect(await rig.frameSequences()).to.deep.equal([...oneTo(left), 1, 2]);
    expect(spoolFiles()).to.deep.equal([]);
  });

  it('flushes to the server on SIGTERM', async () => {
    await rig.startServer();
    const daemon = rig.command('serve', FREE_RUNNING);
    await untilMetric(daemon, 'stored_frames_total', 15);
    const { status, stderr } = await end(daemon, 'SIGTERM');
    expect(status).to.equal(0);
    expect(await rig.frameSequences()).to.deep.equal(oneTo(finalStatistics(stderr).frames.complete));
    expect(spoolFiles()).to.deep.equal([]);
  });

  it('flushes to the spool on SIGTERM, and ends, though the server has stopped reading', async () => {
    rig.useScene(2048, 1536);
    await rig.startServer();
    const camera = { trigger: undefined, features: { AcquisitionFrameRate: 10 } };
    const daemon = rig.command('serve', { camera, shutdownTimeout: 2000, nats: { timeout: '1h' } });
    await untilMetric(daemon, 'stored_frames_total', 1);
    rig.server.child.kill('SIGSTOP');
    await untilMetric(daemon, 'spool_frames', 1);
    const { status, stderr } = await end(daemon, 'SIGTERM');
    const { frames, sinks } = finalStatistics(stderr);
    expect(status).to.equal(0);
    expect(sinks[0].dropped).to.deep.equal({});
    expect(sinks[0].stored + spoolFiles().length).to.equal(frames.complete);
  });

  it('bounds the stream and the spool, counts what fits in neither, and goes on when a worker makes room', async () => {
    await rig.startServer('max_payload: 20000');
    const changes = { nats: { frames: { maxSize: '420kB' } }, sink: { spool: { maxSize: '400kB' } } };
    const daemon = await rig.daemon(changes);
    await shoot(daemon, 5);
    await eventually(() => sinkOf(daemon).stored === 5);
    await shoot(daemon, 1);
    await eventually(() => sinkOf(daemon).problem?.code === 'STREAM_FULL');
    await shoot(daemon, 7);
    await eventually(() => sinkOf(daemon).dropped.spool_full === 3);
    expect(sinkOf(daemon).spool).to.deep.equal({ frames: 5, bytes: 5 * 77_824 });
    expect((await rig.state(FRAME_STREAM)).bytes).to.be.at.most(420_000);
    expect(await daemon.metrics()).to.match(/framewire_drops_total\{.*stage="sink:nats",cause="spool_full"\} 3/);

    await rig.worker(changes);
    await eventually(() => sinkOf(daemon).stored === 10);
    await rig.drained();
    expect((await rig.results()).map(({ sequence }) => sequence)).to.have.members(oneTo(10));
    expect(sinkOf(daemon).problem).to.equal(undefined);
  });

  it('counts what a full disk refuses, and sends the rest whole', async () => {
    const mountPoint = scratchDirectory();
    const script = 'mount -t tmpfs -o size=256k tmpfs "$0" && echo mounted && exec sleep 300';
    const holder = rig.own(startProgram('unshare', '--map-root-user', '--mount', 'sh', '-c', script, mountPoint));
    await holder.printed(/mounted/);
    const directory = `/proc/${holder.child.pid}/root${mountPoint}`;
    const daemon = await rig.daemon({ sink: { spool: { directory } } });
    await shoot(daemon, 5);
    await eventually(() => sinkOf(daemon).dropped.disk_full === 2);
    expect(readdirSync(join(directory, 'top/nats'))).to.have.length(3);
    await rig.startServer();
    await eventually(() => sinkOf(daemon).stored === 3);
    expect((await readWithPython()).map((frame) => frame.sha256)).to.deep.equal(Array(3).fill(sha256(scenePixels())));
  });

  it('keeps the latest frames within the bound, where no worker is wanted', async () => {
    await rig.startServer();
    const daemon = await rig.daemon({
      nats: { frames: { keep: 'latest', maxSize: '250kB' }, results: { maxSize: '2MB' } },
    });
    await shoot(daemon, 8);
    await eventually(() => sinkOf(daemon).stored === 8);
    expect(await rig.frameSequences()).to.deep.equal([6, 7, 8]);
    const { config } = await rig.manage(({ streams }) => streams.info(RESULT_STREAM));
    expect(config).to.include({ max_bytes: 2e6, max_age: 7 * 86_400e9 });
  });

  it('drops a frame that can never fit, rather than hold up the rest', async () => {
    await rig.startServer();
    const daemon = await rig.daemon({ nats: { frames: { maxSize: '100kB' } } });
    await shoot(daemon, 2);
    await eventually(() => sinkOf(daemon).dropped.frame_too_large === 2);
    expect(sinkOf(daemon).problem?.message).to.include('76800 bytes is too large');
  });

  it('creates the stream again after it was deleted, and moves on to the next server of the list', async () => {
    const dead = await Rig.create();
    await rig.startServer();
    const daemon = await rig.daemon({ nats: { servers: [dead.url, rig.url] } });
    await shoot(daemon, 1);
    await eventually(() => sinkOf(daemon).stored === 1);
    await rig.manage(({ streams }) => streams.delete(FRAME_STREAM));
    await shoot(daemon, 2);
    await eventually(() => sinkOf(daemon).stored === 3);
    expect(await rig.frameSequences()).to.deep.equal([2, 3]);
  });

  it('names a server without JetStream, and one without room for the stream', async () => {
    await rig.startServer('', { jetStream: false });
    const daemon = await rig.daemon({ nats: { frames: { maxSize: '900TB' } } });
    await eventually(() => sinkOf(daemon).problem?.message.includes('--jetstream'));
    await end(rig.server, 'SIGTERM');
    await rig.startServer();
    await eventually(() => sinkOf(daemon).problem?.code === 'NATS_REFUSED');
    expect(sinkOf(daemon).problem?.message).to.include('insufficient storage');
  });
});
