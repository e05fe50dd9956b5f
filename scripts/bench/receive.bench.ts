// CPU for each packet at 90 frames/s.
import { aravis, measure, ours, type Receiver, type Sample } from './receivers.js';
import { compare, median, note } from './report.js';

const ROUNDS = 3;
/** Seconds. V8 goes on optimising the code that runs once a frame for about half a minute. */
const [STARTED, STEADY] = [3, 40];

interface Row {
  receiver: Receiver;
  warmUp?: number;
  goal?: number;
}

async function table(packetSize: number, rows: Row[]): Promise<void> {
  const samples = rows.map((): Sample[] => []);
  // In turns, so that a slow spell of the machine falls on all alike.
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, { receiver, warmUp = STARTED }] of rows.entries()) {
      samples[index].push(await measure(receiver, { packetSize, frameRate: 90, warmUp }));
    }
  }
  const middle = (index: number, key: keyof Sample) => median(samples[index].map((sample) => sample[key]));
  rows.forEach(({ receiver, warmUp, goal }, index) => {
    const work = `${packetSize} bytes: ${receiver.name}${warmUp ? `, after ${warmUp} s` : ''}`;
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

const common = [
  aravis('Aravis', '--no-packet-socket'),
  aravis('Aravis, privileged packet ring'),
  ours('message'),
  ours('drain'),
].map((receiver) => ({ receiver }));

await table(1500, [...common, { receiver: ours('drain'), warmUp: STEADY, goal: 0.85 }]);
await table(9000, common);
