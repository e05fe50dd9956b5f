// Four emulated cameras, 1 Gbit/s in all, recorded while one of them is power-cycled each minute and one is searched.
// FRAMEWIRE_BENCH_SECONDS sets the length (default: 600), and FRAMEWIRE_BENCH_PACKET_SIZE the packets (default: 9000).
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { scratchDirectory } from '@framewire/base/testing/index.js';
import { replay } from '@framewire/camera';
import type { DaemonConfigInput } from '@framewire/daemon';
import { Emulator } from '@framewire/emulator';
import { Pattern } from '@framewire/vision';
import { writePattern } from '@framewire/vision/node.js';
import { bracket, posed, renderScene } from '@framewire/vision/testing/index.js';
import type { HostReport } from './daemon-host.js';
import { median, note } from './report.js';

const SECONDS = Number(process.env.FRAMEWIRE_BENCH_SECONDS ?? 600);
const PACKET_SIZE = Number(process.env.FRAMEWIRE_BENCH_PACKET_SIZE ?? 9000);
const SIZE = { width: 1280, height: 1024 };
/** 4 × 24 × 1280 × 1024 × 8 bits are 1.007 Gbit. */
const FRAME_RATE = 24;
const NAMES = ['searched', 'second', 'third', 'cycled'];
const CYCLE_SECONDS = Math.min(60, SECONDS);
const DOWN_TIME = 2000;
const KEPT_BYTES = 750e6;
/** The most that resident memory may grow between the second fifth of the run and the last. */
const FLAT = 1.1;

const directory = scratchDirectory();
const patternFile = join(scratchDirectory(), 'part.json');

function configFor(emulators: Emulator[]): DaemonConfigInput {
  return {
    version: 1,
    http: { port: 0 },
    cameras: NAMES.map((name, index) => ({
      name,
      target: emulators[index].target,
      features: { AcquisitionFrameRate: FRAME_RATE },
      stream: { packetSize: PACKET_SIZE },
      autostart: false,
      processing: name === 'searched' ? { match: { pattern: patternFile, angleTolerance: 30 } } : {},
      sinks: [{ type: 'recording', directory, retention: { maxSize: KEPT_BYTES } }],
    })),
  };
}

async function startCameras(): Promise<Emulator[]> {
  const parts = [{ solid: posed(bracket, { x: 700, y: 400, angle: 20, scale: 2 }) }];
  const source = { images: [renderScene({ ...SIZE, parts, noise: 3 })] };
  const part = renderScene({
    width: 220,
    height: 220,
    parts: [{ solid: posed(bracket, { x: 110, y: 110, scale: 2 }) }],
  });
  await writePattern(patternFile, Pattern.learn(part));
  return Promise.all(NAMES.map(() => Emulator.start({ source })));
}

async function record(emulators: Emulator[]): Promise<HostReport & { cycles: number }> {
  // As in the manual's systemd unit.
  const host = fork(new URL('./daemon-host.js', import.meta.url), {
    env: { ...process.env, UV_THREADPOOL_SIZE: '32' },
  });
  host.on('exit', (status) => status === 0 || process.exit(1));
  host.send(configFor(emulators));
  await once(host, 'message');
  const start = performance.now();
  const reach = (seconds: number): Promise<void> => sleep(Math.max(0, start + 1000 * seconds - performance.now()));
  const cycles = Math.floor(SECONDS / CYCLE_SECONDS);
  for (let cycle = 0; cycle < cycles; cycle++) {
    await reach((cycle + 0.25) * CYCLE_SECONDS);
    await emulators[NAMES.indexOf('cycled')].powerCycle({ downTime: DOWN_TIME });
  }
  await reach(SECONDS);
  host.send('stop');
  return { ...((await once(host, 'message'))[0] as HostReport), cycles };
}

function verdict(work: string, result: string, isMet: boolean): void {
  note(work, `${result}: ${isMet ? 'met' : 'MISSED'}`);
  if (!isMet) process.exitCode = 1;
}

function reportCounts({ cameras, cycles }: HostReport & { cycles: number }, sent: number[]): void {
  cameras.forEach(({ frames, packets, reconnections, sinks: [sink] }, index) => {
    const isCycled = NAMES[index] === 'cycled';
    const lost = `${frames.incomplete} incomplete, ${frames.dropped} dropped, ${packets.resent} packets resent`;
    // A frame that the power cut tore is incomplete here, and was never counted as sent.
    const isWhole = frames.dropped === 0 && frames.incomplete <= (isCycled ? cycles : 0);
    verdict(
      `Camera "${NAMES[index]}"`,
      `${sent[index]} sent, ${frames.complete} received, ${sink.stored} stored; ${lost}; ${reconnections} reconnections`,
      isWhole && sink.stored === sent[index] && reconnections === (isCycled ? cycles : 0),
    );
  });
}

function reportMemory({ memory }: HostReport): void {
  const fifth = (index: number): number =>
    median(memory.slice((index * memory.length) / 5, ((index + 1) * memory.length) / 5)) / 1e6;
  const fifths = [0, 1, 2, 3, 4].map(fifth);
  const figures = `${fifths.map(Math.round).join(', ')} MB; at most ${Math.round(Math.max(...memory) / 1e6)} MB`;
  verdict('Resident memory, median of each fifth', figures, fifths[4] <= FLAT * fifths[1]);
}

function reportLatency({ cameras: [{ processing }], latencies }: HostReport): void {
  const sorted = latencies.toSorted((a, b) => a - b);
  const [middle, high] = [0.5, 0.99].map((share) => sorted[Math.ceil(share * sorted.length) - 1]?.toFixed(1));
  note('Last packet to match result', `median ${middle} ms, 99th percentile ${high} ms`);
  const { processed, matched, dropped } = processing;
  note('Searches', `${processed}, of which ${matched} found the part; dropped: ${JSON.stringify(dropped)}`);
}

async function reportFiles(): Promise<void> {
  const totals = { bytes: 0, frames: 0, warnings: 0 };
  for (const name of readdirSync(directory)) {
    const file = replay(join(directory, name));
    for await (const frame of file) totals.frames += Number(frame.complete);
    totals.warnings += file.warnings.length;
    totals.bytes += statSync(join(directory, name)).size;
  }
  const result = `${(totals.bytes / 1e9).toFixed(2)} GB, ${totals.frames} frames read back, ${totals.warnings} warnings`;
  verdict('Kept by retention', result, totals.bytes <= NAMES.length * KEPT_BYTES && totals.warnings === 0);
}

const emulators = await startCameras();
const report = await record(emulators);
const sent = await Promise.all(emulators.map(async (emulator) => (await emulator.statistics()).framesSent));
await Promise.all(emulators.map((emulator) => emulator.stop()));

const gigabits = report.cameras.reduce((sum, { bytes }) => sum + (8 * bytes) / 1e9, 0);
note(
  `${SECONDS} s, ${PACKET_SIZE}-byte packets, ${report.cycles} power cycles`,
  `${(gigabits / SECONDS).toFixed(3)} Gbit/s of pixels`,
);
note("The daemon's CPU time", `${(report.cpuSeconds / SECONDS).toFixed(2)} cores`);
const steadyRate = Math.min(...sent.slice(0, -1)) / SECONDS;
verdict(
  'Pace of the slowest steady emulator',
  `${steadyRate.toFixed(2)} of ${FRAME_RATE} frames/s`,
  steadyRate >= 0.99 * FRAME_RATE,
);
reportCounts(report, sent);
reportMemory(report);
reportLatency(report);
await reportFiles();
