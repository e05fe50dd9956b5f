import { once, setMaxListeners } from 'node:events';
import { createConnection, isIP } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { jetstream, jetstreamManager, type JetStreamClient, type JetStreamManager } from '@nats-io/jetstream';
import { connect, type NatsConnection } from '@nats-io/transport-node';
import { parseServer, type NatsConfig, type ServerAddress } from './config.js';
import { readSignIn } from './sign-in.js';

/** Milliseconds that closing waits for unsent bytes. */
const LINGER = 500;

/** The client neither aborts a connection attempt nor frees its socket after a timeout, so this one goes first. */
async function awaitGreeting({ host, port }: ServerAddress, timeout: number, signal: AbortSignal): Promise<void> {
  const socket = createConnection({ host, port, timeout });
  socket.on('timeout', () => socket.destroy(new Error(`no greeting in ${timeout} ms`)));
  socket.on('end', () => socket.destroy(new Error('it hung up')));
  try {
    await once(socket, 'data', { signal });
  } finally {
    socket.destroy();
  }
}

/** One connection to one server. It does not reconnect, so nothing is buffered or resent behind the caller's back. */
export class Connection {
  readonly jetStream: JetStreamClient;
  private readonly life = new AbortController();

  private constructor(
    private readonly client: NatsConnection,
    readonly manager: JetStreamManager,
    timeout: number,
  ) {
    this.jetStream = jetstream(client, { timeout });
    setMaxListeners(0, this.life.signal);
    void client.closed().then((error) => this.life.abort(error ?? new Error('the connection has ended')));
  }

  static async open(config: NatsConfig, server: string, name: string, signal: AbortSignal): Promise<Connection> {
    const address = parseServer(server) as ServerAddress;
    const { host, needsTls } = address;
    const { timeout } = config;
    const { tls, ...credentials } = await readSignIn(config);
    await awaitGreeting(address, timeout, signal);
    // Without `host`, a server that is given by its address would have its certificate checked against localhost.
    const secure = { ...tls, host, servername: isIP(host) ? undefined : host };
    const client = await connect({
      ...credentials,
      ...((tls || needsTls) && { tls: secure }),
      servers: server,
      name,
      timeout,
      pingInterval: Math.max(timeout, 1000),
      reconnect: false,
      resolve: false,
      ignoreClusterUpdates: true,
      noAsyncTraces: true,
    });
    return new Connection(client, await jetstreamManager(client, { timeout, checkAPI: false }), timeout);
  }

  /** Aborts, with the reason, once the connection is of no more use. */
  get ended(): AbortSignal {
    return this.life.signal;
  }

  /** The most bytes in one message, headers included. */
  get maxPayload(): number {
    return this.client.info?.max_payload ?? 0;
  }

  async close(): Promise<void> {
    this.life.abort(new Error('the connection was closed'));
    await Promise.race([this.client.close(), sleep(LINGER, undefined, { ref: false })]);
    // A server that has stopped reading would keep the socket, and so the process, alive. No public call ends it.
    (this.client as { protocol?: { transport?: { discard?(): void } } }).protocol?.transport?.discard?.();
  }
}
