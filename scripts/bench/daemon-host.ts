// The daemon of daemon.long.ts, in a process of its own, so that its memory and its CPU time are its alone.
import { once } from 'node:events';
import { Daemon, type CameraStatistics, type DaemonConfigInput } from '@framewire/daemon';

export interface HostReport {
  cameras: CameraStatistics[];
  /** Milliseconds from the last packet to the result, for each result. */
  latencies: number[];
  /** Resident bytes, once a second. */
  memory: number[];
  cpuSeconds: number;
}

const order = async (): Promise<unknown> => (await once(process, 'message'))[0];

const daemon = await Daemon.start((await order()) as DaemonConfigInput);
const latencies: number[] = [];
const memory: number[] = [];
for (const camera of daemon.cameras) {
  camera.on('result', ({ latency }) => latencies.push(latency));
  while (camera.state !== 'stopped') await once(camera, 'state');
}
const cpuBefore = process.cpuUsage();
await Promise.all(daemon.cameras.map((camera) => camera.start()));
const sampler = setInterval(() => memory.push(process.memoryUsage.rss()), 1000);
process.send?.('streaming');

await order();
clearInterval(sampler);
const { user, system } = process.cpuUsage(cpuBefore);
await daemon.stop();
const cameras = daemon.cameras.map(({ statistics }) => statistics);
const report: HostReport = { cameras, latencies, memory, cpuSeconds: (user + system) / 1e6 };
process.send?.(report, () => process.disconnect());
