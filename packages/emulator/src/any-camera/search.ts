// Finds register values for which a formula gives what is wanted. It treats formulas as black boxes: it notes which
// registers an evaluation reads, and tries values in them.
import type { Description, Node } from '@framewire/genicam';
import { reachable } from '@framewire/genicam/description/links.js';
import { attempt } from '@framewire/genicam/pending.js';
import { fieldOf, keyOfField } from '../device/banks.js';
import { deviceRegisters } from '../device/owners.js';
import { inputsOf } from '../device/selectors.js';
import type { Change, Workbench } from './workbench.js';

/** Gives NaN where the description cannot answer. */
export type Measure = () => number;

/** The number that is wanted, and the range that will do if that cannot be had. */
export type Target = readonly [ideal: number, low?: number, high?: number];

/** Trials for one condition, for one that has failed under other selectors, and for all together. */
const TRIALS = { each: 250, again: 16, all: 400_000 };
const MAX_FAILURES = 10;
const MAX_CONSTANTS = 24;
const BISECTIONS = 48;
const FLOAT_RUNGS = Array.from({ length: 22 }, (_, i) => 10 ** (i - 9));
/** What a 32-bit float may be off by. */
const FLOAT_ERROR = 1e-6;

export class Search {
  private readonly settings = new Map<string, boolean>();
  private settingBits?: Set<string | undefined>;
  /** How often in a row the search has failed for each condition. */
  private readonly failures = new Map<string, number>();
  private readonly constants = new Map<string, bigint[]>();
  private trialsLeft = 0;

  constructor(
    private readonly bench: Workbench,
    private allTrialsLeft = TRIALS.all,
  ) {}

  measure(name: string, which?: 'min' | 'max' | 'inc'): Measure {
    return () => Number(this.bench.ask(name, (node) => (which ? node.limit(which) : node.number())));
  }

  /** Makes a node that serves as a condition true or false, and keeps it so. */
  decide(condition: string, wanted: boolean, mayChangeSettings = false): boolean {
    const value = this.measure(condition);
    const holds = (): boolean => (wanted ? Math.abs(value()) > 0 : value() === 0);
    let isMet = false;
    let facts = this.facts(() => (isMet = holds()));
    const failures = mayChangeSettings ? 0 : (this.failures.get(condition) ?? 0);
    if (!isMet && failures < MAX_FAILURES && (facts.length > 0 || mayChangeSettings)) {
      this.trialsLeft = failures > 0 ? TRIALS.again : TRIALS.each;
      const constants = this.constants.get(condition) ?? this.constantsBehind(condition);
      this.constants.set(condition, constants);
      isMet = this.explore(holds, constants, mayChangeSettings, []);
      this.failures.set(condition, isMet ? 0 : failures + 1);
      facts = this.facts(holds);
    }
    if (isMet) this.bench.promise(holds, facts);
    return isMet;
  }

  /** Brings a number to its target, and keeps it there. Settings change only where nothing else helps. */
  aim(measure: Measure, [ideal, low = ideal, high = ideal]: Target, mayChangeSettings = false): boolean {
    const isExact = (value = measure()): boolean =>
      value === ideal || (!Number.isInteger(value) && Math.abs(value - ideal) <= FLOAT_ERROR * Math.abs(ideal));
    const willDo = (value = measure()): boolean => isExact(value) || (value >= low && value <= high);
    const approach = (succeeds: () => boolean, withSettings: boolean): boolean =>
      this.levers(measure, withSettings).some((register) => this.approach(register, measure, ideal, succeeds));
    const settle = (withSettings: boolean): boolean =>
      approach(willDo, withSettings) ||
      // A product or a quotient stays put as long as another of its terms is 0. Large terms give fine steps.
      this.bench.tryChange(this.raiseZeros(measure, false, 1000), () => approach(isExact, false)) ||
      this.bench.tryChange(this.raiseZeros(measure, withSettings), () => approach(willDo, withSettings) || willDo());
    const isMet =
      isExact() || approach(isExact, false) || willDo() || settle(false) || (mayChangeSettings && settle(true));
    if (isMet) this.hold(measure, false);
    return isMet;
  }

  /** Keeps a number as it is, whatever happens to the camera's facts, and by default to the settings too. */
  hold(measure: Measure, againstSettings = true): void {
    let value = NaN;
    const look = (): number => (value = measure());
    const registers = againstSettings ? this.bench.registersRead(look) : this.facts(look);
    this.bench.promise(() => Object.is(measure(), value), registers);
  }

  /** The registers behind a number that are the camera's to decide. */
  facts(look: () => unknown): string[] {
    return this.bench.registersRead(look).filter((register) => !this.isSetting(register));
  }

  put(register: string, value: number | bigint): Change {
    return () => this.bench.ask(register, (node) => node.setNumber(value));
  }

  /** Whether a user can write the register's bits through a feature, under this name or another. */
  private isSetting(register: string): boolean {
    let isSetting = this.settings.get(register);
    if (isSetting === undefined) {
      const bitsOf = (name: string): string | undefined => keyOfField(this.bench.ask(name, fieldOf));
      const { description } = this.bench;
      this.settingBits ??= new Set(
        deviceRegisters(description)
          .filter((name) =>
            attempt(() => isOffered(description, name) && !description.definition(name).has('pAddress')),
          )
          .map(bitsOf),
      );
      // A register whose base is not known yet seems to lie on others.
      const isAlias = !description.definition(register).has('pAddress') && this.settingBits.has(bitsOf(register));
      this.settings.set(register, (isSetting = isAlias || isOffered(description, register)));
    }
    return isSetting;
  }

