import type { NodeMap } from '@framewire/genicam';
import { Edit } from './edit.js';
import { invalidArgument, limitsOf, nearestStep } from './quantities.js';

export interface LutOptions {
  /** An entry of LUTSelector. Default: the selected one. */
  table?: string;
  /** Ends the transfer. */
  signal?: AbortSignal;
}

export interface LutContents {
  enabled: boolean;
  /** The brightness that each entry is for. Some cameras hold only every eighth, and interpolate. */
  inputs: number[];
  /** What each becomes. */
  values: number[];
  maxValue: number;
}

const MOST_ENTRIES = 2 ** 16;

async function listInputs(edit: Edit): Promise<number[]> {
  const index = await edit.need('look-up table', 'LUTIndex');
  const { min, max } = limitsOf(index);
  const step = Number(index.inc ?? 1) || 1;
  const length = Math.floor((max - min) / step) + 1;
  if (length <= MOST_ENTRIES) return Array.from({ length }, (_, i) => min + i * step);
  throw invalidArgument(
    `LUTIndex claims ${length} entries, above the limit of ${MOST_ENTRIES}. Set LUTValue yourself.`,
  );
}

async function checkedValues(edit: Edit, inputs: number[], curve: LutCurve): Promise<number[]> {
  const info = await edit.features.inspect('LUTValue');
  const { min, max } = limitsOf(info);
  const last = inputs.at(-1) || 1;
  const sample = (shape: (input: number) => number) =>
    inputs.map((input) => Math.max(Math.min(shape(input / last), 1) * max, min));
  const values = typeof curve === 'function' ? sample(curve) : Array.from(curve ?? []);
  if (values.length !== inputs.length) {
    throw invalidArgument(`The table has ${inputs.length} entries, and ${values.length} values were given.`);
  }
  const bad = values.findIndex((value) => !(typeof value === 'number' && value >= min && value <= max));
  if (bad >= 0) throw invalidArgument(`Value ${bad} of the table is ${values[bad]}; it must be from ${min} to ${max}.`);
  return values.map((value) => nearestStep(info, value));
}

/** A value for each entry, or a function from brightness to brightness, both from 0 to 1. */
export type LutCurve = ArrayLike<number> | ((input: number) => number);

/** The camera's look-up tables. They go entry by entry, since the layout of LUTValueAll is each vendor's own. */
export class Lut {
  readonly #features: NodeMap;

  /** @internal */
  constructor(features: NodeMap) {
    this.#features = features;
  }

  /** The entries of LUTSelector. */
  list(): Promise<string[]> {
    return Edit.run(this.#features, (edit) => edit.entries('LUTSelector'));
  }

  read(options: LutOptions = {}): Promise<LutContents> {
    return this.#inTable(options, async (edit) => {
      const inputs = await listInputs(edit);
      const values: number[] = [];
      for (const input of inputs) {
        await edit.features.set('LUTIndex', input, { signal: options.signal });
        values.push(await edit.number('LUTValue'));
      }
      const maxValue = limitsOf(await edit.features.inspect('LUTValue')).max;
      return { enabled: (await edit.readSwitch('LUTEnable')) ?? true, inputs, values, maxValue };
    });
  }

  /** Fills the table and switches it on. Every value is checked before the first is written. */
  write(curve: LutCurve, options: LutOptions = {}): Promise<void> {
    return this.#inTable(options, async (edit) => {
      await edit.need('look-up table', 'LUTValue');
      // Some cameras open the table only while it is on.
      if (!(await edit.canWrite('LUTValue')))
        await edit.setSwitch(['LUTEnable'], !(await edit.readSwitch('LUTEnable')));
      const inputs = await listInputs(edit);
      for (const [i, value] of (await checkedValues(edit, inputs, curve)).entries()) {
        await edit.features.set('LUTIndex', inputs[i], { signal: options.signal });
        await edit.features.set('LUTValue', value);
      }
      await edit.setSwitch(['LUTEnable'], true);
    });
  }

  setEnabled(enabled: boolean, options: LutOptions = {}): Promise<void> {
    return this.#inTable(options, async (edit) => {
      await edit.setSwitch([(await edit.need('look-up table', 'LUTEnable')).name], enabled);
    });
  }

  #inTable<T>({ table, signal }: LutOptions, job: (edit: Edit) => Promise<T>): Promise<T> {
    return Edit.run(this.#features, (edit) => edit.at('LUTSelector', table, () => job(edit)), signal);
  }
}
