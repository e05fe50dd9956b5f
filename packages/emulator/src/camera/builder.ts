// Writes a description and the register memory behind it from one list of features.
// Elements come in the order that the GenApi 1.1 schema demands.
import { Bootstrap } from '@framewire/gvcp/wire/index.js';
import type { MemoryBlock } from '../device/model.js';

type Content = string | number | undefined;
/** A constant, or the name of the node that gives the value. */
type Operand = number | string;

/** Where a value lives. Without `address`, the builder finds it a place among the vendor's registers. */
export interface Placement {
  address?: number;
  /** The node whose value is added to the address. */
  shift?: string;
  length?: number;
  /** The bits of a 32-bit register that hold the value. */
  mask?: number;
  port?: string;
  access?: 'RO' | 'RW' | 'WO';
  /** A selector: there is one register for each of its values. */
  by?: string;
  /** Bytes from one selected register to the next. */
  step?: number;
}

export interface FeatureSpec<Value> extends Placement {
  /** At power-on. A function gives it for each value of the selector. */
  value?: Value | ((index: number) => Value);
  available?: string;
  locked?: string;
  /** Left out of saved settings. */
  transient?: boolean;
}

interface NumberSpec extends FeatureSpec<number> {
  min?: Operand;
  max?: Operand;
  inc?: number;
  unit?: string;
  representation?: string;
}

export function tag(name: string, content: Content): string {
  return content === undefined ? '' : `<${name}>${content}</${name}>`;
}

export function node(type: string, name: string, ...children: string[]): string {
  return `<${type} Name="${name}">${children.join('')}</${type}>`;
}

export function escapeXml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function formula(name: string, text: string, variables: Record<string, string>, ...head: string[]): string {
  const declarations = Object.entries(variables).map(
    ([key, source]) => `<pVariable Name="${key}">${source}</pVariable>`,
  );
  return node('IntSwissKnife', name, ...head, ...declarations, tag('Formula', escapeXml(text)));
}

const hex = (value: number): string => `0x${value.toString(16).toUpperCase()}`;
const operand = (name: string, value?: Operand): string => tag(typeof value === 'string' ? `p${name}` : name, value);
const BIG_ENDIAN = tag('Endianess', 'BigEndian');

function encodeInteger(value: number, length: number): Buffer {
  const bytes = Buffer.alloc(8);
  bytes.writeBigInt64BE(BigInt(value));
  return bytes.subarray(8 - length);
}

function encodeFloat(value: number): Buffer {
  const bytes = Buffer.alloc(8);
  bytes.writeDoubleBE(value);
  return bytes;
}

export class DescriptionBuilder {
  readonly memory: MemoryBlock[] = [];
  private readonly nodes: (string | (() => string))[] = [];
  private readonly categories = new Map<string, string[]>();
  private readonly entryValues = new Map<string, Record<string, number>>();
  private readonly valueCounts = new Map<string, number>();
  private readonly selected = new Map<string, string[]>();
  private members: string[] = [];
  private nextAddress: number = Bootstrap.VENDOR_REGISTERS;

  /** The features that follow belong to this category. */
  category(name: string): void {
    this.categories.set(name, (this.members = []));
  }

  /** Adds nodes that no category lists. */
  add(...nodes: string[]): void {
    this.nodes.push(...nodes);
  }

  /** Adds a feature whose node the caller wrote. */
  list(name: string, xml: string): void {
    this.members.push(name);
    this.nodes.push(xml);
  }

  /** Adds a node that is 1 while an enumeration has this entry, and gives its name. */
  is(enumeration: string, entry: string, negated = false): string {
    const name = `${enumeration}Is${negated ? 'Not' : ''}${entry}`;
    const value = (): number | undefined => this.entryValues.get(enumeration)?.[entry];
    this.nodes.push(() => formula(name, `E ${negated ? '<>' : '='} ${value()}`, { E: enumeration }));
    return name;
  }

  integer(name: string, toolTip: string, spec: NumberSpec = {}): void {
    if (typeof spec.max === 'number') this.valueCounts.set(name, spec.max + 1);
    const { min, max, inc, unit, representation } = spec;
    this.feature('Integer', name, toolTip, spec, [
      this.integerRegister(name, spec),
      operand('Min', min),
      operand('Max', max),
      tag('Inc', inc),
      tag('Unit', unit),
      tag('Representation', representation),
    ]);
  }

  /** A selector whose value the host keeps to itself, so that a host without control can use it too. */
  hostSelector(name: string, toolTip: string, count: number): void {
    this.feature('Integer', name, toolTip, { transient: true }, [
      tag('Value', 0),
      tag('Min', 0),
      tag('Max', count - 1),
    ]);
  }

  float(name: string, toolTip: string, spec: NumberSpec = {}): void {
    const value = this.register('FloatReg', name, { ...spec, length: 8 }, encodeFloat, BIG_ENDIAN);
    const limits = [operand('Min', spec.min), operand('Max', spec.max)];
    this.feature('Float', name, toolTip, spec, [value, ...limits, tag('Unit', spec.unit)]);
  }

