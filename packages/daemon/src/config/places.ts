// Remembers where each part of a configuration was written, for mistakes that show only when it is used.
import { FramewireError, isFramewireError, messageOf } from '@framewire/base';

export type KeyPath = readonly PropertyKey[];

/** Gives `file:line:column` for a key, or nothing for a configuration that came from no file. */
export type Locator = (path: KeyPath) => string | undefined;

const origins = new WeakMap<object, { path: KeyPath; locate: Locator }>();

export function rememberPlaces(value: unknown, locate: Locator, path: KeyPath = []): void {
  if (typeof value !== 'object' || value === null) return;
  origins.set(value, { path, locate });
  for (const [key, child] of Array.isArray(value) ? value.entries() : Object.entries(value)) {
    rememberPlaces(child, locate, [...path, key]);
  }
}

/** Such as `line.yaml:7:5: cameras[0].target`. */
export function describePlace(path: KeyPath, locate: Locator): string {
  const keys = path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`)).join('');
  return [locate(path), keys.replace(/^\./, '') || 'The configuration'].filter(Boolean).join(': ');
}

function placeOf(section: object, keys: KeyPath): string {
  const { path = [], locate = () => undefined } = origins.get(section) ?? {};
  return describePlace([...path, ...keys], locate);
}

/** `problem` continues a sentence that starts with the key. */
export function mistakeAt(section: object, keys: KeyPath, problem: string): FramewireError {
  return new FramewireError('INVALID_CONFIG', `${placeOf(section, keys)} ${problem}.`);
}

/** Does what a key asks for, and if that fails, puts the key's place before the message. */
export async function blaming<T>(section: object, keys: KeyPath, action: () => T | Promise<T>): Promise<T> {
  try {
    return await action();
  } catch (cause) {
    if (isFramewireError(cause, 'ABORTED')) throw cause;
    const code = isFramewireError(cause) ? cause.code : 'INVALID_CONFIG';
    throw new FramewireError(code, `${placeOf(section, keys)}: ${messageOf(cause)}`, { cause });
  }
}
