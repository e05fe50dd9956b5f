let lastId = 0;

/**
 * A large object, such as a learned pattern, that each worker builds once and keeps. Pass it among a task's arguments,
 * and the task receives a `T`. It never changes: make a new one when its source does.
 */
export class Resident<T> {
  readonly id = ++lastId;
  /** Only for the type checker. */
  declare readonly value?: T;

  /**
   * @param loader the function, in the same `tasks.ts` as the task, that builds the object
   * @param loaderArgs gives its arguments, each time that a worker lacks the object
   */
  constructor(
    readonly loader: string,
    readonly loaderArgs: () => unknown[],
  ) {}
}
