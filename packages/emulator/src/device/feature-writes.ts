// Turns a write to the vendor's registers into writes to features: checks them as the description says, and tells
// the parts of the device that care.
import type { AddressRange, FeatureValue, Node } from '@framewire/genicam';
import { reachable } from '@framewire/genicam/description/links.js';
import { CommandNode } from '@framewire/genicam/nodes/command.js';
import { portKind } from '@framewire/genicam/nodes/port.js';
import { isWritable } from '@framewire/genicam/types.js';
import { Status } from '@framewire/gvcp/wire/index.js';
import { attempt, storageOf } from './features.js';
import type { Firmware } from './firmware.js';
import { Refusal } from './refusal.js';

const MOVING_PARTS = ['pAddress', 'pIndex', 'pLength', 'IntSwissKnife'];
const CHECKED_TYPES = ['integer', 'float', 'enumeration'];

interface Register {
  name: string;
  /** Undefined where the register moves with a selector. */
  range?: AddressRange;
}

export class FeatureWrites {
  private readonly listeners = new Map<string, (() => void)[]>();
  private registers?: Register[];

  constructor(private readonly firmware: Firmware) {}

  /** Calls `listener` after one of these features is written, or executed. */
  on(names: string | readonly string[], listener: () => void): void {
    for (const name of [names].flat()) this.listeners.set(name, [...(this.listeners.get(name) ?? []), listener]);
  }

  /** The features that live in a range of addresses at present. */
  namesAt(address: number, length: number): string[] {
    const overlaps = (range?: AddressRange): boolean =>
      range !== undefined && range.address < address + length && address < range.address + range.length;
    const { evaluator, description } = this.firmware.features;
    return evaluator.batch(() => {
      this.registers ??= this.findRegisters();
      const hit = this.registers.filter(({ name, range }) => overlaps(range ?? this.rangeOf(name)));
      const holders = reachable(
        hit.map(({ name }) => name),
        (name) => description.links.holders.of(name),
      );
      const isFeature = (name: string): boolean => description.features.has(name) || this.listeners.has(name);
      return [...holders].filter((name) => isFeature(name) && overlaps(this.rangeOf(name)));
    });
  }

  /** A host's write. One that is refused changes nothing. */
  write(address: number, data: Uint8Array): void {
    const { memory } = this.firmware;
    const owners = this.namesAt(address, data.length);
    const names = owners.filter((name) => this.ask(name, (node) => isWritable(node.access())));
    if (owners.length > 0 && names.length === 0) throw new Refusal(Status.ACCESS_DENIED);
    const earlier = memory.read(address, data.length);
    memory.write(address, data);
    // Features may share a register, each with limits of its own.
    const isValid = names.length === 0 || names.some((name) => this.ask(name, holdsValidValue));
    const isCommand = names.length > 0 && names.every((name) => this.ask(name, (node) => node.type === 'command'));
    const executed = names.filter((name) => this.ask(name, holdsCommandValue));
    memory.write(address, isValid && !isCommand ? data : earlier);
    if (!isValid) throw new Refusal(Status.INVALID_PARAMETER);
    for (const name of executed) this.firmware.counters.countExecution(name);
    this.announce(names.filter((name) => executed.includes(name) || this.ask(name, (node) => node.type !== 'command')));
  }

  /** A write from the device's side, with the same checks. It throws an error that says what is wrong. */
  set(name: string, value: FeatureValue): void {
    const { evaluator } = this.firmware.features;
    evaluator.set(name, typeof value === 'string' ? evaluator.parse(name, value) : value);
    this.announce([name]);
  }

  /** Tells the device that these features have been written. */
  private announce(names: readonly string[]): void {
    this.firmware.forgetSettings();
    for (const listener of names.flatMap((name) => this.listeners.get(name) ?? [])) listener();
    this.firmware.settle();
  }

  private ask<T>(name: string, question: (node: Node) => T): T | undefined {
    return attempt(() => this.firmware.features.evaluator.withNode(name, question));
  }

  private rangeOf(name: string): AddressRange | undefined {
    return this.ask(name, (node) => storageOf(node)?.range());
  }

  /** Only registers are parsed here. The features above them, which are most of a description, wait until written. */
  private findRegisters(): Register[] {
    const { description } = this.firmware.features;
    const canMove = (node: Node): boolean => MOVING_PARTS.some((tag) => node.definition.has(tag));
    return description.ports
      .filter((port) => portKind(port) === 'device')
      .flatMap((port) => description.links.registers.of(port.name))
      .map((name) => ({ name, range: this.ask(name, canMove) ? undefined : this.rangeOf(name) }));
  }
}

function holdsValidValue(node: Node): boolean {
  // Setting a node to its own value runs its checks.
  if (CHECKED_TYPES.includes(node.type ?? '')) node.set(node.get());
  return true;
}

function holdsCommandValue(node: Node): boolean {
  return node instanceof CommandNode && node.target()?.number() === node.commandValue();
}
