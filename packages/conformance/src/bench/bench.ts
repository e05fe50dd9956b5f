import { setTimeout as sleep } from 'node:timers/promises';
import { isFramewireError, messageOf, throwIfAborted, timerDelay } from '@framewire/base';
import {
  Bootstrap,
  Capability,
  DeviceMemory,
  formatEndpoint,
  isRefusal,
  Privilege,
  Status,
  unlessRefused,
  type CommandSocket,
} from '@framewire/gvcp';
import { DEFAULT_HEARTBEAT_TIMEOUT, takeAccess } from '@framewire/gvcp/control/privilege.js';
import { toHex } from '@framewire/layout';
import { skip } from '../check.js';
import { Listener } from './listener.js';
import type { Settings, Subject } from './subject.js';

const POLL_INTERVAL = 3;
const LONGEST_STEP = 50;
const HEARTBEAT_INTERVAL = { least: 50, most: 500 };

/** One check's hold on the device. It begins without control, and `close` puts back all that was changed. */
export class Bench {
  readonly memory: DeviceMemory;
  readonly settings: Settings;
  private readonly undoSteps: { what: string; undo(): Promise<unknown> }[] = [];
  private readonly leaveSteps: (() => Promise<unknown>)[] = [];
  private readonly listeners: Listener[] = [];
  private readonly notRestored: string[] = [];
  private heartbeat?: NodeJS.Timeout;
  private hasControlled = false;
  private isRestoring = false;

  constructor(
    readonly subject: Subject,
    readonly checkId: string,
  ) {
    this.settings = subject.settings;
    this.memory = new DeviceMemory({ request: this.request });
    this.memory.capabilities = subject.capabilities;
  }

  readonly request: CommandSocket['request'] = async (request, attempt) => {
    this.throwIfAborted();
    return this.subject.socket.request(request, attempt).catch(async (error) => {
      if (isFramewireError(error, 'TIMEOUT') && !request.urgent) await this.subject.requireAlive(this.checkId);
      throw error;
    });
  };

  claims(capability: keyof typeof Capability): boolean {
    return (this.subject.capabilities & Capability[capability]) !== 0;
  }

  /** Skips the check unless the device has this bit in its capability register. */
  needs(capability: keyof typeof Capability): void {
    if (!this.claims(capability)) skip(`the device does not claim ${capability}`);
  }

  read(address: number): Promise<number> {
    return this.memory.readRegister(address);
  }

  /** For a register that older devices lack. */
  async readOrZero(address: number): Promise<number> {
    return (await unlessRefused(this.read(address))) ?? 0;
  }

  /** A write that is not undone, unless `preserve` came before it. */
  write(address: number, value: number): Promise<void> {
    return this.memory.writeRegisters([[address, value]]);
  }

  /** Takes control, and gives the register's value, which it will have again after the check. */
  async preserve(address: number): Promise<number> {
    await this.control();
    const earlier = await this.read(address);
    this.onClose(`register ${toHex(address)}`, async () => {
      if ((await this.read(address)) !== earlier) await this.write(address, earlier);
    });
    return earlier;
  }

  async change(address: number, value: number): Promise<void> {
    await this.preserve(address);
    await this.write(address, value);
  }

  async changeBits(address: number, mask: number, isSet: boolean): Promise<void> {
    const earlier = await this.preserve(address);
    await this.write(address, (isSet ? earlier | mask : earlier & ~mask) >>> 0);
  }

  /** Steps run last to first, under control. Add one before the change: a write that seems lost may have arrived. */
  onClose(what: string, undo: () => Promise<unknown>): void {
    this.undoSteps.unshift({ what, undo });
  }

  /** For another socket that may have taken control. It runs before the settings are put back. */
  onLeaving(leave: () => Promise<unknown>): void {
    this.leaveSteps.push(leave);
  }

