import { FramewireError } from '@framewire/base';
import { checkNumbers } from '@framewire/gvcp';
import { closest, invalidArgument } from '../quantities.js';

/** The camera's clock and the host's at one moment. A `Frame` is one. */
export interface ClockSample {
  /** In the camera's ticks. */
  timestamp: bigint;
  /** In milliseconds since 1970. */
  receivedAt: number;
}

/** @internal A reading of the latch, which was taken within `error` milliseconds of `receivedAt`. */
export interface LatchSample extends ClockSample {
  error: number;
}

/** Tried after the rate that the camera claims. */
const USUAL_RATES = [1e9, 125e6, 1e8, 1e7, 1e6, 1e3];
/** Quartz keeps to about this. A rate that is measured less finely tells nothing of the drift. */
const QUARTZ_TOLERANCE = 5e-5;
/** A measurement that is coarser than this must not pass off one usual rate as another. */
const WIDEST_TOLERANCE = 0.1;
/** Milliseconds. A frame this far ahead of the others' line has a wrong stamp. */
const WRONG_STAMP = 250;

const sorted = (values: readonly number[]): number[] => [...values].sort((a, b) => a - b);
const median = (values: readonly number[]): number => sorted(values)[values.length >> 1];

/** Milliseconds for a tick: the median over pairs that lie half the series apart, which a few bad samples do not move. */
function medianPeriod(samples: readonly ClockSample[]): number {
  const half = Math.ceil(samples.length / 2);
  const periods = samples
    .slice(half)
    .map((late, i) => (late.receivedAt - samples[i].receivedAt) / Number(late.timestamp - samples[i].timestamp));
  const period = median(periods);
  if (period > 0 && Number.isFinite(period)) return period;
  if (period === 0) throw invalidArgument('These frames arrived all at once. Give frames from a longer time.');
  throw new FramewireError('NOT_SUPPORTED', "The camera's clock does not advance. Use the frames' receivedAt instead.");
}

/** The measured rate if it is fine enough to show drift; otherwise the claimed or a usual one, if that agrees with it. */
function chooseRate(measured: number, tolerance: number, claimed: number | undefined): number {
  if (tolerance < QUARTZ_TOLERANCE) return measured;
  const agrees = (rate: number) =>
    Math.abs(rate / measured - 1) <= Math.min(2 * tolerance, WIDEST_TOLERANCE) + QUARTZ_TOLERANCE;
  return [claimed ?? [], USUAL_RATES].flat().find(agrees) ?? measured;
}

/** A straight line between a camera's clock and the host's. It holds until that clock is reset, set by PTP, or restarted. */
export class ClockMapping {
  /** The camera's true rate, which need not be the one that it claims. */
  readonly ticksPerSecond: number;
  /**
   * Milliseconds by which a mapped time may be off when it was measured. Of a mapping from frames, it is their jitter:
   * the time from the stamp to the arrival of the quickest frame comes on top.
   */
  readonly uncertainty: number;
  readonly #anchor: ClockSample;

  private constructor(anchor: ClockSample, ticksPerSecond: number, uncertainty: number) {
    this.#anchor = anchor;
    this.ticksPerSecond = ticksPerSecond;
    this.uncertainty = uncertainty;
  }

  /** @internal From the readings with the quickest round trips, early and late in the series. */
  static fromLatches(samples: readonly LatchSample[], claimed?: number): ClockMapping {
    const third = Math.ceil(samples.length / 3);
    const [first, last] = [samples.slice(0, third), samples.slice(-third)].map((part) => closest(part, (s) => s.error));
    const tolerance = (first.error + last.error) / (last.receivedAt - first.receivedAt);
    return new ClockMapping(last, chooseRate(1000 / medianPeriod([first, last]), tolerance, claimed), last.error);
  }

  /** @internal Frames are only ever late, so the line runs along the quickest. */
  static fromFrames(frames: readonly ClockSample[], claimed?: number): ClockMapping {
    const middle = frames[frames.length >> 1];
    const lateness = (period: number): number[] => {
      const all = frames.map((f) => f.receivedAt - middle.receivedAt - Number(f.timestamp - middle.timestamp) * period);
      const typical = median(all);
      return sorted(all.filter((delay) => Math.abs(delay - typical) < WRONG_STAMP));
    };
    const jitterOf = (delays: number[]): number => delays[Math.floor(delays.length * 0.75)] - delays[0];
    const period = medianPeriod(frames);
    const halfSpan = frames[frames.length - 1].receivedAt - middle.receivedAt;
    const rate = chooseRate(1000 / period, jitterOf(lateness(period)) / halfSpan, claimed);
    const delays = lateness(1000 / rate);
    const anchor = { timestamp: middle.timestamp, receivedAt: middle.receivedAt + delays[0] };
    return new ClockMapping(anchor, rate, jitterOf(delays));
  }

  /** Milliseconds since 1970, on the scale of `frame.receivedAt`, for a frame's or an event's timestamp. */
  toHostTime(ticks: bigint): number {
    return this.#anchor.receivedAt + (Number(ticks - this.#anchor.timestamp) * 1000) / this.ticksPerSecond;
  }

  /** The camera's ticks at a time in milliseconds since 1970. */
  toDeviceTime(hostTime: number): bigint {
    checkNumbers({ hostTime: hostTime ?? NaN }, { hostTime: [0, 1e15] });
    return (
      this.#anchor.timestamp + BigInt(Math.round(((hostTime - this.#anchor.receivedAt) * this.ticksPerSecond) / 1000))
    );
  }
}
