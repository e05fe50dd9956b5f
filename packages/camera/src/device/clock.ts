import { setTimeout as sleep } from 'node:timers/promises';
import { hostTime, FramewireError, throwIfAborted, timerDelay } from '@framewire/base';
import type { NodeMap } from '@framewire/genicam';
import { Bootstrap, checkNumbers, TimestampControl, unlessRefused } from '@framewire/gvcp';
import { readTickFrequency } from '../tick-frequency.js';
import type { BootstrapSettings } from './bootstrap-settings.js';
import { ClockMapping, type ClockSample, type LatchSample } from './clock/clock-mapping.js';
import { readPtp, writePtp, type PtpStatus } from './clock/ptp.js';
import { Edit } from './edit.js';
import { invalidArgument } from './quantities.js';

export interface MeasureClockOptions {
  /** Milliseconds over which the clock is read. Ten seconds or more show its drift too. Default: 200. */
  duration?: number;
  /** At least 5 frames of one run, in order, to go by instead: for a camera that cannot latch, or is open read-only. */
  frames?: Iterable<ClockSample>;
  /** Ends the measurement. */
  signal?: AbortSignal;
}

export interface PtpWaitOptions {
  /** In milliseconds. Default: 60000. */
  timeout?: number;
  /** Also waits for the offset from the master to be this small, on cameras that tell it. Default: any. */
  maxOffsetNanoseconds?: number;
  /** Ends the wait. */
  signal?: AbortSignal;
}

const LATCHES = [
  ['TimestampLatch', 'TimestampLatchValue'],
  ['GevTimestampControlLatch', 'GevTimestampValue'],
] as const;
const READINGS = 12;
const FEWEST_FRAMES = 5;
const PTP_POLL_INTERVAL = 100;

const pause = (time: number, signal?: AbortSignal): Promise<void> =>
  sleep(timerDelay(time), undefined, { signal }).catch(() => throwIfAborted(signal));

/** The clock was latched at some moment of the command's round trip. */
async function timed(latch: () => Promise<void>, read: () => Promise<bigint>): Promise<LatchSample> {
  const start = hostTime();
  await latch();
  const error = (hostTime() - start) / 2;
  return { timestamp: await read(), receivedAt: start + error, error };
}

/** The clock that stamps a camera's frames and events. */
export class Clock {
  readonly #features: NodeMap;
  readonly #bootstrap: BootstrapSettings;

  /** @internal */
  constructor(features: NodeMap, bootstrap: BootstrapSettings) {
    this.#features = features;
    this.#bootstrap = bootstrap;
  }

