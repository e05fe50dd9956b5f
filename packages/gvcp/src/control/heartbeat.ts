import { isRefusal } from '../status-error.js';
import { HELD } from './privilege.js';

/** `silent`: the device stopped answering. `control-lost`: it answers, but has dropped us. */
export type LossReason = 'silent' | 'control-lost';

export interface HeartbeatOptions {
  readPrivilege: () => Promise<number>;
  /** Without control, a poll only shows that the device is there. */
  hasControl: boolean;
  /** The heartbeat timeout of the device. */
  timeout: number;
  onLoss: (reason: LossReason) => void;
}

/** With four polls to a timeout, three can be lost whole, retries and all. */
const POLLS_PER_TIMEOUT = 4;
const LONGEST_INTERVAL = 1000;

/** Keeps control by reading the privilege register, and notices when it is gone. Returns the function that stops it. */
export function startHeartbeat({ readPrivilege, hasControl, timeout, onLoss }: HeartbeatOptions): () => void {
  let timer: NodeJS.Timeout;
  let stopped = false;
  let silentSince: number | undefined;

  async function poll(): Promise<LossReason | undefined> {
    const askedAt = performance.now();
    try {
      const privilege = await readPrivilege();
      silentSince = undefined;
      return hasControl && !(privilege & HELD) ? 'control-lost' : undefined;
    } catch (error) {
      if (isRefusal(error)) {
        silentSince = undefined;
        return hasControl && error.code === 'ACCESS_DENIED' ? 'control-lost' : undefined;
      }
      silentSince ??= askedAt;
      return performance.now() - silentSince >= timeout ? 'silent' : undefined;
    }
  }

  function schedule(): void {
    const interval = silentSince === undefined ? Math.min(LONGEST_INTERVAL, timeout / POLLS_PER_TIMEOUT) : 0;
    timer = setTimeout(async () => {
      const loss = await poll();
      if (stopped) return;
      if (loss) onLoss(loss);
      else schedule();
    }, interval);
  }

  schedule();
  return () => {
    stopped = true;
    clearTimeout(timer);
  };
}
