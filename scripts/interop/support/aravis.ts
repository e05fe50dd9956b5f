import { until } from '@framewire/base/testing/index.js';
import { startProgram, type RunningCli } from '@framewire/cli/testing/run-cli.js';
import { discover } from '@framewire/gvcp';
import { requireIsolation } from './isolation.js';

export interface FakeCamera {
  pid: number;
  stop(): Promise<void>;
}

export async function stopProgram({ child, finished }: RunningCli, signal: NodeJS.Signals = 'SIGTERM'): Promise<void> {
  child.kill(signal);
  await finished;
}

/** Aravis's fake camera on 127.0.0.1, port 3956. */
export async function startFakeCamera(...args: string[]): Promise<FakeCamera> {
  requireIsolation();
  const program = startProgram('arv-fake-gv-camera-0.8', '-i', '127.0.0.1', ...args);
  await until(async () => (await discover({ address: '127.0.0.1', timeout: 200 })).length > 0);
  return { pid: program.child.pid as number, stop: () => stopProgram(program, 'SIGKILL') };
}
