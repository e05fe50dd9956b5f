import {
  actionPayload,
  actionRegister,
  Bootstrap,
  CommandFlag,
  GvcpConfiguration,
  scheduledActionPayload,
  Status,
} from '@framewire/gvcp/wire/index.js';
import { ACTION_QUEUE_SIZE, ACTION_SIGNALS } from './bootstrap.js';
import type { Reply, Request } from './control.js';
import type { Firmware } from './firmware.js';

/** Action commands. A device that is not meant stays silent. */
export class Actions {
  private waiting = 0;

  constructor(private readonly firmware: Firmware) {}

  receive({ flags, payload }: Request): Reply | undefined {
    const isScheduled = (flags & CommandFlag.SCHEDULED) !== 0;
    if (payload.length < (isScheduled ? scheduledActionPayload : actionPayload).size) return undefined;
    const signals = this.signalsFor(actionPayload.decode(payload));
    if (signals.length === 0) return undefined;
    const act = (): void => signals.forEach((signal) => this.firmware.acquisition.signal(`Action${signal}`));
    if (isScheduled) return { status: this.schedule(scheduledActionPayload.decode(payload).time, act) };
    act();
    return { status: Status.SUCCESS };
  }

  private signalsFor({ deviceKey, groupKey, groupMask }: ReturnType<typeof actionPayload.decode>): number[] {
    const { memory, controller } = this.firmware;
    const isUnconditional = memory.hasBits(Bootstrap.GVCP_CONFIGURATION, GvcpConfiguration.UNCONDITIONAL_ACTION);
    if (!(controller.isPresent || isUnconditional) || deviceKey !== memory.word(Bootstrap.ACTION_DEVICE_KEY)) return [];
    return Array.from({ length: ACTION_SIGNALS }, (_, signal) => signal).filter(
      (signal) =>
        memory.word(actionRegister(signal, 'GROUP_KEY')) === groupKey &&
        memory.hasBits(actionRegister(signal, 'GROUP_MASK'), groupMask),
    );
  }

  private schedule(ticks: bigint, act: () => void): number {
    const { clock, scheduler, events } = this.firmware;
    const time = clock.timeOf(ticks);
    if (time <= scheduler.now) {
      act();
      events.notify('ActionLate');
      return Status.ACTION_LATE;
    }
    if (this.waiting === ACTION_QUEUE_SIZE) return Status.OVERFLOW;
    this.waiting++;
    scheduler.at(time, () => {
      this.waiting--;
      act();
    });
    return Status.SUCCESS;
  }
}