  private levers(look: () => unknown, withSettings: boolean): string[] {
    const { bench } = this;
    const registers = bench.registersRead(look).filter((name) => !bench.selectors.current.has(name));
    const settings = withSettings ? registers.filter((name) => this.isSetting(name)) : [];
    return [...registers.filter((name) => !this.isSetting(name)), ...settings].filter((name) => bench.isFree(name));
  }

  /** It leaves out the registers that must not change. */
  private raiseZeros(look: () => unknown, withSettings: boolean, value = 1): Change {
    const zeros = this.levers(look, withSettings).filter((register) => this.measure(register)() === 0);
    return () => zeros.forEach((register) => this.bench.tryChange(this.put(register, value), () => true));
  }

  /** Tries one register at a time. Where that brings further registers into play, as in `A && B`, it goes on there. */
  private explore(holds: () => boolean, constants: bigint[], withSettings: boolean, passed: string[]): boolean {
    const { bench } = this;
    const levers = this.levers(holds, withSettings).filter((register) => !passed.includes(register));
    const known = [...passed, ...bench.registersRead(holds)];
    const promising: Change[] = [];
    for (const register of levers) {
      for (const value of bench.ask(register, (node) => candidates(node, constants)) ?? []) {
        if (this.trialsLeft-- <= 0 || this.allTrialsLeft-- <= 0) return false;
        const change = this.put(register, value);
        const check = (): boolean => {
          let isMet = false;
          const read = bench.registersRead(() => (isMet = holds()));
          if (read.some((name) => !known.includes(name))) promising.push(change);
          return isMet;
        };
        if (bench.tryChange(change, check)) return true;
      }
    }
    const goOn = (): boolean => holds() || this.explore(holds, constants, withSettings, known);
    if (promising.some((change) => bench.tryChange(change, goOn))) return true;
    return levers.length > 1 && bench.tryChange(this.raiseZeros(holds, withSettings), holds);
  }

  private approach(register: string, measure: Measure, ideal: number, succeeds: () => boolean): boolean {
    const { bench } = this;
    if (bench.tryChange(this.put(register, ideal), succeeds)) return true;
    const ladder = bench.ask(register, rungs) ?? [];
    if ((this.allTrialsLeft -= ladder.length) <= 0) return false;
    const miss = (value: number): number => bench.preview(this.put(register, value), measure) - ideal;
    const nearest = nearestValues(miss, ladder, ladder !== FLOAT_RUNGS);
    return nearest.some((value) => bench.tryChange(this.put(register, value), succeeds));
  }

  /** The numbers that the formulas behind a condition mention: they are what registers get compared with. */
  private constantsBehind(condition: string): bigint[] {
    const { bench } = this;
    const inputs = (name: string): string[] =>
      bench.ask(name, ({ definition }) => inputsOf(definition, /^p(Value|Variable)/)) ?? [];
    const texts = [...reachable([condition], inputs)].flatMap(
      (name) => bench.ask(name, ({ definition }) => definition.elements) ?? [],
    );
    const numbers = texts
      .filter(({ tag }) => /^(Formula|FormulaFrom|Expression|Constant|Value|OnValue)$/.test(tag))
      .flatMap(({ text }) => text.match(/\b(0x[\da-f]+|\d+)\b/gi) ?? []);
    return [...new Set(numbers.map(BigInt))].slice(0, MAX_CONSTANTS);
  }
}

/** A register's access mode alone does not tell, since some vendors declare their limits writable. */
function isOffered(description: Description, register: string): boolean {
  const isWritableFeature = (name: string): boolean =>
    description.features.has(name) && description.definition(name).text('ImposedAccessMode') !== 'RO';
  if ((description.definition(register).text('AccessMode') ?? 'RO') === 'RO') return false;
  return [...reachable([register], (name) => description.links.holders.of(name))].some(isWritableFeature);
}

function candidates(register: Node, constants: readonly bigint[]): (bigint | number)[] {
  if (register.type !== 'integer') return [1, 0];
  const [present, max] = [register.number() as bigint, register.limit('max') as bigint];
  const bits = Array.from({ length: max.toString(2).length }, (_, i) => present ^ (1n << BigInt(i)));
  const values = [1n, 0n, ...constants.flatMap((constant) => [constant, constant + 1n, present | constant]), ...bits];
  return [...new Set(values)].filter((value) => value !== present && value >= 0n && value <= max);
}

/** Values that span a register's range, each some times the one before. */
function rungs(register: Node): number[] {
  if (register.type !== 'integer') return FLOAT_RUNGS;
  const max = Math.min(Number(register.limit('max')), Number.MAX_SAFE_INTEGER);
  return [0, ...Array.from({ length: Math.ceil(Math.log2(max) / 2) }, (_, i) => 4 ** i), max];
}

/** The values on either side of where `miss` changes its sign, or else the rung at which it is least. */
function nearestValues(miss: (value: number) => number, ladder: readonly number[], isWhole: boolean): number[] {
  const misses = ladder.map(miss);
  const step = misses.findIndex((one, i) => one * misses[i + 1] <= 0);
  if (step < 0) {
    const least = Math.min(...misses.filter(Number.isFinite).map(Math.abs));
    return ladder.filter((_, i) => Math.abs(misses[i]) === least).slice(0, 1);
  }
  let [low, high] = [ladder[step], ladder[step + 1]];
  for (let i = 0; i < BISECTIONS && !(isWhole && high - low <= 1); i++) {
    const middle = isWhole ? Math.floor((low + high) / 2) : (low + high) / 2;
    if (miss(middle) * misses[step] > 0) low = middle;
    else high = middle;
  }
  return [low, high].sort((a, b) => Math.abs(miss(a)) - Math.abs(miss(b)));
}
