/**
 * Thrown by a memory that does not have a register's bytes yet. Its owner fetches them and evaluates again.
 * It is no Error, since a stack trace would cost more than the evaluation.
 */
export const PENDING = Symbol('pending read');

/** Maps items that do not depend on one another, so that one attempt finds the missing registers of them all. */
export function gather<Item, Result>(items: readonly Item[], evaluate: (item: Item) => Result): Result[] {
  const results: Result[] = [];
  let pending = false;
  for (const item of items) {
    try {
      results.push(evaluate(item));
    } catch (error) {
      if (error !== PENDING && !pending) throw error;
      pending = true;
    }
  }
  if (pending) throw PENDING;
  return results;
}

/** `gather` for steps that give different types. */
export function together<Results extends unknown[]>(...steps: { [I in keyof Results]: () => Results[I] }): Results {
  return gather(steps as (() => unknown)[], (step) => step()) as Results;
}

/** The result, or what `recover` makes of the failure. */
export function attempt<Result, Fallback = undefined>(
  evaluate: () => Result,
  recover?: (error: Error) => Fallback,
): Result | Fallback {
  try {
    return evaluate();
  } catch (error) {
    if (error === PENDING) throw error;
    return recover?.(error as Error) as Fallback;
  }
}