  /** Takes control unless this check has it, and keeps it. */
  async control(access: 'control' | 'exclusive' = 'control'): Promise<void> {
    if (this.heartbeat) return;
    const timeout = (await this.readOrZero(Bootstrap.HEARTBEAT_TIMEOUT)) || DEFAULT_HEARTBEAT_TIMEOUT;
    await takeAccess(this.memory, formatEndpoint(this.subject.endpoint), access, false);
    this.hasControlled = true;
    const interval = Math.min(Math.max(timeout / 6, HEARTBEAT_INTERVAL.least), HEARTBEAT_INTERVAL.most);
    const beat = () => this.memory.readRegister(Bootstrap.PRIVILEGE, { urgent: true, retries: 0 });
    this.heartbeat = setInterval(() => beat().catch(() => undefined), interval);
  }

  /** Stops the heartbeat without giving up control. */
  fallSilent(): void {
    clearInterval(this.heartbeat);
    this.heartbeat = undefined;
  }

  async release(): Promise<void> {
    this.fallSilent();
    await this.write(Bootstrap.PRIVILEGE, 0);
    this.hasControlled = false;
  }

  /** The status that the device gives a command from the controlling socket, or undefined if it gives none. */
  async statusOf(command: number, payload: Uint8Array): Promise<number | undefined> {
    try {
      await this.request({ command, payload, retries: 2 }, 'run a command');
      return Status.SUCCESS;
    } catch (error) {
      if (isRefusal(error)) return error.details.status as number;
      if (isFramewireError(error, 'TIMEOUT')) return undefined;
      throw error;
    }
  }

  /** A new socket, which to the device is another program. */
  async listen(): Promise<Listener> {
    const listener = await Listener.open(this.subject.localAddress);
    this.listeners.push(listener);
    return listener;
  }

  async pause(milliseconds: number): Promise<void> {
    await this.until(() => false, milliseconds, LONGEST_STEP);
  }

  async until(condition: () => boolean, timeout: number, step = POLL_INTERVAL): Promise<boolean> {
    const deadline = performance.now() + timeout;
    while (!condition() && performance.now() < deadline) {
      this.throwIfAborted();
      await sleep(timerDelay(Math.min(step, deadline - performance.now())));
    }
    return condition();
  }

  /** Waits for something that must come. A stall of either side is not held against the device. */
  async expect(condition: () => boolean, timeout = this.settings.timeout): Promise<boolean> {
    if (await this.until(condition, timeout)) return true;
    await this.lull();
    return condition();
  }

  /** Gives what must not come the time to come. The round trips show that the device was at work meanwhile. */
  async lull(milliseconds = 0): Promise<void> {
    for (let half = 0; half < 2; half++) {
      await this.readOrZero(Bootstrap.VERSION);
      await this.pause(Math.max(milliseconds, this.settings.timeout / 5) / 2);
    }
  }

  /** Puts back what has been changed so far. An abort does not cut it short. */
  async restore(): Promise<void> {
    const steps = this.undoSteps.splice(0);
    this.isRestoring = true;
    for (const leave of this.leaveSteps.splice(0)) await this.attempt('control', leave);
    if (steps.length > 0) await this.regainControl().catch(() => undefined);
    for (const { what, undo } of steps) await this.attempt(what, undo);
    this.isRestoring = false;
  }

  /** Leaves the device as it was, and gives what could not be put back. */
  async close(): Promise<string[]> {
    await this.restore();
    this.isRestoring = true;
    // A refusal means that control has lapsed already.
    if (this.hasControlled) await this.attempt('control', () => unlessRefused(this.release()));
    this.fallSilent();
    for (const listener of this.listeners) listener.close();
    return this.notRestored;
  }

  private async attempt(what: string, undo: () => Promise<unknown>): Promise<void> {
    await undo().catch((error) => {
      this.notRestored.push(isFramewireError(error, 'CAMERA_LOST') ? what : `${what} (${messageOf(error)})`);
    });
  }

  private async regainControl(): Promise<void> {
    const isHeld = this.heartbeat && (await this.read(Bootstrap.PRIVILEGE)) & (Privilege.CONTROL | Privilege.EXCLUSIVE);
    if (isHeld) return;
    this.fallSilent();
    await this.control();
  }

  private throwIfAborted(): void {
    if (!this.isRestoring) throwIfAborted(this.settings.signal);
  }
}
