import type { FeatureValue } from '@framewire/genicam';
import { Bootstrap, StreamOption, streamRegister } from '@framewire/gvcp/wire/index.js';
import { StreamChannel } from '../stream/channel.js';
import { Acquisition } from './acquisition.js';
import { Actions } from './actions.js';
import { Addressing } from './addressing.js';
import { Automatics } from './automatics.js';
import { Banks } from './banks.js';
import { Board } from './board.js';
import { bootstrapRegisters, NON_VOLATILE } from './bootstrap.js';
import { Clock } from './clock.js';
import { ControlChannel } from './control.js';
import { DescriptionServer } from './description-file.js';
import { Events } from './events.js';
import { FeatureWrites } from './feature-writes.js';
import { Features } from './features.js';
import { FileAccess } from './file-access.js';
import { Lines } from './lines.js';
import { Memory } from './memory.js';
import { Controller } from './privilege.js';
import { Registers } from './registers.js';
import { readSensitivity, readSettings, type Sensitivity, type Settings } from './settings.js';
import { UserSets } from './user-sets.js';

/** The parts of the device that a power cycle makes anew. They reach one another, and the board, through this. */
export class Firmware extends Board {
  readonly memory = this.loadMemory();
  readonly features = new Features(this.description, this.memory, new Banks(this.memory, this.model.banks));
  readonly writes = new FeatureWrites(this);
  readonly clock = new Clock(this);
  readonly controller = new Controller(this);
  readonly channels = Array.from({ length: this.model.streamChannels }, (_, i) => new StreamChannel(this, i));
  readonly registers = new Registers(this);
  readonly descriptionFile = new DescriptionServer(this);
  readonly control = new ControlChannel(this);
  readonly addressing = new Addressing(this);
  readonly actions = new Actions(this);
  readonly events = new Events(this);
  readonly acquisition = new Acquisition(this);
  readonly automatics = new Automatics(this);
  readonly userSets = new UserSets(this);
  readonly files = new FileAccess(this);
  readonly lines = new Lines(this);
  /** The exposure and gain that leave a source as bright as it is. */
  readonly neutral: Sensitivity = readSensitivity(this.features);
  isPowered = true;
  private isStale = true;
  private cachedSettings?: Settings;

  get settings(): Settings {
    return (this.cachedSettings ??= this.features.evaluator.batch(() => readSettings(this.features, this.neutral)));
  }

  forgetSettings(): void {
    this.cachedSettings = undefined;
  }

  /** The first start, at which `features` become the factory's settings. */
  install(features: Readonly<Record<string, FeatureValue>>): void {
    for (const [name, value] of Object.entries(features)) this.writes.set(name, value);
    this.userSets.save('Default');
    this.flash.presets = bootstrapRegisters(this.model, this.identity)
      .filter(({ writable }) => writable)
      .map((block) => ({ ...block, data: this.memory.read(block.address, block.data.length) }));
  }

  boot(): Promise<void> | undefined {
    this.userSets.loadStartupSet();
    return this.addressing.configure();
  }

  /** Lets every part follow what has been written. */
  settle(): void {
    this.forgetSettings();
    this.clock.update();
    this.events.update();
    this.isStale = true;
    this.acquisition.proceed();
  }

  /** Brings the features that follow from others up to date. That is dear, so it waits until someone looks. */
  refresh(): void {
    if (!this.isStale) return;
    this.isStale = false;
    this.automatics.update();
    this.lines.prepare();
  }

  /** Before a write is checked. The default camera's description computes its limits itself. */
  refreshLimits(): void {
    if (this.model.places) this.refresh();
  }

  /** The controlling host has let go, or has fallen silent. */
  controlEnded(): void {
    const { memory } = this;
    const closing = this.channels.filter(
      ({ index }) => !memory.hasBits(streamRegister(index, 'CONFIGURATION'), StreamOption.UNCONDITIONAL),
    );
    memory.setWord(Bootstrap.MESSAGE_PORT, 0);
    for (const channel of closing) channel.setPort(0);
    if (closing.length === this.channels.length) {
      this.acquisition.stop();
      this.features.store('TLParamsLocked', 0);
    }
    this.files.closeAll();
    this.settle();
  }

  /** Runs `work` once `pending` has settled, or at once where there is nothing to wait for. */
  whenReady(pending: Promise<unknown> | undefined, work: () => void): void {
    if (!pending) return work();
    void pending.then(() => {
      if (!this.isPowered) return;
      this.scheduler.after(0, work);
      this.shell.wake();
    });
  }

  powerOff(): void {
    this.isPowered = false;
    this.scheduler.clear();
    for (const channel of this.channels) channel.setPort(0);
    this.flash.registers = NON_VOLATILE.map(([address, length]) => ({
      address,
      data: this.memory.read(address, length),
      writable: true,
    }));
  }

  private loadMemory(): Memory {
    const memory = new Memory();
    const { model, identity, flash } = this;
    const blocks = [...model.memory, ...bootstrapRegisters(model, identity), ...flash.presets, ...flash.registers];
    for (const block of blocks) memory.map(block);
    return memory;
  }
}
