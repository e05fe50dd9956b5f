import type { StreamStatistics } from '@framewire/camera';

type Counts = Pick<StreamStatistics, 'frames' | 'packets' | 'bytes'>;

export function megabytes(bytes: number): string {
  return `${(bytes / 1e6).toFixed(1)} MB`;
}

export function progressLine({ frames, frameRate, bytes }: StreamStatistics, count?: number): string {
  const done = count ? `${frames.complete}/${count}` : frames.complete;
  return `${done} frames, ${frameRate.toFixed(1)} frames/s, ${megabytes(bytes)}, ${frames.incomplete} incomplete, ${frames.dropped} dropped`;
}

export function countLines({ frames, packets, bytes }: Counts): string[] {
  const causes =
    frames.dropped > 0 ? ` (${frames.lost} lost on the way, ${frames.overflowed} with no room in the queue)` : '';
  return [
    `Frames   ${frames.complete} complete, ${frames.incomplete} incomplete, ${frames.dropped} dropped${causes}`,
    `Packets  ${packets.received} received, ${packets.missing} missing, ${packets.resent} resent`,
    `Data     ${megabytes(bytes)}`,
  ];
}

export function summaryLines(statistics: StreamStatistics): string[] {
  const { frames, bytes, frameRate, packetSize, receivePath } = statistics;
  const megabits = frames.complete > 0 ? ((bytes / frames.complete) * frameRate * 8) / 1e6 : 0;
  return [
    ...countLines(statistics),
    `Rate     ${frameRate.toFixed(1)} frames/s, ${megabits.toFixed(0)} Mbit/s, in packets of ${packetSize} bytes (${receivePath} path)`,
  ];
}
