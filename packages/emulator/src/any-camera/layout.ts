// Where a description's registers are: the bases that the camera announces, the memory map, and the banks.
import { FramewireError } from '@framewire/base';
import type { AddressRange } from '@framewire/genicam';
import { Bootstrap } from '@framewire/gvcp/wire/index.js';
import { fieldOf, keyOfField, type Bank, type Field } from '../device/banks.js';
import { placeOf, registerOf } from '../device/features.js';
import { Access, type Memory } from '../device/memory.js';
import type { MemoryBlock, RegisterPlace } from '../device/model.js';
import { deviceRegisters } from '../device/owners.js';
import { SELECTOR_NAME } from '../device/selectors.js';
import type { Search } from './search.js';
import type { Workbench } from './workbench.js';

const MAX_TABLE_BYTES = 2 ** 20;
const MAX_MAPPED_BYTES = 256 * 2 ** 20;
/** Values for registers that tell a host where others are. They still fit when a formula takes them as words. */
const BASES = { first: 0x0300_0000, step: 0x4_0000 };
const ANNOUNCED_LENGTH = 512;
const ANNOUNCED_STRIDE = 64;

/** Fills the registers that give others' addresses, lengths and strides, which would else all lie on address 0. */
export function announcePlaces(bench: Workbench, search: Search): void {
  const [placed, visited] = [new Set<string>(), new Set<string>()];
  const isWide = (register: string): boolean => search.measure(register, 'max')() >= BASES.first;
  for (const name of deviceRegisters(bench.description)) {
    const definition = bench.ask(name, (node) => node.definition);
    const length = definition?.text('pLength');
    if (length) search.aim(search.measure(length), [ANNOUNCED_LENGTH, 4, Infinity]);
    for (const { pOffset } of definition?.all('pIndex').map(({ attributes }) => attributes) ?? []) {
      if (pOffset) search.aim(search.measure(pOffset), [ANNOUNCED_STRIDE, 1, Infinity]);
    }
    if (!definition?.has('pAddress') && !definition?.has('IntSwissKnife')) continue;
    const pointers = definition.texts('pAddress').join();
    if (pointers !== '' && visited.size === visited.add(pointers).size) continue;
    const address = (): number => Number(bench.ask(name, (node) => placeOf(node)?.address));
    for (const base of search.facts(address).filter((register) => !placed.has(register) && isWide(register))) {
      const [value, before] = [BASES.first + BASES.step * placed.add(base).size, address()];
      if (bench.tryChange(search.put(base, value), () => address() >= before + value))
        search.hold(search.measure(base));
    }
  }
}

export interface Layout {
  places: RegisterPlace[];
  memory: MemoryBlock[];
}

/** Every place that a register takes under some state of its selectors, but for the words of `bootstrap`. */
export function mapRegisters(bench: Workbench, bootstrap: Memory): Layout {
  const { selectors } = bench;
  const places: RegisterPlace[] = [];
  // In rising rank: the tables that an index walks through, then single registers. Each read-only, then writable.
  const layers: AddressRange[][] = [[], [], [], []];
  for (const name of deviceRegisters(bench.description)) {
    const moving = selectors.moving(name);
    const find = (): AddressRange | undefined => bench.ask(name, placeOf);
    const ranges = selectors
      .states(moving)
      .flatMap((state) => selectors.within(state, find) ?? [])
      .filter(({ length }) => length > 0);
    if (ranges.length === 0) continue;
    const writable = Number(/W/.test(bench.description.definition(name).text('AccessMode') ?? ''));
    const tables = moving.some((holder) => selectors.isSampled(holder)) ? tablesOver(ranges) : [];
    layers[writable].push(...tables);
    layers[2 + writable].push(...ranges);
    if (writable) places.push(...[...tables, ...ranges].map((range) => ({ name, range })));
  }
  const runs = layers.map((ranges) => joined(ranges).flatMap((range) => outside(bootstrap, range)));
  if (runs.flat().reduce((sum, { length }) => sum + length, 0) > MAX_MAPPED_BYTES) {
    throw new FramewireError('LIMIT_EXCEEDED', `The description's registers take more than ${MAX_MAPPED_BYTES} bytes.`);
  }
  const memory = runs.flatMap((ranges, layer) =>
    ranges.map(({ address, length }) => ({
      address,
      data: bench.memory.read(address, length),
      writable: layer % 2 > 0,
    })),
  );
  return { places, memory };
}

/** Bridges the gaps between the sampled entries of tables. */
function tablesOver(samples: readonly AddressRange[]): AddressRange[] {
  const sorted = samples.toSorted((a, b) => a.address - b.address);
  return sorted.slice(1).map((next, i) => {
    const { address } = sorted[i];
    return { address, length: Math.min(next.address - address, MAX_TABLE_BYTES) };
  });
}

/** Whole words, in as few runs as can be. */
function joined(ranges: readonly AddressRange[]): AddressRange[] {
  const runs: AddressRange[] = [];
  for (const { address, length } of ranges.toSorted((a, b) => a.address - b.address)) {
    const [start, end] = [address - (address % 4), 4 * Math.ceil((address + length) / 4)];
    const last = runs.at(-1);
    if (last && start <= last.address + last.length) last.length = Math.max(last.length, end - last.address);
    else runs.push({ address: start, length: end - start });
  }
  return runs;
}

function outside(bootstrap: Memory, { address, length }: AddressRange): AddressRange[] {
  const parts: AddressRange[] = [];
  let at = address;
  for (; at < Math.min(address + length, Bootstrap.VENDOR_REGISTERS); at += 4) {
    if (bootstrap.accessOf(at, 4) === Access.NONE) parts.push({ address: at, length: 4 });
  }
  return joined(at < address + length ? [...parts, { address: at, length: address + length - at }] : parts);
}

/** The registers that a selector register governs without moving them. */
export function findBanks(bench: Workbench, bootstrap: Memory): Bank[] {
  const { description, selectors } = bench;
  const fieldBehind = (name: string): Field | undefined => bench.ask(name, (node) => fieldOf(registerOf(node)));
  const banks = new Map<string | undefined, Bank>();
  for (const name of description.features) {
    // Vendors also use pSelected to say that one ordinary feature changes another.
    const named = description.links.selectorsOf(name).filter((selector) => SELECTOR_NAME.test(selector));
    if (named.length === 0 || SELECTOR_NAME.test(name) || bench.ask(name, ({ type }) => type) === 'command') continue;
    const moving = selectors.moving(name);
    const fields = named
      .filter((selector) => bench.ask(selector, (node) => !moving.includes(registerOf(node).name)))
      .flatMap((selector) => fieldBehind(selector) ?? []);
    for (const state of fields.length > 0 ? selectors.states(moving) : []) {
      const field = selectors.within(state, () => fieldBehind(name));
      const isOwn = field && bootstrap.accessOf(field.address, 1) === Access.NONE;
      if (!isOwn || fields.some(({ address }) => address === field.address)) continue;
      banks.set(keyOfField(field), { selectors: fields, field });
    }
  }
  return [...banks.values()];
}
