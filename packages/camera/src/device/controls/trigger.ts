import { FramewireError } from '@framewire/base';
import { checkNumbers } from '@framewire/gvcp';
import { FRAME_TRIGGERS, softwareTriggerCommand } from '../../software-trigger.js';
import { notSupported, type Edit } from '../edit.js';
import { checkChoice, invalidArgument, MICROSECONDS, unitScale } from '../quantities.js';

/** `other` is any further source of the camera's, such as a timer. */
export type TriggerKind = 'off' | 'software' | 'line' | 'action' | 'other';

export interface Trigger {
  kind: TriggerKind;
  /** An entry of TriggerSource, such as `Line1`. Default: the present one if it is of the kind, or else the first. */
  source?: string;
  /** An entry of TriggerSelector. Default: the one that starts a frame on this camera. */
  selector?: string;
  /** An entry of TriggerActivation, such as `FallingEdge`. Default: as it is. */
  activation?: string;
  /** From the trigger to its effect. Default: as it is. */
  delayMicroseconds?: number;
}

const SELECTOR = 'TriggerSelector';
const DELAYS = ['TriggerDelay', 'TriggerDelayAbs'];
const DELAY_SWITCH = 'TriggerDelayEnabled';
const SOURCES: readonly (readonly [TriggerKind, RegExp])[] = [
  ['off', /^(Off|Freerun|FixedRate)$/],
  ['software', /^Software(Trigger)?$/],
  ['line', /^(Line|SyncIn)/],
  ['action', /^Action/],
];

const kindOf = (source: string): TriggerKind => SOURCES.find(([, names]) => names.test(source))?.[0] ?? 'other';

/** Runs `job` for each trigger; on a camera without a selector, for its only one. */
async function forEachTrigger<T>(edit: Edit, job: (selector?: string) => Promise<T>): Promise<T[]> {
  return (await edit.entries(SELECTOR)).length > 0 ? edit.atEach(SELECTOR, job) : [await job()];
}

async function readDelay(edit: Edit): Promise<number | undefined> {
  const info = await edit.find(...DELAYS);
  if (!info) return undefined;
  if ((await edit.readSwitch(DELAY_SWITCH)) === false) return 0;
  const delay = await edit.readNumber(info.name);
  return delay && delay * unitScale(info, MICROSECONDS);
}

async function readSelected(edit: Edit, selector?: string): Promise<Trigger> {
  if (!(await edit.readSwitch('TriggerMode'))) return { kind: 'off' };
  const source = await edit.readText('TriggerSource');
  const kind = kindOf(source ?? 'Software');
  if (kind === 'off') return { kind };
  const activation = await edit.readText('TriggerActivation');
  return { kind, source, selector, activation, delayMicroseconds: await readDelay(edit) };
}

export async function readTrigger(edit: Edit): Promise<Trigger> {
  const armed = (await forEachTrigger(edit, (at) => readSelected(edit, at))).filter(({ kind }) => kind !== 'off');
  const starting = FRAME_TRIGGERS.flatMap((name) => armed.filter(({ selector }) => selector === name));
  return starting[0] ?? armed[0] ?? { kind: 'off' };
}

/** Gives the selectors of those that were on. */
async function disarm(edit: Edit, spared?: { selector?: string }): Promise<(string | undefined)[]> {
  const disarmed: (string | undefined)[] = [];
  await forEachTrigger(edit, async (selector) => {
    if ((spared && selector === spared.selector) || !(await edit.readSwitch('TriggerMode'))) return;
    await edit.setSwitch(['TriggerMode'], false);
    disarmed.push(selector);
  });
  return disarmed;
}

export async function withTriggersOff(edit: Edit, job: () => Promise<void>): Promise<void> {
  const disarmed = await disarm(edit);
  await job();
  for (const selector of disarmed) await edit.at(SELECTOR, selector, () => edit.setSwitch(['TriggerMode'], true));
}

async function writeSource(edit: Edit, { kind, source }: Trigger): Promise<void> {
  if (source !== undefined) return edit.set('TriggerSource', source);
  const present = await edit.readText('TriggerSource');
  const entries = await edit.entries('TriggerSource');
  const chosen = [present ?? [], entries].flat().find((entry) => entries.includes(entry) && kindOf(entry) === kind);
  if (chosen !== undefined) return edit.set('TriggerSource', chosen);
  // Without a choice of sources, the camera listens to those that it has.
  if (kind !== 'action' && !(await edit.find('TriggerSource'))) return;
  const message = `The camera has no ${kind} trigger. Its sources are: ${entries.join(', ') || 'none'}.`;
  throw new FramewireError('NOT_SUPPORTED', message);
}

async function writeTiming(edit: Edit, { activation, delayMicroseconds: delay }: Trigger): Promise<void> {
  // What a camera does without these features is a rising edge with no delay.
  if (activation !== undefined && (activation !== 'RisingEdge' || (await edit.canWrite('TriggerActivation')))) {
    await edit.set((await edit.need('choice of trigger edge', 'TriggerActivation')).name, activation);
  }
  if (delay === undefined || (delay === 0 && !(await readDelay(edit)))) return;
  const { name } = await edit.need('trigger delay', ...DELAYS);
  const hasSwitch = await edit.setSwitch([DELAY_SWITCH], delay > 0);
  if (delay > 0 || !hasSwitch) await edit.setNumber(name, delay, MICROSECONDS);
}

function checkTrigger(trigger: Trigger): void {
  checkChoice('kind', trigger?.kind, ['off', 'software', 'line', 'action', 'other']);
  checkNumbers(trigger, { delayMicroseconds: [0, 1e12] });
  const { kind, source } = trigger;
  if (kind === 'other' && source === undefined) throw invalidArgument('A trigger of the kind other needs a source.');
  if (source !== undefined && kindOf(source) !== kind) {
    throw invalidArgument(`The source ${source} is of the kind ${kindOf(source)}, not ${kind}.`);
  }
}

export async function writeTrigger(edit: Edit, trigger: Trigger): Promise<void> {
  checkTrigger(trigger);
  if (trigger.kind === 'off') return void (await disarm(edit));
  await edit.need('trigger', 'TriggerMode');
  if (trigger.kind === 'software' && !softwareTriggerCommand(edit.features)) throw notSupported('software trigger');
  const entries = await edit.entries(SELECTOR);
  const selector = trigger.selector ?? FRAME_TRIGGERS.find((name) => entries.includes(name)) ?? entries[0];
  await disarm(edit, { selector });
  // It stays selected, since the software trigger fires the selected one.
  if (selector !== undefined) await edit.set(SELECTOR, selector);
  const arm = (on: boolean) => edit.setSwitch(['TriggerMode'], on);
  const configure = () => writeSource(edit, trigger).then(() => writeTiming(edit, trigger));
  await edit.firstThatWorks(
    () => arm(true).then(configure),
    () =>
      arm(false)
        .then(configure)
        .then(() => arm(true)),
  );
}
