// What can be said of a description from its text alone. Each rule gives the problems that it finds.
import { Evaluator, type Description, type FeatureType, type LoadedDescription } from '@framewire/genicam';
import { withoutAsides } from '@framewire/genicam/description/outline.js';
import { decodeText } from '@framewire/genicam/description/text.js';
import { toHex } from '@framewire/layout';
import { findPixelFormat } from '@framewire/pfnc';
import { XMLValidator } from 'fast-xml-parser';
import { STANDARD_TYPES } from './standard-types.js';

export type Rule = (file: LoadedDescription) => string[];

/** Those that the GenApi schema requires. */
const ROOT_ATTRIBUTES = [
  ...['ModelName', 'VendorName', 'StandardNameSpace', 'ProductGuid', 'VersionGuid'],
  ...['Major', 'Minor', 'SubMinor'].flatMap((part) => [`Schema${part}Version`, `${part}Version`]),
];
const NEEDED_TO_STREAM = [
  ...['Width', 'Height', 'PixelFormat', 'PayloadSize'],
  ...['AcquisitionMode', 'AcquisitionStart', 'AcquisitionStop'],
];
/** These bear a name that holds only within their node. */
const LOCAL_ELEMENTS = ['EnumEntry', 'pVariable', 'Constant', 'Expression'];
const VENDOR_PIXEL_FORMAT = 0x80000000;

const bodyOf = (xml: Uint8Array): string => withoutAsides(decodeText(xml));

const kindOf = (description: Description, name: string): string | undefined =>
  description.has(name) ? description.definition(name).kind : undefined;

function namedElements(xml: Uint8Array): { tag: string; name: string }[] {
  const matches = bodyOf(xml).matchAll(/<(\w+)\s(?:[^<>]*?\s)?Name\s*=\s*["']([^"']*)/g);
  return [...matches].map(([, tag, name]) => ({ tag, name }));
}

export const malformations: Rule = ({ xml }) => {
  const result = XMLValidator.validate(decodeText(xml));
  return result === true ? [] : [`line ${result.err.line}: ${result.err.msg.slice(0, 200)}`];
};

export const missingAttributes: Rule = ({ xml }) => {
  const [root = ''] = /<(?:\w+:)?RegisterDescription(?:"[^"]*"|'[^']*'|[^>"'])*/.exec(bodyOf(xml)) ?? [];
  return ROOT_ATTRIBUTES.filter((name) => !new RegExp(`\\s${name}\\s*=`).test(root)).map((name) => `no ${name}`);
};

export const missingEntryPoints: Rule = ({ description }) =>
  Object.entries({ Root: 'Category', Device: 'Port' })
    .filter(([name, kind]) => kindOf(description, name) !== kind)
    .map(([name, kind]) => `no ${kind} named ${name}`);

export const repeatedNames: Rule = ({ xml }) => {
  const seen = new Set<string>();
  return namedElements(xml)
    .filter(({ tag, name }) => !LOCAL_ELEMENTS.includes(tag) && seen.size === seen.add(name).size)
    .map(({ name }) => `${name} is defined more than once`);
};

export const danglingReferences: Rule = ({ description, xml }) => {
  // The reference implementation makes each entry a node, named EnumEntry_Enumeration_Entry.
  const entries = new Set(namedElements(xml).flatMap(({ tag, name }) => (tag === 'EnumEntry' ? name : [])));
  const isDefined = (name: string): boolean => description.has(name) || entries.has(name) || /^EnumEntry_/.test(name);
  return [...bodyOf(xml).matchAll(/<(p[A-Z]\w*)(?:\s[^<>]*)?>\s*([^<\s]+)/g)]
    .filter(([, , target]) => !isDefined(target))
    .map(([, tag, target]) => `${tag} names ${target}, which is not defined`);
};

export const missingFeatures: Rule = ({ description }) =>
  NEEDED_TO_STREAM.filter((name) => !description.has(name)).map((name) => `no ${name}`);

export const wrongTypes: Rule = ({ description }) => {
  const noMemory = (): never => {
    throw new Error('A type needs no register.');
  };
  const evaluator = new Evaluator(description, { read: noMemory, write: noMemory });
  return (Object.entries(STANDARD_TYPES) as [FeatureType, readonly string[]][]).flatMap(([type, names]) =>
    names
      .filter((name) => description.has(name) && evaluator.type(name) !== type)
      .map((name) => `${name} has the type ${evaluator.type(name)}, not ${type}`),
  );
};

export const wrongPixelCodes: Rule = ({ description }) => {
  const entries = description.has('PixelFormat') ? description.definition('PixelFormat').nested('EnumEntry') : [];
  return entries.flatMap((entry) => {
    const code = Number(BigInt.asUintN(32, entry.integer('Value') ?? 0n));
    const standard = findPixelFormat(entry.name)?.code ?? code;
    // Vendors had formats such as Mono12p under codes of their own before the convention did.
    const isRight = code === standard || (code & VENDOR_PIXEL_FORMAT) !== 0;
    return isRight ? [] : `${entry.name} is ${toHex(code, 8)}, not ${toHex(standard, 8)}`;
  });
};
