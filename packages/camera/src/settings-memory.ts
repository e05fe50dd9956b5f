import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from '@framewire/base';
import { formatValue, loadSettings, parseSettings, saveSettings } from '@framewire/genicam';
import type { FeatureValue, NodeMap, SettingsEntry } from '@framewire/genicam';
import { CONNECTION_STATE } from '@framewire/genicam/settings/policy.js';
import { optionally } from './optional-features.js';

/** These replace all settings at once. */
const REPLACING_COMMAND = /^(UserSetLoad|Device\w*Reset|FactoryReset)$/;
/** A power cycle does not undo these, or they are steps of an action rather than a state. */
const NOT_RESTORED = /^(File|UserSet|Firmware|Serial(Port|Transmit)|Gev(Current|Persistent)|DeviceUserID)/;

/** Milliseconds that loading a user set may take. */
const COMMAND_TIME = 10_000;

/**
 * What a camera that has lost power must be told again: its settings when it was opened, and every feature written
 * since, whether or not the vendor counts that among the settings.
 */
export class SettingsMemory {
  /** Its own reading and writing is under way, which is none of the user's. */
  isBusy = false;
  private baseline: SettingsEntry[] = [];
  /** For each feature and position of its selectors: those selectors and the value, the latest write last. */
  private readonly writes = new Map<string, SettingsEntry[]>();

  private constructor(
    private readonly features: NodeMap,
    private readonly logger: Logger,
  ) {}

  static async of(features: NodeMap, logger: Logger): Promise<SettingsMemory> {
    const memory = new SettingsMemory(features, logger);
    await memory.takeBaseline();
    return memory;
  }

  /** Runs within the write's turn, while the selectors still stand where they stood for it. */
  async noteWrite(name: string, value: FeatureValue | undefined): Promise<void> {
    if (REPLACING_COMMAND.test(name)) return this.startAfresh(name);
    if (value === undefined || CONNECTION_STATE.test(name) || NOT_RESTORED.test(name)) return;
    const { description, session } = this.features;
    const selectors: SettingsEntry[] = [];
    for (const selector of description.links.selectorsOf(name)) {
      const position = await optionally(session.read((evaluator) => evaluator.get(selector)));
      if (position !== undefined) selectors.push({ name: selector, value: formatValue(position) });
    }
    const key = JSON.stringify([name, selectors]);
    this.writes.delete(key);
    this.writes.set(key, [...selectors, { name, value: formatValue(value) }]);
  }

  async restore(): Promise<void> {
    // One after the other: together, each pass would undo a later switch with its old value, and lock what depends on it.
    for (const entries of [this.baseline, [...this.writes.values()].flat()]) {
      const { failures } = await this.quietly((features) => loadSettings(features, { entries }));
      for (const { name, message } of failures) this.logger.warn({ feature: name }, `Not restored: ${message}`);
    }
  }

  forget(): void {
    this.baseline = [];
    this.writes.clear();
  }

  private startAfresh(command: string): void {
    this.forget();
    if (command !== 'UserSetLoad') return;
    // This queues behind the command's turn. If the camera goes meanwhile, there is nothing to remember.
    this.takeBaseline(command).catch(() => undefined);
  }

  private takeBaseline(afterCommand?: string): Promise<void> {
    return this.quietly(async (features) => {
      const giveUpAt = performance.now() + COMMAND_TIME;
      while (
        afterCommand &&
        performance.now() < giveUpAt &&
        (await optionally(features.isDone(afterCommand))) === false
      ) {
        await sleep(10);
      }
      if (afterCommand) features.invalidate();
      this.baseline = (await optionally(saveSettings(features).then(parseSettings)))?.entries ?? [];
    });
  }

  private quietly<T>(job: (features: NodeMap) => Promise<T>): Promise<T> {
    return this.features.exclusive(async (features) => {
      this.isBusy = true;
      try {
        return await job(features);
      } finally {
        this.isBusy = false;
      }
    });
  }
}
