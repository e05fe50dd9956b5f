import type { Description } from './description/description.js';
import { featureError } from './errors.js';
import { unknownFeature } from './evaluator.js';
import { type FeatureView, PayloadView, touchDependencies } from './live/feature-view.js';
import type { CommandHandle, ExecuteOptions, FeatureHandle, FeatureOptions, ReadOptions } from './live/handles.js';
import { execute, isDone, setValue, waitUntilDone, withSelectors } from './live/operations.js';
import { ReadBatch } from './live/read-batch.js';
import { type ChangeListener, Session } from './live/session.js';
import { type FeatureTree, listTree, liveLister, type TreeOptions } from './live/tree.js';
import { Turns } from './live/turns.js';
import { gather } from './pending.js';
import type { CommandName, FeatureName, InputOf, StandardFeatures, ValueOf } from './standard-features.js';
import type { FeatureInfo, FeatureType, FeatureValue, Port } from './types.js';

/** A camera's features: its description, bound to its registers. Calls may overlap; they run in the order made. */
export class NodeMap<Features = StandardFeatures> {
  readonly description: Description;
  readonly #port: Port;
  readonly #turns = new Turns();
  #session: Session;
  /** The last turn in the queue, if that is a batch of reads. */
  #batch?: ReadBatch;

  constructor(description: Description, port: Port) {
    this.description = description;
    this.#port = port;
    this.#session = new Session(description, port);
  }

  /** @internal */
  get session(): Session {
    return this.#session;
  }

  /** The same node map, typed by an interface that `framewire types` wrote. */
  typed<Model>(): NodeMap<Model> {
    return this as unknown as NodeMap<Model>;
  }

  /** Whether the description has the name. Whether this camera implements the feature is in `inspect`. */
  has(name: string): boolean {
    return this.description.has(name);
  }

  /** The features under the root category, in the description's order. */
  names(): string[] {
    return [...this.description.features];
  }

