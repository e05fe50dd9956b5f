// The daemon's counts, as Prometheus reads them. All but the latency are read from the statistics at each scrape.
import { Counter, exponentialBuckets, Gauge, Histogram, Registry } from 'prom-client';
import type { CameraStatistics, DaemonCamera } from './cameras/daemon-camera.js';
import { isConnected } from './cameras/supervisor.js';
import type { DropCounts } from './drops.js';

export type Sample = [labels: Record<string, string>, value: number];

interface CameraMetric {
  name: string;
  help: string;
  labels?: string[];
  read(statistics: CameraStatistics, camera: DaemonCamera): number | Sample[];
}

const byStatus = (counts: Record<string, number>): Sample[] =>
  Object.entries(counts).map(([status, count]) => [{ status }, count]);

const byCause = (stage: string, counts: DropCounts): Sample[] =>
  Object.entries(counts).map(([cause, count]) => [{ stage, cause }, count]);

const CAMERA_METRICS: readonly CameraMetric[] = [
  {
    name: 'frames_total',
    help: 'Frames that the camera sent.',
    labels: ['status'],
    read: ({ frames: { complete, incomplete, dropped } }) => byStatus({ complete, incomplete, dropped }),
  },
  {
    name: 'drops_total',
    help: 'Frames that were given up, by stage (capture, processing or sink:NAME) and cause.',
    labels: ['stage', 'cause'],
    read: ({ frames: { incomplete, lost, overflowed }, processing, sinks }) => [
      ...byCause('capture', { incomplete, lost, queue_full: overflowed }),
      // A series that starts at 0 lets `increase()` see the first drop.
      ...byCause('processing', { queue_full: 0, ...processing.dropped }),
      ...sinks.flatMap(({ name, dropped }) => byCause(`sink:${name}`, { queue_full: 0, ...dropped })),
    ],
  },
  {
    name: 'packets_total',
    help: 'Stream packets.',
    labels: ['status'],
    read: ({ packets: { received, missing, duplicate, invalid, errors } }) =>
      byStatus({ received, missing, duplicate, invalid, error: errors }),
  },
  {
    name: 'resends_total',
    help: 'Packets that were asked for again, and those that then came.',
    labels: ['status'],
    read: ({ packets }) => byStatus({ requested: packets.requested, received: packets.resent }),
  },
  { name: 'received_bytes_total', help: 'Payload bytes of the complete frames.', read: ({ bytes }) => bytes },
  { name: 'reconnections_total', help: 'Times that the camera came back.', read: (counts) => counts.reconnections },
  {
    name: 'results_total',
    help: 'Frames that were searched.',
    labels: ['status'],
    read: ({ processing: { processed, matched } }) => byStatus({ match: matched, no_match: processed - matched }),
  },
  {
    name: 'stored_frames_total',
    help: 'Frames that a sink has made safe.',
    labels: ['sink'],
    read: ({ sinks }) => sinks.map(({ name, stored }) => [{ sink: name }, stored]),
  },
  {
    name: 'stored_bytes_total',
    help: 'Bytes written for those frames.',
    labels: ['sink'],
    read: ({ sinks }) => sinks.map(({ name, bytes }) => [{ sink: name }, bytes]),
  },
  {
    name: 'queue_depth',
    help: 'Frames that wait for a stage, or are in it.',
    labels: ['stage'],
    read: ({ frames, processing, sinks }) => [
      [{ stage: 'capture' }, frames.queued],
      [{ stage: 'processing' }, processing.queued],
      ...sinks.map(({ name, queued }): Sample => [{ stage: `sink:${name}` }, queued]),
    ],
  },
  {
    name: 'spool_frames',
    help: 'Frames that wait on disk for the NATS server.',
    labels: ['sink'],
    read: ({ sinks }) => sinks.flatMap(({ name, spool }): Sample[] => (spool ? [[{ sink: name }, spool.frames]] : [])),
  },
  {
    name: 'spool_bytes',
    help: 'The disk space that they take.',
    labels: ['sink'],
    read: ({ sinks }) => sinks.flatMap(({ name, spool }): Sample[] => (spool ? [[{ sink: name }, spool.bytes]] : [])),
  },
  {
    name: 'camera_up',
    help: '1 while the camera is connected.',
    read: (_, { state }) => Number(isConnected(state)),
  },
];

/** A registry with the process's own figures. prom-client's default set starts monitors that can never be stopped. */
export function createRegistry(): Registry {
  const registry = new Registry();
  const cpuSeconds = (): number => Object.values(process.cpuUsage()).reduce((sum, part) => sum + part) / 1e6;
  const figures: [name: string, help: string, read: () => number][] = [
    ['process_cpu_seconds_total', 'User and system CPU time.', cpuSeconds],
    ['process_resident_memory_bytes', 'Resident memory.', () => process.memoryUsage.rss()],
    ['process_start_time_seconds', 'When the process started, since 1970.', () => performance.timeOrigin / 1000],
  ];
  for (const [name, help, read] of figures) addMetric(registry, { name, help }, () => [[{}, read()]]);
  return registry;
}

/** A metric whose samples are read at each scrape. It is a counter if its name ends in `_total`, or else a gauge. */
export function addMetric(
  registry: Registry,
  description: { name: string; help: string; labelNames?: string[] },
  read: () => Sample[],
): void {
  const Kind = description.name.endsWith('_total') ? Counter : Gauge;
  const collect = (): void => {
    metric.reset();
    for (const [labels, value] of read()) metric.inc(labels, value);
  };
  const metric: Counter | Gauge = new Kind({ ...description, registers: [registry], collect });
}

export function addCameraMetrics(registry: Registry, cameras: readonly DaemonCamera[]): void {
  for (const { name, help, labels = [], read } of CAMERA_METRICS) {
    addMetric(registry, { name: `framewire_${name}`, help, labelNames: ['camera', ...labels] }, () =>
      cameras.flatMap((camera) => {
        const found = read(camera.statistics, camera);
        const samples: Sample[] = typeof found === 'number' ? [[{}, found]] : found;
        return samples.map(([own, value]): Sample => [{ camera: camera.name, ...own }, value]);
      }),
    );
  }
  const latency = new Histogram({
    name: 'framewire_latency_seconds',
    help: "From a frame's last packet to its result.",
    labelNames: ['camera'],
    buckets: exponentialBuckets(0.001, 2, 14),
    registers: [registry],
  });
  for (const camera of cameras) {
    latency.zero({ camera: camera.name });
    camera.on('result', (result) => latency.observe({ camera: camera.name }, result.latency / 1000));
  }
}
