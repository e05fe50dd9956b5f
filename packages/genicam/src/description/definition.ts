import { messageOf } from '@framewire/base';
import { invalidDescription, quote } from '../errors.js';
import { parseFloatingPoint, parseInteger } from '../numbers.js';
import type { NodeSource } from './outline.js';
import { parseElements, type XmlElement } from './xml.js';

/** What the description says about one node: its child elements, by their names in the GenApi schema. */
export class NodeDefinition {
  private readonly byTag = new Map<string, XmlElement[]>();
  private readonly inner = new Map<string, NodeDefinition[]>();
  /** Addresses and bit numbers are asked for at every evaluation. */
  private integers?: Map<string, bigint>;

  constructor(
    readonly name: string,
    /** The element's name, such as `IntReg`. A StructEntry is given as the `MaskedIntReg` that it stands for. */
    readonly kind: string,
    readonly elements: readonly XmlElement[],
  ) {
    for (const element of elements) {
      const same = this.byTag.get(element.tag);
      if (same) same.push(element);
      else this.byTag.set(element.tag, [element]);
    }
  }

  has(tag: string): boolean {
    return this.byTag.has(tag);
  }

  all(tag: string): readonly XmlElement[] {
    return this.byTag.get(tag) ?? [];
  }

  text(tag: string): string | undefined {
    return this.byTag.get(tag)?.[0].text;
  }

  texts(tag: string): string[] {
    return this.all(tag).map((element) => element.text);
  }

  required(tag: string): string {
    const text = this.text(tag);
    if (text === undefined) throw invalidDescription(`${this.name} has no ${tag}`);
    return text;
  }

  integer(tag: string): bigint | undefined {
    const text = this.text(tag);
    return text === undefined ? undefined : this.toInteger(text);
  }

  toInteger(text: string): bigint {
    let integer = this.integers?.get(text);
    if (integer === undefined) {
      const value = parseInteger(text);
      integer = value === undefined ? BigInt(Math.trunc(this.finite(text))) : BigInt.asIntN(64, value);
      (this.integers ??= new Map()).set(text, integer);
    }
    return integer;
  }

  toFloat(text: string): number {
    const value = parseFloatingPoint(text);
    if (value === undefined) throw invalidDescription(`${this.name} has ${quote(text)} where a number belongs`);
    return value;
  }

  /** The nodes inside this one: an enumeration's `EnumEntry`, or the `IntSwissKnife` in a register's address. */
  nested(tag: string): readonly NodeDefinition[] {
    let definitions = this.inner.get(tag);
    if (!definitions) this.inner.set(tag, (definitions = this.all(tag).map(toDefinition)));
    return definitions;
  }

  private finite(text: string): number {
    const value = this.toFloat(text);
    if (!Number.isFinite(value)) throw invalidDescription(`${this.name} has ${quote(text)} where an integer belongs`);
    return value;
  }
}

function toDefinition(element: XmlElement): NodeDefinition {
  return new NodeDefinition(element.attributes.Name ?? '', element.tag, element.children);
}

/** An entry has whatever its StructReg has, unless it says otherwise. Invalidators add up. */
function structEntry(struct: XmlElement, entry: XmlElement): NodeDefinition {
  const own = new Set(entry.children.map(({ tag }) => tag));
  const shared = struct.children.filter(
    ({ tag }) => tag === 'pInvalidator' || (tag !== 'StructEntry' && !own.has(tag)),
  );
  return new NodeDefinition(entry.attributes.Name ?? '', 'MaskedIntReg', [...entry.children, ...shared]);
}

export function parseElement(name: string, xml: string): XmlElement {
  try {
    return parseElements(xml)[0];
  } catch (error) {
    throw invalidDescription(`the XML of ${name} is malformed (${messageOf(error)})`);
  }
}

/** Every node that one top-level element defines. */
export function parseDefinitions(name: string, source: NodeSource): NodeDefinition[] {
  const element = parseElement(name, source.xml);
  const definition = toDefinition(element);
  const entries = definition.all('StructEntry').map((entry) => structEntry(element, entry));
  return [definition, ...entries, ...definition.nested('IntSwissKnife')];
}
