// The GenApi persistence format: three `#` lines, then `name<TAB>value` lines.
import { FramewireError } from '@framewire/base';
import type { Description } from '../description/description.js';
import { quote } from '../errors.js';
import type { FeatureValue } from '../types.js';
import { formatValue } from '../value-text.js';
import { FEATURE_NAME, invalidSettings, type Settings, type SettingsEntry } from './settings.js';

const MAGIC = '{05D8C294-F295-4dfb-9D01-096BD04049F4}';
const NEWEST_MAJOR_VERSION = 3;
/** The last version before selectors moved into braces, which older tools cannot read. */
const WRITTEN_VERSION = '3.1.0';
const LIVE_SECTION = 'All';
const CONTROL_CHARACTER = /[^\P{Cc}\t]/u;

const isMagic = (line: string): boolean => /^\s*#/.test(line) && line.toUpperCase().includes(MAGIC.toUpperCase());

export function isGenApiFile(text: string): boolean {
  return text.toUpperCase().includes(MAGIC.toUpperCase());
}

function checkVersion(comment: string): void {
  const version = /GenApi persistence file \(version (\d+)([\d.]*)\)/.exec(comment);
  if (!version || Number(version[1]) <= NEWEST_MAJOR_VERSION) return;
  const message = `The settings file has version ${version[1]}${version[2]}; the newest understood is ${NEWEST_MAJOR_VERSION}.x.`;
  throw new FramewireError('UNSUPPORTED_VERSION', message);
}

/** Newer files put the selectors on the value's own line: `Gain<TAB>{GainSelector=Red}<TAB>2`. */
function splitSelectors(rest: string, line: number): { selectors: SettingsEntry[]; value: string } {
  if (!/^\{\w+=/.test(rest)) return { selectors: [], value: rest };
  const match = /^((?:\{[^{}]*\}[\t ]*)+)(.*)$/s.exec(rest);
  if (!match) throw invalidSettings('a brace is never closed', line);
  const selectors = [...match[1].matchAll(/(?<!\w)(\w+)=([^\s,;}]+)/g)].map(([, name, value]) => ({
    name,
    value,
    line,
  }));
  return { selectors, value: match[2] };
}

function parseLine(text: string, line: number, separator: RegExp): SettingsEntry[] {
  const gap = separator.exec(text);
  const name = text.slice(0, gap?.index).trim();
  if (!gap || !FEATURE_NAME.test(name) || CONTROL_CHARACTER.test(text)) {
    throw invalidSettings(`${quote(text)} is not a feature's name, a tab and a value`, line);
  }
  const { selectors, value } = splitSelectors(text.slice(gap.index + gap[0].length), line);
  return [...selectors, { name, value, line }];
}

export function parseGenApiFile(text: string): Settings {
  const lines = text.split('\n');
  // Daheng's tool, and people, put lines of their own above the header.
  const start = Math.max(lines.findIndex(isMagic), 0);
  // Some editors turn every tab into spaces.
  const separator = text.includes('\t') ? /\t/ : / +/;
  const settings: Settings = { entries: [] };
  let section: string | undefined;
  for (let i = start; i < lines.length; i++) {
    const content = lines[i].trim();
    if (content.startsWith('#')) {
      checkVersion(content);
      settings.device ??= /^#\s*Device = (.*)/.exec(content)?.[1];
    } else if (/^\[\w+\]$/.test(content)) {
      section = content === `[${LIVE_SECTION}]` ? undefined : content.slice(1, -1);
    } else if (content !== '') {
      const entries = parseLine(lines[i].trimStart(), i + 1, separator);
      for (const entry of entries) settings.entries.push(section ? { ...entry, section } : entry);
    }
  }
  return settings;
}

/** Text from a camera must not start a line of its own. */
export function commentLine(text: string): string {
  return `# ${text.replace(/\p{Cc}/gu, ' ')}`;
}

export function headerLines({ vendor, model, tooltip, version, productGuid, versionGuid }: Description): string[] {
  const device = [
    `Device = ${vendor}::${model}`,
    tooltip,
    `Device version = ${version.major}.${version.minor}.${version.subMinor}`,
    `Product GUID = ${productGuid}`,
    `Product version GUID = ${versionGuid}`,
  ];
  return [MAGIC, `GenApi persistence file (version ${WRITTEN_VERSION})`, device.join(' -- ')].map(commentLine);
}

export function valueLine(name: string, value: FeatureValue): string {
  const text = formatValue(typeof value === 'boolean' ? Number(value) : value);
  const fits = FEATURE_NAME.test(name) && !CONTROL_CHARACTER.test(text) && !/^\{\w+=/.test(text);
  return fits ? `${name}\t${text}` : commentLine(`${name} is left out: this format cannot hold its value.`);
}
