import { FramewireError } from '@framewire/base';
import { checkNumbers } from '@framewire/gvcp';
import type { Edit } from '../edit.js';
import { limitsOf, nearestStep } from '../quantities.js';

/** The part of the sensor that is sent, in pixels after binning. */
export interface SensorRegion {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** Numbers are rounded to the camera's steps. */
export interface SensorRegionOptions {
  /** Default: as it is, or as near to that as the new size allows. */
  x?: number | 'center';
  y?: number | 'center';
  /** `max` is all that lies beyond a given offset, or else the whole sensor. Default: as it is. */
  width?: number | 'max';
  height?: number | 'max';
}

const AXES = [
  { size: 'Width', offset: 'OffsetX', centering: 'CenterX' },
  { size: 'Height', offset: 'OffsetY', centering: 'CenterY' },
] as const;

type Axis = (typeof AXES)[number];

export async function readRegion(edit: Edit): Promise<SensorRegion> {
  const [x = 0, y = 0] = [await edit.readNumber('OffsetX'), await edit.readNumber('OffsetY')];
  return { x, y, width: await edit.number('Width'), height: await edit.number('Height') };
}

/** The largest offset at the present size. Not every description works it into the offset's limit. */
async function room(edit: Edit, axis: Axis): Promise<number> {
  const offset = await edit.find(axis.offset);
  if (!offset) return 0;
  const whole = (await edit.readNumber(`${axis.size}Max`)) || Infinity;
  return Math.max(Math.min(limitsOf(offset).max, whole - (await edit.number(axis.size))), 0);
}

async function writeSize(edit: Edit, axis: Axis, size: number | 'max', reserved: number): Promise<void> {
  if (size === (await edit.number(axis.size))) return;
  // Offset and size limit each other, and at the least offset every size fits.
  const offset = await edit.find(axis.offset);
  if (offset?.access === 'RW') await edit.set(axis.offset, limitsOf(offset).min);
  const info = await edit.features.inspect(axis.size);
  if (size !== 'max') return edit.setNumber(axis.size, size);
  await edit.set(
    axis.size,
    nearestStep({ ...info, max: limitsOf(info).max - reserved }, limitsOf(info).max - reserved),
  );
}

async function writeOffset(edit: Edit, axis: Axis, offset: number): Promise<void> {
  if (offset === ((await edit.readNumber(axis.offset)) ?? 0)) return;
  const [info, max] = [await edit.need('region offset', axis.offset), await room(edit, axis)];
  if (offset > max) {
    const message = `${axis.offset} can be at most ${max} at a ${axis.size} of ${await edit.number(axis.size)}, not ${offset}.`;
    throw new FramewireError('OUT_OF_RANGE', message, { details: { feature: axis.offset } });
  }
  await edit.set(axis.offset, nearestStep({ ...info, max }, offset));
}

async function writeAxis(edit: Edit, axis: Axis, offset?: number | 'center', size?: number | 'max'): Promise<void> {
  if (offset !== undefined) await edit.setSwitch([axis.centering], false);
  const before = (await edit.readNumber(axis.offset)) ?? 0;
  if (size !== undefined) await writeSize(edit, axis, size, typeof offset === 'number' ? offset : 0);
  if (typeof offset === 'number') return writeOffset(edit, axis, offset);
  if (offset === 'center') return writeOffset(edit, axis, Math.floor((await room(edit, axis)) / 2));
  if (await edit.canWrite(axis.offset)) await writeOffset(edit, axis, Math.min(before, await room(edit, axis)));
}

export async function writeRegion(edit: Edit, { x, y, width, height }: SensorRegionOptions): Promise<void> {
  const unless = <T>(word: string, value: T) => (value === word ? undefined : value);
  const range = [0, 2 ** 32] as const;
  checkNumbers(
    { x: unless('center', x), y: unless('center', y), width: unless('max', width), height: unless('max', height) },
    { x: range, y: range, width: range, height: range },
  );
  await writeAxis(edit, AXES[0], x, width);
  await writeAxis(edit, AXES[1], y, height);
}
