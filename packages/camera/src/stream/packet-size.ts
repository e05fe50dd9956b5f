/** One test packet's fate. The device may have rounded the size. */
export interface ProbeResult {
  size: number;
  arrived: boolean;
}

/** Undefined when the device refuses the size. */
export type Probe = (size: number) => Promise<ProbeResult | undefined>;

export const STANDARD_PACKET_SIZE = 1500;
const JUMBO_PACKET_SIZE = 9000;
/** Every IPv4 path carries this. */
export const SAFE_PACKET_SIZE = 576;
const STEP = 4;
const MOST_PROBES = 16;
/** Milliseconds. Some devices take a third of a second for each test packet. */
const TIME_LIMIT = 2500;

/**
 * The largest packet size that gets through, to within what the limits on steps and time allow. Undefined when not
 * even the safe size does: the device sends no test packets, or nothing of its stream reaches us.
 */
export async function findPacketSize(
  probe: Probe,
  current: number,
  clock = () => performance.now(),
): Promise<number | undefined> {
  const giveUpAt = clock() + TIME_LIMIT;
  let probes = 0;
  let best = 0;
  /** The least size known not to work. */
  let ceiling = Infinity;
  const attempt = async (size: number): Promise<boolean> => {
    probes++;
    const result = await probe(size);
    if (result?.arrived) best = Math.max(best, result.size);
    else ceiling = Math.min(ceiling, size, result?.size ?? size);
    return result?.arrived ?? false;
  };

  let floor = 0;
  for (const size of [
    Math.max(current, JUMBO_PACKET_SIZE),
    JUMBO_PACKET_SIZE,
    STANDARD_PACKET_SIZE,
    SAFE_PACKET_SIZE,
  ]) {
    if (size >= ceiling || !(await attempt(size))) continue;
    floor = size;
    break;
  }
  if (best === 0) return undefined;

  // Most paths end exactly at one of the usual sizes, which a step beyond it shows at once.
  let size = floor + STEP;
  while (ceiling < Infinity && size > floor && size < ceiling && probes < MOST_PROBES && clock() < giveUpAt) {
    if (await attempt(size)) floor = size;
    size = Math.floor((floor + ceiling) / 2 / STEP) * STEP;
  }
  return best;
}
