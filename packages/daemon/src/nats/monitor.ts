// A worker's health and metrics over HTTP, behind the same checks as the daemon's.
import { fastify } from 'fastify';
import { Registry } from 'prom-client';
import { isLoopback, withToken, type HttpConfig } from '../config/http.js';
import { mistakeAt } from '../config/places.js';
import { toFailure } from '../http/errors.js';
import { checkHost, checkOrigin, checkToken, hasToken, SECURITY_HEADERS } from '../http/guards.js';
import { listen, type HttpServer } from '../http/server.js';
import type { FrameWorker } from './worker.js';

export async function startMonitor(worker: FrameWorker, section: HttpConfig, port: number): Promise<HttpServer> {
  const config = { ...withToken(section), port };
  // The schema lets this pass where `http.enabled` is false.
  if (!isLoopback(config.host) && !config.token) {
    throw mistakeAt(section, ['host'], 'is open to other machines, so it needs token or tokenEnv beside it');
  }
  const app = fastify({ forceCloseConnections: true });
  app.setErrorHandler((error, _, reply) => {
    const { status, body } = toFailure(error);
    reply.code(status).send(body);
  });
  app.addHook('onRequest', async ({ raw }, reply) => {
    reply.headers(SECURITY_HEADERS);
    checkHost(raw, config);
    checkOrigin(raw);
  });
  app.get('/metrics', async ({ raw }, reply) => {
    checkToken(raw, config);
    return reply.type(Registry.PROMETHEUS_CONTENT_TYPE).send(await worker.metrics());
  });
  app.get('/healthz', async ({ raw }) => {
    const cameras = worker.statistics;
    const status = cameras.every(({ connected, problem }) => connected && !problem) ? 'ok' : 'degraded';
    return hasToken(raw, config) ? { status, cameras } : { status };
  });
  return { url: await listen(app, config), close: () => app.close() };
}
