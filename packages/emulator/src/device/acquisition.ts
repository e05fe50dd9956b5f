// When frames are taken: start and stop, the frame rate, and triggers.
import { messageOf } from '@framewire/base';
import type { StreamChannel } from '../stream/channel.js';
import { buildBlock } from '../stream/payload.js';
import type { Firmware } from './firmware.js';
import type { Timer } from './scheduler.js';
import { TRIGGER_KINDS, type Settings, type TriggerKind } from './settings.js';

/** Triggers that come during an exposure wait their turn, up to this many. */
const MAX_WAITING_TRIGGERS = 64;
/** Timers fire late. Frames keep to their times as long as they are no more behind than this, in milliseconds. */
const MAX_LATENESS = 20;

/** From one start to the stop. */
interface Run {
  framesTaken: number;
  frameCount: number;
  /** How many frames each kind of trigger has allowed that are yet to be taken. */
  allowed: Record<TriggerKind, number>;
  /** The start of the last exposure. */
  lastStart: number;
  isBusy: boolean;
  timer?: Timer;
}

export class Acquisition {
  private run?: Run;
  private lastProblem?: string;
  private readonly states = new Map<string, boolean>();

  constructor(private readonly firmware: Firmware) {
    const { writes } = firmware;
    writes.on('AcquisitionStart', () => this.start());
    writes.on('AcquisitionStop', () => this.stop());
    writes.on('AcquisitionAbort', () => this.abort());
    writes.on(['TriggerSoftware', 'SoftwareTrigger'], () => this.signal('Software'));
  }

  get isActive(): boolean {
    return this.run !== undefined;
  }

  start(): void {
    if (this.run) return;
    const { faults, settings, events } = this.firmware;
    faults.run('start', settings.frameCount, (frameCount) => {
      const allowed = { AcquisitionStart: 0, FrameBurstStart: 0, FrameStart: 0 };
      this.run = { framesTaken: 0, frameCount, allowed, lastStart: -Infinity, isBusy: false };
      this.show('AcquisitionActive', true);
      events.notify('AcquisitionStart');
    });
  }

  /** A frame that has left the sensor is still sent. */
  stop(): void {
    const { run } = this;
    if (!run) return;
    this.firmware.faults.run('stop', undefined, () => {
      run.timer?.cancel();
      this.run = undefined;
      for (const state of ['ExposureActive', 'FrameTriggerWait', 'AcquisitionActive']) this.show(state, false);
      this.firmware.events.notify('AcquisitionEnd');
    });
  }

  abort(): void {
    this.stop();
    for (const channel of this.firmware.channels) channel.discardQueue();
  }

  /** Something that may be a trigger's source has happened. Only a line has edges. */
  signal(source: string, edge?: string): void {
    const { settings, scheduler, faults } = this.firmware;
    const { run } = this;
    for (const kind of TRIGGER_KINDS) {
      const trigger = settings.triggers[kind];
      if (!run || trigger?.source !== source || (edge && ![edge, 'AnyEdge'].includes(trigger.activation))) continue;
      const fire = (): void => faults.run('trigger', kind, () => this.trigger(run, kind));
      if (trigger.delay > 0) scheduler.after(trigger.delay, fire);
      else fire();
    }
  }

  missTrigger(): void {
    this.firmware.counters.triggersMissed++;
    this.firmware.events.notify('FrameTriggerMissed');
  }

  /** Takes the next frame when it is due. It is called whenever one of the conditions for that may have changed. */
  proceed(): void {
    const { run } = this;
    if (!run || run.isBusy) return;
    const { settings, scheduler, channels } = this.firmware;
    run.timer?.cancel();
    const isWaiting = TRIGGER_KINDS.some((kind) => settings.triggers[kind] && run.allowed[kind] === 0);
    this.show('FrameTriggerWait', isWaiting);
    if (isWaiting) run.lastStart = -Infinity;
    // A sensor is read no faster than the link takes its frames away.
    if (isWaiting || channels.some((channel) => channel.isBackedUp)) return;
    const isTriggered = settings.triggers.FrameStart || run.lastStart === -Infinity;
    const start = isTriggered ? scheduler.now : Math.max(run.lastStart + settings.period, scheduler.now - MAX_LATENESS);
    run.timer = scheduler.at(start, () => this.expose(run, start));
  }

  private trigger(run: Run, kind: TriggerKind): void {
    if (run !== this.run) return;
    const frames = { AcquisitionStart: Infinity, FrameBurstStart: this.firmware.settings.burstCount, FrameStart: 1 };
    if (run.allowed[kind] >= MAX_WAITING_TRIGGERS * frames[kind]) return this.missTrigger();
    run.allowed[kind] += frames[kind];
    if (kind !== 'AcquisitionStart') this.firmware.events.notify('FrameTrigger');
    this.proceed();
  }

  private expose(run: Run, start: number): void {
    const { settings, scheduler, events, channels } = this.firmware;
    const frame = { frameId: channels[0]?.nextId };
    const end = start + settings.picture.exposureMicroseconds / 1000;
    run.isBusy = true;
    run.lastStart = start;
    for (const kind of TRIGGER_KINDS) run.allowed[kind] = Math.max(run.allowed[kind] - 1, 0);
    this.show('FrameTriggerWait', false);
    this.show('ExposureActive', true);
    events.notify('FrameStart', frame, start);
    events.notify('ExposureStart', frame, start);
    run.timer = scheduler.at(end, () => {
      this.show('ExposureActive', false);
      events.notify('ExposureEnd', frame, end);
      this.readOut(run, settings, start);
    });
  }

  private readOut(run: Run, settings: Settings, start: number): void {
    const open = this.firmware.channels.filter((channel) => channel.isOpen);
    const pending = open.flatMap((channel) => this.deliver(run, channel, settings, start) ?? []);
    this.firmware.whenReady(pending.length > 0 ? Promise.all(pending) : undefined, () => {
      if (run !== this.run) return;
      run.isBusy = false;
      this.firmware.automatics.frameTaken();
      if (++run.framesTaken >= run.frameCount) this.stop();
      this.proceed();
    });
  }

  /** Gives a promise only where the source does, so that a simulation runs without waiting. */
  private deliver(run: Run, channel: StreamChannel, settings: Settings, start: number): Promise<void> | undefined {
    const { source, clock, events } = this.firmware;
    const id = channel.nextId;
    const timestamp = clock.ticks(start);
    const send = (pixels: Uint8Array): void => {
      if (run !== this.run || !channel.isOpen || channel.nextId !== id) return;
      channel.enqueue(buildBlock(this.firmware, channel, { id, timestamp, pixels, settings }));
      if (channel.index === 0) events.notify('FrameEnd', { frameId: id });
    };
    try {
      const pixels = source.pixels({ ...settings.picture, id, index: run.framesTaken });
      if (pixels instanceof Promise) return pixels.then(send).catch((error) => this.report(error));
      send(pixels);
    } catch (error) {
      this.report(error);
    }
    return undefined;
  }

  /** The frame is left out. A source that keeps failing in one way is reported once. */
  private report(error: unknown): void {
    const problem = messageOf(error);
    if (problem !== this.lastProblem) this.firmware.shell.warn(`The source gave no frame: ${problem}`);
    this.lastProblem = problem;
  }

  private show(state: string, level: boolean): void {
    if ((this.states.get(state) ?? false) === level) return;
    this.states.set(state, level);
    this.firmware.lines.setSignal(state, level);
    if (state === 'ExposureActive') return;
    this.firmware.features.store('AcquisitionStatus', level, { AcquisitionStatusSelector: state });
  }
}
