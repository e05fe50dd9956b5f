import type { StreamStatistics } from '@framewire/camera';

/** A camera's counts over all its streams, since the daemon started. */
export type CaptureStatistics = Pick<StreamStatistics, 'frames' | 'packets' | 'bytes'>;

export const NOTHING_CAPTURED: CaptureStatistics = {
  frames: { complete: 0, incomplete: 0, dropped: 0, lost: 0, overflowed: 0, rescued: 0, queued: 0 },
  packets: { received: 0, missing: 0, resent: 0, requested: 0, duplicate: 0, invalid: 0, errors: 0 },
  bytes: 0,
};

function sum<Counts extends Record<string, number>>(a: Counts, b: Counts): Counts {
  return Object.fromEntries(Object.entries(a).map(([key, count]) => [key, count + b[key]])) as Counts;
}

export function addCaptured(a: CaptureStatistics, b: CaptureStatistics = NOTHING_CAPTURED): CaptureStatistics {
  return { frames: sum(a.frames, b.frames), packets: sum(a.packets, b.packets), bytes: a.bytes + b.bytes };
}

const RATE_SPAN = 2000;

/** Frames and bytes a second, over the last few seconds. */
export class RateMeter {
  private older = { at: performance.now(), frames: 0, bytes: 0 };
  private newer = this.older;
  private readonly total = { frames: 0, bytes: 0 };

  count(bytes: number): void {
    this.advance();
    this.total.frames++;
    this.total.bytes += bytes;
  }

  read(): { frameRate: number; byteRate: number } {
    const seconds = Math.max(this.advance() - this.older.at, 1) / 1000;
    const { total, older } = this;
    return { frameRate: (total.frames - older.frames) / seconds, byteRate: (total.bytes - older.bytes) / seconds };
  }

  private advance(): number {
    const at = performance.now();
    if (at - this.newer.at >= RATE_SPAN) [this.older, this.newer] = [this.newer, { at, ...this.total }];
    return at;
  }
}