  /** Ticks in a second, as the camera claims. Some do not say and some are wrong: `measure` finds the true rate. */
  async getTickFrequency(): Promise<number | undefined> {
    const fromFeature = (edit: Edit) => edit.readNumber('GevTimestampTickFrequency');
    const frequency = await readTickFrequency(this.#bootstrap.channel);
    return frequency ?? ((await Edit.run(this.#features, fromFeature)) || undefined);
  }

  /** The camera's time now, in ticks. */
  async latch(): Promise<bigint> {
    return (await this.#sample()).timestamp;
  }

  /** Sets the clock to 0. A camera refuses while PTP is on. */
  reset(): Promise<void> {
    return Edit.run(this.#features, async (edit) => {
      const command = await edit.find('TimestampReset', 'GevTimestampControlReset');
      if (command) await edit.features.execute(command.name);
      else await this.#bootstrap.write(Bootstrap.TIMESTAMP_CONTROL, TimestampControl.RESET);
    });
  }

  /** Measures the offset and the rate of the camera's clock against the host's. */
  async measure({ duration = 200, frames, signal }: MeasureClockOptions = {}): Promise<ClockMapping> {
    checkNumbers({ duration }, { duration: [1, 3_600_000] });
    const claimed = await this.getTickFrequency();
    if (frames) {
      const samples = Array.from(frames, ({ timestamp, receivedAt }) => ({ timestamp, receivedAt }));
      if (samples.length >= FEWEST_FRAMES) return ClockMapping.fromFrames(samples, claimed);
      throw invalidArgument(`Measuring the clock takes at least ${FEWEST_FRAMES} frames, not ${samples.length}.`);
    }
    const samples = [await this.#sample(signal)];
    while (samples.length < READINGS) {
      await pause(duration / (READINGS - 1), signal);
      samples.push(await this.#sample(signal));
    }
    return ClockMapping.fromLatches(samples, claimed);
  }

  /** The camera's time `delay` milliseconds after this call returns, which `sendAction` takes as its `time`. */
  async ticksAfter(delay: number, { signal }: { signal?: AbortSignal } = {}): Promise<bigint> {
    checkNumbers({ delay: delay ?? NaN }, { delay: [0, 1e12] });
    return (await this.measure({ signal })).toDeviceTime(hostTime() + delay);
  }

  getPtp(): Promise<PtpStatus> {
    return Edit.run(this.#features, (edit) => readPtp(edit, this.#bootstrap));
  }

  /** Switches the Precision Time Protocol on or off. */
  async setPtp(enabled: boolean): Promise<PtpStatus> {
    await Edit.run(this.#features, (edit) => writePtp(edit, this.#bootstrap, Boolean(enabled)));
    return this.getPtp();
  }

  async waitForPtpLock(options: PtpWaitOptions = {}): Promise<PtpStatus> {
    checkNumbers(options, { timeout: [0, Infinity], maxOffsetNanoseconds: [0, Infinity] });
    const { timeout = 60_000, maxOffsetNanoseconds = Infinity, signal } = options;
    const deadline = performance.now() + timeout;
    for (; ; await pause(PTP_POLL_INTERVAL, signal)) {
      const status = await this.getPtp();
      const { enabled, locked, state, offsetNanoseconds = 0 } = status;
      if (locked && Math.abs(offsetNanoseconds) <= maxOffsetNanoseconds) return status;
      if (!enabled) throw new FramewireError('NOT_AVAILABLE', 'PTP is off. Switch it on with clock.setPtp(true).');
      if (performance.now() < deadline) continue;
      const where = locked ? `${offsetNanoseconds} ns from its master` : `in the state ${state}`;
      const cure = 'Check that the network has a master clock, and that its switches pass PTP.';
      throw new FramewireError('TIMEOUT', `After ${timeout} ms the camera's clock is still ${where}. ${cure}`);
    }
  }

  #sample(signal?: AbortSignal): Promise<LatchSample> {
    const job = async (edit: Edit): Promise<LatchSample> => {
      const isReadOnly = this.#bootstrap.channel.access === 'read-only';
      const sample = isReadOnly ? undefined : await this.#latchEitherWay(edit);
      if (sample) return sample;
      const cause = isReadOnly ? 'A camera that is open read-only' : 'This camera';
      const cure = 'To map its time, pass some of its frames to clock.measure({ frames }).';
      throw new FramewireError('NOT_SUPPORTED', `${cause} cannot latch its clock. ${cure}`);
    };
    return Edit.run(this.#features, job, signal);
  }

  /** The bootstrap registers come first: they count the same ticks as the frames, where a feature may give nanoseconds. */
  async #latchEitherWay(edit: Edit): Promise<LatchSample | undefined> {
    const { channel } = this.#bootstrap;
    const readWords = async (): Promise<bigint> => {
      const [high, low] = await channel.readRegisters([Bootstrap.TIMESTAMP_HIGH, Bootstrap.TIMESTAMP_LOW]);
      return (BigInt(high) << 32n) | BigInt(low);
    };
    const latch = () => channel.writeRegister(Bootstrap.TIMESTAMP_CONTROL, TimestampControl.LATCH);
    const sample = await unlessRefused(timed(latch, readWords));
    if (sample?.timestamp) return sample;
    for (const [command, value] of LATCHES) {
      if (!(await edit.canWrite(command)) || !(await edit.find(value))) continue;
      const read = async () => BigInt.asUintN(64, BigInt(await edit.features.integer(value).get({ fresh: true })));
      return unlessRefused(timed(() => edit.features.execute(command), read));
    }
    return sample;
  }
}
