import { FramewireError } from '@framewire/base';
import type { Description } from '../description/description.js';
import { reachable } from '../description/links.js';
import { Evaluator } from '../evaluator.js';
import type { Attachments, Memory } from '../nodes/context.js';
import { type PortKind, portKind } from '../nodes/port.js';
import type { Numeric } from '../numbers.js';
import { overlay } from '../overlay.js';
import { attempt, gather } from '../pending.js';
import { type FeatureInfo, type FeatureValue, isReadable, type Selectors } from '../types.js';
import { rangeKey } from './register-cache.js';
import type { Session } from './session.js';

/** The features that one frame's chunks or one event carries. Reading them takes no round trip. */
export interface FeatureView {
  /** `selectors` chooses among values that share a name, as `ChunkSelector` does on some cameras. */
  get(name: string, options?: { selectors?: Selectors }): FeatureValue;
  inspect(name: string): FeatureInfo;
  /** Whether this frame or event has a value for the feature. */
  has(name: string): boolean;
  /** The features that have a value. */
  names(): string[];
  /** Every value but the raw registers, by name. */
  values(): Record<string, FeatureValue>;
}

type PayloadKind = Exclude<PortKind, 'device'>;

const carriedCache = { chunk: new WeakMap<Description, string[]>(), event: new WeakMap<Description, string[]>() };

/** The features whose value comes from a chunk or an event port. */
export function carriedFeatures(description: Description, kind: PayloadKind): string[] {
  let names = carriedCache[kind].get(description);
  if (!names) {
    const { links, ports, features } = description;
    const registers = ports.filter((port) => portKind(port) === kind).flatMap(({ name }) => links.registers.of(name));
    const computedFrom = (name: string): string[] =>
      links.users
        .of(name)
        .filter((user) => attempt(() => description.definition(user).texts('pVariable').includes(name)));
    const carried = reachable(registers, (name) => [...links.holders.of(name), ...computedFrom(name)]);
    names = [...features].filter((name) => carried.has(name));
    carriedCache[kind].set(description, names);
  }
  return names;
}

/** Evaluates everything that the carried features can depend on, so that the cache has its device registers. */
export function touchDependencies(evaluator: Evaluator): void {
  const { description } = evaluator;
  const carried = [...carriedFeatures(description, 'chunk'), ...carriedFeatures(description, 'event')];
  const inputs = (name: string): string[] => {
    const definition = attempt(() => description.definition(name));
    const parts = definition
      ? [definition, ...definition.nested('EnumEntry'), ...definition.nested('IntSwissKnife')]
      : [];
    return parts
      .flatMap(({ elements }) => elements)
      .filter(({ tag }) => /^p(Value|Variable|Index|Address|Length|Is|Port|ChunkID)/.test(tag))
      .map(({ text }) => text);
  };
  gather([...reachable(carried, inputs)], (name) =>
    attempt(() => evaluator.withNode(name, (node) => isReadable(node.access()) && node.number())),
  );
}

function notCached(register: string): never {
  const message = `The camera's ${register} is needed, and has not been read. Call prepareViews() beforehand.`;
  throw new FramewireError('NOT_AVAILABLE', message);
}

export class PayloadView implements FeatureView {
  readonly #description: Description;
  readonly #attachments: Attachments;
  readonly #variables: Map<string, Numeric | string>;
  readonly #registers: ReadonlyMap<string, Uint8Array>;
  #evaluator?: Evaluator;

  /** The view keeps the camera's state as it is known now. */
  constructor(session: Session, attachments: Attachments) {
    this.#description = session.description;
    this.#attachments = attachments;
    this.#variables = new Map(session.variables);
    this.#registers = session.cache.snapshot();
  }

  get(name: string, { selectors }: { selectors?: Selectors } = {}): FeatureValue {
    if (!selectors) return this.#shared().get(name);
    const evaluator = this.#newEvaluator();
    for (const [selector, value] of Object.entries(selectors)) {
      // A selector may well be locked while the stream runs, which is no reason not to look at a chunk.
      if (evaluator.type(selector)) evaluator.withNode(selector, (node) => node.set(value));
    }
    return evaluator.get(name);
  }

  inspect(name: string): FeatureInfo {
    return this.#shared().inspect(name);
  }

  has(name: string): boolean {
    return this.#carried().includes(name) && this.#isPresent(name);
  }

  names(): string[] {
    return this.#shared().batch(() => this.#carried().filter((name) => this.#isPresent(name)));
  }

  values(): Record<string, FeatureValue> {
    const evaluator = this.#shared();
    const names = this.names().filter((name) => evaluator.type(name) !== 'register');
    return Object.fromEntries(names.flatMap((name) => attempt(() => [[name, evaluator.get(name)]]) ?? []));
  }

  #isPresent(name: string): boolean {
    return attempt(() => isReadable(this.#shared().access(name))) ?? false;
  }

  #carried(): string[] {
    return carriedFeatures(this.#description, this.#attachments.chunks ? 'chunk' : 'event');
  }

  #shared(): Evaluator {
    return (this.#evaluator ??= this.#newEvaluator());
  }

  #newEvaluator(): Evaluator {
    const device: Memory = {
      read: (address, length, { name }) => this.#registers.get(rangeKey(address, length)) ?? notCached(name),
      write: () => undefined,
    };
    const { memory, variables } = overlay(device, this.#variables);
    return new Evaluator(this.#description, memory, { ...this.#attachments, variables });
  }
}
