import { createRequire } from 'node:module';
import type { XMLParser } from 'fast-xml-parser';

export interface XmlElement {
  readonly tag: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly text: string;
  readonly children: readonly XmlElement[];
}

/** What fast-xml-parser gives with `preserveOrder`: one key for the tag, and `:@` for the attributes. */
type OrderedItem = Record<string, unknown>;

const ENTITIES: Readonly<Record<string, string>> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };
const NO_ATTRIBUTES = Object.freeze({});

let parser: XMLParser | undefined;

/** The CommonJS build is one file, and loads in a fraction of the time that the ES modules take. */
function library(): typeof import('fast-xml-parser') {
  return createRequire(import.meta.url)('fast-xml-parser');
}

/** Why `xml` is not well-formed, if it is not. */
export function validationProblem(xml: string): string | undefined {
  const result = library().XMLValidator.validate(xml);
  return result === true ? undefined : result.err.msg.replace(/\.$/, '');
}

function createParser(): XMLParser {
  return new (library().XMLParser)({
    preserveOrder: true,
    ignoreAttributes: false,
    attributeNamePrefix: '',
    parseTagValue: false,
    processEntities: false,
    ignoreDeclaration: true,
    jPath: false,
  });
}

/** Expands XML's own entities and character references, and no others. A stray `&` stays as it is. */
export function unescapeXml(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(/&(?:(lt|gt|amp|quot|apos)|#(\d{1,7}|x[\da-fA-F]{1,6}));/g, (all, name?: string, code = '') => {
    if (name) return ENTITIES[name];
    const point = Number(`0${code}`);
    return point <= 0x10ffff ? String.fromCodePoint(point) : all;
  });
}

function toElement(tag: string, items: OrderedItem[], rawAttributes?: Record<string, string>): XmlElement {
  const children: XmlElement[] = [];
  let text = '';
  for (const item of items) {
    for (const key in item) {
      if (key === '#text') text += String(item[key]);
      else if (key !== ':@') {
        children.push(toElement(key, item[key] as OrderedItem[], item[':@'] as Record<string, string> | undefined));
      }
    }
  }
  for (const key in rawAttributes) rawAttributes[key] = unescapeXml(rawAttributes[key]);
  return { tag, attributes: rawAttributes ?? NO_ATTRIBUTES, text: unescapeXml(text).trim(), children };
}

/** The elements at the top of a piece of XML. */
export function parseElements(xml: string): readonly XmlElement[] {
  parser ??= createParser();
  // Vendors leave a bare `<` in tooltips and formulas.
  const tolerant = xml.replace(/<(?![A-Za-z_/?!])/g, '&lt;');
  return toElement('', parser.parse(tolerant) as OrderedItem[]).children;
}
