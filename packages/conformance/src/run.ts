import { FramewireError, isFramewireError, messageOf, throwIfAborted } from '@framewire/base';
import type { CameraTarget } from '@framewire/camera/connection/find-camera.js';
import { checkNumbers } from '@framewire/gvcp';
import { Bench } from './bench/bench.js';
import { endsRun, Subject } from './bench/subject.js';
import { Outcome, type Check } from './check.js';
import { selectChecks } from './checks/table.js';
import type { CheckResult, ConformanceOptions, ConformanceReport } from './types.js';

const LONGEST_TIMEOUT = 3_600_000;

export function openSubject(target: CameraTarget, options: ConformanceOptions): Promise<Subject> {
  const wait = [1, LONGEST_TIMEOUT] as const;
  checkNumbers(options, { timeout: wait, frameTimeout: wait, actionDeviceKey: [0, 0xffffffff, 'whole'] });
  const { timeout = 1000, frameTimeout = 5000 } = options;
  return Subject.open(target, { ...options, timeout, frameTimeout });
}

async function judge(check: Check, bench: Bench): Promise<Pick<CheckResult, 'result' | 'seen'>> {
  try {
    const { passed, seen } = await check.run(bench);
    return { result: passed ? 'pass' : 'fail', seen };
  } catch (error) {
    if (error instanceof Outcome) return { result: error.result, seen: error.message };
    if (endsRun(error)) throw error;
    // Whatever a device sends, the checks that follow must still run.
    return {
      result: 'fail',
      seen: isFramewireError(error) ? error.message : `the check broke down: ${messageOf(error)}`,
    };
  }
}

/** Whatever ends the run, the user must hear of the settings that were left behind. */
function withLeftovers(error: unknown, notRestored: string[]): unknown {
  if (notRestored.length === 0 || !isFramewireError(error)) return error;
  const message = `${error.message} Not put back: ${notRestored.join(', ')}.`;
  return new FramewireError(error.code, message, { cause: error, details: { ...error.details, notRestored } });
}

/** Runs one check, and leaves the device as it was. */
export async function runCheck(subject: Subject, check: Check): Promise<CheckResult> {
  const { id, expected } = check;
  throwIfAborted(subject.settings.signal);
  const start = performance.now();
  const bench = new Bench(subject, id);
  const outcome = await judge(check, bench).catch(async (error) => {
    throw withLeftovers(error, await bench.close());
  });
  const notRestored = await bench.close();
  const result = notRestored.length > 0 ? 'fail' : outcome.result;
  if (result === 'fail')
    await subject.requireAlive(id).catch((error) => Promise.reject(withLeftovers(error, notRestored)));
  const milliseconds = Math.round(performance.now() - start);
  return { id, result, expected, seen: outcome.seen, milliseconds, ...(notRestored.length > 0 && { notRestored }) };
}

/**
 * Holds a device to the protocol. A broken rule is a result in the report. It rejects when the device is absent, in
 * use or lost, and when it is aborted.
 */
export async function checkConformance(
  camera: CameraTarget,
  options: ConformanceOptions = {},
): Promise<ConformanceReport> {
  const chosen = selectChecks(options);
  const subject = await openSubject(camera, options);
  const checks: CheckResult[] = [];
  const summary = { pass: 0, fail: 0, skip: 0 };
  try {
    for (const check of chosen) {
      const result = await runCheck(subject, check);
      checks.push(result);
      summary[result.result]++;
      options.onResult?.(result);
    }
  } finally {
    subject.socket.close();
  }
  return { device: subject.device, summary, checks };
}
