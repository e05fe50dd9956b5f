// Which features a range of addresses belongs to. A host keeps some selectors to itself, so the device has to ask
// under which of their states a feature lies there.
import type { AddressRange, Description, Node } from '@framewire/genicam';
import { reachable } from '@framewire/genicam/description/links.js';
import { portKind } from '@framewire/genicam/nodes/port.js';
import { attempt, placeOf, type Features } from './features.js';
import type { RegisterPlace } from './model.js';
import type { State } from './selectors.js';

const MOVING_PARTS = ['pAddress', 'pIndex', 'pLength', 'IntSwissKnife'];

export interface Owner {
  name: string;
  /** What the host's own selectors would have to be. */
  state: State;
}

export function deviceRegisters(description: Description): string[] {
  const ports = description.ports.filter((port) => portKind(port) === 'device');
  return ports.flatMap((port) => description.links.registers.of(port.name));
}

export class Owners {
  /** Without a range where the register moves with a selector. */
  private registers?: readonly { name: string; range?: AddressRange }[];

  constructor(
    private readonly features: Features,
    places?: readonly RegisterPlace[],
  ) {
    this.registers = places;
  }

  at(address: number, length: number, isFeature: (name: string) => boolean): Owner[] {
    const overlaps = (range?: AddressRange): boolean =>
      range !== undefined && range.address < address + length && address < range.address + range.length;
    const { evaluator, description, selectors } = this.features;
    const hit = evaluator.batch(() =>
      (this.registers ??= this.findRegisters()).filter(({ name, range }) => overlaps(range ?? this.rangeOf(name))),
    );
    const holders = reachable(
      hit.map(({ name }) => name),
      (name) => description.links.holders.of(name),
    );
    return [...holders].filter(isFeature).flatMap((name) => {
      const unseen = [...new Set([...selectors.moving(name), ...selectors.affecting(name)])].filter(
        (holder) => holder !== name && selectors.isOnHost(holder),
      );
      const isThere = (): boolean => this.withCopies(name).some((one) => overlaps(this.rangeOf(one)));
      return selectors
        .states(unseen)
        .filter((state) => selectors.within(state, isThere))
        .map((state) => ({ name, state }));
    });
  }

  /** Undefined where the description cannot answer. */
  ask<T>({ name, state }: Owner, question: (node: Node) => T): T | undefined {
    const { evaluator, selectors } = this.features;
    return attempt(() => selectors.within(state, () => evaluator.withNode(name, question)));
  }

  private withCopies(name: string): string[] {
    const { description } = this.features;
    const copies = (link: string): string[] => attempt(() => description.definition(link).texts('pValueCopy')) ?? [];
    return [name, ...[...description.links.valueChain(name)].flatMap(copies)];
  }

  private rangeOf(name: string): AddressRange | undefined {
    return attempt(() => this.features.evaluator.withNode(name, placeOf));
  }

  /** Only registers are parsed here. The features above them, which are most of a description, wait until written. */
  private findRegisters(): { name: string; range?: AddressRange }[] {
    const { description } = this.features;
    const canMove = (name: string): boolean => MOVING_PARTS.some((tag) => description.definition(name).has(tag));
    return deviceRegisters(description).map((name) => ({
      name,
      range: canMove(name) ? undefined : this.rangeOf(name),
    }));
  }
}
