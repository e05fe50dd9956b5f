// Short ways to write descriptions in tests.
import { parseDescription } from '../description/description.js';
import { NodeMap } from '../node-map.js';
import { FakePort } from './fake-port.js';

type Fields = Record<string, string | number | (string | number)[] | undefined>;

const escape = (text: string | number): string => String(text).replaceAll('&', '&amp;').replaceAll('<', '&lt;');

/** A key may carry attributes, as in `'pVariable Name="X"'`. */
export function node(tag: string, name: string, fields: Fields = {}, inner = ''): string {
  const children = Object.entries(fields).flatMap(([key, values = []]) =>
    [values].flat().map((value) => `<${key}>${escape(value)}</${key.split(' ')[0]}>`),
  );
  return `<${tag} Name="${name}">${children.join('')}${inner}</${tag}>\n`;
}

/** A writable big-endian register of four bytes, unless `fields` say otherwise. */
export function register(name: string, address: number, fields: Fields = {}, tag = 'IntReg'): string {
  return node(tag, name, {
    Address: address,
    Length: 4,
    AccessMode: 'RW',
    pPort: 'Device',
    Endianess: 'BigEndian',
    ...fields,
  });
}

export function enumeration(name: string, entries: string[], fields: Fields): string {
  return node('Enumeration', name, fields, entries.map((entry, i) => node('EnumEntry', entry, { Value: i })).join(''));
}

export function formula(
  name: string,
  text: string,
  variables: Record<string, string> = {},
  tag = 'IntSwissKnife',
): string {
  const pointers = Object.entries(variables).map(([variable, target]) => [`pVariable Name="${variable}"`, target]);
  return node(tag, name, { ...Object.fromEntries(pointers), Formula: text });
}

export function document(...nodes: string[]): string {
  const root = 'VendorName="Acme" ModelName="Test" SchemaMajorVersion="1" SchemaMinorVersion="1" MajorVersion="2"';
  return `<?xml version="1.0"?>\n<RegisterDescription ${root}>\n${nodes.join('')}<Port Name="Device"/></RegisterDescription>\n`;
}

export function mapOf(...nodes: string[]): { features: NodeMap; port: FakePort } {
  const port = new FakePort();
  return { features: new NodeMap(parseDescription(document(...nodes)), port), port };
}