  boolean(name: string, toolTip: string, spec: FeatureSpec<number> = {}): void {
    this.feature('Boolean', name, toolTip, spec, [this.integerRegister(name, spec)]);
  }

  /** A list of entries is numbered from 0. The first entry is the one at power-on, unless `value` names another. */
  enumeration(
    name: string,
    toolTip: string,
    entries: readonly string[] | Record<string, number>,
    spec: FeatureSpec<string> = {},
  ): void {
    const values: Record<string, number> = Array.isArray(entries)
      ? Object.fromEntries(entries.map((entry, i) => [entry, i]))
      : (entries as Record<string, number>);
    this.entryValues.set(name, values);
    this.valueCounts.set(name, Object.keys(values).length);
    const { value = Object.keys(values)[0] } = spec;
    const initial = (index: number): number => values[typeof value === 'function' ? value(index) : value];
    this.feature('Enumeration', name, toolTip, spec, [
      ...Object.entries(values).map(([entry, number]) => node('EnumEntry', entry, tag('Value', number))),
      this.integerRegister(name, { ...spec, value: initial }),
    ]);
  }

  command(name: string, toolTip: string, spec: FeatureSpec<number> = {}, commandValue = 1): void {
    const value = this.integerRegister(name, spec);
    this.feature('Command', name, toolTip, { ...spec, transient: true }, [value, tag('CommandValue', commandValue)]);
  }

  /** A feature that is its own register: text, or plain bytes. */
  block(type: 'StringReg' | 'Register', name: string, toolTip: string, spec: Placement & { length: number }): void {
    const location = this.locate(spec, () => Buffer.alloc(spec.length));
    this.list(name, node(type, name, tag('ToolTip', escapeXml(toolTip)), location));
  }

  /** Adds the register `${name}Reg` without a feature, and gives the element that points to it. */
  integerRegister(name: string, spec: FeatureSpec<number>): string {
    const encode = (value: number): Buffer => encodeInteger(value, spec.length ?? 4);
    const format = tag('Sign', 'Unsigned') + BIG_ENDIAN;
    if (spec.mask === undefined) return this.register('IntReg', name, spec, encode, format);
    // A big-endian register counts its bits from the top.
    const [lowest, highest] = [Math.clz32(spec.mask & -spec.mask), Math.clz32(spec.mask)];
    const bits = lowest === highest ? tag('Bit', lowest) : tag('LSB', lowest) + tag('MSB', highest);
    return this.register('MaskedIntReg', name, spec, encode, bits + format);
  }

  /** Reserves room among the vendor's registers. */
  allocate(data: Uint8Array, writable: boolean): number {
    const address = this.nextAddress;
    this.memory.push({ address, data, writable });
    this.nextAddress += data.length;
    return address;
  }

  /** Every node, one to a line. */
  toXml(): string {
    const category = (name: string, members: Iterable<string>): string =>
      node('Category', name, ...[...members].map((member) => tag('pFeature', member)));
    const nodes = new Set(this.nodes.map((entry) => (typeof entry === 'string' ? entry : entry())));
    const categories = [...this.categories].map(([name, members]) => category(name, members));
    return [category('Root', this.categories.keys()), ...categories, ...nodes].join('\n');
  }

  private feature(type: string, name: string, toolTip: string, spec: FeatureSpec<unknown>, body: string[]): void {
    this.members.push(name);
    if (spec.by) this.selected.set(spec.by, [...(this.selected.get(spec.by) ?? []), name]);
    const isSaved = !spec.transient && (spec.access ?? 'RW') === 'RW' && spec.address === undefined;
    this.nodes.push(() =>
      node(
        type,
        name,
        tag('ToolTip', escapeXml(toolTip)),
        tag('pIsAvailable', spec.available),
        tag('pIsLocked', spec.locked),
        tag('Streamable', isSaved ? 'Yes' : undefined),
        ...body,
        ...(this.selected.get(name) ?? []).map((target) => tag('pSelected', target)),
      ),
    );
  }

  private register(
    type: string,
    name: string,
    spec: FeatureSpec<number>,
    encode: (value: number) => Buffer,
    format: string,
  ): string {
    const { value = 0 } = spec;
    const location = this.locate(spec, (index) => encode(typeof value === 'function' ? value(index) : value));
    this.nodes.push(node(type, `${name}Reg`, location, format));
    return tag('pValue', `${name}Reg`);
  }

  private locate(spec: Placement, initial: (index: number) => Buffer): string {
    const { length = 4, step = length, access = 'RW', by } = spec;
    const count = (by && this.valueCounts.get(by)) || 1;
    const contents = (): Buffer => Buffer.concat(Array.from({ length: count }, (_, index) => initial(index)));
    return [
      tag('Address', hex(spec.address ?? this.allocate(contents(), access !== 'RO'))),
      tag('pAddress', spec.shift),
      // The schema takes only an integer as an index, so an enumeration's register stands in for it.
      by ? `<pIndex Offset="${step}">${by}${this.entryValues.has(by) ? 'Reg' : ''}</pIndex>` : '',
      tag('Length', length),
      tag('AccessMode', access),
      tag('pPort', spec.port ?? 'Device'),
      tag('Cachable', 'NoCache'),
    ].join('');
  }
}
