import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { HttpConfig } from '../config/http.js';
import type { Daemon } from '../daemon.js';

export interface HttpServer {
  url: string;
  close(): Promise<void>;
}

export async function startHttpServer(daemon: Daemon, { host, port }: HttpConfig): Promise<HttpServer> {
  const server = createServer(async ({ url }, response) => {
    if (url === '/metrics') response.end(await daemon.metrics());
    else if (url === '/healthz') response.end(JSON.stringify(daemon.health()));
    else response.writeHead(404).end();
  });
  await once(server.listen(port, host), 'listening');
  return {
    url: `http://${host}:${(server.address() as AddressInfo).port}`,
    close: async () => void (await once(server.close(), 'close')),
  };
}
