import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchDirectory, until } from '@framewire/base/testing/index.js';
import { startProgram } from '@framewire/cli/testing/run-cli.js';
import { openSocket } from '@framewire/gvcp';
import { stopProgram } from './aravis.js';

/** Records loopback during `work`, and gives a function that asks tshark for fields of the packets. */
export async function record(work: () => Promise<void>): Promise<(filter: string, ...fields: string[]) => string[]> {
  const file = join(scratchDirectory(), 'exchange.pcapng');
  const dumpcap = startProgram('dumpcap', '-i', 'lo', '-f', 'udp', '-B', '64', '-q', '-w', file);
  const marker = await openSocket({ address: '127.0.0.1' });
  // dumpcap starts and writes a little after it says so. A marker in the file shows that all before it is there.
  const mark = (text: string) =>
    until(() => {
      marker.send(text, marker.address().port, '127.0.0.1');
      return readFileSync(file).includes(text);
    });
  try {
    await dumpcap.printed(/File:/);
    await mark('start of the recording');
    await work();
    await mark('end of the recording');
  } finally {
    marker.close();
    await stopProgram(dumpcap);
  }
  return (filter, ...fields) =>
    execFileSync('tshark', ['-r', file, '-Y', filter, '-T', 'fields', ...fields.flatMap((field) => ['-e', field])], {
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
      stdio: ['ignore', 'pipe', 'ignore'],
    })
      .split('\n')
      .filter(Boolean);
}
