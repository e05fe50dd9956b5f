import { FramewireError } from '@framewire/base';
import type { NodeMap } from '@framewire/genicam';
import { optionally, readOptional } from './optional-features.js';

const COMMAND_NAMES = ['TriggerSoftware', 'SoftwareTrigger'];

/** The selectors' entries that start a frame, in the order in which cameras are likely to have them. */
export const FRAME_TRIGGERS: readonly string[] = ['FrameStart', 'FrameBurstStart', 'AcquisitionStart', 'ExposureStart'];

/** Some cameras keep TriggerMode on, and run freely by these sources. */
const OWN_SOURCES: readonly unknown[] = ['Freerun', 'FixedRate'];

export interface ArmedTrigger {
  /** Undefined on a camera without TriggerSelector. */
  selector?: string;
  source?: string;
}

export function softwareTriggerCommand(features: NodeMap): string | undefined {
  return COMMAND_NAMES.find((name) => features.has(name));
}

async function selectedTrigger(features: NodeMap): Promise<ArmedTrigger | undefined> {
  if ((await readOptional(features, 'TriggerMode')) !== 'On') return undefined;
  const [selector, source] = [
    await readOptional(features, 'TriggerSelector'),
    await readOptional(features, 'TriggerSource'),
  ];
  if (OWN_SOURCES.includes(source)) return undefined;
  return { selector: selector?.toString(), source: source?.toString() };
}

/** The trigger that the camera waits for, if any: the selected one, or else one that starts frames. */
export async function armedTrigger(features: NodeMap): Promise<ArmedTrigger | undefined> {
  const selected = await selectedTrigger(features);
  if (selected || !features.has('TriggerSelector')) return selected;
  const entries = (await optionally(features.inspect('TriggerSelector')))?.entries ?? [];
  for (const TriggerSelector of FRAME_TRIGGERS.filter((entry) => entries.includes(entry))) {
    const armed = await optionally(features.exclusive(selectedTrigger, { selectors: { TriggerSelector } }));
    if (armed) return armed;
  }
  return undefined;
}

export async function fireSoftwareTrigger(features: NodeMap): Promise<void> {
  const command = softwareTriggerCommand(features);
  if (!command) throw new FramewireError('NOT_SUPPORTED', 'The camera has no software trigger.');
  // The command fires whichever trigger is selected.
  const selector = (await armedTrigger(features))?.selector;
  await features.execute(command, selector ? { selectors: { TriggerSelector: selector } } : {});
}
