import type { Device } from '../device/device.js';
import { randomNumbers } from '../random.js';
import type { Hook, Hooks, Step, StepInput, StepOutput, Steps } from './fault.js';
import { findFault, parseFault } from './table.js';

/** The faults that a device has now. Of two at one step, the one injected first sees it first. */
export class ActiveFaults {
  /** Changes whenever the faults do. */
  revision = 0;
  private readonly active = new Map<string, Hooks[]>();
  private byStep: { [Name in keyof Steps]?: Hook<Name>[] } = {};

  constructor(
    private readonly device: Device,
    private readonly seed: number,
  ) {}

  /** `text` is `name` or `name=value`. A fault that is there already gets the new value. */
  inject(text: string): void {
    const { fault, value } = parseFault(text);
    const random = randomNumbers(this.seed, fault.name);
    const context = { value: Number(value), choice: String(value), device: this.device, random };
    const hooks = [fault.hooks(context)].flat();
    this.remove(fault.name);
    this.active.set(fault.name, hooks);
    if (this.device.firmware.isPowered) for (const one of hooks) one.begin?.();
    this.changed();
  }

  /** Removes one fault, or all. */
  clear(name?: string): void {
    for (const each of name === undefined ? [...this.active.keys()] : [findFault(name).name]) this.remove(each);
    this.changed();
  }

  /** Tells the faults that the device has started anew. */
  restart(): void {
    for (const hooks of [...this.active.values()].flat()) hooks.begin?.();
  }

  affects(step: keyof Steps): boolean {
    return this.byStep[step] !== undefined;
  }

  /** Takes one step through the faults. `own` is what the device does by itself. */
  run<Name extends keyof Steps>(step: Name, input: StepInput<Name>, own: Step<Name>): StepOutput<Name> {
    const hooks: Hook<Name>[] | undefined = this.byStep[step];
    if (!hooks) return own(input);
    const from = (i: number): Step<Name> => (i === hooks.length ? own : (passed) => hooks[i](passed, from(i + 1)));
    return from(0)(input);
  }

  private remove(name: string): void {
    if (this.device.firmware.isPowered) for (const hooks of this.active.get(name) ?? []) hooks.end?.();
    this.active.delete(name);
  }

  private changed(): void {
    const byStep: Record<string, unknown[]> = {};
    for (const { begin, end, ...hooks } of [...this.active.values()].flat()) {
      for (const [step, hook] of Object.entries(hooks)) (byStep[step] ??= []).push(hook);
    }
    this.byStep = byStep;
    this.revision++;
    if (this.device.firmware.isPowered) this.device.firmware.settle();
  }
}
