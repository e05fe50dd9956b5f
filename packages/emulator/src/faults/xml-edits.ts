// Small changes to the text of a description. One that names a node which is not there changes nothing.
import type { Hooks } from './fault.js';

export type XmlEdit = (xml: string) => string;

/** Enumeration entries have names of their own, which may equal a feature's. */
const nodePattern = (name: string): RegExp => new RegExp(`<(?!EnumEntry)(\\w+) Name="${name}"[^]*?</\\1>`);

/** Hosts get the description with these changes. The registers behind it stay where they are. */
export function describedAs(...edits: XmlEdit[]): Hooks {
  return { description: (xml, next) => next(edits.reduce((text, edit) => edit(text), xml)) };
}

export function editNode(name: string, edit: XmlEdit): XmlEdit {
  return (xml) => xml.replace(nodePattern(name), (node) => edit(node));
}

export function addNodes(...nodes: string[]): XmlEdit {
  return (xml) => xml.replace('</RegisterDescription>', (end) => `${nodes.join('\n')}\n${end}`);
}

export function rename(name: string, newName: string): XmlEdit {
  const renameNode = editNode(name, (node) => node.replace(`Name="${name}"`, `Name="${newName}"`));
  return (xml) => renameNode(xml).replaceAll(`>${name}</p`, `>${newName}</p`);
}

/** Removes features that only categories and selectors refer to. */
export function remove(...names: string[]): XmlEdit {
  const removeOne = (xml: string, name: string): string =>
    xml.replace(nodePattern(name), '').replace(new RegExp(`<(pFeature|pSelected)>${name}</\\1>`, 'g'), '');
  return (xml) => names.reduce(removeOne, xml);
}

/** Lists other features after one. */
export function listAfter(name: string, ...others: string[]): XmlEdit {
  const members = others.map((other) => `<pFeature>${other}</pFeature>`).join('');
  return (xml) => xml.replace(`<pFeature>${name}</pFeature>`, (own) => own + members);
}

/** Puts a new feature in the place of one, which lives on out of sight as `${name}Inner`. */
export function replaceFeature(name: string, newName: string, ...nodes: string[]): XmlEdit {
  const listed = new RegExp(`<(pFeature|pSelected)>${name}Inner<`, 'g');
  return (xml) =>
    nodePattern(name).test(xml)
      ? addNodes(...nodes)(rename(name, `${name}Inner`)(xml).replace(listed, `<$1>${newName}<`))
      : xml;
}

/** Adds `pIsAvailable` where the schema wants it: after the tool tip. */
export function availableWhile(name: string, condition: string): XmlEdit {
  return editNode(name, (node) => node.replace('</ToolTip>', `</ToolTip><pIsAvailable>${condition}</pIsAvailable>`));
}
