// Workers against Debian's nats-server.
import { setTimeout as sleep } from 'node:timers/promises';
import { crc32 } from 'node:zlib';
import { FramewireError, silentLogger } from '@framewire/base';
import type { RunningCli } from '@framewire/cli/testing/run-cli.js';
import { readConfig, type WorkStatistics } from '@framewire/daemon';
import { Connection } from '@framewire/daemon/nats/connection.js';
import { FrameConsumer } from '@framewire/daemon/nats/consumer.js';
import { namesOf } from '@framewire/daemon/nats/messages.js';
import { ensureConsumer, ensureFrameStream, type Site } from '@framewire/daemon/nats/streams.js';
import { sweepParts } from '@framewire/daemon/nats/sweep.js';
import type { ProcessingChain } from '@framewire/daemon/processing/chain.js';
import { expect } from 'chai';
import { end, eventually, FRAME_STREAM, oneTo, PATTERN_CENTER, RESULT_STREAM, Rig } from './nats-rig.js';
import { scenePixels, shoot, sinkOf, type Changes } from './nats-rig.js';

const PIXELS = scenePixels();

/** A frame's message as the manual describes it. */
function messageOf(id: string, frame: object = {}, envelope: object = {}, pixels = PIXELS): Buffer {
  const times = { sequence: 1, blockId: 1, timestamp: '0', receivedAt: Date.now() };
  const shape = { width: 320, height: 240, offsetX: 0, offsetY: 0, pixelFormat: 'Mono8' };
  const described = { id, camera: 'top', ...times, ...shape, ...frame };
  const line = { version: 1, frame: described, size: PIXELS.length, crc32: crc32(PIXELS), parts: [], ...envelope };
  return Buffer.concat([Buffer.from(`${JSON.stringify(line)}\n`), pixels]);
}

