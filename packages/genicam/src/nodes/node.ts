import type { NodeDefinition } from '../description/definition.js';
import { featureError, invalidDescription } from '../errors.js';
import type { Numeric } from '../numbers.js';
import { gather } from '../pending.js';
import {
  type AccessMode,
  combineAccess,
  type FeatureInfo,
  type FeatureType,
  type FeatureValue,
  isAvailable,
  isReadable,
} from '../types.js';
import type { Context } from './context.js';

const ACCESS_MODES = new Set(['NI', 'NA', 'RO', 'WO', 'RW']);

export type Limit = 'min' | 'max' | 'inc';

/** What all nodes share: the rules of access. */
export abstract class Node {
  /** Undefined for a node that is no feature, such as a port. */
  abstract readonly type: FeatureType | undefined;
  readonly name: string;

  constructor(
    readonly definition: NodeDefinition,
    protected readonly context: Context,
  ) {
    this.name = definition.name;
  }

  access(): AccessMode {
    return this.context.evaluate(this, 'access', () => {
      if (!this.condition('pIsImplemented', true)) return 'NI';
      if (!this.condition('pIsAvailable', true)) return 'NA';
      const access = combineAccess(this.valueAccess(), this.declaredAccess('ImposedAccessMode', 'RW'));
      if (!isAvailable(access) || access === 'RO') return access;
      return this.condition('pIsLocked', false) ? combineAccess(access, 'RO') : access;
    });
  }

  /** Whether the nodes that `pIsImplemented`, `pIsAvailable` or `pIsLocked` names say yes. */
  condition(tag: string, otherwise: boolean): boolean {
    if (!this.definition.has(tag)) return otherwise;
    const answers = gather(this.definition.texts(tag), (name) => {
      const node = this.context.node(name);
      return isReadable(node.access()) ? Number(node.number()) !== 0 : !otherwise;
    });
    return answers.includes(!otherwise) ? !otherwise : otherwise;
  }

  /** The value as a user sees it. Access is not checked. */
  get(): FeatureValue {
    throw featureError('WRONG_TYPE', this.name, `is a ${this.type}, which has no value.`);
  }

  /** Takes a user's value, checking its type and range but not the access. */
  set(_value: FeatureValue): void {
    throw featureError('WRONG_TYPE', this.name, `is a ${this.type}, which takes no value.`);
  }

  /** The value as other nodes see it. */
  number(): Numeric {
    throw this.notNumeric();
  }

  setNumber(_value: Numeric): void {
    throw this.notNumeric();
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

  private notNumeric(): Error {
    return invalidDescription(`${this.name} is used as a number, but is a ${this.definition.kind}`);
  }
}
