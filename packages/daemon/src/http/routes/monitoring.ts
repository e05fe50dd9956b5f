import { z } from 'zod';
import { hasToken } from '../guards.js';
import { flag, route } from '../route.js';
import { healthSchema } from '../schemas.js';

export const monitoringRoutes = [
  route({
    id: 'getHealth',
    method: 'GET',
    path: '/healthz',
    summary: 'Whether the daemon and its cameras work',
    description: 'The status is 503 while the daemon stops. A caller without the token is told only `status`.',
    query: z.object({ strict: flag.describe('Also answer 503 while a camera or a sink has a problem.') }),
    answer: healthSchema,
    isOpen: true,
    handle({ services: { daemon, config }, query, request, reply }) {
      const health = daemon.health();
      const { status } = health;
      // A restart brings no camera back, so by default a missing one fails no liveness probe.
      if (status === 'stopping' || (query.strict && status !== 'ok')) reply.code(503);
      return hasToken(request.raw, config) ? health : { status };
    },
  }),
  route({
    id: 'getMetrics',
    method: 'GET',
    path: '/metrics',
    summary: "Counts in Prometheus's text format",
    answer: ['text/plain'],
    handle({ services: { daemon }, reply }) {
      reply.type(daemon.registry.contentType);
      return daemon.metrics();
    },
  }),
];
