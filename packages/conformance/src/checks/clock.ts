import { latchClock, needsClock } from '../bench/registers.js';
import { check, skip, verdict, type Check } from '../check.js';

const MEASURING_TIME = 200;
/** Far more than any crystal is off. It leaves room for a clock that PTP is steering. */
const TOLERANCE = 0.05;

export const CLOCK_CHECKS: readonly Check[] = [
  check('clock.latch', 'each latch gives a later time', async (bench) => {
    const frequency = await needsClock(bench);
    const first = await latchClock(bench);
    await bench.pause(Math.max(10, 2000 / frequency));
    const second = await latchClock(bench);
    return verdict(second.ticks > first.ticks, `${first.ticks}, then ${second.ticks}`);
  }),
  check('clock.frequency', 'the clock runs at the tick frequency, within 5%', async (bench) => {
    const frequency = await needsClock(bench);
    const first = await latchClock(bench);
    await bench.pause(MEASURING_TIME);
    const second = await latchClock(bench);
    const ticks = Number(second.ticks - first.ticks);
    if (ticks === 0) skip('the latched time does not change');
    // Each latch happened somewhere within its round trip, so the rate is known only between two bounds.
    const least = ((ticks - 1) * 1000) / (second.to - first.from);
    const most = ((ticks + 1) * 1000) / (second.from - first.to);
    const fits = frequency >= least * (1 - TOLERANCE) && frequency <= most * (1 + TOLERANCE);
    return verdict(fits, `${Math.round(least)} to ${Math.round(most)} ticks a second, for ${frequency} stated`);
  }),
];
