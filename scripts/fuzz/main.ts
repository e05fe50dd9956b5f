// Fuzzes the parsers: main.js [--cases N] [--seed FIRST] [TARGET…]. A case is a finding if it throws anything but a
// named refusal, hangs, or takes much memory. The same seed gives the same case.
import { parseArgs } from 'node:util';
import { Worker } from 'node:worker_threads';
import { TARGETS } from './targets.js';
import type { Finding, Job } from './worker.js';

const LOOK_INTERVAL = 50;
/** Of the process's CPU time, so that a busy machine makes no finding. */
const MOST_MICROSECONDS = 10e6;
/** Inputs are a few kilobytes. */
const MOST_BYTES = 1e9;

/** Runs until the last case or a runaway one, and gives the seed to go on with. */
function run(job: Omit<Job, 'current'>, report: (finding: Finding) => void): Promise<number> {
  const current = new Int32Array(new SharedArrayBuffer(4)).fill(job.first);
  const worker = new Worker(new URL('./worker.js', import.meta.url), { workerData: { ...job, current } });
  let [seed, since] = [job.first, process.cpuUsage()];
  const giveUp = (problem: string): void => {
    clearInterval(watchdog);
    report({ seed: current[0], problem });
    void worker.terminate();
  };
  const watchdog = setInterval(() => {
    if (seed !== current[0]) [seed, since] = [current[0], process.cpuUsage()];
    const { user, system } = process.cpuUsage(since);
    if (user + system > MOST_MICROSECONDS) giveUp('It hangs.');
    else if (process.memoryUsage.rss() > MOST_BYTES) giveUp('It takes too much memory.');
  }, LOOK_INTERVAL);
  worker.on('message', report).on('error', (error) => giveUp(String(error.stack)));
  return new Promise((resolve) => worker.on('exit', () => (clearInterval(watchdog), resolve(current[0] + 1))));
}

const { values, positionals } = parseArgs({
  options: { cases: { type: 'string', default: '20000' }, seed: { type: 'string', default: '1' } },
  allowPositionals: true,
});
const unknown = positionals.find((name) => !(name in TARGETS));
if (unknown) throw new Error(`There is no target ${unknown}. Choose from: ${Object.keys(TARGETS).join(', ')}.`);

for (const name of positionals.length > 0 ? positionals : Object.keys(TARGETS)) {
  const places = new Set<string>();
  let findings = 0;
  const report = ({ seed, problem }: Finding): void => {
    findings++;
    process.exitCode = 1;
    const lines = problem.split('\n').slice(0, 6);
    const place = lines.find((line) => line.includes('/dist/')) ?? `${seed}`;
    if (places.size < places.add(place).size) console.log(`${name} --seed ${seed} --cases 1\n${lines.join('\n')}`);
  };
  const last = Number(values.seed) + Number(values.cases) - 1;
  for (let first = Number(values.seed); first <= last;) first = await run({ name, first, last }, report);
  console.log(`${name}: ${values.cases} cases, ${findings} findings`);
}
