// Finds where each node's XML starts and ends, without parsing it. A program uses a few dozen of a description's
// thousands of nodes, so each is parsed when it is first needed.
import { FramewireError } from '@framewire/base';
import { invalidDescription, limitExceeded } from '../errors.js';
import { LIMITS } from '../limits.js';

/** The XML that defines a node. For a StructEntry or an embedded formula it is that of the enclosing element. */
export interface NodeSource {
  readonly tag: string;
  readonly xml: string;
}

export interface Outline {
  /** The start tag of the root element. */
  readonly rootTag: string;
  readonly sources: ReadonlyMap<string, NodeSource>;
}

const ASIDE_ENDS: Readonly<Record<string, string>> = { '<!--': '-->', '<![CDATA[': ']]>', '<?': '?>' };
const START_TAG = /<([A-Za-z_][\w.:-]*)((?:\s+[\w.:-]+\s*=\s*(?:"[^"]*"|'[^']*'))*)\s*(\/?)>/y;
const NAME = /\sName\s*=\s*(?:"([^"]*)"|'([^']*)')/;
const INNER_NODE = /<(?:StructEntry|IntSwissKnife)(\s[^<>]*)>/g;

/** Drops comments and vendors' extensions and escapes CDATA, so that whatever then looks like a tag is one of ours. */
export function withoutAsides(text: string): string {
  const opening = /<(?:!--|!\[CDATA\[|\?|Extension(?:\s[^<>]*)?(?<!\/)>)/g;
  const parts: string[] = [];
  let position = 0;
  for (let match = opening.exec(text); match; match = opening.exec(text)) {
    const closing = ASIDE_ENDS[match[0]] ?? '</Extension>';
    const end = text.indexOf(closing, opening.lastIndex);
    if (end < 0) break;
    parts.push(text.slice(position, match.index));
    if (closing === ']]>') {
      parts.push(text.slice(opening.lastIndex, end).replaceAll('&', '&amp;').replaceAll('<', '&lt;'));
    }
    opening.lastIndex = position = end + closing.length;
  }
  return parts.join('') + text.slice(position);
}

function fromRootOn(text: string): string {
  const root = /<(?:(\w+):)?RegisterDescription[\s>]/.exec(text);
  if (!root) {
    const message = 'This is not a GenICam camera description: it has no RegisterDescription element.';
    throw new FramewireError('INVALID_DESCRIPTION', message);
  }
  if (text.lastIndexOf('<!ENTITY', root.index) >= 0) {
    const message = 'The camera description declares XML entities, which are never expanded. Remove its DOCTYPE.';
    throw new FramewireError('INVALID_DESCRIPTION', message);
  }
  const body = text.slice(root.index);
  return root[1] ? body.replace(new RegExp(`(</?)${root[1]}:`, 'g'), '$1') : body;
}

function startTagAt(text: string, position: number): RegExpExecArray {
  START_TAG.lastIndex = position;
  const match = START_TAG.exec(text);
  if (match) return match;
  if (!text.includes('>', position)) throw cutOff();
  throw invalidDescription(`a tag is malformed at ${JSON.stringify(text.slice(position, position + 40))}`);
}

function cutOff(): FramewireError {
  return invalidDescription('it is cut off before </RegisterDescription>');
}

function endOfElement(text: string, tag: string, from: number): number {
  const closing = `</${tag}`;
  for (let at = text.indexOf(closing, from); at >= 0; at = text.indexOf(closing, at + 1)) {
    const next = text[at + closing.length];
    const end = next === '>' || next <= ' ' ? text.indexOf('>', at) : -1;
    if (end >= 0) return end + 1;
  }
  throw text.includes('</RegisterDescription', from) ? invalidDescription(`a <${tag}> is never closed`) : cutOff();
}

function nameIn(attributes: string): string | undefined {
  const match = NAME.exec(attributes);
  return match ? (match[1] ?? match[2]) : undefined;
}

function addSource(sources: Map<string, NodeSource>, attributes: string, source: NodeSource): void {
  const name = nameIn(attributes);
  if (name !== undefined) sources.set(name, source);
  if (source.tag.endsWith('Reg') || source.tag === 'Register') {
    INNER_NODE.lastIndex = 1;
    for (let count = 1, inner; (inner = INNER_NODE.exec(source.xml)); count++) {
      if (count > LIMITS.structEntries) throw limitExceeded(`A register has more than ${LIMITS.structEntries} entries`);
      const innerName = nameIn(inner[1]);
      if (innerName !== undefined && !sources.has(innerName)) sources.set(innerName, source);
    }
  }
  if (sources.size > LIMITS.nodes) throw limitExceeded(`The camera description has more than ${LIMITS.nodes} nodes`);
}

export function outline(document: string): Outline {
  const text = fromRootOn(withoutAsides(document));
  const [rootTag] = startTagAt(text, 0);
  const sources = new Map<string, NodeSource>();
  for (let at = text.indexOf('<', rootTag.length); at >= 0;) {
    let end = at + 1;
    if (text[end] === '/') {
      if (text.startsWith('/RegisterDescription', end)) return { rootTag, sources };
    } else {
      const match = startTagAt(text, at);
      const tag = match[1];
      end = at + match[0].length;
      if (tag !== 'Group') {
        if (!match[3]) end = endOfElement(text, tag, end);
        addSource(sources, match[2], { tag, xml: text.slice(at, end) });
      }
    }
    at = text.indexOf('<', end);
  }
  throw cutOff();
}
