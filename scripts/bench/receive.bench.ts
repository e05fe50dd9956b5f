// CPU for each packet of a whole receiving process, ours and Aravis's, on Aravis's fake camera over loopback.
import { readdirSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { startCli, startProgram, type RunningCli } from '@framewire/cli/testing/run-cli.js';
import { startFakeCamera } from '../interop/support/aravis.js';
import { compare, median, note } from './report.js';

const [WIDTH, HEIGHT, RATE] = [1280, 1024, 90];
const ROUNDS = 3;
/** Seconds: start-up and compilation are over, and then the measurement. */
const [WARM_UP, WINDOW] = [3, 4];

interface Receiver {
  name: string;
  start(packetSize: number): RunningCli;
  /** Frames that were not delivered whole, by its own report. */
  lost(stdout: string): number;
}

interface Sample {
  microseconds: number;
  lost: number;
  megabytes: number;
  frameRate: number;
}

function ours(receivePath: string): Receiver {
  const settings = Object.entries({ Width: WIDTH, Height: HEIGHT, AcquisitionFrameRate: RATE }).flatMap(
    ([name, value]) => ['--set', `${name}=${value}`],
  );
  return {
    name: `Framewire, ${receivePath} path`,
    start: (size) =>
      startCli(
        'capture',
        '127.0.0.1',
        ...settings,
        '--packet-size',
        `${size}`,
        '--receive-path',
        receivePath,
        '--no-cache',
        '--json',
      ),
    lost: (stdout) => JSON.parse(stdout).frames.incomplete + JSON.parse(stdout).frames.dropped,
  };
}

function aravis(name: string, ...flags: string[]): Receiver {
  const settings = ['-n', '127.0.0.1', '-w', WIDTH, '-h', HEIGHT, '-f', RATE, '-j', 'never', '-a'].map(String);
  const count = (stdout: string, counter: string) => Number(new RegExp(`${counter} += (\\d+)`).exec(stdout)?.[1]);
  return {
    name,
    start: (size) => startProgram('arv-camera-test-0.8', ...settings, '-i', `${size}`, ...flags),
    lost: (stdout) => count(stdout, 'n_failures') + count(stdout, 'n_missing_frames') + count(stdout, 'n_underruns'),
  };
}

/** Of all the process's threads, in the kernel too. */
function cpuNanoseconds(pid: number): number {
  return readdirSync(`/proc/${pid}/task`)
    .map((thread) => Number(readFileSync(`/proc/${pid}/task/${thread}/schedstat`, 'utf8').split(' ')[0]))
    .reduce((sum, time) => sum + time);
}

function loopbackPackets(): number {
  return Number(/lo:\s*\d+\s+(\d+)/.exec(readFileSync('/proc/self/net/dev', 'utf8'))?.[1]);
}

async function measure(receiver: Receiver, packetSize: number): Promise<Sample> {
  const camera = await startFakeCamera();
  const program = receiver.start(packetSize);
  const pid = program.child.pid as number;
  try {
    await sleep(WARM_UP * 1000);
    const [cpuBefore, packetsBefore] = [cpuNanoseconds(pid), loopbackPackets()];
    await sleep(WINDOW * 1000);
    const [cpu, packets] = [cpuNanoseconds(pid) - cpuBefore, loopbackPackets() - packetsBefore];
    const peakKibibytes = Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]);
    program.child.kill('SIGINT');
    return {
      microseconds: cpu / packets / 1000,
      lost: receiver.lost((await program.finished).stdout),
      megabytes: (peakKibibytes * 1024) / 1e6,
      frameRate: packets / WINDOW / (Math.ceil((WIDTH * HEIGHT) / (packetSize - 36)) + 2),
    };
  } finally {
    program.child.kill('SIGKILL');
    await camera.stop();
  }
}

const receivers = [
  aravis('Aravis', '--no-packet-socket'),
  ours('drain'),
  ours('message'),
  aravis('Aravis, privileged packet ring'),
];

for (const packetSize of [1500, 9000]) {
  const samples = receivers.map((): Sample[] => []);
  // In turns, so that a slow spell of the machine falls on all alike.
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, receiver] of receivers.entries()) samples[index].push(await measure(receiver, packetSize));
  }
  const middle = (index: number, key: keyof Sample) => median(samples[index].map((sample) => sample[key]));
  receivers.forEach(({ name }, index) => {
    const work = `${packetSize} bytes: ${name}`;
    const goal = packetSize === 1500 && index === 1 ? 0.85 : undefined;
    const [ours, peer] = [middle(index, 'microseconds'), middle(0, 'microseconds')];
    if (index > 0) compare({ work, ours, peer, peerName: 'Aravis', unit: 'µs a packet', goal });
    const lost = samples[index].reduce((sum, sample) => sum + sample.lost, 0);
    const peak = Math.max(...samples[index].map(({ megabytes }) => megabytes));
    note(
      index > 0 ? '' : work,
      `${middle(index, 'frameRate').toFixed(0)} frames/s sent, ${lost} lost in all, peak ${peak.toFixed(0)} MB`,
    );
  });
}
