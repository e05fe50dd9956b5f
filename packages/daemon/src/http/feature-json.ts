// Features as JSON, which has neither 64-bit integers nor bytes nor infinity.
import { FramewireError, toPlainError } from '@framewire/base';
import type { FeatureTree, FeatureValue, NodeMap } from '@framewire/genicam';
import type { Evaluator } from '@framewire/genicam/evaluator.js';
import { attempt } from '@framewire/genicam/pending.js';
import { isReadable, isWritable } from '@framewire/genicam/types.js';
import { formatValue } from '@framewire/genicam/value-text.js';
import type { Problem } from '../trouble.js';
import type { FeatureBody } from './schemas.js';

export type JsonValue = number | boolean | string;

function exact(number: number | bigint): number | string {
  return typeof number === 'number' && Number.isFinite(number) ? number : String(number);
}

function jsonValue(value: FeatureValue): JsonValue {
  if (typeof value === 'number' || typeof value === 'bigint') return exact(value);
  return value instanceof Uint8Array ? formatValue(value) : value;
}

export function problemOf(error: unknown): Problem {
  const { code, message } = toPlainError(error);
  return { code, message };
}

export function featureToJson(feature: FeatureTree): FeatureBody {
  const { value, min, max, inc, validValues, error, children, features, ...fixed } = feature;
  const limit = (it?: number | bigint): number | string | undefined => (it === undefined ? it : exact(it));
  return {
    ...fixed,
    ...(value !== undefined && { value: jsonValue(value), text: formatValue(value, feature) }),
    ...{ min: limit(min), max: limit(max), inc: limit(inc) },
    validValues: validValues?.map(exact),
    error: error && problemOf(error),
    children: children?.map(featureToJson),
  };
}

/** Text means what it does on the command line. */
export function valueFromJson(features: NodeMap, name: string, value: JsonValue): FeatureValue {
  return typeof value === 'string' ? features.parse(name, value) : value;
}

/** Refuses an integer that JSON's parser may have rounded. */
export async function writeFeature(features: NodeMap, name: string, value: JsonValue): Promise<void> {
  const isRounded = Number.isInteger(value) && !Number.isSafeInteger(value);
  if (isRounded && (await features.inspect(name)).type === 'integer') {
    throw new FramewireError('WRONG_TYPE', `A JSON number beyond 2^53 is not exact. Send ${name}'s value as text.`);
  }
  await features.set(name, valueFromJson(features, name, value));
}

/** The write is tried only where access forbids it, so it fails before it has changed anything. */
function whyNotWritable(features: NodeMap, name: string): Promise<Problem | undefined> {
  const ask = (evaluator: Evaluator): Problem | undefined =>
    isWritable(evaluator.access(name)) ? undefined : attempt(() => void evaluator.set(name, 0), problemOf);
  return features.exclusive(({ session }) => session.read(ask));
}

/** One feature, fresh from the camera. Unlike the tree, it includes a register's bytes and the reason for a lock. */
export async function readFeature(features: NodeMap, name: string): Promise<FeatureBody> {
  const info = await features.inspect(name);
  const isCategory = info.type === 'category';
  const hasValue = isReadable(info.access) && info.type !== 'command' && !isCategory;
  const value = hasValue ? await features.get(name, { fresh: true }) : undefined;
  const isRefused = !isWritable(info.access) && !isCategory;
  return {
    ...featureToJson({ ...info, value }),
    refusal: isRefused ? await whyNotWritable(features, name) : undefined,
  };
}
