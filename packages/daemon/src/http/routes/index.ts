import { z } from 'zod';
import { describeApi } from '../openapi.js';
import { route, type Route } from '../route.js';
import { resultSchema } from '../schemas.js';
import { cameraRoutes } from './cameras.js';
import { featureRoutes } from './features.js';
import { monitoringRoutes } from './monitoring.js';
import { patternRoutes } from './pattern.js';
import { pictureRoutes } from './pictures.js';
import { resultRoutes } from './results.js';

export const ROUTES: readonly Route[] = [
  ...cameraRoutes,
  ...featureRoutes,
  ...pictureRoutes,
  ...patternRoutes,
  ...resultRoutes,
  ...monitoringRoutes,
  route({
    id: 'getOpenApi',
    method: 'GET',
    path: '/api/openapi.json',
    summary: 'This description',
    answer: z.record(z.string(), z.unknown()),
    isOpen: true,
    handle: ({ services }) => describeApi(ROUTES, [resultSchema], services.config.token !== undefined),
  }),
];
