// Lines in the three styles that cameras have: the standard's LineSelector, SyncIn and SyncOut, or GPIn and GPOut.
import { checkNumbers } from '@framewire/gvcp';
import { notSupported, type Edit } from '../edit.js';
import { checkChoice, invalidArgument, MICROSECONDS } from '../quantities.js';

export interface LineOptions {
  /** Default: `output` when a source is given, and otherwise as it is. */
  mode?: 'input' | 'output';
  /** What drives an output: an entry of LineSource or SyncOutSource. Default: as it is. */
  source?: string;
  /** Default: as it is. */
  inverted?: boolean;
  /** An input ignores shorter pulses. Default: as it is. */
  debounceMicroseconds?: number;
}

/** What the camera does not tell is left undefined. */
export interface LineState {
  name: string;
  mode: 'input' | 'output';
  level?: boolean;
  source?: string;
  inverted?: boolean;
}

const DEBOUNCERS = ['LineDebouncerTime', 'LineDebouncerTimeAbs', 'BslInputFilterTime', 'LineFilterWidth'];
const NANOSECONDS_PER_MICROSECOND = 1000;

export const isSyncOut = (line: string): boolean => /^SyncOut\d+$/.test(line);
const isSyncIn = (line: string): boolean => /^SyncIn\d+$/.test(line);
const numberIn = (name: string): string | undefined => /\d+$/.exec(name)?.[0];

/** In SyncInLevels and SyncOutLevels, line 1 is the lowest bit. */
const syncBit = (line: string): number => 1 << (Number(numberIn(line)) - 1);

async function readSyncLevel(edit: Edit, feature: string, line: string): Promise<boolean | undefined> {
  const levels = await edit.readNumber(feature);
  return levels === undefined ? undefined : (levels & syncBit(line)) !== 0;
}

async function readStandardLine(edit: Edit, name: string): Promise<LineState> {
  const [mode, source] = [await edit.readText('LineMode'), await edit.readText('LineSource')];
  const isOutput = mode === undefined ? source !== undefined : !['Input', 'Trigger'].includes(mode);
  return {
    name,
    mode: isOutput ? 'output' : 'input',
    level: await edit.readSwitch('LineStatus'),
    source: isOutput ? source : undefined,
    inverted: await edit.readSwitch('LineInverter'),
  };
}

async function readSyncOut(edit: Edit, name: string): Promise<LineState> {
  const source = await edit.readText('SyncOutSource');
  const inverted = (await edit.read('SyncOutPolarity')) === 'Invert';
  const driven = source === 'GPO' ? await readSyncLevel(edit, 'SyncOutLevels', name) : undefined;
  return { name, mode: 'output', level: driven === undefined ? driven : driven !== inverted, source, inverted };
}

async function readSyncIn(edit: Edit, name: string): Promise<LineState> {
  return { name, mode: 'input', level: await readSyncLevel(edit, 'SyncInLevels', name) };
}

export async function readLines(edit: Edit): Promise<LineState[]> {
  if (await edit.find('LineSelector')) return edit.atEach('LineSelector', (name) => readStandardLine(edit, name));
  const lines: LineState[] = [];
  for (const name of await edit.entries('SyncInSelector')) lines.push(await readSyncIn(edit, name));
  lines.push(...(await edit.atEach('SyncOutSelector', (name) => readSyncOut(edit, name))));
  if (await edit.find('GPIn')) lines.push({ name: 'GPIn', mode: 'input', level: await edit.readSwitch('GPIn') });
  if (await edit.find('GPOut')) lines.push({ name: 'GPOut', mode: 'output', level: await edit.readSwitch('GPOut') });
  return lines;
}

export async function readLine(edit: Edit, name: string): Promise<LineState> {
  if (await edit.find('LineSelector')) return edit.at('LineSelector', name, () => readStandardLine(edit, name));
  const lines = await readLines(edit);
  const line = lines.find((candidate) => candidate.name === name);
  if (line) return line;
  if (lines.length === 0) throw notSupported('lines', ['LineSelector']);
  throw invalidArgument(`The camera has no line ${name}. Its lines are ${lines.map((l) => l.name).join(', ')}.`);
}

/** Of the selected line. */
export async function writeMode(edit: Edit, mode: LineState['mode']): Promise<void> {
  if (await edit.find('LineMode')) await edit.set('LineMode', mode === 'input' ? 'Input' : 'Output');
}

