import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from '@framewire/base';
import { Trouble } from '../trouble.js';
import type { NatsConfig } from './config.js';
import { Connection } from './connection.js';
import { natsError } from './errors.js';

/** Milliseconds between attempts to connect. */
const FIRST_PAUSE = 100;
const LONGEST_PAUSE = 2000;

export function pause(milliseconds: number, signal: AbortSignal): Promise<void> {
  return sleep(milliseconds, undefined, { signal }).catch(() => undefined);
}

/** Keeps a connection to one of the servers for as long as it is wanted. */
export class Link {
  readonly trouble: Trouble;
  /** The one in use, or being tried. */
  server: string;
  private connection?: Connection;

  constructor(
    private readonly config: NatsConfig,
    private readonly clientName: string,
    logger: Logger,
  ) {
    this.server = config.servers[0];
    this.trouble = new Trouble(logger, 'NATS works again.');
  }

  /** Runs `use` with a connection, and with a new one each time that it fails. Ends when it returns, or on `signal`. */
  async run(use: (connection: Connection) => Promise<void>, signal: AbortSignal): Promise<void> {
    const { servers } = this.config;
    for (let turn = 0, wait = FIRST_PAUSE; !signal.aborted; turn++) {
      this.server = servers[turn % servers.length];
      const startedAt = performance.now();
      try {
        this.connection = await Connection.open(this.config, this.server, this.clientName, signal);
        if (!signal.aborted) await use(this.connection);
        return;
      } catch (error) {
        if (!signal.aborted) this.trouble.report(natsError(error, this.server));
      } finally {
        await this.cut();
      }
      wait = performance.now() - startedAt > LONGEST_PAUSE ? FIRST_PAUSE : Math.min(2 * wait, LONGEST_PAUSE);
      // Hosts that lost the server together do not all come back together.
      await pause(wait * (0.5 + Math.random() / 2), signal);
    }
  }

  /** Closes the present connection, which ends all that waits for it. */
  async cut(): Promise<void> {
    await this.connection?.close();
  }
}
