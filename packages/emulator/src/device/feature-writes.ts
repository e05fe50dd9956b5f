// Turns a write to the vendor's registers into writes to features: checks them as the description says, and tells
// the parts of the device that care.
import type { FeatureValue, Node } from '@framewire/genicam';
import { CommandNode } from '@framewire/genicam/nodes/command.js';
import { ConverterNode } from '@framewire/genicam/nodes/converter.js';
import { EnumerationNode } from '@framewire/genicam/nodes/enumeration.js';
import { NumberNode } from '@framewire/genicam/nodes/number-node.js';
import { isWritable } from '@framewire/genicam/types.js';
import { Status } from '@framewire/gvcp/wire/index.js';
import { fieldOf, keyOfField } from './banks.js';
import { registerOf, valueChain } from './features.js';
import type { Firmware } from './firmware.js';
import { Owners, type Owner } from './owners.js';
import { Refusal } from './refusal.js';
import { TRANSPORT_LOCK } from './selectors.js';

/** By how much a float that was within its limits may leave them on its way into a register. */
const ROUNDING = { plain: 1e-6, converted: 0.01 };

export class FeatureWrites {
  private readonly listeners = new Map<string, (() => void)[]>();
  private readonly owners: Owners;

  constructor(private readonly firmware: Firmware) {
    this.owners = new Owners(firmware.features, firmware.model.places);
  }

  /** Calls `listener` after one of these features is written, or executed. */
  on(names: string | readonly string[], listener: () => void): void {
    for (const name of [names].flat()) this.listeners.set(name, [...(this.listeners.get(name) ?? []), listener]);
  }

  /** The features that live in a range of addresses at present. */
  namesAt(address: number, length: number): string[] {
    return namesOf(this.ownersAt(address, length));
  }

  /** A host's write. One that is refused changes nothing. */
  write(address: number, data: Uint8Array): void {
    const { memory, features } = this.firmware;
    const { owners } = this;
    this.firmware.refreshLimits();
    const earlier = memory.read(address, data.length);
    const flipped = earlier.map((byte, i) => byte ^ data[i]);
    const groups = this.meantBy(address, flipped).map((group) => group.filter((owner) => this.mayWrite(owner)));
    if (groups.some((group) => group.length === 0)) throw new Refusal(Status.ACCESS_DENIED);
    memory.write(address, data);
    // Features may share their bits, each with limits of its own.
    const isValid = groups.every((group) => group.some((owner) => owners.ask(owner, holdsValidValue)));
    const values = groups.flat().filter((owner) => owners.ask(owner, ({ type }) => type !== 'command'));
    const executed = groups.flat().filter((owner) => owners.ask(owner, holdsCommandValue));
    const isCommand = groups.length > 0 && values.length === 0;
    memory.write(address, isValid && !isCommand ? data : earlier);
    if (!isValid) throw new Refusal(Status.INVALID_PARAMETER);
    features.banks.follow(address, data.length);
    for (const name of namesOf(executed))
      this.finish(executed.find((owner) => owner.name === name) as Owner, isCommand);
    this.announce(namesOf([...values, ...executed]));
  }

  /** A write from the device's side, with the same checks. It throws an error that says what is wrong. */
  set(name: string, value: FeatureValue): void {
    const { evaluator } = this.firmware.features;
    this.firmware.refreshLimits();
    evaluator.set(name, typeof value === 'string' ? evaluator.parse(name, value) : value);
    this.announce([name]);
  }

  private ownersAt(address: number, length: number): Owner[] {
    const { features } = this.firmware.description;
    return this.owners.at(address, length, (name) => features.has(name) || this.listeners.has(name));
  }

  /** The features whose bits a write changes, grouped by their register. If it changes none, any may be meant. */
  private meantBy(address: number, flipped: Uint8Array): Owner[][] {
    const all = this.ownersAt(address, flipped.length);
    const groups = new Map<string | undefined, Owner[]>();
    for (const owner of all) {
      const field = this.owners.ask(owner, (node) => fieldOf(registerOf(node)));
      if (!field?.mask.some((bits, i) => bits & flipped[field.address + i - address])) continue;
      const key = keyOfField(field);
      groups.set(key, [...(groups.get(key) ?? []), owner]);
    }
    return groups.size > 0 || all.length === 0 ? [...groups.values()] : [all];
  }

  /** Where the transport lock lives on the host, the device goes by whether it is acquiring. */
  private mayWrite(owner: Owner): boolean {
    const isLockIgnored = this.firmware.acquisition.isActive && owner.state.get(TRANSPORT_LOCK) === 0n;
    const allows = (node: Node): boolean => isWritable(node.access()) && (!isLockIgnored || node.type === 'command');
    return this.owners.ask(owner, allows) ?? false;
  }

  private finish(command: Owner, mustClear: boolean): void {
    const { counters, features } = this.firmware;
    counters.countExecution(command.name);
    if (mustClear) this.owners.ask(command, clearCommand);
    // Where a command was written tells what the host has selected, such as a user set or an acquisition mode.
    features.selectors.adopt(new Map([...command.state].filter(([holder]) => holder !== TRANSPORT_LOCK)));
  }

  /** Tells the device that these features have been written. */
  private announce(names: readonly string[]): void {
    this.firmware.forgetSettings();
    for (const listener of names.flatMap((name) => this.listeners.get(name) ?? [])) listener();
    this.firmware.settle();
  }
}

function namesOf(owners: readonly Owner[]): string[] {
  return [...new Set(owners.map(({ name }) => name))];
}

function holdsValidValue(node: Node): boolean {
  if (node instanceof EnumerationNode) return node.availableEntries().some((entry) => entry.number() === node.number());
  if (!(node instanceof NumberNode)) return true;
  const [value, min, max] = [node.number(), node.limit('min') ?? -Infinity, node.limit('max') ?? Infinity];
  if (typeof value === 'bigint') {
    const inc = node.limit('inc') as bigint;
    const isOnStep = node.validValues()?.includes(value) ?? (inc <= 1n || (value - BigInt(min)) % inc === 0n);
    return value >= min && value <= max && isOnStep;
  }
  const isConverted = valueChain(node).some((link) => link instanceof ConverterNode);
  const slack = Math.abs(value) * (isConverted ? ROUNDING.converted : ROUNDING.plain);
  return Number.isFinite(value) && value + slack >= min && value - slack <= max;
}

function holdsCommandValue(node: Node): boolean {
  return node instanceof CommandNode && node.target()?.number() === node.commandValue();
}

/** A host waits until the register differs from the command's value, which may well be 0. */
function clearCommand(node: Node): void {
  if (holdsCommandValue(node)) node.target()?.setNumber(node.target()?.number() === 0n ? 1n : 0n);
}
