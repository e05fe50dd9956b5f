import { abortError, throwIfAborted } from '@framewire/base';

/** Runs asynchronous jobs one after another, in the order of asking. */
export class Turns {
  private last: Promise<unknown> = Promise.resolve();

  /** `signal` rejects the caller at once; a job that has begun still keeps its turn until it ends. */
  take<T>(job: () => Promise<T>, signal?: AbortSignal): Promise<T> {
    if (signal?.aborted) return Promise.reject(abortError(signal));
    const result = this.last.then(() => {
      throwIfAborted(signal);
      return job();
    });
    this.last = result.catch(() => undefined);
    if (!signal) return result;
    return new Promise((resolve, reject) => {
      const abort = (): void => reject(abortError(signal));
      signal.addEventListener('abort', abort, { once: true });
      result.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
    });
  }

  /** Settles when every job asked for so far has ended. */
  async idle(): Promise<void> {
    await this.last;
  }
}
