import { dirname } from 'node:path';
import { FramewireError, encodingOf } from '@framewire/base';
import { readLimitedFile } from '@framewire/genicam';
import { mistakesOf, wordIssue } from './issues.js';
import { describePlace, rememberPlaces, type Locator } from './places.js';
import { CONFIG_VERSION, configSchema, type DaemonConfig } from './schema.js';
import { withPathsFrom } from './values.js';
import { parseYaml } from './yaml.js';

const MAX_CONFIG_BYTES = 2 ** 20;
const MAX_MISTAKES_SHOWN = 20;

const checked = new WeakSet<object>();

function checkVersion(value: unknown, locate: Locator): void {
  const { version } = Object(value) as { version?: unknown };
  if (typeof version !== 'number' || version <= CONFIG_VERSION) return;
  const problem = `is ${version}, and this Framewire reads version ${CONFIG_VERSION}. Upgrade Framewire.`;
  throw new FramewireError('UNSUPPORTED_VERSION', `${describePlace(['version'], locate)} ${problem}`);
}

/** Checks a configuration and fills in its defaults. The error lists every mistake, one on each line. */
export function checkConfig(value: unknown, directory = '.', locate: Locator = () => undefined): DaemonConfig {
  if (checked.has(value as object)) return value as DaemonConfig;
  checkVersion(value, locate);
  const parsed = withPathsFrom(directory, () => configSchema.safeParse(value, { error: wordIssue }));
  if (parsed.success) {
    rememberPlaces(parsed.data, locate);
    checked.add(parsed.data);
    return parsed.data;
  }
  const mistakes = parsed.error.issues
    .flatMap(mistakesOf)
    .map(({ path, problem }) => `${describePlace(path, locate)} ${problem}${problem.endsWith('?') ? '' : '.'}`);
  const more = mistakes.length - MAX_MISTAKES_SHOWN;
  const lines = [...mistakes.slice(0, MAX_MISTAKES_SHOWN), ...(more > 0 ? [`There are ${more} more mistakes.`] : [])];
  throw new FramewireError('INVALID_CONFIG', lines.join('\n'), { details: { mistakes } });
}

/** `file` is named in errors, and relative paths start at its folder. */
export function parseConfig(text: string, file: string): DaemonConfig {
  const { value, locate } = parseYaml(text, file);
  return checkConfig(value, dirname(file), locate);
}

function decode(bytes: Uint8Array, file: string): string {
  const text = new TextDecoder(encodingOf(bytes)).decode(bytes).replace(/\r\n?/g, '\n');
  const line = text.split('\n').findIndex((content) => content.includes('\uFFFD')) + 1;
  if (line === 0) return text;
  throw new FramewireError('INVALID_CONFIG', `${file}:${line}: This line is not UTF-8. Save the file as UTF-8.`);
}

/** Reads and checks a YAML configuration. Fails with `INVALID_CONFIG`, and the line of each mistake. */
export async function readConfig(file: string): Promise<DaemonConfig> {
  const bytes = await readLimitedFile(file);
  if (bytes.length > MAX_CONFIG_BYTES) {
    throw new FramewireError('LIMIT_EXCEEDED', `${file} is larger than the 1 MiB that a configuration may take.`);
  }
  return parseConfig(decode(bytes, file), file);
}
