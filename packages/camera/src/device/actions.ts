import type { NodeMap } from '@framewire/genicam';
import { actionRegister, Bootstrap, Capability, checkNumbers, GvcpConfiguration, unlessRefused } from '@framewire/gvcp';
import type { BootstrapSettings } from './bootstrap-settings.js';
import { Edit, notSupported } from './edit.js';
import { invalidArgument } from './quantities.js';

/** The camera acts on a command whose keys equal these, and whose mask shares a bit with this one. */
export interface ActionKeys {
  /** One for the whole camera. It cannot be read back. */
  deviceKey: number;
  groupKey: number;
  groupMask: number;
  /** Which of the camera's action signals, from 0, however it numbers them itself. Default: 0. */
  index?: number;
  /** Acts even while no program has control. Default: as it is. */
  unconditional?: boolean;
}

const WORD = [0, 0xffffffff, 'whole'] as const;
const FEATURES = { deviceKey: 'ActionDeviceKey', groupKey: 'ActionGroupKey', groupMask: 'ActionGroupMask' } as const;

const noSuchSignal = (signal: number, count: number) =>
  invalidArgument(`The camera has ${count} action signals, numbered from 0, so there is no signal ${signal}.`);

/** Vendors count the signals from 0, from 1, or by name. */
async function selectorPosition(edit: Edit, signal: number): Promise<string | number | undefined> {
  const { entries, min = 0, max = 0, type } = (await edit.find('ActionSelector')) ?? {};
  const count = entries?.length ?? Number(max) - Number(min) + 1;
  if (signal >= count) throw noSuchSignal(signal, count);
  return type && (entries?.[signal] ?? Number(min) + signal);
}

async function writeWord(edit: Edit, name: string, word: number): Promise<void> {
  const { max = Infinity, min = 0 } = await edit.features.inspect(name);
  // Where the register is declared signed, the same bits are a negative number.
  await edit.set(name, word > max && min < 0 ? word | 0 : word);
}

/** @internal False if the description lacks the features. */
export async function writeActionFeatures(edit: Edit, keys: ActionKeys): Promise<boolean> {
  for (const name of Object.values(FEATURES)) if (!(await edit.find(name))) return false;
  await edit.at('ActionSelector', await selectorPosition(edit, keys.index ?? 0), async () => {
    await writeWord(edit, FEATURES.groupKey, keys.groupKey);
    await writeWord(edit, FEATURES.groupMask, keys.groupMask);
  });
  await writeWord(edit, FEATURES.deviceKey, keys.deviceKey);
  return true;
}

/** Which action commands the camera acts on. `sendAction` sends them, and `controls.setTrigger` gives them an effect. */
export class Actions {
  readonly #features: NodeMap;
  readonly #bootstrap: BootstrapSettings;

  /** @internal */
  constructor(features: NodeMap, bootstrap: BootstrapSettings) {
    this.#features = features;
    this.#bootstrap = bootstrap;
  }

  async configure(keys: ActionKeys): Promise<void> {
    const { deviceKey = NaN, groupKey = NaN, groupMask = NaN, index, unconditional } = keys;
    checkNumbers(
      { deviceKey, groupKey, groupMask, index },
      { deviceKey: WORD, groupKey: WORD, groupMask: WORD, index: [0, 127, 'whole'] },
    );
    await Edit.run(this.#features, async (edit) => {
      if (unconditional !== undefined) await this.#setUnconditional(edit, unconditional);
      if (!(await writeActionFeatures(edit, keys))) await this.#writeRegisters(keys);
    });
  }

  async #setUnconditional(edit: Edit, on: boolean): Promise<void> {
    if (await edit.setSwitch(['ActionUnconditionalMode'], on)) return;
    if (this.#bootstrap.channel.capabilities & Capability.UNCONDITIONAL_ACTION) {
      const bit = GvcpConfiguration.UNCONDITIONAL_ACTION;
      await this.#bootstrap.keep(Bootstrap.GVCP_CONFIGURATION, on ? bit : 0, bit);
    } else if (on) {
      throw notSupported('unconditional action mode');
    }
  }

  async #writeRegisters({ deviceKey, groupKey, groupMask, index: signal = 0 }: ActionKeys): Promise<void> {
    const { channel } = this.#bootstrap;
    if (!(channel.capabilities & Capability.ACTION)) throw notSupported('action commands');
    const count = (await unlessRefused(channel.readRegister(Bootstrap.ACTION_SIGNAL_COUNT))) || 1;
    if (signal >= count) throw noSuchSignal(signal, count);
    await this.#bootstrap.keep(actionRegister(signal, 'GROUP_KEY'), groupKey);
    await this.#bootstrap.keep(actionRegister(signal, 'GROUP_MASK'), groupMask);
    await this.#bootstrap.keep(Bootstrap.ACTION_DEVICE_KEY, deviceKey);
  }
}
