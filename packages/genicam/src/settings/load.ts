import { FramewireError, isFramewireError } from '@framewire/base';
import { featureError } from '../errors.js';
import { isLinkFailure, unlessLinkFailure } from '../live/fetch.js';
import type { NodeMap } from '../node-map.js';
import type { EnumerationNode } from '../nodes/enumeration.js';
import type { FeatureValue } from '../types.js';
import { formatValue } from '../value-text.js';
import { parseSettings } from './parse.js';
import { planSteps, type Step } from './plan.js';
import { bracketed } from './policy.js';
import { invalidSettings, type Settings, type SettingsEntry } from './settings.js';

const DEFAULT_MAX_PASSES = 8;
/** Vendors' tools write floats with six digits. */
const FLOAT_TOLERANCE = 1e-5;

export interface LoadSettingsOptions {
  /** The most passes that may write. Loading ends sooner, with the first pass that changes nothing. Default: 8. */
  maxPasses?: number;
  /** Ends the loading, which leaves the camera with some of the values. */
  signal?: AbortSignal;
}

/** A value that the camera does not hold after loading. */
export interface SettingsFailure extends SettingsEntry {
  /** The selectors that the value is for. */
  selectors: Record<string, string>;
  /** An error code, or `ADJUSTED` if the camera took the value and then held another. */
  code: string;
  message: string;
}

export interface SettingsReport {
  /** The values that the camera now holds as the file has them. */
  applied: number;
  passes: number;
  failures: SettingsFailure[];
}

function identical(a: FeatureValue | undefined, b: FeatureValue | undefined): boolean {
  return a instanceof Uint8Array && b instanceof Uint8Array ? Buffer.compare(a, b) === 0 : Object.is(a, b) || a === b;
}

const isClose = (a: number, b: number): boolean => Math.abs(a - b) <= FLOAT_TOLERANCE * Math.abs(b);

class Loader {
  /** The steps that failed in the latest pass. */
  readonly failures = new Map<Step, FramewireError>();

  constructor(
    private readonly features: NodeMap,
    private readonly steps: readonly Step[],
    private readonly signal?: AbortSignal,
  ) {}

  /** Says whether a value changed. Without `write`, only selectors are set, and the rest is compared. */
  async pass(write: boolean): Promise<boolean> {
    let changed = false;
    const earlier = new Map(this.failures);
    this.failures.clear();
    for (const step of this.steps) {
      try {
        const moved = await this.apply(step, write || step.isSelector);
        // Comparing cannot tell why a value is not there.
        if (!write && this.failures.has(step) && earlier.has(step)) throw earlier.get(step);
        changed ||= moved && !step.isSelector && !step.superseded;
      } catch (error) {
        if (!isFramewireError(error) || isLinkFailure(error)) throw error;
        this.failures.set(step, error);
      }
    }
    return changed;
  }

  private async apply(step: Step, write: boolean): Promise<boolean> {
    const { entry, value } = step;
    if (value instanceof FramewireError) throw value;
    // The value would land on whatever the selector pointed at before.
    const unset = step.selectors.find((selector) => this.failures.has(selector))?.entry;
    if (unset)
      throw featureError('NOT_AVAILABLE', entry.name, `is for ${unset.name} ${unset.value}, which cannot be selected.`);
    const before = await this.read(entry.name);
    if (identical(before, value)) return false;
    if (write) await this.write(entry.name, value, before);
    const after = write ? await this.read(entry.name, !step.isSelector) : before;
    if (after !== undefined && !this.matches(entry.name, after, value)) {
      const held = after instanceof Uint8Array ? 'other bytes' : formatValue(after);
      this.failures.set(step, featureError('ADJUSTED', entry.name, `was set, but the camera holds ${held}.`));
    }
    return !identical(before, after);
  }

  private async write(name: string, value: FeatureValue, before: FeatureValue | undefined): Promise<void> {
    const { features, signal } = this;
    try {
      await features.set(name, value, { signal });
    } catch (error) {
      if (!isFramewireError(error) || isLinkFailure(error)) throw error;
      if (before !== undefined && this.matches(name, before, value)) return;
      // Rounding to six digits can push a limit just outside the range.
      const limits = [error.details.min, error.details.max] as (FeatureValue | undefined)[];
      const limit = limits.find((candidate) => candidate !== undefined && this.matches(name, candidate, value));
      if (limit === undefined) throw error;
      await features.set(name, limit, { signal });
    }
  }

  private read(name: string, fresh = false): Promise<FeatureValue | undefined> {
    return this.features.get(name, { signal: this.signal, fresh }).catch(unlessLinkFailure);
  }

  private matches(name: string, held: FeatureValue, wanted: FeatureValue): boolean {
    const { evaluator } = this.features.session;
    if (evaluator.type(name) === 'float') return isClose(Number(held), Number(wanted));
    if (evaluator.type(name) !== 'enumeration') return identical(held, wanted);
    // Two entries may name one value.
    return evaluator.withNode(name, (node) => {
      const [a, b] = [held, wanted].map((symbol) => (node as EnumerationNode).entry(String(symbol))?.number());
      return a === b;
    });
  }
}

/** The format has no end mark, but a look-up table, which is most of such a file, shows where it was cut. */
async function checkLastValue(features: NodeMap, { entry, value }: Step): Promise<void> {
  if (!(value instanceof Uint8Array)) return;
  const { length = 0 } = await features.inspect(entry.name);
  if (value.length < length) throw invalidSettings(`it is cut off inside ${entry.name}`, entry.line);
}

function report(steps: readonly Step[], failed: ReadonlyMap<Step, FramewireError>, passes: number): SettingsReport {
  const judged = steps.filter((step) => !step.superseded);
  const failures = judged.flatMap((step) => {
    const error = failed.get(step);
    const selectors = Object.fromEntries(step.selectors.map(({ entry }) => [entry.name, entry.value]));
    return error ? [{ ...step.entry, selectors, code: error.code, message: error.message }] : [];
  });
  return { applied: judged.length - failures.length, passes, failures };
}

/**
 * Applies a settings file, in passes, until values that depend on one another have settled. A damaged file is refused
 * before anything is written. A value that does not apply is reported, and does not stop the others.
 */
export async function loadSettings<Model>(
  features: NodeMap<Model>,
  source: Settings | Uint8Array | string,
  { maxPasses = DEFAULT_MAX_PASSES, signal }: LoadSettingsOptions = {},
): Promise<SettingsReport> {
  const settings = typeof source === 'string' || source instanceof Uint8Array ? parseSettings(source) : source;
  const steps = planSteps(features.typed(), settings);
  const load = async (turn: NodeMap): Promise<SettingsReport> => {
    if (steps.length > 0) await checkLastValue(turn, steps[steps.length - 1]);
    const loader = new Loader(turn, steps, signal);
    const pass = (write: boolean): Promise<boolean> => {
      // Judge by what the camera holds, not by what it was sent.
      turn.invalidate();
      return loader.pass(write);
    };
    // Between these commands a camera postpones its checks, so only the first pass goes there.
    let changed = await bracketed(turn, 'DeviceRegistersStreaming', () => pass(true));
    let passes = 1;
    for (; changed; passes++) changed = await pass(passes < maxPasses);
    return report(steps, loader.failures, passes);
  };
  return features.exclusive((turn) => load(turn.typed()));
}
