// Frames are stamped by a steady clock that was set when the process started. In months, the host's clock may be reset.

/** Less than this, in milliseconds, is the jitter of reading two clocks. */
const LEAST_STEP = 250;

const steadyNow = (): number => performance.timeOrigin + performance.now();

/** A time of the steady clock, as the host's clock would now give it. */
export function toHostTime(steady: number): number {
  const step = Date.now() - steadyNow();
  return Math.abs(step) < LEAST_STEP ? steady : steady + step;
}

export function millisecondsSince(hostTime: number): number {
  return Math.max(0, toHostTime(steadyNow()) - hostTime);
}
