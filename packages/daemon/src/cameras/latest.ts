import type { FrameData, SharedFrame } from '../frame.js';

/** The newest frame, for viewers. Each takes it when it is ready for one, so none can hold capture up. */
export class LatestFrame {
  private frame?: SharedFrame;
  private hasEnded = false;
  private readonly waiting = new Set<() => void>();

  get(): FrameData | undefined {
    return this.frame?.keep();
  }

  set(frame: SharedFrame): void {
    this.frame?.release();
    this.frame = frame.hold();
    for (const wake of this.waiting) wake();
  }

  end(): void {
    this.hasEnded = true;
    for (const wake of this.waiting) wake();
  }

  async *follow(signal?: AbortSignal): AsyncGenerator<FrameData, void> {
    let seen: SharedFrame | undefined;
    while (!this.hasEnded && !signal?.aborted) {
      if (this.frame && this.frame !== seen) yield (seen = this.frame).keep();
      else await this.change(signal);
    }
  }

  private change(signal?: AbortSignal): Promise<void> {
    return new Promise((resolve) => {
      const wake = (): void => {
        this.waiting.delete(wake);
        signal?.removeEventListener('abort', wake);
        resolve();
      };
      this.waiting.add(wake);
      signal?.addEventListener('abort', wake);
    });
  }
}
