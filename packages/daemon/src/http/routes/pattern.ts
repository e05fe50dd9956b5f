import { randomUUID } from 'node:crypto';
import { FramewireError } from '@framewire/base';
import { encodeImageAsync, Pattern } from '@framewire/vision';
import { z } from 'zod';
import type { DaemonCamera } from '../../cameras/daemon-camera.js';
import { findSchema, rectSchema } from '../../config/processing.js';
import { route } from '../route.js';
import { patternSchema, resultSchema, type PatternBody } from '../schemas.js';
import { chooseFrame, noFrame } from './pictures.js';

const PATH = '/api/cameras/{camera}/pattern';

const ids = new WeakMap<Pattern, string>();

export function describePattern(pattern: Pattern): PatternBody {
  const id = ids.get(pattern) ?? randomUUID();
  ids.set(pattern, id);
  return { id, method: pattern.method, width: pattern.width, height: pattern.height };
}

function patternOf({ pattern, name }: DaemonCamera): Pattern {
  if (pattern) return pattern;
  throw new FramewireError('NO_PATTERN', `The camera ${name} has no pattern. Learn one first.`);
}

export const patternRoutes = [
  route({
    id: 'learnPattern',
    method: 'POST',
    path: PATH,
    summary: 'Learn a region of a frame, and search for it from now on',
    body: z.strictObject({
      region: rectSchema.describe('In pixels of the processed picture.'),
      frame: z.string().optional().describe("A snapshot's frame id. Default: the latest frame."),
      method: z.enum(['shape', 'ncc']).optional(),
      detail: z.number().min(0).max(1).optional().describe('From 0, only the strongest edges, to 1, faint ones too.'),
      search: findSchema.optional().describe('These go over the options of the configuration.'),
    }),
    answer: patternSchema,
    async handle(call) {
      const { camera, pictures, body, signal } = call;
      const { region, method = camera.config.processing.match?.method, detail, search } = body;
      const frame = await chooseFrame(call, body);
      if (!frame) throw noFrame(call);
      const pattern = await Pattern.learnAsync(await pictures.image(frame), { region, method, detail, signal });
      camera.setPattern(pattern, search);
      return describePattern(pattern);
    },
  }),
  route({
    id: 'getPattern',
    method: 'GET',
    path: PATH,
    summary: 'The pattern as a file, for processing.match.pattern or another camera',
    answer: z.record(z.string(), z.unknown()),
    handle: ({ camera }) => ({ ...patternOf(camera).toJSON() }),
  }),
  route({
    id: 'setPattern',
    method: 'PUT',
    path: PATH,
    summary: 'Search for the pattern in a file, with the options in force',
    body: z.record(z.string(), z.unknown()),
    bodyLimit: 'patternBytes',
    answer: patternSchema,
    handle({ camera, body }) {
      const pattern = Pattern.fromJSON(body);
      camera.setPattern(pattern, camera.chain.searchOptions);
      return describePattern(pattern);
    },
  }),
  route({
    id: 'changeSearch',
    method: 'PATCH',
    path: PATH,
    summary: 'Change some search options',
    body: findSchema,
    answer: findSchema,
    handle({ camera, body }) {
      camera.setPattern(patternOf(camera), { ...camera.chain.searchOptions, ...body });
      return camera.chain.searchOptions;
    },
  }),
  route({
    id: 'clearPattern',
    method: 'DELETE',
    path: PATH,
    summary: 'Stop searching',
    handle: ({ camera }) => camera.clearPattern(),
  }),
  route({
    id: 'getPatternImage',
    method: 'GET',
    path: `${PATH}/image`,
    summary: "The pattern's pixels",
    answer: ['image/png'],
    async handle({ camera, reply, signal }) {
      const bytes = await encodeImageAsync(patternOf(camera).image, 'png', { signal });
      reply.type('image/png');
      return bytes;
    },
  }),
  route({
    id: 'search',
    method: 'GET',
    path: '/api/cameras/{camera}/matches',
    summary: 'Search one frame now',
    description: 'The result goes to no sink and no stream.',
    query: z.object({ frame: z.string().optional().describe("A snapshot's frame id. Default: the latest frame.") }),
    answer: resultSchema,
    async handle(call) {
      const { camera, pictures, query } = call;
      const pattern = patternOf(camera);
      const frame = await chooseFrame(call, query);
      if (!frame) throw noFrame(call);
      return pictures.search(frame, pattern);
    },
  }),
];