/** Of the selected line. */
export async function writeInverter(edit: Edit, inverted: boolean | undefined): Promise<void> {
  if (inverted === undefined || (await edit.setSwitch(['LineInverter'], inverted))) return;
  if (inverted) throw notSupported('line inverter', ['LineInverter']);
}

async function writeStandardLine(edit: Edit, options: LineOptions): Promise<void> {
  const { source, mode = source === undefined ? undefined : 'output', debounceMicroseconds: debounce } = options;
  if (mode !== undefined) await writeMode(edit, mode);
  if (source !== undefined) await edit.set((await edit.need('choice of line source', 'LineSource')).name, source);
  await writeInverter(edit, options.inverted);
  if (debounce !== undefined)
    await edit.setNumber((await edit.need('debouncer', ...DEBOUNCERS)).name, debounce, MICROSECONDS);
}

/** For a line whose direction is fixed. */
async function writeFixedLine(edit: Edit, name: string, options: LineOptions): Promise<void> {
  const { mode, source, inverted, debounceMicroseconds: debounce } = options;
  const line = await readLine(edit, name);
  if (mode !== undefined && mode !== line.mode) throw invalidArgument(`${name} is always an ${line.mode}.`);
  if (isSyncOut(name)) {
    await edit.at('SyncOutSelector', name, async () => {
      if (source !== undefined) await edit.set('SyncOutSource', source);
      if (inverted !== undefined) await edit.set('SyncOutPolarity', inverted ? 'Invert' : 'Normal');
    });
  } else if (source !== undefined || inverted) {
    throw notSupported(`source or inverter for ${name}`);
  }
  if (debounce === undefined) return;
  if (!isSyncIn(name)) throw notSupported(`debouncer for ${name}`);
  await edit.at('SyncInSelector', name, () =>
    edit.setNumber('SyncInGlitchFilter', debounce * NANOSECONDS_PER_MICROSECOND),
  );
}

export async function writeLine(edit: Edit, name: string, options: LineOptions): Promise<void> {
  if (options.mode !== undefined) checkChoice('mode', options.mode, ['input', 'output']);
  checkNumbers(options, { debounceMicroseconds: [0, 1e9] });
  if (await edit.find('LineSelector')) await edit.at('LineSelector', name, () => writeStandardLine(edit, options));
  else await writeFixedLine(edit, name, options);
}

export async function writeUserOutput(edit: Edit, output: string | undefined, level: boolean): Promise<void> {
  await edit.need('user outputs', 'UserOutputValue');
  await edit.at('UserOutputSelector', output, () => edit.setSwitch(['UserOutputValue'], level));
}

/** Connects the selected line to a user output that no other line follows, unless it has one. Gives its source. */
async function connectUserOutput(edit: Edit, name: string, others: LineState[]): Promise<string | undefined> {
  await writeMode(edit, 'output');
  const offered = (await edit.entries('LineSource')).filter((entry) => /^UserOutput\d*$/i.test(entry));
  const present = await edit.readText('LineSource');
  if (offered.length === 0) return undefined;
  if (present !== undefined && offered.includes(present)) return present;
  const free = offered.filter((entry) => !numberIn(entry) || !others.some(({ source }) => source === entry));
  if (free.length === 0) throw notSupported(`user output left for ${name}`);
  return edit.setIfOffered('LineSource', free.find((entry) => numberIn(entry) === numberIn(name)) ?? free[0]);
}

export async function writeLevel(edit: Edit, name: string, level: boolean): Promise<void> {
  if (!(await edit.find('LineSelector'))) {
    await writeFixedLine(edit, name, { mode: 'output', source: isSyncOut(name) ? 'GPO' : undefined });
    if (!isSyncOut(name)) return void (await edit.setSwitch([name], level));
    const levels = await edit.number('SyncOutLevels');
    return edit.set('SyncOutLevels', level ? levels | syncBit(name) : levels & ~syncBit(name));
  }
  const others = (await readLines(edit)).filter((line) => line.name !== name);
  await edit.at('LineSelector', name, async () => {
    // Where the sources name no user output by number, the line's own number does.
    const number = numberIn((await connectUserOutput(edit, name, others)) ?? '') ?? numberIn(name);
    const outputs = await edit.entries('UserOutputSelector');
    const output = outputs.find((entry) => numberIn(entry) === number);
    if (output === undefined && outputs.length > 1) throw notSupported(`user output for ${name}`);
    await writeUserOutput(edit, output, level);
  });
}
