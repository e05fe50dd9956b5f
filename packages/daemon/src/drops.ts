/** Dropped frames by cause: `queue_full`, `shutdown`, or an error's code in lower case, such as `disk_full`. */
export type DropCounts = Record<string, number>;

export function countDrop(counts: DropCounts, cause: string, frames = 1): void {
  const key = cause === 'CLOSED' || cause === 'ABORTED' ? 'shutdown' : cause.toLowerCase();
  counts[key] = (counts[key] ?? 0) + frames;
}
