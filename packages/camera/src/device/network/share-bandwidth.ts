import { checkNumbers } from '@framewire/gvcp';
import type { Network } from '../network.js';
import { invalidArgument } from '../quantities.js';
import { BYTES_PER_MEGABIT, USUAL_MEGABITS } from './packet-pacing.js';
import type { BandwidthLimit } from './throughput-limit.js';

export interface ShareBandwidthOptions {
  /** What the shared link carries. Default: the speed of the slowest camera's link, or 1 Gbit/s if none tells. */
  bytesPerSecond?: number;
  /** The part of it that is left free for resends and commands. Default: 0.1. */
  reserve?: number;
  /** Each camera's share relative to the others, in the cameras' order. Default: all alike. */
  weights?: readonly number[];
}

async function slowestLink(networks: readonly Network[]): Promise<number> {
  const configurations = await Promise.all(networks.map((network) => network.getConfiguration()));
  const speeds = configurations.flatMap(({ linkMegabitsPerSecond }) => linkMegabitsPerSecond ?? []);
  return (speeds.length > 0 ? Math.min(...speeds) : USUAL_MEGABITS) * BYTES_PER_MEGABIT;
}

/** Limits cameras that send over one link, so that their bursts fit into it together. Gives each one's limit. */
export async function shareBandwidth(
  cameras: readonly { readonly network: Network }[],
  options: ShareBandwidthOptions = {},
): Promise<BandwidthLimit[]> {
  checkNumbers(options, { bytesPerSecond: [1, 1e12], reserve: [0, 0.99] });
  const { reserve = 0.1, weights = cameras.map(() => 1) } = options;
  if (weights.length !== cameras.length || !weights.every((weight) => weight > 0 && Number.isFinite(weight))) {
    throw invalidArgument(`weights must hold one positive number for each of the ${cameras.length} cameras.`);
  }
  const networks = cameras.map(({ network }) => network);
  const usable = (options.bytesPerSecond ?? (await slowestLink(networks))) * (1 - reserve);
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  const limits: BandwidthLimit[] = [];
  for (const [i, network] of networks.entries())
    limits.push(await network.setBandwidthLimit((usable * weights[i]) / total));
  return limits;
}
