import type { Registry } from 'prom-client';
import { addMetric, createRegistry, type Sample } from '../metrics.js';
import type { WorkStatistics } from './worker.js';

interface WorkerMetric {
  name: string;
  help: string;
  labels?: string[];
  read(statistics: WorkStatistics): Sample[];
}

const WORKER_METRICS: readonly WorkerMetric[] = [
  {
    name: 'results_total',
    help: 'Frames whose result this worker published.',
    labels: ['status'],
    read: ({ processed, matched }) => [
      [{ status: 'match' }, matched],
      [{ status: 'no_match' }, processed - matched],
    ],
  },
  {
    name: 'failures_total',
    help: 'Frames that were given up.',
    labels: ['cause'],
    read: ({ failed }) => Object.entries(failed).map(([cause, count]) => [{ cause }, count]),
  },
  { name: 'duplicates_total', help: 'Frames that had an outcome already.', read: (it) => [[{}, it.duplicates]] },
  { name: 'retries_total', help: 'Frames that were handed back after an error.', read: (it) => [[{}, it.retried]] },
  { name: 'active_frames', help: 'Frames in hand.', read: (it) => [[{}, it.active]] },
  { name: 'connected', help: '1 while frames can be taken from NATS.', read: (it) => [[{}, Number(it.connected)]] },
];

export function createWorkerRegistry(statistics: () => WorkStatistics[]): Registry {
  const registry = createRegistry();
  for (const { name, help, labels = [], read } of WORKER_METRICS) {
    addMetric(registry, { name: `framewire_work_${name}`, help, labelNames: ['camera', ...labels] }, () =>
      statistics().flatMap((counts) =>
        read(counts).map(([own, value]): Sample => [{ camera: counts.camera, ...own }, value]),
      ),
    );
  }
  return registry;
}
