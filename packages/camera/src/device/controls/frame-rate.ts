import type { FeatureInfo } from '@framewire/genicam';
import { checkNumbers } from '@framewire/gvcp';
import type { Edit } from '../edit.js';
import { closest, limitsOf } from '../quantities.js';
import { writeAuto } from './automatic.js';
import { withTriggersOff } from './trigger.js';

export interface FrameRate {
  /** The rate that is set. It counts only while `limited` is true. */
  framesPerSecond: number;
  min: number;
  max: number;
  /** False while the camera runs as fast as it can. */
  limited: boolean;
  /** What exposure, region and link leave of it, on cameras that tell. */
  resulting?: number;
}

const NAMES = ['AcquisitionFrameRate', 'AcquisitionFrameRateAbs', 'FPS'];
const SWITCHES = ['AcquisitionFrameRateEnable', 'AcquisitionFrameRateEnabled', 'AcquisitionFrameRateMode'];
const RESULTS = ['AcquisitionResultingFrameRate', 'ResultingFrameRate', 'ResultingFrameRateAbs'];
/** An enumeration of rates holds the frame period, in tenths of a microsecond. */
const PERIOD_STEPS_PER_SECOND = 1e7;

const findRate = (edit: Edit): Promise<FeatureInfo> => edit.need('frame rate setting', ...NAMES);

function listedRates(edit: Edit, { name, entries = [] }: FeatureInfo): Map<string, number> {
  const offered = edit.features.description
    .definition(name)
    .nested('EnumEntry')
    .filter((entry) => entries.includes(entry.name));
  const rateOf = (period: number) => Number((PERIOD_STEPS_PER_SECOND / period).toFixed(3));
  return new Map(offered.map((entry) => [entry.name, rateOf(Number(entry.integer('Value')))]));
}

async function readRate(edit: Edit, info: FeatureInfo): Promise<Omit<FrameRate, 'limited'>> {
  if (info.type !== 'enumeration') {
    // Some cameras hide the rate while its switch is off.
    const framesPerSecond = (await edit.readNumber(info.name, ...RESULTS)) ?? (await edit.number(info.name));
    return { framesPerSecond, ...limitsOf(info) };
  }
  const rates = listedRates(edit, info);
  // Until one is chosen, the register may hold a period that is not on the list.
  const framesPerSecond = rates.get((await edit.readText(info.name)) ?? '') ?? (await edit.readNumber(...RESULTS));
  return {
    framesPerSecond: framesPerSecond ?? NaN,
    min: Math.min(...rates.values()),
    max: Math.max(...rates.values()),
  };
}

export async function readFrameRate(edit: Edit): Promise<FrameRate> {
  return {
    ...(await readRate(edit, await findRate(edit))),
    limited: (await edit.readSwitch(...SWITCHES)) ?? true,
    resulting: await edit.readNumber(...RESULTS),
  };
}

async function writeRate(edit: Edit, rate: number): Promise<void> {
  await writeAuto(edit, 'AcquisitionFrameRateAuto', 'off');
  const info = await findRate(edit);
  if (info.type !== 'enumeration') return edit.setNumber(info.name, rate === Infinity ? limitsOf(info).max : rate);
  const [entry] = closest([...listedRates(edit, info)], ([, listed]) => listed - Math.min(rate, 1e9));
  await edit.set(info.name, entry);
}

export async function writeFrameRate(edit: Edit, framesPerSecond: number): Promise<void> {
  checkNumbers({ framesPerSecond: framesPerSecond ?? NaN }, { framesPerSecond: [0, Infinity] });
  await findRate(edit);
  const limit = (on: boolean) => edit.setSwitch(SWITCHES, on);
  const write = () => writeRate(edit, framesPerSecond);
  const inEitherOrder = async (): Promise<void> => {
    if (framesPerSecond === Infinity && (await limit(false))) return;
    await edit.firstThatWorks(
      () => limit(true).then(write),
      () =>
        limit(false)
          .then(write)
          .then(() => limit(true)),
    );
  };
  // A camera that streams would run free for that moment, and send frames that nobody asked for.
  if (await edit.readSwitch('TLParamsLocked')) return inEitherOrder();
  await edit.firstThatWorks(inEitherOrder, () => withTriggersOff(edit, inEitherOrder));
}
