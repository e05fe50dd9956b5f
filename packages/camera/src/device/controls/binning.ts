import { checkNumbers } from '@framewire/gvcp';
import type { Edit } from '../edit.js';

/** How many sensor pixels make one, in each direction. */
export interface Binning {
  horizontal: number;
  vertical: number;
}

const NAMES = { horizontal: 'BinningHorizontal', vertical: 'BinningVertical' } as const;

/** Enumerations have entries such as `X2`, or only `Off` and `On`. */
function factorOf(value: string): number {
  return Number(/\d+/.exec(value)?.[0] ?? (value === 'On' ? 2 : 1)) || 1;
}

const readFactor = async (edit: Edit, name: string): Promise<number> => factorOf((await edit.readText(name)) ?? '1');

export async function readBinning(edit: Edit): Promise<Binning> {
  return { horizontal: await readFactor(edit, NAMES.horizontal), vertical: await readFactor(edit, NAMES.vertical) };
}

async function writeFactor(edit: Edit, name: string, factor: number | undefined): Promise<void> {
  if (factor === undefined || factor === (await readFactor(edit, name))) return;
  const { entries } = await edit.need('binning', name);
  await edit.set(name, entries ? (entries.find((entry) => factorOf(entry) === factor) ?? `X${factor}`) : factor);
}

export async function writeBinning(edit: Edit, binning: number | Partial<Binning>): Promise<void> {
  const factors = typeof binning === 'object' ? binning : { horizontal: binning ?? NaN, vertical: binning };
  checkNumbers(factors, { horizontal: [1, 65_536, 'whole'], vertical: [1, 65_536, 'whole'] });
  const write = (direction: keyof Binning) => writeFactor(edit, NAMES[direction], factors[direction]);
  // On many sensors one direction is read-only, and follows the other.
  await edit.firstThatWorks(
    () => write('horizontal').then(() => write('vertical')),
    () => write('vertical').then(() => write('horizontal')),
  );
  // Fewer pixels are left, and few descriptions tell the cache so.
  edit.features.invalidate();
}
