import type { NodeDefinition } from '../description/definition.js';
import type { XmlElement } from '../description/xml.js';
import { invalidDescription, limitExceeded } from '../errors.js';
import { LIMITS } from '../limits.js';
import { toInteger } from '../numbers.js';
import { gather, together } from '../pending.js';
import { type AccessMode, type AddressRange, combineAccess } from '../types.js';
import type { Context } from './context.js';
import type { Node } from './node.js';
import { PortNode } from './port.js';
import { operand } from './value-source.js';

/** The bytes of a register node: where they are, and how they are read and written. */
export class Storage {
  readonly littleEndian: boolean;
  private readonly formulas: Node[];
  private readonly isFixed: boolean;
  private fixedAddress?: number;

  constructor(
    private readonly definition: NodeDefinition,
    private readonly context: Context,
  ) {
    this.littleEndian = definition.text('Endianess') !== 'BigEndian';
    this.formulas = definition.nested('IntSwissKnife').map((formula) => context.embed(formula));
    this.isFixed = !['pAddress', 'pIndex', 'IntSwissKnife'].some((tag) => definition.has(tag));
  }

  get port(): PortNode {
    const port = this.context.node(this.definition.required('pPort'));
    if (!(port instanceof PortNode)) throw invalidDescription(`the port of ${this.definition.name} is not a Port`);
    return port;
  }

  access(declared: AccessMode): AccessMode {
    return combineAccess(declared, this.port.access());
  }

  length(): number {
    const { name } = this.definition;
    const length = Number(operand(this.definition, this.context, 'Length') ?? -1);
    if (length < 0) throw invalidDescription(`${name} has no valid length`);
    if (length > LIMITS.registerBytes) throw limitExceeded(`${name} is longer than ${LIMITS.registerBytes} bytes`);
    return length;
  }

  /** The sum of every part that the description gives. */
  address(): number {
    return this.isFixed ? (this.fixedAddress ??= this.findAddress()) : this.findAddress();
  }

  private findAddress(): number {
    const { definition } = this;
    const terms = gather(
      [
        ...definition.all('Address').map(
          ({ text }) =>
            () =>
              definition.toInteger(text),
        ),
        ...definition.all('pAddress').map(
          ({ text }) =>
            () =>
              this.valueOf(text),
        ),
        ...definition.all('pIndex').map((index) => () => this.valueOf(index.text) * this.stride(index)),
        ...this.formulas.map((formula) => () => toInteger(formula.number())),
      ],
      (term) => term(),
    );
    return Number(
      BigInt.asIntN(
        64,
        terms.reduce((sum, term) => sum + term, 0n),
      ),
    );
  }

  range(): AddressRange {
    const [address, length] = together(
      () => this.address(),
      () => this.length(),
    );
    return { address, length };
  }

  read(): Uint8Array {
    const { address, length } = this.range();
    return length === 0 ? new Uint8Array() : this.port.read(address, length, this.definition);
  }

  /** The bytes that a write to some of the bits must keep. */
  readForUpdate(): Uint8Array {
    if (this.definition.text('AccessMode') !== 'WO') return this.read();
    const { address, length } = this.range();
    return this.port.recall(address, length);
  }

  write(data: Uint8Array): void {
    this.port.write(this.address(), data, this.definition);
  }

  private stride({ attributes }: XmlElement): bigint {
    if (attributes.pOffset !== undefined) return this.valueOf(attributes.pOffset);
    return attributes.Offset === undefined
      ? BigInt(this.length())
      : this.definition.toInteger(attributes.Offset.trim());
  }

  private valueOf(name: string): bigint {
    return toInteger(this.context.node(name).operand());
  }
}
