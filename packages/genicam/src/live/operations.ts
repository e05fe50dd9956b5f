// The steps of a node map's calls. Each runs inside a turn.
import { featureError } from '../errors.js';
import type { FeatureValue, Selectors } from '../types.js';
import { unlessLinkFailure } from './fetch.js';
import type { ExecuteOptions } from './handles.js';
import type { Session } from './session.js';

const DEFAULT_COMMAND_TIMEOUT = 10_000;
const FIRST_PAUSE = 2;
const LONGEST_PAUSE = 100;
/** Commands that change most of a camera's settings. Descriptions rarely list all that they invalidate. */
const SWEEPING_COMMAND = /^(UserSetLoad|SequencerSetLoad|SequenceSetLoad|Device\w*Reset|FactoryReset)$/;

export async function setValue(
  session: Session,
  name: string,
  value: FeatureValue,
  signal?: AbortSignal,
): Promise<void> {
  await session.write(name, 'set', (evaluator) => evaluator.set(name, value), signal);
  await session.afterWrite?.(name, value);
}

/** Runs `job`, then `cleanUp`. If both fail, the first failure is the one reported. */
export async function withCleanUp<T>(job: () => Promise<T>, cleanUp: () => Promise<void>): Promise<T> {
  const result = await job().catch(async (error: unknown) => {
    await cleanUp().catch(() => undefined);
    throw error;
  });
  await cleanUp();
  return result;
}

export function withSelectors<T>(session: Session, selectors: Selectors, job: () => Promise<T>): Promise<T> {
  const changed: [string, FeatureValue][] = [];
  const selectAndRun = async (): Promise<T> => {
    for (const [name, value] of Object.entries(selectors)) {
      // A selector that holds no valid entry yet has nothing to go back to.
      const before = await session.read((evaluator) => evaluator.get(name)).catch(unlessLinkFailure);
      if (before === value) continue;
      await setValue(session, name, value);
      if (before !== undefined) changed.unshift([name, before]);
    }
    return job();
  };
  return withCleanUp(selectAndRun, async () => {
    for (const [name, value] of changed) await setValue(session, name, value);
  });
}

export function isDone(session: Session, name: string, signal?: AbortSignal): Promise<boolean> {
  session.cache.invalidate(session.description.links.valueChain(name));
  return session.read((evaluator) => evaluator.isDone(name), signal);
}

function forgetEffects(session: Session, name: string): void {
  session.invalidate(SWEEPING_COMMAND.test(name) ? undefined : [name]);
}

export async function execute(session: Session, name: string, signal?: AbortSignal): Promise<void> {
  await session.write(name, 'execute', (evaluator) => evaluator.execute(name), signal);
  if (SWEEPING_COMMAND.test(name)) forgetEffects(session, name);
  await session.afterWrite?.(name);
}

export async function waitUntilDone(
  session: Session,
  name: string,
  poll: () => Promise<boolean>,
  { timeout = DEFAULT_COMMAND_TIMEOUT }: ExecuteOptions,
): Promise<void> {
  const deadline = performance.now() + timeout;
  for (let pause = FIRST_PAUSE; !(await poll()); pause = Math.min(2 * pause, LONGEST_PAUSE)) {
    if (performance.now() >= deadline) throw featureError('TIMEOUT', name, `has not finished after ${timeout} ms.`);
    await new Promise((resolve) => setTimeout(resolve, pause));
  }
  // What was read while the command ran may have changed since.
  forgetEffects(session, name);
}
