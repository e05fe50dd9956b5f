// A route is declared once. Its schemas check each request, type its handler and make its part of the description.
import { FramewireError } from '@framewire/base';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import type { HttpConfig } from '../config/http.js';
import type { DaemonCamera } from '../cameras/daemon-camera.js';
import type { Daemon } from '../daemon.js';
import type { Limits } from './limits.js';
import type { Pictures } from './pictures.js';
import type { Streams } from './streams.js';

/** What all the requests to one server share. */
export interface Services {
  daemon: Daemon;
  config: HttpConfig;
  limits: Limits;
  streams: Streams;
  pictures: ReadonlyMap<DaemonCamera, Pictures>;
}

export interface Call<Query = unknown, Body = unknown> {
  services: Services;
  request: FastifyRequest;
  reply: FastifyReply;
  query: Query;
  body: Body;
  /** The one that the path names. */
  readonly camera: DaemonCamera;
  /** That camera's. */
  readonly pictures: Pictures;
  /** The name in the path. */
  readonly feature: string;
  /** Aborts when the client goes away. */
  signal: AbortSignal;
}

export interface Route<Query = unknown, Body = unknown, Answer = unknown> {
  /** OpenAPI's `operationId`. */
  id: string;
  method: 'GET' | 'PUT' | 'POST' | 'PATCH' | 'DELETE';
  /** It may hold `{camera}` and `{feature}`. */
  path: string;
  summary: string;
  description?: string;
  query?: z.ZodType<Query>;
  body?: z.ZodType<Body>;
  /** The limit that the body falls under. Default: `bodyBytes`. */
  bodyLimit?: keyof Limits;
  /** A JSON answer's schema, or the media types of any other. Without one, the status is 204. */
  answer?: z.ZodType<Answer> | string[];
  /** It is answered without the token. */
  isOpen?: boolean;
  /** It never ends by itself, so it has no HEAD. */
  isStream?: boolean;
  handle(call: Call<Query, Body>): NoInfer<Answer> | Promise<NoInfer<Answer>>;
}

export function route<Query, Body, Answer>(definition: Route<Query, Body, Answer>): Route {
  return definition;
}

/** `?name`, `?name=true` or `?name=false`. */
export const flag = z.stringbool({ truthy: ['true', '1', ''], falsy: ['false', '0'] }).optional();

export const wholeNumber = (min: number, max: number): z.ZodCoercedNumber => z.coerce.number().int().min(min).max(max);

function checked(schema: z.ZodType | undefined, given: unknown, part: string): unknown {
  const outcome = schema?.safeParse(given === undefined ? {} : given);
  if (!outcome?.error) return outcome?.data;
  const [{ path, message }] = outcome.error.issues;
  const place = path.length > 0 ? `${path.join('.')} in the ${part}` : `The ${part}`;
  throw new FramewireError('INVALID_ARGUMENT', `${place} is not valid: ${message}.`);
}

function toCall(definition: Route, services: Services, request: FastifyRequest, reply: FastifyReply): Call {
  const { camera, feature } = request.params as Record<string, string>;
  const gone = new AbortController();
  reply.raw.once('close', () => gone.abort());
  if (request.raw.socket.destroyed) gone.abort();
  return {
    ...{ services, request, reply, feature, signal: gone.signal },
    query: checked(definition.query, request.query, 'query'),
    body: checked(definition.body, request.body, 'body'),
    get camera() {
      return services.daemon.camera(camera);
    },
    get pictures() {
      return services.pictures.get(this.camera) as Pictures;
    },
  };
}

export function addRoute(app: FastifyInstance, definition: Route, services: Services): void {
  const { method, path, answer, bodyLimit = 'bodyBytes', isOpen, isStream } = definition;
  app.route({
    method,
    url: path.replace(/\{(\w+)\}/g, ':$1'),
    bodyLimit: services.limits[bodyLimit],
    exposeHeadRoute: !isStream,
    config: { isOpen },
    handler: async (request, reply) => {
      const result = await definition.handle(toCall(definition, services, request, reply));
      return isStream ? undefined : reply.code(answer ? reply.statusCode : 204).send(result);
    },
  });
}
