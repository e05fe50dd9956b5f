import { setTimeout as sleep } from 'node:timers/promises';
import { timerDelay } from '@framewire/base';
import { checkNumbers } from '../options.js';
import { discover, type DiscoveredDevice, type DiscoverOptions } from './discover.js';

export interface WatchOptions extends Omit<DiscoverOptions, 'timeout'> {
  /** Milliseconds from one search to the next. Default: 1000. */
  interval?: number;
}

export interface DeviceChange {
  type: 'arrived' | 'departed';
  device: DiscoveredDevice;
}

/** One unanswered search may be a lost packet. */
const MISSES_TO_DEPART = 2;

/**
 * Reports the devices that are there, and then each arrival and departure, until the loop is left or `signal` aborts.
 * A device that changes its address departs and arrives.
 */
export async function* watchDevices(options: WatchOptions = {}): AsyncGenerator<DeviceChange, void> {
  checkNumbers(options, { interval: [10, 2 ** 31 - 1] });
  const { interval = 1000, signal } = options;
  const known = new Map<string, { device: DiscoveredDevice; misses: number }>();
  try {
    for (;;) {
      const startedAt = performance.now();
      const found = new Map((await discover({ ...options, timeout: Math.min(interval, 1000) })).map((d) => [d.mac, d]));
      for (const [mac, entry] of known) {
        const now = found.get(mac);
        entry.misses = now ? 0 : entry.misses + 1;
        if (now ? now.address === entry.device.address : entry.misses < MISSES_TO_DEPART) continue;
        known.delete(mac);
        yield { type: 'departed', device: entry.device };
      }
      for (const [mac, device] of found) {
        if (known.has(mac)) continue;
        known.set(mac, { device, misses: 0 });
        yield { type: 'arrived', device };
      }
      await sleep(timerDelay(startedAt + interval - performance.now()), undefined, { signal });
    }
  } catch (error) {
    if (!signal?.aborted) throw error;
  }
}
