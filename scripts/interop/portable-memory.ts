// Register contents under which a real description offers its features, with limits such as a camera might have.
import { Evaluator, EnumerationNode, isWritable, NodeMap, type Description, type Node } from '@framewire/genicam';

type Role = 'value' | 'pAddress' | 'pMin' | 'pMax' | 'pInc' | 'pIsImplemented' | 'pIsAvailable' | 'pIsLocked';

const ROLES = ['pAddress', 'pMin', 'pMax', 'pInc', 'pIsImplemented', 'pIsAvailable', 'pIsLocked'];
const FOLLOWED = /^p(Value|Variable|Index|Address|Min|Max|Inc|Is)/;
/** The last is an IIDC inquiry register: present, with limits of 0 and 4095. */
const TRIED = [0, 1, Infinity, 4, 8, 1000, 4095, 1_000_000, 1e9, 0xff000fff];

/** What a feature is to allow. */
export interface Wish {
  name: string;
  /** Numbers that must lie within its limits. The first is what it starts with. */
  values?: number[];
  /** It need not be writable. */
  readOnly?: boolean;
}

function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

export class PlausibleCamera {
  private readonly bytes = new Map<number, number>();
  private readonly evaluator: Evaluator;
  private readonly roles = new Map<string, Role>();
  private readonly seeded = new Set<string>();
  /** The registers that were read lately, each with its address. */
  private touched = new Map<string, number>();
  private readonly granted: { wish: Wish; registers: Set<string> }[] = [];

  constructor(
    private readonly description: Description,
    wishes: readonly Wish[],
  ) {
    this.evaluator = new Evaluator(description, {
      read: (address, length, register) => (this.touched.set(register.name, address), this.read(address, length)),
      write: (address, data) => this.write(address, data),
    });
    const present = wishes.filter(({ name }) => description.has(name));
    for (const { name } of present) this.assignRoles(name, 'value');
    for (const wish of present) this.atEachPosition(wish.name, () => this.grant(wish));
  }

  nodeMap(): NodeMap {
    return new NodeMap(this.description, {
      read: async (address, length) => this.read(address, length),
      write: async (address, data) => this.write(address, data),
    });
  }

  private read(address: number, length: number): Uint8Array {
    return Uint8Array.from({ length }, (_, i) => this.bytes.get(address + i) ?? 0);
  }

  private write(address: number, data: Uint8Array): void {
    data.forEach((byte, i) => this.bytes.set(address + i, byte));
  }

  /** A node's role is that of the nearest pointer above it, such as pMax. */
  private assignRoles(name: string, role: Role): void {
    if (this.roles.has(name) || !this.description.has(name)) return;
    const own = this.description.features.has(name) && role !== 'pMax' && role !== 'pInc' ? 'value' : role;
    this.roles.set(name, own);
    const definition = this.description.definition(name);
    for (const holder of [definition, ...definition.nested('EnumEntry'), ...definition.nested('IntSwissKnife')]) {
      for (const { tag, text } of holder.elements.filter((element) => FOLLOWED.test(element.tag))) {
        this.assignRoles(text, ROLES.includes(tag) ? (tag as Role) : tag === 'pIndex' ? 'value' : own);
      }
    }
  }

  /** Past access and range, where Infinity sets every bit. */
  private poke(name: string, value: number): void {
    const store = (node: Node) => node.setNumber(Math.min(value, Number(node.limit('max')), 2 ** 32 - 1));
    attempt(() => this.evaluator.withNode(name, store));
  }

  private atEachPosition(name: string, job: () => void): void {
    const [selector] = this.description.links.selectorsOf(name);
    const entries = (selector && attempt(() => this.evaluator.inspect(selector).entries)) || [];
    if (entries.length === 0) return job();
    for (const entry of entries.slice(0, 10).reverse()) {
      attempt(() => this.evaluator.set(selector, entry));
      job();
    }
  }

