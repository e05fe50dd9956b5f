// The XML that Allied Vision's tools save. Vimba puts values in elements' text, Vimba X in `Value` attributes.
import { messageOf } from '@framewire/base';
import { withoutAsides } from '../description/outline.js';
import { parseElements, validationProblem, type XmlElement } from '../description/xml.js';
import { FEATURE_NAME, invalidSettings, type Settings, type SettingsEntry } from './settings.js';

const ROOT = /<(CameraSettings|ModuleSettings|CameraInfo)[\s>]/;
/** These hold no values, or those of the vendor's driver. */
const SKIPPED = new Set(['IgnoredFeatures', 'SettingsStruct', 'TransportLayer', 'Interface', 'LocalDevice', 'Stream']);

export function isVimbaFile(text: string): boolean {
  return ROOT.test(text);
}

function entry(name: string | undefined, value: string | undefined, tag: string): SettingsEntry {
  if (!FEATURE_NAME.test(name ?? '') || value === undefined)
    throw invalidSettings(`a <${tag}> lacks its name or value`);
  return { name: name as string, value };
}

function entriesOf(
  { tag, attributes, text, children }: XmlElement,
  parent?: XmlElement['attributes'],
): SettingsEntry[] {
  if (SKIPPED.has(tag) || attributes.Type === 'Command') return [];
  if (tag === 'Feature') return [entry(attributes.Name, attributes.Value ?? text, tag)];
  if (tag === 'SelectorCombination') {
    return [entry(parent?.Name, attributes.Entry, tag), entry(attributes.Feature, text, tag)];
  }
  const own = tag === 'SelectorGroup' && attributes.Name ? [entry(attributes.Name, attributes.Value, tag)] : [];
  return [...own, ...children.flatMap((child) => entriesOf(child, attributes))];
}

function parseRoot(xml: string): XmlElement {
  const problem = validationProblem(xml);
  if (problem) throw invalidSettings(problem);
  try {
    return parseElements(xml)[0];
  } catch (error) {
    throw invalidSettings(messageOf(error));
  }
}

/** Vimba writes two root elements, so the one that matters is cut out before it is parsed. */
export function parseVimbaFile(document: string): Settings {
  const text = withoutAsides(document);
  const start = ROOT.exec(text);
  const closing = `</${start?.[1]}>`;
  const end = text.lastIndexOf(closing);
  if (!start || end < 0) throw invalidSettings('it is cut off');
  const root = parseRoot(text.slice(start.index, end + closing.length));
  return { device: root.attributes.CameraModel ?? root.attributes.Model, entries: entriesOf(root) };
}
