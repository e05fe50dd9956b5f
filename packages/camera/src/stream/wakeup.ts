import { abortError, throwIfAborted, timerDelay } from '@framewire/base';

/** Lets any number of waiters sleep until something has changed. */
export class Wakeup {
  private readonly waiters = new Set<() => void>();

  notify(): void {
    for (const wake of [...this.waiters]) wake();
  }

  /** Ends at the next `notify`, or after `timeout` milliseconds. */
  wait(timeout: number, signal?: AbortSignal): Promise<void> {
    throwIfAborted(signal);
    return new Promise((resolve, reject) => {
      const finish = (): void => {
        clearTimeout(timer);
        this.waiters.delete(finish);
        signal?.removeEventListener('abort', finish);
        if (signal?.aborted) reject(abortError(signal));
        else resolve();
      };
      // After a blocked event loop, the immediate lets the messages that came meanwhile be seen first.
      const timer = setTimeout(() => setImmediate(finish), timerDelay(timeout));
      this.waiters.add(finish);
      signal?.addEventListener('abort', finish);
    });
  }
}
