const LONGEST_DELAY = 2 ** 31 - 1;

/** Milliseconds as a timer takes them. Node warns of a negative delay, and runs a longer one at once. */
export function timerDelay(milliseconds: number): number {
  return Math.min(Math.max(Math.ceil(milliseconds), 0), LONGEST_DELAY);
}
