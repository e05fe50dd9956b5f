import type { Frame } from '../frame/frame.js';
import type { CapturedPacket } from './packets/captured-packet.js';
import { Datagrams } from './packets/datagrams.js';
import { isWanted, type Playback } from './playback.js';
import { ControlTraffic } from './traffic/control-traffic.js';
import { StreamTraffic } from './traffic/stream-traffic.js';

/** A camera that never streamed may still have given its description. */
async function recoverDescriptions({ cameras }: ControlTraffic, { options, warnings }: Playback): Promise<void> {
  for (const camera of cameras.values()) {
    if (!isWanted(camera.entry, options)) continue;
    await camera.recoverDescription();
    const { entry, download } = camera;
    if (entry.description || !download.problem) continue;
    warnings.add(`The description of ${entry.address} cannot be recovered. ${download.problem}`);
  }
}

/** The frames in a capture's packets. Each stream's come in their order. */
export async function* readCapture(
  batches: AsyncIterable<CapturedPacket[]>,
  playback: Playback,
): AsyncGenerator<Frame> {
  const datagrams = new Datagrams(playback.warnings);
  const control = new ControlTraffic(playback);
  const streams = new StreamTraffic(control, playback);
  for await (const batch of batches) {
    for (const packet of batch) {
      const datagram = datagrams.decode(packet);
      if (!datagram || control.take(datagram)) continue;
      const work = streams.take(datagram);
      if (work) await work;
      if (streams.ready.length > 0) yield* streams.ready.splice(0);
    }
  }
  await recoverDescriptions(control, playback);
  while (streams.endOne()) yield* streams.ready.splice(0);
  const { camera } = playback.options;
  const whose = camera === undefined ? '' : ` of ${camera}`;
  if (playback.streams.length === 0) playback.warnings.add(`The capture holds no GigE Vision stream${whose}.`);
}
