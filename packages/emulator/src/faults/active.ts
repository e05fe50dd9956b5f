import type { Device } from '../device/device.js';
import { randomNumbers } from '../random.js';
import type { Hook, Hooks, Step, StepInput, StepOutput, Steps } from './fault.js';
import { findFault, parseFault } from './table.js';

/** The faults that a device has now. Of two at one step, the one injected first sees it first. */
export class ActiveFaults {
  /** Changes whenever the faults do. */
  revision = 0;
  private readonly active = new Map<string, Hooks>();
  private byStep: { [Name in keyof Steps]?: Hook<Name>[] } = {};

  constructor(
    private readonly device: Device,
    private readonly seed: number,
  ) {}

  /** `text` is `name` or `name=value`. A fault that is there already gets the new value. */
  inject(text: string): void {
    const { fault, value } = parseFault(text);
    const random = randomNumbers(this.seed, fault.name);
    this.active.set(
      fault.name,
      fault.hooks({ value: Number(value), choice: String(value), device: this.device, random }),
    );
    this.changed();
  }

  /** Removes one fault, or all. */
  clear(name?: string): void {
    if (name === undefined) this.active.clear();
    else this.active.delete(findFault(name).name);
    this.changed();
  }

  /** Takes one step through the faults. `own` is what the device does by itself. */
  run<Name extends keyof Steps>(step: Name, input: StepInput<Name>, own: Step<Name>): StepOutput<Name> {
    const hooks: Hook<Name>[] | undefined = this.byStep[step];
    if (!hooks) return own(input);
    const from = (i: number): Step<Name> => (i === hooks.length ? own : (passed) => hooks[i](passed, from(i + 1)));
    return from(0)(input);
  }

  private changed(): void {
    const byStep: Record<string, unknown[]> = {};
    for (const hooks of this.active.values()) {
      for (const [step, hook] of Object.entries(hooks)) (byStep[step] ??= []).push(hook);
    }
    this.byStep = byStep;
    this.revision++;
    if (this.device.firmware.isPowered) this.device.firmware.settle();
  }
}