  private seedTouched(): boolean {
    const fresh = [...this.touched].filter(([name, address]) => !this.seeded.has(`${name} ${address}`));
    // Addresses come first, since the others move with them.
    const pointers = fresh.filter(([name]) => this.roles.get(name) === 'pAddress');
    for (const [name, address] of pointers.length > 0 ? pointers : fresh) {
      this.seeded.add(`${name} ${address}`);
      const byRole = {
        pAddress: 0x40000000 + this.seeded.size * 0x10000,
        pMin: 1,
        pMax: 4096,
        pInc: 1,
        pIsImplemented: Infinity,
        pIsAvailable: Infinity,
      };
      // The greatest period gives the least rate, so a register's name goes before the pointer to it.
      const role = /_(Min|Max)$/.test(name) ? `p${name.slice(-3)}` : this.roles.get(name);
      const value = byRole[role as keyof typeof byRole];
      if (value !== undefined) this.poke(name, value);
    }
    return fresh.length > 0;
  }

  /** How far a feature is from the wish; 0 when it is met. */
  private shortfall({ name, values = [], readOnly }: Wish): number {
    const info = attempt(() => this.evaluator.inspect(name));
    if (!info || info.access === 'NI') return 1000;
    if (info.access === 'NA') return 500;
    const { min = NaN, max = NaN, inc = 1, entries } = info;
    const outside = values.filter((value) => !entries && !readOnly && !(value >= min && value <= max)).length;
    const isCoarse = values.length > 0 && !(inc > 0 && inc <= 16);
    const all = entries ? this.description.definition(name).nested('EnumEntry').length : 0;
    const unreadable =
      info.type !== 'command' &&
      !entries &&
      info.access !== 'WO' &&
      attempt(() => this.evaluator.get(name)) === undefined;
    const faults = Number(!readOnly && !isWritable(info.access)) + outside + Number(isCoarse) + Number(unreadable);
    return 10 * faults + (entries ? 1 - entries.length / all : 0);
  }

  /** Tries values in one register after another, and keeps the first that helps and spoils no earlier wish. */
  private improve(wish: Wish, before: number, registers: string[]): boolean {
    for (const register of registers) {
      const held = attempt(() => this.evaluator.withNode(register, (node) => Number(node.number())));
      if (held === undefined || this.roles.get(register) === 'pAddress') continue;
      const earlier = [...new Set(this.granted.filter((g) => g.registers.has(register)).map((g) => g.wish))];
      let baseline: number[] | undefined;
      for (const value of TRIED) {
        this.poke(register, value);
        if (this.shortfall(wish) >= before) continue;
        const after = earlier.map((other) => this.shortfall(other));
        this.poke(register, held);
        baseline ??= earlier.map((other) => this.shortfall(other));
        if (after.some((shortfall, i) => shortfall > (baseline as number[])[i] + 1)) continue;
        this.poke(register, value);
        return true;
      }
      this.poke(register, held);
    }
    return false;
  }

  private grant(wish: Wish): void {
    for (let round = 0; round < 30; round++) {
      this.touched = new Map();
      const shortfall = this.shortfall(wish);
      if (this.seedTouched()) continue;
      if (shortfall < 1 || !this.improve(wish, shortfall, [...this.touched.keys()])) break;
    }
    this.granted.push({ wish, registers: new Set(this.touched.keys()) });
    const entries = attempt(() => this.evaluator.inspect(wish.name).entries);
    attempt(() =>
      this.evaluator.withNode(wish.name, (node) => {
        // A line whose direction is fixed has to be an output, to be of use here.
        const preferred = node.access() === 'RO' ? 'Output' : 'Off';
        if (node instanceof EnumerationNode)
          node.set(entries?.find((entry) => entry === preferred) ?? entries?.[0] ?? '');
        else if (wish.values) node.setNumber(wish.values[0]);
      }),
    );
  }
}
