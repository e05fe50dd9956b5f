import { featureError } from '../errors.js';
import { type Numeric, toInteger } from '../numbers.js';
import { attempt, gather } from '../pending.js';
import { type AccessMode, type FeatureInfo, type FeatureValue, isAvailable } from '../types.js';
import { Node } from './node.js';
import { ValueSource } from './value-source.js';

export class EnumEntryNode extends Node {
  readonly type = undefined;
  /** Old descriptions name an entry `EnumEntry_Feature_Entry` and give the short name apart. */
  readonly symbol = this.definition.text('Symbolic') ?? this.name;

  override number(): bigint {
    return this.definition.toInteger(this.definition.required('Value'));
  }

  /** What the entry stands for in a formula, such as a frame rate. */
  override operand(): Numeric {
    const text = this.definition.text('NumericValue');
    return text === undefined ? this.number() : this.definition.toFloat(text);
  }
}

export class EnumerationNode extends Node {
  readonly type = 'enumeration';
  /** All that the description lists, available or not. */
  readonly entries = this.definition.nested('EnumEntry').map((entry) => new EnumEntryNode(entry, this.context));
  private readonly source = new ValueSource(this.definition, this.context);

  override get(): string {
    return this.currentEntry().symbol;
  }

  override set(value: FeatureValue): void {
    if (typeof value === 'bigint' || Number.isInteger(value)) return this.setNumber(value as Numeric);
    if (typeof value !== 'string') throw this.wrongType("an entry's name", value);
    const entry = this.entry(value);
    this.choose(entry && this.availableTwin(entry), value);
  }

  override number(): bigint {
    return this.context.evaluate(this, 'value', () => toInteger(this.source.read()));
  }

  override setNumber(value: Numeric): void {
    const entry = this.entryWithValue(toInteger(value));
    this.choose(entry && this.availableTwin(entry), String(value));
  }

  override operand(): Numeric {
    return this.entryWithValue(this.number())?.operand() ?? this.number();
  }

  override accept(value: Numeric): void {
    const distance = (entry: EnumEntryNode): number => Math.abs(Number(entry.operand()) - Number(value));
    const [nearest] = this.availableEntries().sort((a, b) => distance(a) - distance(b));
    this.choose(nearest, String(value));
  }

  override target(): Node | undefined {
    return this.source.target();
  }

  override state(): Partial<FeatureInfo> {
    return { entries: attempt(() => this.availableEntries().map(({ symbol }) => symbol)) };
  }

  entry(symbol: string): EnumEntryNode | undefined {
    return this.entries.find((entry) => entry.symbol === symbol);
  }

  currentEntry(): EnumEntryNode {
    const value = this.number();
    const entry = this.entryWithValue(value);
    if (entry) return entry;
    throw featureError('INVALID_VALUE', this.name, `holds ${value}, for which the description has no entry.`);
  }

  availableEntries(): EnumEntryNode[] {
    const modes = gather(this.entries, (entry) => entry.access());
    return this.entries.filter((_, i) => isAvailable(modes[i]));
  }

  protected override valueAccess(): AccessMode {
    const access = this.source.access();
    if (access === 'NI') return access;
    const modes = gather(this.entries, (entry) => entry.access());
    if (modes.some(isAvailable)) return access;
    return modes.includes('NA') ? 'NA' : 'NI';
  }

  /** Entries may share a value, as an old and a new name for one thing do. GenApi then takes the last. */
  private entryWithValue(value: bigint): EnumEntryNode | undefined {
    return this.entries.findLast((entry) => entry.number() === value);
  }

  /** Whatever name `get` gives must be one that `set` takes. */
  private availableTwin(entry: EnumEntryNode): EnumEntryNode {
    return this.entries.find((twin) => twin.number() === entry.number() && isAvailable(twin.access())) ?? entry;
  }

  private choose(entry: EnumEntryNode | undefined, asked: string): void {
    if (entry && isAvailable(entry.access())) {
      return this.context.evaluate(this, 'write', () => this.source.write(entry.number()));
    }
    const entries = this.availableEntries().map(({ symbol }) => symbol);
    const when = entry?.access() === 'NA' ? ' at present' : '';
    const problem = `cannot be ${asked}${when}: it must be one of ${entries.join(', ')}.`;
    throw featureError('OUT_OF_RANGE', this.name, problem, { entries });
  }
}
