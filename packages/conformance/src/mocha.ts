import { AssertionError } from 'node:assert';
import { FramewireError } from '@framewire/base';
import type { CameraTarget } from '@framewire/camera/connection/find-camera.js';
import { endsRun, type Subject } from './bench/subject.js';
import { selectChecks } from './checks/table.js';
import { explain } from './format.js';
import { openSubject, runCheck } from './run.js';
import type { ConformanceOptions } from './types.js';

/** As much of mocha's globals as is used, so that the package does not depend on mocha. */
interface Mocha {
  describe(title: string, define: (this: { timeout(milliseconds: number): void }) => void): void;
  it(title: string, test: (this: { skip(): never }) => Promise<void>): void;
  before(hook: () => Promise<void>): void;
  after(hook: () => void): void;
}

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** Mocha dies at once on Ctrl-C. This holds the signal back until `work` has put the device's settings back. */
async function deferringSignals<T>(controller: AbortController, work: () => Promise<T>): Promise<T> {
  let caught: NodeJS.Signals | undefined;
  const stopListening = (): void => SIGNALS.forEach((name) => process.off(name, onSignal));
  const onSignal = (name: NodeJS.Signals): void => {
    caught = name;
    stopListening();
    controller.abort();
  };
  for (const name of SIGNALS) process.on(name, onSignal);
  try {
    return await work();
  } finally {
    stopListening();
    if (caught && process.listenerCount(caught) === 0) process.kill(process.pid, caught);
  }
}

/**
 * Defines a mocha suite with one test for each check. Give a function for a camera that is known only once an
 * earlier hook has run.
 */
export function describeConformance(
  camera: CameraTarget | (() => CameraTarget | Promise<CameraTarget>),
  options: ConformanceOptions = {},
): void {
  const { describe, it, before, after } = globalThis as unknown as Mocha;
  if ([describe, it, before, after].some((global) => typeof global !== 'function')) {
    throw new FramewireError('NOT_SUPPORTED', 'describeConformance needs mocha. Elsewhere, call checkConformance.');
  }
  const checks = selectChecks(options);
  const interrupt = new AbortController();
  const signal = options.signal ? AbortSignal.any([options.signal, interrupt.signal]) : interrupt.signal;
  let subject: Subject;
  let hasEnded = false;

  describe('conformance', function () {
    // Checks have limits of their own. Mocha's would start the next one before the settings are back.
    this.timeout(0);
    before(async () => {
      subject = await openSubject(typeof camera === 'function' ? await camera() : camera, { ...options, signal });
    });
    after(() => subject?.socket.close());
    for (const check of checks) {
      it(`${check.id}: ${check.expected}`, async function () {
        if (hasEnded) this.skip();
        const result = await deferringSignals(interrupt, () => runCheck(subject, check)).catch((error) => {
          hasEnded = endsRun(error);
          throw error;
        });
        options.onResult?.(result);
        if (result.result === 'skip') this.skip();
        if (result.result === 'fail') throw new AssertionError({ message: explain(result).join('\n') });
      });
    }
  });
}
