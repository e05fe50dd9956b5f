import type { NodeDefinition } from '../description/definition.js';
import { featureError, invalidDescription } from '../errors.js';
import type { Numeric } from '../numbers.js';
import { gather, together } from '../pending.js';
import {
  type AccessMode,
  combineAccess,
  type FeatureInfo,
  type FeatureType,
  type FeatureValue,
  isReadable,
  isWritable,
} from '../types.js';
import type { Context } from './context.js';

const ACCESS_MODES = new Set(['NI', 'NA', 'RO', 'WO', 'RW']);

const INPUT_POINTERS = new Set([
  'pIsImplemented',
  'pIsAvailable',
  'pIsLocked',
  'pMin',
  'pMax',
  'pInc',
  'pIndex',
  'pAddress',
  'pLength',
  'pVariable',
  'pCommandValue',
  'pChunkID',
]);

export type Limit = 'min' | 'max' | 'inc';

/** What all nodes share: the rules of access. */
export abstract class Node {
  /** Undefined for a node that is no feature, such as a port. */
  abstract readonly type: FeatureType | undefined;
  readonly name: string;
  private inputNodes?: Node[];

  constructor(
    readonly definition: NodeDefinition,
    protected readonly context: Context,
  ) {
    this.name = definition.name;
  }

  /** Not implemented outranks everything, also where only a node that this one needs is not implemented. */
  access(): AccessMode {
    return this.context.evaluate(this, 'access', () => {
      if (this.condition('pIsImplemented') === false) return 'NI';
      const [inputs, stored, available] = together(
        () => gather(this.inputs(), (input) => input.access()),
        () => this.valueAccess(),
        () => this.condition('pIsAvailable'),
      );
      if (stored === 'NI' || inputs.includes('NI')) return 'NI';
      if (available === false || !inputs.every(isReadable)) return 'NA';
      const access = combineAccess(stored, this.declaredAccess('ImposedAccessMode', 'RW'));
      return isWritable(access) && this.condition('pIsLocked') ? combineAccess(access, 'RO') : access;
    });
  }

  /** What the node that `pIsImplemented`, `pIsAvailable` or `pIsLocked` names says, if there is one to be read. */
  condition(tag: string): boolean | undefined {
    const name = this.definition.text(tag);
    const node = name === undefined ? undefined : this.context.node(name);
    return node && isReadable(node.access()) ? Number(node.number()) !== 0 : undefined;
  }

  /** The value as a user sees it. Access is not checked. */
  get(): FeatureValue {
    throw featureError('WRONG_TYPE', this.name, `is a ${this.type}, which has no value.`);
  }

  /** Takes a user's value, checking its type and range but not the access. */
  set(_value: FeatureValue): void {
    throw featureError('WRONG_TYPE', this.name, `is a ${this.type}, which takes no value.`);
  }

  /** The raw number, which for an enumeration is its entry's `Value`. */
  number(): Numeric {
    throw this.notNumeric();
  }

  setNumber(_value: Numeric): void {
    throw this.notNumeric();
  }

  /** The number as formulas and other nodes see it. */
  operand(): Numeric {
    return this.number();
  }

  /** Takes a number from a node above, moved to the nearest value that this node can hold. */
  accept(value: Numeric): void {
    this.setNumber(value);
  }

  /** Undefined where the node has no such limit. */
  limit(_which: Limit): Numeric | undefined {
    return undefined;
  }

  /** The node that holds this one's value at present, if another does. */
  target(): Node | undefined {
    return undefined;
  }

  /** The part of `inspect` that depends on the type. It is asked only of an available node. */
  state(): Partial<FeatureInfo> {
    return {};
  }

  /** The access that the place where the value is kept allows. */
  protected valueAccess(): AccessMode {
    return 'RW';
  }

  protected declaredAccess(tag: string, otherwise: AccessMode): AccessMode {
    const text = this.definition.text(tag) ?? otherwise;
    if (!ACCESS_MODES.has(text)) throw invalidDescription(`${this.name} has the unknown access mode ${text}`);
    return text as AccessMode;
  }

  protected wrongType(wanted: string, value: unknown): Error {
    const shown = typeof value === 'string' ? JSON.stringify(value) : value instanceof Uint8Array ? 'bytes' : value;
    return featureError('WRONG_TYPE', this.name, `takes ${wanted}, not ${String(shown)}.`);
  }

  /** The nodes that must be readable for this one to be of use. */
  private inputs(): Node[] {
    if (!this.inputNodes) {
      const { definition, context } = this;
      const pointers = definition.elements.filter(({ tag }) => INPUT_POINTERS.has(tag));
      const names = pointers.flatMap(({ text, attributes }) => [text, attributes.pOffset ?? []].flat());
      const embedded = definition.nested('IntSwissKnife').map((formula) => context.embed(formula));
      this.inputNodes = [...names.map((name) => context.node(name)), ...embedded];
    }
    return this.inputNodes;
  }

  private notNumeric(): Error {
    return invalidDescription(`${this.name} is used as a number, but is a ${this.definition.kind}`);
  }
}
