import type { FeatureInfo, Selectors } from '../types.js';

export interface FeatureOptions {
  /** Selectors to set first and to put back afterwards, with no other call in between. Default: none. */
  selectors?: Selectors;
  /** Ends the wait. */
  signal?: AbortSignal;
}

export interface ReadOptions extends FeatureOptions {
  /** Asks the camera even if the value is cached. Default: false. */
  fresh?: boolean;
}

export interface ExecuteOptions extends FeatureOptions {
  /** Waits until the camera reports that the command has finished. Default: false. */
  wait?: boolean;
  /** The longest such wait, in milliseconds. Default: 10000. */
  timeout?: number;
}

/** One feature, of a known type. */
export interface FeatureHandle<Value, Input = Value> {
  readonly name: string;
  get(options?: ReadOptions): Promise<Value>;
  set(value: Input, options?: FeatureOptions): Promise<void>;
  inspect(options?: FeatureOptions): Promise<FeatureInfo>;
}

export interface CommandHandle {
  readonly name: string;
  execute(options?: ExecuteOptions): Promise<void>;
  isDone(options?: FeatureOptions): Promise<boolean>;
  inspect(options?: FeatureOptions): Promise<FeatureInfo>;
}
