// The highest rate at which nothing is lost. The source cannot resend, so each packet must be taken in time.
import { aravis, HEIGHT, measure, ours, WIDTH, type Receiver } from './receivers.js';
import { note } from './report.js';

const RATES = [60, 90, 130, 190, 280, 400, 600, 900];
/** The source is at its limit when it sends less than this share of what it was asked for. */
const KEEPS_UP = 0.8;
/** Stopping may cut one frame. */
const CUT_BY_THE_STOP = 1;

async function climb(receiver: Receiver, packetSize: number): Promise<string> {
  let best = 0;
  const result = (why: string): string => `${((best * WIDTH * HEIGHT * 8) / 1e9).toFixed(2)} Gbit/s; ${why}`;
  for (const frameRate of RATES) {
    const sample = await measure(receiver, { packetSize, frameRate, warmUp: 2 });
    if (sample.lost > CUT_BY_THE_STOP) return result(`${sample.lost} lost at ${sample.frameRate.toFixed(0)} frames/s`);
    best = Math.max(best, sample.frameRate);
    if (sample.frameRate < KEEPS_UP * frameRate) break;
  }
  return result('the source can send no faster');
}

for (const packetSize of [1500, 9000]) {
  for (const receiver of [aravis('Aravis', '--no-packet-socket'), ours('drain')]) {
    note(`${packetSize} bytes: ${receiver.name}`, await climb(receiver, packetSize));
  }
}