  /** Plain reads that are made together, as with `Promise.all`, share their round trips. */
  get<Name extends FeatureName<Features>>(name: Name, options: ReadOptions = {}): Promise<ValueOf<Features, Name>> {
    if (options.selectors || options.signal || options.fresh) {
      return this.#turn(options, async () => (await this.#read([name], options))[0] as ValueOf<Features, Name>);
    }
    if (!this.#batch?.accepts(name)) this.#batch = new ReadBatch(this.#session, (job) => this.#turn({}, job));
    return this.#batch.add(name) as Promise<ValueOf<Features, Name>>;
  }

  /** Reads several features in few round trips. It fails if one of them does. */
  getMany<Name extends FeatureName<Features>>(
    names: readonly Name[],
    options: ReadOptions = {},
  ): Promise<{ [Key in Name]: ValueOf<Features, Key> }> {
    return this.#turn(options, async () => {
      const values = await this.#read(names, options);
      return Object.fromEntries(names.map((name, i) => [name, values[i]])) as { [Key in Name]: ValueOf<Features, Key> };
    });
  }

  /** Checks the value against the feature's access and limits, and writes it. */
  set<Name extends FeatureName<Features>>(
    name: Name,
    value: InputOf<Features, Name>,
    options: FeatureOptions = {},
  ): Promise<void> {
    return this.#turn(options, () => setValue(this.#session, name, value as FeatureValue, options.signal));
  }

  execute(name: CommandName<Features>, options: ExecuteOptions = {}): Promise<void> {
    const { signal, wait, selectors } = options;
    const session = this.#session;
    const start = (): Promise<void> => execute(session, name, signal);
    if (!wait) return this.#turn(options, start);
    // Other calls may run while the camera works, unless the selectors have to stay as they are.
    if (!selectors) {
      return this.#turn(options, start).then(() =>
        waitUntilDone(session, name, () => this.isDone(name, options), options),
      );
    }
    return this.#turn(options, async () => {
      await start();
      await waitUntilDone(session, name, () => isDone(session, name, signal), options);
    });
  }

  /** Whether the camera has finished a command. */
  isDone(name: CommandName<Features>, options: FeatureOptions = {}): Promise<boolean> {
    return this.#turn(options, () => isDone(this.#session, name, options.signal));
  }

  inspect(name: FeatureName<Features>, options: FeatureOptions = {}): Promise<FeatureInfo> {
    return this.#turn(options, () => this.#session.read((evaluator) => evaluator.inspect(name), options.signal));
  }

  /** The implemented features by category, with their state and values, read in few round trips. */
  tree(options: TreeOptions = {}): Promise<FeatureTree[]> {
    return this.#turn(options, () =>
      this.#session.read((evaluator) => listTree(evaluator, liveLister(evaluator), options), options.signal),
    );
  }

  /** The value that a person means by `text`: `0x280`, `true`, `192.168.1.20`, an entry's name in any case. */
  parse(name: string, text: string): FeatureValue {
    return this.#session.evaluator.parse(name, text);
  }

  /**
   * Runs several calls with no other in between. Make them on the node map that `job` is given:
   * a call on this one waits until `job` has ended.
   */
  exclusive<T>(job: (features: NodeMap<Features>) => Promise<T>, options: FeatureOptions = {}): Promise<T> {
    return this.#turn(options, async () => {
      const inner = new NodeMap<Features>(this.description, this.#port);
      inner.#session = this.#session;
      try {
        return await job(inner);
      } finally {
        await inner.#turns.idle();
      }
    });
  }

  /** Forgets the cached values of these features and of all that depend on them. Without names, forgets everything. */
  invalidate(...names: string[]): void {
    this.#session.invalidate(names.length > 0 ? names : undefined);
  }

  /**
   * Calls `listener` when a write or an invalidation may have changed the feature's value, limits or access.
   * Returns a function that ends the subscription.
   */
  onChange(name: FeatureName<Features>, listener: () => void): () => void {
    if (!this.has(name)) throw unknownFeature(this.description, name);
    const filtered: ChangeListener = (changed) => (changed === 'all' || changed.has(name)) && listener();
    const { listeners } = this.#session;
    listeners.add(filtered);
    return () => void listeners.delete(filtered);
  }

  /** Reads the device registers that chunk and event features depend on, for the two views below. */
  prepareViews(options: { signal?: AbortSignal } = {}): Promise<void> {
    return this.#turn(options, () => this.#session.read(touchDependencies, options.signal));
  }

  /** The features in one frame's chunks, given by chunk id. The bytes are not copied. */
  chunkView(chunks: ReadonlyMap<number, Uint8Array>): FeatureView {
    return new PayloadView(this.#session, { chunks });
  }

  /** The features of one event. In GigE Vision `data` is the whole event, from the first byte of its header. */
  eventView(id: number, data: Uint8Array): FeatureView {
    return new PayloadView(this.#session, { events: new Map([[id, data]]) });
  }

  integer(name: FeatureName<Features>): FeatureHandle<number | bigint> {
    return this.#handle(name, 'integer');
  }

  float(name: FeatureName<Features>): FeatureHandle<number> {
    return this.#handle(name, 'float');
  }

  boolean(name: FeatureName<Features>): FeatureHandle<boolean> {
    return this.#handle(name, 'boolean');
  }

  enumeration(name: FeatureName<Features>): FeatureHandle<string> {
    return this.#handle(name, 'enumeration');
  }

  string(name: FeatureName<Features>): FeatureHandle<string> {
    return this.#handle(name, 'string');
  }

  register(name: FeatureName<Features>): FeatureHandle<Uint8Array> {
    return this.#handle(name, 'register');
  }

  command(name: CommandName<Features>): CommandHandle {
    return {
      name,
      inspect: this.#handle(name, 'command').inspect,
      execute: (options) => this.execute(name, options),
      isDone: (options) => this.isDone(name, options),
    };
  }

  #handle<Value extends FeatureValue>(name: string, type: FeatureType): FeatureHandle<Value> {
    const actual = this.#session.evaluator.type(name);
    if (actual !== type) throw featureError('WRONG_TYPE', name, `has the type ${actual}, not ${type}.`);
    const untyped = this.typed<StandardFeatures>();
    return {
      name,
      get: (options) => untyped.get(name, options) as Promise<Value>,
      set: (value, options) => untyped.set(name, value, options),
      inspect: (options) => untyped.inspect(name, options),
    };
  }

  #read(names: readonly string[], { fresh, signal }: ReadOptions): Promise<FeatureValue[]> {
    return this.#session.read((evaluator) => gather(names, (name) => evaluator.get(name)), signal, fresh);
  }

  #turn<T>({ selectors, signal }: FeatureOptions, job: () => Promise<T>): Promise<T> {
    this.#batch = undefined;
    return this.#turns.take(selectors ? () => withSelectors(this.#session, selectors, job) : job, signal);
  }
}
