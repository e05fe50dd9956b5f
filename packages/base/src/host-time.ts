/** Less than this, in milliseconds, is the jitter of reading two clocks. */
const LEAST_STEP = 250;

/**
 * A time of `performance.now()` in milliseconds since 1970. It is finer than `Date.now()`, and unlike a sum with
 * `performance.timeOrigin` it follows the host's clock when that is set, as it will be in months of running.
 */
export function hostTime(steady = performance.now()): number {
  const step = Date.now() - (performance.timeOrigin + performance.now());
  return performance.timeOrigin + steady + (Math.abs(step) < LEAST_STEP ? 0 : step);
}
