import { spawnSync } from 'node:child_process';

/** Debian's python3-opencv belongs to the system's interpreter, whichever one is first on the PATH. */
const PYTHON = '/usr/bin/python3';

/** Without these, glibc hands each large image back to the system, and page faults slow OpenCV two to four times. */
const KEEP_MEMORY = { MALLOC_TRIM_THRESHOLD_: '2000000000', MALLOC_MMAP_THRESHOLD_: '2000000000' };

const PRELUDE = `
import json, statistics, sys, time
import cv2
import numpy as np

cv2.setNumThreads(1)
request = json.load(sys.stdin)

def median_milliseconds(work, runs=7):
    work()
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        work()
        times.append((time.perf_counter() - start) * 1000)
    return statistics.median(times)

def reply(value):
    json.dump(value, sys.stdout, default=lambda item: item.tolist())
`;

/**
 * Runs Python with OpenCV on one thread. The script has `cv2`, `np`, `request` (the second argument here) and
 * `median_milliseconds(work, runs=7)`, and ends by passing its result to `reply`.
 */
export function runOpenCv<Result>(script: string, request: unknown = null): Result {
  const { error, status, stdout, stderr } = spawnSync(PYTHON, ['-c', PRELUDE + script], {
    input: JSON.stringify(request),
    env: { ...process.env, ...KEEP_MEMORY, OPENBLAS_NUM_THREADS: '1', OMP_NUM_THREADS: '1' },
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  if (error || status !== 0) throw new Error(`${PYTHON} failed. Is python3-opencv installed?\n${stderr || error}`);
  return JSON.parse(stdout) as Result;
}
