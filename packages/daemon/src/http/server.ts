import { isIPv6, type AddressInfo } from 'node:net';
import rateLimit from '@fastify/rate-limit';
import { FramewireError, messageOf } from '@framewire/base';
import { fastify, type FastifyInstance, type FastifyReply, type FastifyRequest } from 'fastify';
import type { HttpConfig } from '../config/http.js';
import type { Daemon } from '../daemon.js';
import { toFailure } from './errors.js';
import { checkHost, checkOrigin, checkToken, SECURITY_HEADERS } from './guards.js';
import { LIMITS, type Limits } from './limits.js';
import { addPage } from './page-files.js';
import { Pictures } from './pictures.js';
import { addRoute, type Services } from './route.js';
import { ROUTES } from './routes/index.js';
import { Streams } from './streams.js';

declare module 'fastify' {
  interface FastifyContextConfig {
    /** It is answered without the token. */
    isOpen?: boolean;
  }
}

export interface HttpServer {
  url: string;
  close(): Promise<void>;
}

/** Feature names have no limit of their own, and the router's is 100 characters. */
const LONGEST_NAME = 1024;
const METHODS = ['GET', 'PUT', 'POST', 'PATCH', 'DELETE'] as const;

async function addGuards(app: FastifyInstance, { config, limits }: Services): Promise<void> {
  await app.register(rateLimit, { global: false });
  const countRequest = app.createRateLimit({ max: limits.requestsPerSecond, timeWindow: 1000 });
  app.addHook('onRequest', async (request, reply) => {
    reply.headers(SECURITY_HEADERS);
    checkHost(request.raw, config);
    checkOrigin(request.raw);
    const rate = await countRequest(request);
    if (!rate.isAllowed && rate.isExceeded) {
      throw new FramewireError('TOO_MANY_REQUESTS', `One address may make ${rate.max} requests a second. Slow down.`);
    }
    if (!request.routeOptions.config.isOpen) checkToken(request.raw, config);
  });
}

/** Many clients label even a POST without a body, and Fastify's own parsers would refuse it. */
function acceptOnlyJson(app: FastifyInstance): void {
  const parseJson = app.getDefaultJsonParser('error', 'error');
  app.removeAllContentTypeParsers();
  app.addContentTypeParser<string>('*', { parseAs: 'string' }, (request, body, done) => {
    if (body === '') done(null, undefined);
    else if (/^application\/json\b/i.test(request.headers['content-type'] ?? '')) parseJson(request, body, done);
    else done(Object.assign(new Error('Not JSON.'), { statusCode: 415 }));
  });
}

function refuseUnknown(request: FastifyRequest, reply: FastifyReply): never {
  const [url] = request.url.split('?');
  const allowed = METHODS.filter((method) => request.server.findRoute({ method, url })).join(', ');
  if (!allowed) throw new FramewireError('NOT_FOUND', 'There is nothing at this path. /api/openapi.json lists them.');
  reply.header('allow', allowed);
  throw new FramewireError('METHOD_NOT_ALLOWED', `This path takes ${allowed}, not ${request.method}.`);
}

async function createApp(services: Services): Promise<FastifyInstance> {
  const { daemon, limits } = services;
  const fail = (error: unknown, request: FastifyRequest, reply: FastifyReply): void => {
    const { status, body } = toFailure(error, request.routeOptions.bodyLimit);
    if (status === 500) daemon.logger.error({ route: request.routeOptions.url }, body.error.message);
    if (status === 401) reply.header('www-authenticate', 'Bearer');
    if (status === 429 || status === 503) reply.header('retry-after', 1);
    reply.code(status).type('application/json').headers(SECURITY_HEADERS).send(body);
  };
  const app = fastify({
    bodyLimit: limits.bodyBytes,
    requestTimeout: limits.requestTimeout,
    forceCloseConnections: true,
    routerOptions: { maxParamLength: LONGEST_NAME, ignoreTrailingSlash: true },
    frameworkErrors: fail,
  });
  app.server.maxConnections = limits.connections;
  app.setErrorHandler(fail).setNotFoundHandler(refuseUnknown);
  acceptOnlyJson(app);
  await addGuards(app, services);
  for (const route of ROUTES) addRoute(app, route, services);
  await addPage(app);
  return app;
}

function listenError(cause: unknown, { host, port }: HttpConfig): FramewireError {
  const [code, reason] =
    (cause as { code?: string }).code === 'EADDRINUSE'
      ? ['ADDRESS_IN_USE', 'another program has it. Stop that, or choose another port']
      : ['NETWORK_ERROR', `${messageOf(cause)}. Check http.host and http.port`];
  return new FramewireError(code, `Cannot listen on port ${port} of ${host}: ${reason}.`, { cause });
}

/** An address that a browser on this machine can open. */
function urlOf(host: string, port: number): string {
  const reachable = host === '0.0.0.0' ? '127.0.0.1' : host === '::' ? '::1' : host;
  return `http://${isIPv6(reachable) ? `[${reachable}]` : reachable}:${port}`;
}

/** Gives the URL. */
export async function listen(app: FastifyInstance, config: HttpConfig): Promise<string> {
  await app.listen({ host: config.host, port: config.port }).catch((error) => {
    throw listenError(error, config);
  });
  return urlOf(config.host, (app.server.address() as AddressInfo).port);
}

export async function startHttpServer(
  daemon: Daemon,
  config: HttpConfig,
  limits: Limits = LIMITS,
): Promise<HttpServer> {
  const pictures = new Map(await Promise.all(daemon.cameras.map(async (it) => [it, await Pictures.open(it)] as const)));
  const app = await createApp({ daemon, config, limits, pictures, streams: new Streams(limits) });
  const close = async (): Promise<void> => {
    await app.close();
    for (const each of pictures.values()) each.close();
  };
  try {
    return { url: await listen(app, config), close };
  } catch (error) {
    await close();
    throw error;
  }
}
