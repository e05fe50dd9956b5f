import { Bootstrap, GvcpConfiguration, Status, TimestampControl } from '@framewire/gvcp/wire/index.js';
import { PTP_STATES, TICKS_PER_MILLISECOND } from './bootstrap.js';
import type { Firmware } from './firmware.js';
import { Refusal } from './refusal.js';
import type { Timer } from './scheduler.js';

/** Milliseconds from enabling PTP to being in step. Real cameras take seconds. */
const PTP_LOCK_TIME = 50;

/** The device's timestamps: nanoseconds since power-on or a reset, and under PTP since 1970. */
export class Clock {
  /** The scheduler's time when the clock showed `base`. */
  private origin: number;
  private base = 0n;
  private locking?: Timer;

  constructor(private readonly firmware: Firmware) {
    this.origin = firmware.scheduler.now;
  }

  ticks(time = this.firmware.scheduler.now): bigint {
    const elapsed = Math.max(Math.round((time - this.origin) * TICKS_PER_MILLISECOND), 0);
    return this.firmware.faults.run('timestamp', this.base + BigInt(elapsed), (ticks) => ticks);
  }

  /** The scheduler's time at which the clock will show `ticks`. */
  timeOf(ticks: bigint): number {
    return this.firmware.scheduler.now + Number(ticks - this.ticks()) / TICKS_PER_MILLISECOND;
  }

  /** A write to the timestamp control register. */
  control(value: number): void {
    const { memory, scheduler } = this.firmware;
    if (value & TimestampControl.RESET && this.locking) throw new Refusal(Status.ACCESS_DENIED);
    if (value & TimestampControl.LATCH) {
      const ticks = this.ticks();
      memory.setWord(Bootstrap.TIMESTAMP_HIGH, Number(ticks >> 32n));
      memory.setWord(Bootstrap.TIMESTAMP_LOW, Number(ticks & 0xffff_ffffn));
    }
    if (value & TimestampControl.RESET) [this.origin, this.base] = [scheduler.now, 0n];
  }

  /** Follows the PTP switch. The host's wall clock plays the master, so all emulators on one machine agree. */
  update(): void {
    const { memory, scheduler, epoch } = this.firmware;
    const isEnabled = memory.hasBits(Bootstrap.GVCP_CONFIGURATION, GvcpConfiguration.PTP);
    if (isEnabled === (this.locking !== undefined)) return;
    this.locking?.cancel();
    this.locking = undefined;
    this.showState(isEnabled ? 'Listening' : 'Disabled');
    if (!isEnabled) return;
    this.locking = scheduler.after(PTP_LOCK_TIME, () => {
      [this.origin, this.base] = [0, BigInt(Math.round(epoch * 1000)) * 1000n];
      this.showState('Slave');
    });
  }

  private showState(state: string): void {
    this.firmware.memory.setWord(Bootstrap.PTP_STATUS, PTP_STATES.indexOf(state));
  }
}
