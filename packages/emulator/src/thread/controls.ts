import { FramewireError } from '@framewire/base';
import type { FeatureValue } from '@framewire/genicam';
import type { EmulatorStatistics } from '../device/counters.js';
import type { Device } from '../device/device.js';
import type { EventDetails } from '../device/events.js';
import type { Selection } from '../device/features.js';
import type { Firmware } from '../device/firmware.js';

/** What the owner of a device can do to it, past the network. */
export class Controls {
  constructor(private readonly device: Device) {}

  inject(fault: string): void {
    this.device.faults.inject(fault);
  }

  clear(name?: string): void {
    this.device.faults.clear(name);
  }

  powerCycle(downTime: number): Promise<void> {
    return new Promise((resolve) => this.device.powerCycle(downTime, resolve));
  }

  statistics(): EmulatorStatistics {
    return structuredClone(this.device.counters);
  }

  get(name: string, selection?: Selection): FeatureValue {
    const { features } = this.powered;
    this.powered.refresh();
    return features.select(selection, () => features.evaluator.get(name));
  }

  set(name: string, value: FeatureValue, selection?: Selection): void {
    const { features, writes } = this.powered;
    features.select(selection, () => writes.set(name, value));
  }

  setLine(line: string, level: boolean): void {
    this.powered.lines.drive(line, level);
  }

  pulseLine(line: string): void {
    const level = this.powered.inputLevels.get(line) ?? false;
    this.setLine(line, !level);
    this.setLine(line, level);
  }

  fireEvent(event: string | number, details?: EventDetails): void {
    this.powered.events.fire(event, details);
  }

  private get powered(): Firmware {
    const { firmware } = this.device;
    if (firmware.isPowered) return firmware;
    throw new FramewireError('CLOSED', 'The emulated camera has no power. Wait for powerCycle() to resolve.');
  }
}
