// Recording beside plain file writes, and replay beside tshark's decoding of the same capture.
import { spawnSync } from 'node:child_process';
import { appendFileSync, statSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { join } from 'node:path';
import { scratchDirectory } from '@framewire/base/testing/index.js';
import { RecordingWriter, replay, type Frame } from '@framewire/camera';
import { pcap, saved, udp, writeRegister } from '@framewire/camera/replay/testing/captures.js';
import { imagePackets, noise } from '@framewire/gvsp/testing/blocks.js';
import { compare, note } from './report.js';

const [WIDTH, HEIGHT, FRAMES] = [1280, 1024, 200];
const PCAP_HEADER_SIZE = 24;
const MEGABYTES = (WIDTH * HEIGHT * FRAMES) / 1e6;

function makeCapture(): string {
  // tshark takes a port for a stream once it has seen the channel opened.
  const path = saved(pcap(writeRegister([20, 3956], 0xd00, 6000)));
  const data = Buffer.alloc(WIDTH * HEIGHT, noise(1, 100_003));
  for (let id = 1; id <= FRAMES; id++) {
    const datagrams = imagePackets({ id, data, width: WIDTH, height: HEIGHT, stride: 1464 });
    appendFileSync(path, pcap(datagrams.map((bytes) => udp([20, 5000], [1, 6000], bytes))).subarray(PCAP_HEADER_SIZE));
  }
  return path;
}

async function seconds(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** Gives the last frame. */
async function readThrough(path: string): Promise<Frame> {
  const file = replay(path);
  let last: Frame | undefined;
  for await (const frame of file) {
    last?.release();
    last = frame;
  }
  if (!last || file.statistics.frames.complete !== FRAMES) throw new Error(`${path} did not give ${FRAMES} frames.`);
  return last;
}

async function record(path: string, frame: Frame): Promise<void> {
  const writer = await RecordingWriter.create(path);
  for (let count = 0; count < FRAMES; count++) await writer.write(frame);
  await writer.close();
}

async function writePlainly(path: string, { data }: Frame): Promise<void> {
  const file = await open(path, 'wx');
  for (let count = 0; count < FRAMES; count++) await file.write(data);
  await file.datasync();
  await file.close();
}

const capture = makeCapture();
const frame = await readThrough(capture);
compare({
  work: `replay a capture of ${Math.round(statSync(capture).size / 1e6)} MB`,
  ours: await seconds(() => readThrough(capture)),
  peer: await seconds(() => spawnSync('tshark', ['-r', capture, '-Y', 'gvsp.format == 2'], { stdio: 'ignore' })),
  peerName: 'tshark',
  unit: 's',
});

const recording = join(scratchDirectory(), 'a.fwrec');
const writing = await seconds(() => record(recording, frame));
const plain = await seconds(() => writePlainly(`${recording}.raw`, frame));
compare({ work: `record ${FRAMES} frames and flush`, ours: writing, peer: plain, peerName: 'plain writes', unit: 's' });
note('record', `${Math.round(MEGABYTES / writing)} MB/s (gigabit is 125)`);
note('replay the recording', `${Math.round(MEGABYTES / (await seconds(() => readThrough(recording))))} MB/s`);
