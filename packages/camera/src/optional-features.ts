// For features that a camera may lack, or may not allow just now.
import { isFramewireError } from '@framewire/base';
import type { FeatureValue, NodeMap } from '@framewire/genicam';

/** These are about the connection, and say nothing of the feature. */
export function isLinkError(error: unknown): boolean {
  return isFramewireError(error, 'TIMEOUT', 'CAMERA_LOST', 'CLOSED', 'ABORTED', 'INTERNAL');
}

/** The result, or undefined when the camera or its description says no. */
export async function optionally<T>(work: Promise<T>): Promise<T | undefined> {
  try {
    return await work;
  } catch (error) {
    if (isLinkError(error) || !isFramewireError(error)) throw error;
    return undefined;
  }
}

/** The value of the first of these features that can be read. */
export async function readOptional(features: NodeMap, ...names: string[]): Promise<FeatureValue | undefined> {
  for (const name of names) {
    const value = features.has(name) ? await optionally(features.get(name)) : undefined;
    if (value !== undefined) return value;
  }
  return undefined;
}

export async function readOptionalNumber(features: NodeMap, ...names: string[]): Promise<number | undefined> {
  const value = await readOptional(features, ...names);
  return typeof value === 'number' || typeof value === 'bigint' ? Number(value) : undefined;
}
