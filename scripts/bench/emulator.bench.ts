// What the emulator's thread spends on a gigabit stream, beside Aravis's fake camera, and how evenly it sends.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { startProgram } from '@framewire/cli/testing/run-cli.js';
import { Emulator } from '@framewire/emulator';
import { UdpHost } from '@framewire/emulator/testing/udp-host.js';
import { compare, median, note } from './report.js';

const SECONDS = 5;
const IP_UDP_BYTES = 28;
const features = { Width: 1280, Height: 1024, AcquisitionFrameRateEnable: false };

const cpuMicroseconds = (since?: NodeJS.CpuUsage): number =>
  Object.values(process.cpuUsage(since)).reduce((a, b) => a + b);

/**
 * Takes datagrams in a process of its own until they stop, and prints the bytes of each 10 ms. It empties its socket
 * each millisecond: on loopback, waking a receiver for each packet would be charged to the sender.
 */
const SINK = `
  import { createSocket } from 'node:dgram';
  import { readSync } from 'node:fs';
  import { descriptorOf } from '${new URL('../../gvsp/descriptor.js', import.meta.url)}';
  const socket = createSocket({ type: 'udp4', recvBufferSize: 1 << 22 });
  socket.bind(0, '127.0.0.1', () => console.log(socket.address().port));
  socket.once('message', () => {
    const [descriptor, bytes, bins, first] = [descriptorOf(socket), Buffer.alloc(9000), [], performance.now()];
    for (let bin = 0; bin < bins.length + 100; bin = Math.floor((performance.now() - first) / 10)) {
      try {
        for (;;) bins[bin] = readSync(descriptor, bytes) + ${IP_UDP_BYTES} + (bins[bin] ?? 0);
      } catch {
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
      }
    }
    process.stdout.write(JSON.stringify(bins), () => process.exit());
  });`;

async function startTimes(): Promise<number[]> {
  const times: number[] = [];
  for (let i = 0; i < 9; i++) {
    const start = performance.now();
    const emulator = await Emulator.start();
    times.push(performance.now() - start);
    await emulator.stop();
  }
  return times;
}

/** Gives microseconds of CPU for each packet. */
async function ourStream(): Promise<number> {
  const sink = spawn(process.execPath, ['--input-type=module', '-e', SINK], { stdio: ['ignore', 'pipe', 'inherit'] });
  const [port] = await once(sink.stdout, 'data');
  const emulator = await Emulator.start({ features });
  const host = await UdpHost.open(emulator);
  await host.startStream(Number(String(port)));
  await sleep(1500);
  const [before, usage, start] = [await emulator.statistics(), process.cpuUsage(), performance.now()];
  await sleep(SECONDS * 1000);
  const [after, cpu, elapsed] = [await emulator.statistics(), cpuMicroseconds(usage), performance.now() - start];
  await emulator.stop();
  host.close();
  const bins: (number | null)[] = JSON.parse((await sink.stdout.toArray()).join(''));
  const rates = bins
    .slice(150, -2)
    .map((bytes) => ((bytes ?? 0) * 8) / 1e7)
    .sort((a, b) => a - b);
  const percentile = (share: number): string => rates[Math.floor(share * rates.length)].toFixed(2);

  const packets = after.packetsSent - before.packetsSent;
  const gigabits = ((after.bytesSent - before.bytesSent + packets * IP_UDP_BYTES) * 8) / elapsed / 1e6;
  const cores = cpu / elapsed / 1000;
  const verdict = gigabits >= 0.99 && cores <= 1 ? 'met' : 'MISSED';
  note(
    '1280×1024 Mono8, 1500-byte packets',
    `${gigabits.toFixed(3)} Gbit/s on ${cores.toFixed(2)} cores (goal 1 on 1: ${verdict})`,
  );
  note('Gbit/s received in each 10 ms', `${percentile(0.05)} to ${percentile(0.95)} (5th to 95th percentile)`);
  return cpu / packets;
}

/** Microseconds of CPU that a process has used. Linux counts them in hundredths of a second. */
function cpuOf(pid: number | undefined): number {
  const [user, system] = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ').slice(11, 13);
  return (Number(user) + Number(system)) * 10_000;
}

async function aravisStream(): Promise<number> {
  const camera = startProgram('arv-fake-gv-camera-0.8', '-i', '127.0.0.1');
  try {
    await sleep(1000);
    const before = cpuOf(camera.child.pid);
    const settings = ['-w', '1280', '-h', '1024', '-f', '90', '-i', '1500', '-a', '--no-packet-socket'];
    const { stdout } = await startProgram('arv-camera-test-0.8', ...settings, '--duration', String(SECONDS)).finished;
    return (cpuOf(camera.child.pid) - before) / Number(/n_received_packets += (\d+)/.exec(stdout)?.[1]);
  } finally {
    camera.child.kill();
  }
}

note('Emulator.start()', `${median(await startTimes()).toFixed(0)} ms`);
const ours = await ourStream();
compare({
  work: 'CPU for each packet sent',
  ours,
  peer: await aravisStream(),
  peerName: "Aravis's fake camera",
  unit: 'µs',
});
