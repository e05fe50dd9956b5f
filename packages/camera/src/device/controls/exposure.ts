import { FramewireError } from '@framewire/base';
import type { FeatureInfo } from '@framewire/genicam';
import { checkNumbers } from '@framewire/gvcp';
import type { Edit } from '../edit.js';
import { invalidArgument, limitsOf, MICROSECONDS, nearestStep, unitScale } from '../quantities.js';
import { readAuto, writeAuto, type AutoMode } from './automatic.js';

export interface ExposureOptions {
  /** Rounded to the camera's steps. Default: as it is. */
  microseconds?: number;
  /** Default: `off` when a time is given. */
  auto?: AutoMode;
}

export interface Exposure {
  microseconds: number;
  /** The limits in the camera's present state, in microseconds. */
  min: number;
  max: number;
  auto: AutoMode;
}

const [BASE, RAW] = ['ExposureTimeBaseAbs', 'ExposureTimeRaw'];
const NAMES = ['ExposureTime', 'ExposureTimeAbs', RAW];

/** Of a camera whose exposure is a time base times a whole factor. */
interface Product {
  base: FeatureInfo;
  factor: FeatureInfo;
}

async function findProduct(edit: Edit): Promise<Product | undefined> {
  const base = await edit.find(BASE);
  const factor = base && (await edit.find(RAW));
  return base && factor && { base, factor };
}

function productLimits(product: Product): { min: number; max: number } {
  const [base, factor] = [limitsOf(product.base), limitsOf(product.factor)];
  return { min: base.min * factor.min, max: base.max * factor.max };
}

export async function readExposure(edit: Edit): Promise<Exposure> {
  const info = await edit.need('exposure time', ...NAMES);
  const product = await findProduct(edit);
  const scale = product && info.name === RAW ? await edit.number(BASE) : unitScale(info, MICROSECONDS);
  return {
    microseconds: (await edit.number(info.name)) * scale,
    ...(product && product.base.access !== 'NA' ? productLimits(product) : limitsOf(info, MICROSECONDS)),
    auto: await readAuto(edit, 'ExposureAuto'),
  };
}

async function writeProduct(edit: Edit, microseconds: number): Promise<void> {
  await edit.setSwitch([`${BASE}Enable`], true);
  const product = { base: await edit.features.inspect(BASE), factor: await edit.features.inspect(RAW) };
  const { min, max } = productLimits(product);
  if (microseconds < min || microseconds > max) {
    throw new FramewireError('OUT_OF_RANGE', `The exposure must be from ${min} to ${max} µs, not ${microseconds}.`);
  }
  const [base, factor] = [limitsOf(product.base), limitsOf(product.factor)];
  // The shortest base that reaches the time leaves the finest steps.
  const shortest = Math.min(Math.max(Math.ceil(microseconds / factor.max), base.min), base.max);
  await edit.set(BASE, nearestStep(product.base, shortest));
  await edit.setNumber(RAW, Math.min(Math.max(microseconds / (await edit.number(BASE)), factor.min), factor.max));
}

async function writeTime(edit: Edit, microseconds: number): Promise<void> {
  const info = await edit.need('exposure time', ...NAMES);
  const { min, max } = limitsOf(info, MICROSECONDS);
  const isBeyond = info.name === RAW || microseconds < min || microseconds > max;
  if (isBeyond && (await findProduct(edit))) await writeProduct(edit, microseconds);
  else await edit.setNumber(info.name, microseconds, MICROSECONDS);
}

export async function writeExposure(edit: Edit, options: ExposureOptions): Promise<void> {
  const { microseconds, auto } = options ?? {};
  checkNumbers({ microseconds }, { microseconds: [0, 1e12] });
  if (microseconds === undefined && auto === undefined) {
    throw invalidArgument('Give the exposure as { microseconds: 5000 } or { auto: "continuous" }.');
  }
  // Either of the two may lock the other.
  const makeManual = () => writeAuto(edit, 'ExposureAuto', 'off');
  const makeTimed = () => edit.setIfOffered('ExposureMode', 'Timed');
  await edit.firstThatWorks(
    () => makeTimed().then(makeManual),
    () => makeManual().then(makeTimed),
  );
  if (microseconds !== undefined) await writeTime(edit, microseconds);
  if (auto !== undefined) await writeAuto(edit, 'ExposureAuto', auto);
}