describe('workers', () => {
  let rig: Rig;
  let connection: Connection | undefined;
  beforeEach(async () => void (rig = await Rig.create()));
  afterEach(async () => {
    await connection?.close();
    await rig.clear();
  });

  async function openSite(changes?: Changes): Promise<Site> {
    const config = (await readConfig(rig.file(changes))).nats!;
    connection = await Connection.open(config, rig.url, 'test', new AbortController().signal);
    const site = { connection, config, names: namesOf('framewire', 'top'), logger: silentLogger };
    await ensureFrameStream(site);
    return site;
  }

  async function publish(body: Uint8Array, msgID?: string, kind = 'frames'): Promise<number> {
    return (await connection!.jetStream.publish(`framewire.${kind}.top`, body, { msgID })).seq;
  }

  async function startWorker(changes?: Changes): Promise<RunningCli> {
    const worker = rig.command('work', changes);
    await worker.printed(/Waiting for frames/);
    return worker;
  }

  async function stopWorker(worker: RunningCli): Promise<WorkStatistics> {
    const { status, stderr } = await end(worker, 'SIGTERM');
    expect(status).to.equal(0);
    return JSON.parse(stderr.trim().split('\n').at(-1)!).statistics;
  }

  async function expectOneResultEach(frames: number): Promise<void> {
    await rig.drained();
    const results = await rig.results();
    expect(results.map(({ sequence }) => sequence).sort((a, b) => a - b)).to.deep.equal(oneTo(frames));
    expect(new Set(results.map(({ id }) => id)).size).to.equal(frames);
    for (const { matches } of results) {
      expect(Math.hypot(matches[0].x - PATTERN_CENTER.x, matches[0].y - PATTERN_CENTER.y)).to.be.below(0.3);
    }
    expect(await rig.failures()).to.deep.equal([]);
  }

  const unacknowledged = (): Promise<number> =>
    rig.manage(async ({ consumers }) => (await consumers.info(FRAME_STREAM, 'workers')).num_ack_pending);

  it('share frames that are larger than a message, and report in millimeters', async () => {
    rig.useScene(1280, 1024);
    await rig.startServer();
    const changes = { processing: { millimetersPerPixel: 0.5 } };
    const workers = await Promise.all([1, 2, 3].map(() => startWorker(changes)));
    const daemon = await rig.daemon(changes);
    await shoot(daemon, 18);
    await daemon.stop();
    await expectOneResultEach(18);
    expect((await rig.results())[0].matches[0].world?.x).to.be.closeTo(PATTERN_CENTER.x / 2, 0.2);
    expect(daemon.camera('top').statistics.processing.processed).to.equal(0);
    const shares = (await Promise.all(workers.map(stopWorker))).map(({ processed }) => processed);
    expect(Math.min(...shares)).to.be.above(0);
    expect(shares.reduce((sum, share) => sum + share)).to.equal(18);
  });

  it('lose no frame when one is killed with frames in hand', async () => {
    await rig.startServer('max_payload: 20000');
    const doomed = await startWorker({ processing: { workers: 2 } });
    const daemon = await rig.daemon();
    await shoot(daemon, 40);
    await daemon.stop();
    // Frozen, it still has its requests standing, so the next two frames are certain to be its own.
    await rig.drained();
    await eventually(async () => {
      doomed.child.kill('SIGSTOP');
      const { num_waiting } = await rig.manage(({ consumers }) => consumers.info(FRAME_STREAM, 'workers'));
      return num_waiting === 2 || !doomed.child.kill('SIGCONT');
    });
    await openSite();
    for (const sequence of [41, 42, 43]) {
      const parts = [];
      for (let at = 0; at < PIXELS.length; at += 19_200)
        parts.push(await publish(PIXELS.subarray(at, at + 19_200), '', 'parts'));
      await publish(messageOf(`late-${sequence}`, { sequence }, { parts }, new Uint8Array()));
    }
    await eventually(async () => (await unacknowledged()) === 2);
    await end(doomed, 'SIGKILL');
    await rig.worker();
    await expectOneResultEach(43);
  });

  it('give each frame one result while workers are killed and the server restarts under load', async () => {
    await rig.startServer('max_payload: 20000');
    const nats = { work: { ackWait: '1s', maxAttempts: 20 } };
    const daemon = await rig.daemon({ nats });
    for (let round = 0; round < 3; round++) {
      await shoot(daemon, 20);
      const worker = await startWorker({ nats, processing: { workers: 2 } });
      await eventually(async () => (await rig.state(RESULT_STREAM)).messages > 20 * round);
      if (round === 1) {
        await end(rig.server, 'SIGKILL');
        await rig.startServer('max_payload: 20000');
        await eventually(async () => (await rig.state(RESULT_STREAM)).messages > 30);
      }
      await end(worker, 'SIGKILL');
    }
    await eventually(() => sinkOf(daemon).stored === 60);
    await rig.worker({ nats });
    await eventually(async () => (await rig.frameSequences()).length === 0);
    const sequences = (await rig.results()).map(({ sequence }) => sequence).sort((a, b) => a - b);
    expect(sequences).to.deep.equal(oneTo(60));
  });

  it('clear away the finished frames that a killed server brings back', async () => {
    await rig.startServer('max_payload: 20000');
    const daemon = await rig.daemon();
    await shoot(daemon, 40);
    await daemon.stop();
    const worker = await rig.worker({ nats: { work: { ackWait: '1s', maxAttempts: 20 } } });
    for (const done of [10, 25]) {
      await eventually(async () => (await rig.state(RESULT_STREAM)).messages > done);
      await end(rig.server, 'SIGKILL');
      await rig.startServer('max_payload: 20000');
    }
    await eventually(async () => (await rig.frameSequences()).length === 0);
    await worker.stop();
    expect((await rig.results()).map(({ sequence }) => sequence)).to.have.members(oneTo(40));
    expect(await rig.failures()).to.deep.equal([]);
  });

  it('serve their health, and their metrics to whoever has the token', async () => {
    await rig.startServer();
    const worker = await rig.worker({ http: { token: 'long-enough' } }, { port: 0 });
    await shoot(await rig.daemon(), 2);
    await eventually(() => worker.statistics[0].processed === 2);
    expect(await (await fetch(`${worker.url}/healthz`)).json()).to.deep.equal({ status: 'ok' });
    expect((await fetch(`${worker.url}/metrics`)).status).to.equal(401);
    const metrics = await fetch(`${worker.url}/metrics`, { headers: { authorization: 'Bearer long-enough' } });
    expect(await metrics.text()).to.include('framewire_work_results_total{camera="top",status="match"} 2');
  });

  it('publish one result for a frame that is processed twice', async () => {
    await rig.startServer();
    await openSite();
    for (const copy of ['first', 'second']) await publish(messageOf('the-frame'), copy);
    const worker = await rig.worker();
    await expectOneResultEach(1);
    expect(worker.statistics[0]).to.include({ processed: 1, matched: 1, duplicates: 1 });
    const [result] = await rig.messages(RESULT_STREAM, 'framewire.results.top');
    expect(result.header.get('Nats-Msg-Id')).to.equal('the-frame');
  });

  it('give up each frame that cannot be processed, say why, and go on', async () => {
    await rig.startServer();
    await openSite();
    await publish(Buffer.from('not a frame'), 'text');
    await publish(
      messageOf(
        'flipped',
        {},
        {},
        PIXELS.map((value, at) => (at === 9 ? ~value : value)),
      ),
    );
    await publish(messageOf('newer', {}, { version: 2 }), 'newer');
    await publish(messageOf('format', { pixelFormat: 'Nonsense' }));
    await publish(messageOf('huge', { width: 1e6, height: 1e6 }));
    await publish(messageOf('partless', {}, { parts: [999] }, new Uint8Array()));
    await publish(messageOf('sound'));
    const worker = await rig.worker({ nats: { work: { maxAttempts: 3, retryDelay: 10 } } });
    await rig.drained();
    const failures = Object.fromEntries((await rig.failures()).map((it) => [it.id, `${it.error.code} ${it.attempts}`]));
    expect(failures).to.deep.equal({
      text: 'INVALID_MESSAGE 1',
      flipped: 'INVALID_MESSAGE 1',
      newer: 'UNSUPPORTED_VERSION 3',
      format: 'NOT_SUPPORTED 3',
      huge: 'LIMIT_EXCEEDED 3',
      partless: 'FRAME_EXPIRED 1',
    });
    expect((await rig.results()).map(({ id }) => id)).to.deep.equal(['sound']);
    expect(worker.statistics[0]).to.include({ processed: 1, retried: 6 });
    expect(worker.statistics[0].failed).to.include({ invalid_message: 2, frame_expired: 1 });
  });

  it('give up a frame that its workers never live to finish', async () => {
    await rig.startServer();
    const consumer = await ensureConsumer(await openSite());
    await publish(messageOf('deadly'));
    for (let attempt = 0; attempt < 2; attempt++) expect(await consumer.next()).not.to.equal(null);
    await rig.worker({ nats: { work: { maxAttempts: 2, ackWait: '1s' } } });
    await rig.drained();
    const [failure] = await rig.failures();
    expect([failure.id, failure.error.code]).to.deep.equal(['deadly', 'TOO_MANY_ATTEMPTS']);
  });

  it('keep a frame for longer than ackWait while they live, and hand it back when stopping runs out of time', async () => {
    await rig.startServer();
    const { config } = await openSite();
    await publish(messageOf('slow'));
    let close!: () => void;
    const closed = new Promise((_, reject) => (close = () => reject(new FramewireError('CLOSED', 'Stopped.'))));
    const chain = { config: { workers: 1 }, process: () => closed, close } as unknown as ProcessingChain;
    const slow = new FrameConsumer({ camera: 'top', config, chain, logger: silentLogger, onOutcome: () => undefined });
    await eventually(() => slow.statistics.active === 1);
    const idle = await rig.worker();
    await eventually(() => idle.statistics[0].connected);
    await sleep(2.5 * config.work.ackWait);
    const takenOver = idle.statistics[0].processed;
    const stopped = slow.close();
    slow.abandon();
    await stopped;
    expect(takenOver).to.equal(0);
    await expectOneResultEach(1);
  });

  it('finish the frames in hand on SIGTERM, and leave the rest', async () => {
    await rig.startServer('max_payload: 20000');
    const daemon = await rig.daemon();
    await shoot(daemon, 60);
    await daemon.stop();
    const worker = await startWorker();
    await eventually(async () => (await rig.state(RESULT_STREAM)).messages > 0);
    const { processed, active } = await stopWorker(worker);
    expect(active).to.equal(0);
    expect(await rig.results()).to.have.length(processed);
    expect(await rig.frameSequences()).to.have.length(60 - processed);
    await rig.worker();
    await expectOneResultEach(60);
  });

  it('leave the frames in a stream that keeps the latest', async () => {
    await rig.startServer('max_payload: 20000');
    const changes: Changes = { nats: { frames: { keep: 'latest' } } };
    const [daemon, worker] = [await rig.daemon(changes), await rig.worker(changes)];
    await shoot(daemon, 3);
    await eventually(() => worker.statistics[0].processed === 3);
    await worker.stop();
    expect((await rig.state(FRAME_STREAM)).messages).to.equal(3 * 5);
  });

  it('wait for a server that is absent at first, and for a stream that was deleted', async () => {
    const worker = await rig.worker();
    await eventually(() => worker.statistics[0].problem?.code === 'NATS_UNAVAILABLE');
    await rig.startServer();
    await eventually(() => worker.statistics[0].connected);
    await rig.manage(({ streams }) => streams.delete(FRAME_STREAM));
    await shoot(await rig.daemon(), 2);
    await eventually(() => worker.statistics[0].processed === 2);
  });

  it('sweep the parts that no frame names, and no others', async () => {
    await rig.startServer();
    const site = await openSite({ nats: { duplicateWindow: '1s' } });
    const stream = await ensureFrameStream(site);
    await publish(PIXELS, 'orphan', 'parts');
    await sleep(1100);
    const named = await publish(PIXELS, 'named', 'parts');
    const frame = await publish(messageOf('waiting', {}, { parts: [named] }, new Uint8Array()));
    await sleep(1100);
    const fresh = await publish(PIXELS, 'on its way', 'parts');
    await sweepParts(site, stream, new AbortController().signal, 0);
    expect((await rig.messages(FRAME_STREAM, 'framewire.>')).map(({ seq }) => seq)).to.deep.equal([
      named,
      frame,
      fresh,
    ]);
  });
});
