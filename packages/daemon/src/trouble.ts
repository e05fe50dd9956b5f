import { toPlainError, type Logger } from '@framewire/base';

/** What is wrong at the moment. */
export interface Problem {
  code: string;
  message: string;
}

/** A problem that lasts is logged again this often, in milliseconds. */
const REMINDER_INTERVAL = 60_000;

/** One part's current problem. A fault that hits every frame makes one line a minute in the log, not one a frame. */
export class Trouble {
  current?: Problem;
  private readonly loggedAt = new Map<string, number>();
  private owesAllClear = false;

  constructor(
    private readonly logger: Logger,
    private readonly allClear: string,
  ) {}

  report(error: unknown): Problem {
    const { code, message } = toPlainError(error);
    const now = performance.now();
    if (now - (this.loggedAt.get(code) ?? -Infinity) >= REMINDER_INTERVAL) {
      this.loggedAt.set(code, now);
      this.owesAllClear = true;
      this.logger.warn({ code }, message);
    }
    return (this.current = { code, message });
  }

  clear(): void {
    if (this.owesAllClear) this.logger.info({}, this.allClear);
    this.owesAllClear = false;
    this.current = undefined;
  }
}
