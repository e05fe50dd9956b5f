import { checkNumbers } from '@framewire/gvcp';
import { notSupported, type Edit } from '../edit.js';
import { invalidArgument, MICROSECONDS } from '../quantities.js';
import { writeInverter, writeLine, writeMode } from './lines.js';

export interface StrobeOptions {
  /** The length of each pulse. Default: the exposure's. */
  durationMicroseconds?: number;
  /** From the start of the exposure to the pulse. It needs a duration. Default: 0. */
  delayMicroseconds?: number;
  /** Default: as it is. */
  inverted?: boolean;
}

const EXPOSURE_STARTS = ['ExposureStart', 'ExposureActive'];

async function writeTimes(edit: Edit, unit: 'Strobe' | 'Timer', options: StrobeOptions): Promise<void> {
  const times = { Duration: options.durationMicroseconds ?? 0, Delay: options.delayMicroseconds ?? 0 };
  for (const [time, microseconds] of Object.entries(times)) {
    const names = [`${unit}${time}`, `${unit}${time}Abs`];
    if (microseconds === 0 && !(await edit.readNumber(...names))) continue;
    await edit.setNumber((await edit.need(`strobe ${time.toLowerCase()}`, ...names)).name, microseconds, MICROSECONDS);
  }
}

/** A strobe unit of its own, which follows the exposure or gives a pulse of a set length. */
async function writeStrobeUnit(edit: Edit, options: StrobeOptions): Promise<void> {
  const isTimed = options.durationMicroseconds !== undefined;
  await edit.setIfOffered('StrobeSource', 'Exposing', 'ExposureActive');
  await edit.setIfOffered('StrobeDurationMode', isTimed ? 'Controlled' : 'Source');
  await edit.setIfOffered('StrobeOperation', isTimed ? 'FixedDuration' : 'Exposure');
  if (isTimed) await writeTimes(edit, 'Strobe', options);
}

/** Drives the selected line by a strobe unit, or else by one of the standard's timers. */
async function writePulse(edit: Edit, line: string, options: StrobeOptions): Promise<void> {
  const sources = await edit.entries('LineSource');
  if (await edit.find('StrobeDuration')) {
    const source = await edit.setIfOffered('LineSource', ...sources.filter((s) => /^Strobe/.test(s)), 'ExposureActive');
    const unit = (await edit.entries('StrobeSelector')).find((entry) => entry === source);
    return edit.at('StrobeSelector', unit, () => writeStrobeUnit(edit, options));
  }
  const timers = sources.filter((entry) => /^Timer\d*Active$/.test(entry));
  const present = await edit.readText('LineSource');
  const source = await edit.setIfOffered('LineSource', ...timers.filter((entry) => entry === present), ...timers);
  if (source === undefined) throw notSupported(`timer for ${line}, so a strobe can only last as long as the exposure`);
  // A source without a number means the timer with the line's number.
  const timer = `Timer${/\d+/.exec(source)?.[0] ?? /\d+/.exec(line)?.[0]}`;
  await edit.at('TimerSelector', (await edit.find('TimerSelector')) && timer, async () => {
    if (!(await edit.setIfOffered('TimerTriggerSource', ...EXPOSURE_STARTS)))
      throw notSupported('timer that exposure starts');
    await writeTimes(edit, 'Timer', options);
  });
}

async function writeStandardStrobe(edit: Edit, line: string, options: StrobeOptions): Promise<void> {
  await edit.need('choice of line source', 'LineSource');
  if (!(await edit.setIfOffered('LineMode', 'Strobe'))) await writeMode(edit, 'output');
  // Its times are locked until it is on.
  await edit.setSwitch(['StrobeEnabled', 'StrobeEnable'], true);
  const unit = (await edit.entries('LineSource')).filter((entry) => /^Strobe/.test(entry));
  if (options.durationMicroseconds !== undefined) await writePulse(edit, line, options);
  else if (!(await edit.setIfOffered('LineSource', 'ExposureActive', ...unit))) throw notSupported(`strobe on ${line}`);
  await writeInverter(edit, options.inverted);
}

export async function writeStrobe(edit: Edit, line: string, options: StrobeOptions): Promise<void> {
  checkNumbers(options, { durationMicroseconds: [0, 1e12], delayMicroseconds: [0, 1e12] });
  const { durationMicroseconds, delayMicroseconds, inverted } = options;
  if (delayMicroseconds && durationMicroseconds === undefined)
    throw invalidArgument('A strobe with a delay needs a duration.');
  if (await edit.find('LineSelector')) {
    return edit.at('LineSelector', line, () => writeStandardStrobe(edit, line, options));
  }
  if (await edit.find('SyncOutSelector')) {
    await writeLine(edit, line, { source: durationMicroseconds === undefined ? 'Exposing' : 'Strobe1', inverted });
    if (durationMicroseconds !== undefined) await writeStrobeUnit(edit, options);
    return;
  }
  await writeLine(edit, line, { mode: 'output' });
  await edit.setSwitch([(await edit.need('strobe', 'StrobeEnable')).name], true);
  await writeStrobeUnit(edit, options);
  if (inverted !== undefined) await edit.set('StrobePolarity', inverted ? 'ActiveLow' : 'ActiveHigh');
}
