import { z } from 'zod';
import type { DaemonCamera } from '../../cameras/daemon-camera.js';
import { route } from '../route.js';
import { cameraSchema, type CameraBody } from '../schemas.js';
import { describePattern } from './pattern.js';

function describeCamera(camera: DaemonCamera): CameraBody {
  const { name, state, config, problem, info, pattern, chain, statistics } = camera;
  return {
    ...{ name, state, target: config.target, problem, info },
    pattern: pattern && describePattern(pattern),
    search: chain.searchOptions,
    statistics,
  };
}

export const cameraRoutes = [
  route({
    id: 'listCameras',
    method: 'GET',
    path: '/api/cameras',
    summary: 'Every configured camera, connected or not',
    answer: z.array(cameraSchema),
    handle: ({ services }) => services.daemon.cameras.map(describeCamera),
  }),
  route({
    id: 'getCamera',
    method: 'GET',
    path: '/api/cameras/{camera}',
    summary: "A camera's state, identity and statistics",
    answer: cameraSchema,
    handle: ({ camera }) => describeCamera(camera),
  }),
  route({
    id: 'start',
    method: 'POST',
    path: '/api/cameras/{camera}/start',
    summary: 'Start acquisition',
    description: 'A camera that is away starts when it is back, and that is not waited for.',
    answer: cameraSchema,
    handle: ({ camera }) => camera.start().then(() => describeCamera(camera)),
  }),
  route({
    id: 'stop',
    method: 'POST',
    path: '/api/cameras/{camera}/stop',
    summary: 'Stop acquisition, and keep the connection',
    answer: cameraSchema,
    handle: ({ camera }) => camera.stop().then(() => describeCamera(camera)),
  }),
  route({
    id: 'trigger',
    method: 'POST',
    path: '/api/cameras/{camera}/trigger',
    summary: 'Fire the software trigger, and start a clip in the sinks that take clips',
    answer: z.object({
      fired: z.boolean().describe('Whether the camera waits for the software trigger, and so was sent one.'),
      clips: z.int().describe('The sinks that started or prolonged a clip.'),
    }),
    handle: ({ camera }) => camera.trigger(),
  }),
];
