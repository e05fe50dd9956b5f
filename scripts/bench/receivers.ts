// Whole receiving processes, ours and Aravis's, measured on Aravis's fake camera over loopback.
import { readdirSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { startCli, startProgram, type RunningCli } from '@framewire/cli/testing/run-cli.js';
import { startFakeCamera } from '../interop/support/aravis.js';

export const [WIDTH, HEIGHT] = [1280, 1024];
/** Seconds. */
const WINDOW = 4;

export interface Load {
  packetSize: number;
  frameRate: number;
  /** Seconds before the measurement. */
  warmUp: number;
}

export interface Receiver {
  name: string;
  start(load: Load): RunningCli;
  /** Frames that were not delivered whole, by its own report. */
  lost(stdout: string): number;
}

export interface Sample {
  microseconds: number;
  lost: number;
  megabytes: number;
  frameRate: number;
}

export function ours(receivePath: string): Receiver {
  return {
    name: `Framewire, ${receivePath} path`,
    start: ({ packetSize, frameRate }) => {
      const features = `--set Width=${WIDTH} --set Height=${HEIGHT} --set AcquisitionFrameRate=${frameRate}`;
      const flags = `--packet-size ${packetSize} --receive-path ${receivePath} --no-cache --json`;
      return startCli(...`capture 127.0.0.1 ${features} ${flags}`.split(' '));
    },
    lost: (stdout) => JSON.parse(stdout).frames.incomplete + JSON.parse(stdout).frames.dropped,
  };
}

export function aravis(name: string, ...flags: string[]): Receiver {
  const settings = ['-n', '127.0.0.1', '-w', WIDTH, '-h', HEIGHT, '-j', 'never', '-a'].map(String);
  const count = (stdout: string, counter: string) => Number(new RegExp(`${counter} += (\\d+)`).exec(stdout)?.[1]);
  return {
    name,
    start: ({ packetSize, frameRate }) =>
      startProgram('arv-camera-test-0.8', ...settings, '-f', `${frameRate}`, '-i', `${packetSize}`, ...flags),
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

export async function measure(receiver: Receiver, load: Load): Promise<Sample> {
  const camera = await startFakeCamera();
  const program = receiver.start(load);
  const pid = program.child.pid as number;
  try {
    await sleep(load.warmUp * 1000);
    const [cpuBefore, packetsBefore] = [cpuNanoseconds(pid), loopbackPackets()];
    await sleep(WINDOW * 1000);
    const [cpu, packets] = [cpuNanoseconds(pid) - cpuBefore, loopbackPackets() - packetsBefore];
    const peakKibibytes = Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]);
    program.child.kill('SIGINT');
    return {
      microseconds: cpu / packets / 1000,
      lost: receiver.lost((await program.finished).stdout),
      megabytes: (peakKibibytes * 1024) / 1e6,
      frameRate: packets / WINDOW / (Math.ceil((WIDTH * HEIGHT) / (load.packetSize - 36)) + 2),
    };
  } finally {
    program.child.kill('SIGKILL');
    await camera.stop();
  }
}
